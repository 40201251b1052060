#include "ui/plots/math_text.h"

#include <QFontMetricsF>
#include <QMap>
#include <QPainter>
#include <QPainterPath>
#include <QRegularExpression>

#include <cmath>

namespace frontlab::ui {
namespace {

struct TextState {
    int script = 0; ///< −1 below the line, +1 above.
    bool upright = false;
    bool underRoot = false;
    bool operator==(const TextState&) const = default;
};

struct TextRun {
    QString text;
    TextState state;
};

bool slantsInMath(QChar letter) {
    return letter.isLetter() && (letter.unicode() < 0x391 || letter.unicode() > 0x3a9);
}

/// The letters and signs that TeX writes as \name.
QString signNamed(const QString& name) {
    static const QMap<QString, QString> signs = [] {
        QMap<QString, QString> all;
        const QStringList words =
            QString(
                "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ iota ι kappa κ "
                "lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega "
                "ω "
                "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω hbar ħ ell ℓ langle "
                "⟨ "
                "rangle ⟩ pm ± mp ∓ times × cdot · infty ∞ partial ∂ approx ≈ sim ∼ propto ∝ le ≤ leq ≤ ge ≥ "
                "geq ≥ ne ≠ to → rightarrow → leftrightarrow ↔ uparrow ↑ downarrow ↓ ast ∗ star ⋆ dagger † "
                "perp ⊥ parallel ∥ sum ∑ int ∫ prime ′ circ ∘ AA Å")
                .split(u' ');
        for (qsizetype i = 0; i < words.size(); i += 2)
            all.insert(words[i], words[i + 1]);
        return all;
    }();
    return signs.value(name);
}

class MarkupReader {
public:
    explicit MarkupReader(QStringView markup) : rest_(markup) {}

    std::vector<TextRun> runs() && {
        while (!rest_.empty()) {
            if (takes(u"$"))
                math_ = !math_;
            else if (!math_ || !takesGrouping())
                putNext(groups_.back());
        }
        return std::move(runs_);
    }

private:
    bool takes(QStringView word) {
        const bool found = rest_.startsWith(word);
        rest_ = rest_.sliced(found ? word.size() : 0);
        return found;
    }

    void put(QStringView letters, TextState state) {
        for (const QChar letter : letters) {
            TextState own = state;
            own.upright = own.upright || !math_ || !slantsInMath(letter);
            if (runs_.empty() || runs_.back().state != own)
                runs_.push_back({{}, own});
            runs_.back().text += math_ && letter == u'-' ? QChar(u'−') : letter;
        }
    }

    /// An unknown \name is left as it is, so that its author sees it.
    bool takesCommand(TextState state) {
        qsizetype end = 1;
        while (end < rest_.size() && rest_[end].unicode() < 128 && rest_[end].isLetter())
            ++end;
        const QString name = rest_.sliced(1, end - 1).toString();
        const bool function = QStringList{"ln", "log", "exp", "sin", "cos", "tanh", "erf"}.contains(name);
        const QString sign = function ? name : signNamed(name);
        if (sign.isEmpty())
            return false;
        state.upright = state.upright || function;
        put(sign, state);
        rest_ = rest_.sliced(end);
        // This space only ends the name.
        if (!function && rest_.size() > 1 && rest_[0] == u' ' && rest_[1].isLetter())
            rest_ = rest_.sliced(1);
        return true;
    }

    void putNext(TextState state) {
        if (math_ && takes(u" \\rangle"))
            return put(u"⟩", state);
        if (math_ && takes(u"\\,"))
            return put(u" ", state);
        if (rest_.size() > 1 && rest_[0] == u'\\' &&
            QStringView(math_ ? u"$\\{}_^" : u"$\\").contains(rest_[1]))
            rest_ = rest_.sliced(1);
        else if (math_ && rest_[0] == u'\\' && takesCommand(state))
            return;
        put(rest_.first(1), state);
        rest_ = rest_.sliced(1);
    }

    bool takesGrouping() {
        TextState state = groups_.back();
        if (groups_.size() > 1 && takes(u"}")) {
            groups_.pop_back();
            return true;
        }
        const bool script = rest_.size() > 1 && rest_[1] != u'$' && (rest_[0] == u'_' || rest_[0] == u'^');
        if (script) {
            state.script = rest_[0] == u'_' ? -1 : 1;
            rest_ = rest_.sliced(1);
        }
        if (takes(u"\\rm{") || takes(u"\\mathrm{") || takes(u"\\text{") || takes(u"{\\rm "))
            state.upright = true;
        else if (takes(u"\\sqrt{"))
            state.underRoot = true;
        else if (!takes(u"{")) {
            if (script)
                putNext(state);
            return script;
        }
        groups_.push_back(state);
        return true;
    }

    QStringView rest_;
    std::vector<TextRun> runs_;
    std::vector<TextState> groups_{{}};
    bool math_ = false;
};

std::vector<TextRun> runsOf(const QString& markup) {
    return MarkupReader(markup).runs();
}

/// The runs one after another, each as `write` gives it, with a root sign where a root begins.
template <class Write>
QString joinedRuns(const QString& markup, Write write) {
    QString text;
    bool underRoot = false;
    for (const TextRun& run : runsOf(markup)) {
        if (run.state.underRoot && !underRoot)
            text += u'√';
        underRoot = run.state.underRoot;
        text += write(run);
    }
    return text;
}

constexpr QStringView integerSigns = u"0123456789−";

bool isInteger(const QString& text) {
    return std::ranges::all_of(text, [](QChar letter) { return integerSigns.contains(letter); });
}

QString raised(QString integer) {
    for (QChar& letter : integer)
        letter = QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹⁻")[integerSigns.indexOf(letter)];
    return integer;
}

constexpr double rootWidth = 0.55;

} // namespace

QString literal(QString text) {
    return text.replace(u'\\', "\\\\").replace(u'$', "\\$");
}

QString plainText(const QString& markup) {
    int script = 0;
    bool afterTen = false;
    return joinedRuns(markup, [&](const TextRun& run) {
        if (std::exchange(afterTen, run.text.endsWith("10")) && run.state.script > 0 && isInteger(run.text))
            return raised(run.text);
        const bool begins = std::exchange(script, run.state.script) != script && script != 0;
        return begins ? (script < 0 ? "_" : "^") + run.text : run.text;
    });
}

QString richText(const QString& markup) {
    const auto tagged = [](const TextRun& run) {
        QString text = run.text.toHtmlEscaped();
        if (!run.state.upright)
            text = "<i>" + text + "</i>";
        return run.state.script == 0 ? text
                                     : QString("<%1>%2</%1>").arg(run.state.script < 0 ? "sub" : "sup", text);
    };
    return "<span>" + joinedRuns(markup, tagged) + "</span>";
}

QString numberMarkup(double value, int digits) {
    if (!std::isfinite(value))
        return std::isnan(value) ? "–" : "∞";
    const double size = std::abs(value);
    if (size == 0 || (size >= 1e-3 && size < 1e5)) {
        const int whole = size < 1 ? 0 : static_cast<int>(std::log10(size + 0.5)) + 1;
        return QString::number(value + 0.0, 'g', std::max(digits, whole)).replace(u'-', u'−');
    }
    const QStringList parts = QString::number(value, 'e', digits - 1).split(u'e');
    QString factor = QString::number(parts[0].toDouble(), 'g', digits) + "×";
    if (factor == "1×" || factor == "-1×")
        factor.chop(2);
    return u'$' + factor + QString("10^{%1}$").arg(parts[1].toInt());
}

QStringList wrappedLines(const QString& markup, const QFont& font, double width) {
    static const QRegularExpression unbreakable(R"(\\.|\$(\\.|[^$])*\$?|\X)");
    QStringList lines;
    qsizetype start = 0;
    qsizetype space = 0;
    for (const QRegularExpressionMatch& piece : unbreakable.globalMatch(markup)) {
        const qsizetype at = piece.capturedStart();
        space = markup[at] == u' ' ? at : space;
        if (at > start && MathText(markup.sliced(start, piece.capturedEnd() - start), font).width() > width) {
            const qsizetype end = space > start ? space : at;
            lines << markup.sliced(start, end - start);
            start = end + (markup[end] == u' ' ? 1 : 0);
        }
    }
    return start < markup.size() ? lines << markup.sliced(start) : lines;
}

MathText::MathText(const QString& markup, const QFont& font) : size_(font.pixelSize()) {
    bool underRoot = false;
    for (const TextRun& run : runsOf(markup)) {
        QFont face = font;
        face.setItalic(!run.state.upright);
        if (run.state.script != 0)
            face.setPixelSize(qRound(size_ * 0.74));
        if (run.state.underRoot && !underRoot)
            width_ += rootWidth * size_;
        underRoot = run.state.underRoot;
        const double shift = run.state.script * (run.state.script > 0 ? -0.36 : -0.2) * size_;
        // An italic letter leans into what follows it.
        const double advance =
            QFontMetricsF(face).horizontalAdvance(run.text) + (face.italic() ? 0.05 * size_ : 0);
        // A power stands above an index, as in p₀².
        const bool stacked = !pieces_.empty() && pieces_.back().offset.y() * shift < 0;
        const double start = stacked ? pieces_.back().offset.x() : width_;
        pieces_.push_back(
            {QStaticText(run.text), face, QFontMetricsF(face).ascent(), {start, shift}, advance, underRoot});
        pieces_.back().text.setTextFormat(Qt::PlainText);
        width_ = std::max(width_, start + advance);
    }
}

void MathText::draw(QPainter& painter, QPointF origin, const QColor& colour, Glyphs glyphs) const {
    painter.setPen(QPen(colour, 0.05 * size_, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    bool underRoot = false;
    for (const Piece& piece : pieces_) {
        const QPointF at = origin + piece.offset;
        if (piece.underRoot) {
            const auto point = [&](double x, double y) {
                return QPointF(at.x() + x * size_, origin.y() - y * size_);
            };
            QPolygonF sign;
            if (!underRoot)
                sign << point(-0.5, 0.3) << point(-0.4, 0.37) << point(-0.25, -0.06);
            painter.drawPolyline(sign << point(-0.02, 0.78) << point(piece.width / size_ + 0.05, 0.78));
        }
        underRoot = piece.underRoot;
        if (glyphs == Glyphs::Outlined) {
            QPainterPath path;
            path.setFillRule(Qt::WindingFill);
            path.addText(at, piece.font, piece.text.text());
            painter.fillPath(path, colour);
            continue;
        }
        painter.setFont(piece.font);
        if (glyphs == Glyphs::Cached)
            painter.drawStaticText(at - QPointF(0, piece.ascent), piece.text);
        else
            painter.drawText(at, piece.text.text());
    }
}

} // namespace frontlab::ui
