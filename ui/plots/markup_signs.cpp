#include "ui/plots/markup.h"

#include <QMap>
#include <QStringList>

namespace frontlab::ui {
namespace {

/// From a text in which names and their signs take turns.
QMap<QString, QString> signTable(const QString& pairs) {
    QMap<QString, QString> table;
    const QStringList words = pairs.simplified().split(u' ');
    for (qsizetype i = 0; i < words.size(); i += 2)
        table.insert(words[i], words[i + 1]);
    return table;
}

} // namespace

std::optional<MathNode> signNamed(const QString& name) {
    static const QMap<QString, QString> signs = signTable(R"(
        alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
        lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ
        chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
        hbar ħ ell ℓ AA Å infty ∞ partial ∂ nabla ∇ prime ′ dagger † degree ° ldots … dots … cdots ⋯
        langle ⟨ rangle ⟩ lbrace { rbrace } lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert | Vert ‖ | ‖
        pm ± mp ∓ times × cdot · div ÷ ast ∗ star ⋆ circ ∘ bullet • otimes ⊗ oplus ⊕ cup ∪ cap ∩
        approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲ gtrsim ≳
        in ∈ mid ∣ perp ⊥ parallel ∥ to → rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ mapsto ↦
        uparrow ↑ downarrow ↓ sum ∑ prod ∏ int ∫ oint ∮ $ $ \ \ { { } } _ _ ^ ^ % % & & # #)");
    static const QStringList functions =
        QString(
            "ln log exp sin cos tan cot sinh cosh tanh coth arcsin arccos arctan erf erfc sgn min max lim "
            "det arg Re Im Tr tr")
            .split(u' ');
    static const QMap<QString, double> spaces{{",", 0.17},  {":", 0.22},   {";", 0.28},   {" ", 0.25},
                                              {"!", -0.17}, {"quad", 1.0}, {"qquad", 2.0}};
    if (const auto sign = signs.find(name); sign != signs.end())
        return MathNode{kindOfSign(*sign), *sign};
    if (functions.contains(name))
        return MathNode{MathNode::Function, name};
    if (const auto width = spaces.find(name); width != spaces.end())
        return MathNode{.kind = MathNode::Space,
                        .text = *width < 0 ? QString() : QString(name == "," ? u'\u2009' : u' '),
                        .ems = *width};
    return std::nullopt;
}

QString accentNamed(const QString& name) {
    static const QMap<QString, QString> accents =
        signTable("hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 overline \u0305 "
                  "dot \u0307 ddot \u0308 check \u030c vec \u20d7");
    return accents.value(name);
}

MathNode::Kind kindOfSign(const QString& sign) {
    using Signs = std::pair<MathNode::Kind, QStringView>;
    for (const auto& [kind, signs] :
         {Signs(MathNode::Binary, u"+−±∓×·÷∗⋆∘•⊗⊕∪∩"), Signs(MathNode::Relation, u"=<>≈∼≃≡∝≤≥≠≪≫≲≳∈∣⊥∥→←↔⇒↦"),
          Signs(MathNode::Opening, u"([{⟨⌊⌈"), Signs(MathNode::Closing, u")]}⟩⌋⌉"),
          Signs(MathNode::Punctuation, u",;"), Signs(MathNode::BigOperator, u"∑∏∫∮")})
        if (signs.contains(sign.front()))
            return kind;
    return MathNode::Ordinary;
}

QString ornateCapital(QChar letter, bool doubleStruck) {
    // Unicode had these before it had the whole alphabets, and left holes for them there.
    const QStringView early = doubleStruck ? u"CℂHℍNℕPℙQℚRℝZℤ" : u"BℬEℰFℱHℋIℐLℒMℳRℛ";
    if (const qsizetype place = early.indexOf(letter); place >= 0)
        return early[place + 1];
    const char32_t code = (doubleStruck ? 0x1d538U : 0x1d49cU) + letter.unicode() - u'A';
    return QString::fromUcs4(&code, 1);
}

} // namespace frontlab::ui
