#include "ui/plots/markup.h"

#include <QMap>

#include <algorithm>

namespace frontlab::ui {
namespace {

constexpr int deepestNesting = 30;
/// What \b, \t, \n, \f and \r turn into between the double quotes of a scenario file.
constexpr QStringView escapedControls = u"\b\t\n\f\r";
constexpr QStringView escapeLetters = u"btnfr";

enum class Alphabet { Usual, Upright, Prose, Bold, BoldItalic, Script, DoubleStruck };

std::optional<Alphabet> alphabetNamed(const QString& name) {
    using enum Alphabet;
    static const QMap<QString, Alphabet> all{{"rm", Upright},
                                             {"mathrm", Upright},
                                             {"operatorname", Upright},
                                             {"text", Prose},
                                             {"textrm", Prose},
                                             {"mbox", Prose},
                                             {"it", Usual},
                                             {"mathit", Usual},
                                             {"bf", Bold},
                                             {"mathbf", Bold},
                                             {"boldsymbol", BoldItalic},
                                             {"bm", BoldItalic},
                                             {"textbf", Bold},
                                             {"cal", Script},
                                             {"mathcal", Script},
                                             {"mathbb", DoubleStruck}};
    return all.contains(name) ? std::optional(all[name]) : std::nullopt;
}

bool isLatinLetter(QChar letter) {
    return letter.unicode() < 128 && letter.isLetter();
}

MathNode inAlphabet(MathNode sign, Alphabet alphabet) {
    if (sign.kind != MathNode::Ordinary)
        return sign;
    const QChar letter = sign.text.front();
    const bool ornate = alphabet == Alphabet::Script || alphabet == Alphabet::DoubleStruck;
    if (ornate && isLatinLetter(letter) && letter.isUpper())
        return {sign.kind, ornateCapital(letter, alphabet == Alphabet::DoubleStruck)};
    const bool greekCapital = letter.unicode() >= 0x391 && letter.unicode() <= 0x3a9;
    sign.italic = letter.isLetter() && !greekCapital &&
                  (ornate || alphabet == Alphabet::Usual || alphabet == Alphabet::BoldItalic);
    sign.bold = alphabet == Alphabet::Bold || alphabet == Alphabet::BoldItalic;
    return sign;
}

/// Letters in one face are joined, so that they are shaped at once and a PDF reader finds their word.
void appendNode(std::vector<MathNode>& nodes, MathNode node) {
    const bool script = node.kind == MathNode::Subscript || node.kind == MathNode::Superscript;
    if (script && !nodes.empty() && nodes.back().kind == MathNode::Blank)
        nodes.pop_back();
    const auto face = [](const MathNode& one) { return std::tuple(one.kind, one.italic, one.bold, one.ems); };
    if (node.kind <= MathNode::Ordinary && node.ems == 0 && !nodes.empty() &&
        face(nodes.back()) == face(node))
        nodes.back().text += node.text;
    else
        nodes.push_back(std::move(node));
}

class MarkupReader {
public:
    explicit MarkupReader(QStringView markup) : rest_(markup) {}

    ParsedMarkup read() && {
        std::vector<MathNode> nodes;
        while (!rest_.empty())
            appendNode(nodes, takes(u"$") ? formula() : MathNode{MathNode::Words, nextOfWords()});
        return {std::move(nodes), fault_};
    }

private:
    void complain(const QString& fault) { fault_ = fault_.isEmpty() ? fault : fault_; }

    bool takes(QStringView word) {
        const bool found = rest_.startsWith(word);
        rest_ = rest_.sliced(found ? word.size() : 0);
        return found;
    }

    QString take(qsizetype length) {
        const QStringView taken = rest_.left(length);
        rest_ = rest_.sliced(taken.size());
        return taken.toString();
    }

    void skipBlanks() {
        while (rest_.startsWith(u' '))
            take(1);
    }

    /// The letters that follow the next character.
    QString nameAhead() const {
        return rest_
            .sliced(1, std::find_if_not(rest_.begin() + 1, rest_.end(), isLatinLetter) - rest_.begin() - 1)
            .toString();
    }

    bool atCommand(const char* name) const { return rest_.startsWith(u'\\') && nameAhead() == name; }
    bool atEndOfList() const {
        return rest_.empty() || rest_[0] == u'$' || rest_[0] == u'}' || atCommand("right");
    }

    void complainOfControl() {
        const qsizetype escape = escapedControls.indexOf(rest_[0]);
        const QString code = "U+" + QString::number(rest_[0].unicode(), 16).toUpper().rightJustified(4, u'0');
        complain(escape < 0
                     ? "holds the control character " + code + ". Remove it."
                     : QString("holds the control character %1, which is what \\%2 means between double "
                               "quotes. Put TeX between single quotes, as in '$\\tau$'.")
                           .arg(code, escapeLetters.sliced(escape, 1)));
    }

    QString nextCharacter() {
        if (rest_[0].category() != QChar::Other_Control)
            return take(rest_[0].isHighSurrogate() ? 2 : 1);
        complainOfControl();
        take(1);
        return " ";
    }

    QString nextOfWords() {
        if (rest_.startsWith(u"\\$") || rest_.startsWith(u"\\\\"))
            take(1);
        else if (rest_[0] == u'\\' && !nameAhead().isEmpty())
            complain("has \\" + nameAhead() +
                     " outside dollar signs. Put it between them, or write \\\\ for a backslash.");
        return nextCharacter();
    }

    MathNode formula() {
        MathNode whole = list(Alphabet::Usual);
        while (!rest_.empty() && rest_[0] != u'$') {
            complain(rest_[0] == u'}' ? "has a } with no { before it."
                                      : "has a \\right with no \\left before it.");
            whole.parts.push_back({MathNode::Ordinary, take(1)});
            whole.parts.push_back(list(Alphabet::Usual));
        }
        if (!takes(u"$"))
            complain("has a $ that is not closed. Write \\$ for a dollar sign.");
        return whole;
    }

    MathNode list(Alphabet alphabet) {
        MathNode group;
        while (!atEndOfList())
            appendNode(group.parts, atom(alphabet));
        return group;
    }

    MathNode argumentOf(const QString& command, Alphabet alphabet) {
        skipBlanks();
        if (atEndOfList()) {
            complain("has nothing after " + command + ", which needs an argument.");
            return {};
        }
        MathNode argument = atom(alphabet);
        return argument.kind == MathNode::Group ? argument : MathNode{.parts = {std::move(argument)}};
    }

    MathNode atom(Alphabet alphabet) {
        if (depth_ == deepestNesting) {
            complain("is nested too deeply.");
            return {MathNode::Ordinary, nextCharacter()};
        }
        ++depth_;
        MathNode node = nestedAtom(alphabet, std::exchange(afterName_, false));
        --depth_;
        return node;
    }

    MathNode nestedAtom(Alphabet alphabet, bool afterName) {
        if (takes(u"{")) {
            MathNode group = list(alphabet);
            if (!takes(u"}"))
                complain("has a { that is not closed.");
            afterName_ = false;
            return group;
        }
        if (rest_[0] == u'_' || rest_[0] == u'^') {
            const QString mark = take(1);
            return {mark == "_" ? MathNode::Subscript : MathNode::Superscript,
                    mark,
                    {argumentOf(mark, alphabet)}};
        }
        if (rest_[0] == u'\\' || (escapedControls.contains(rest_[0]) && !nameAhead().isEmpty()))
            return command(alphabet);
        if (takes(u"~"))
            return {.kind = MathNode::Space, .text = " ", .ems = 0.25};
        QString sign = nextCharacter();
        if (alphabet == Alphabet::Prose || (sign == " " && alphabet == Alphabet::Upright))
            return {MathNode::Ordinary, sign};
        if (sign == " ")
            return blank(afterName);
        sign.replace(u'-', u'−');
        return inAlphabet({kindOfSign(sign), sign}, alphabet);
    }

    /// One that only ends a name takes no room.
    MathNode blank(bool afterName) const {
        const bool silent = atCommand("rangle") || (afterName && !rest_.empty() && rest_[0].isLetter());
        return {.kind = MathNode::Blank, .text = silent ? "" : " ", .ems = afterName ? 0 : 0.17};
    }

    QString commandName() {
        QString name = nameAhead();
        const qsizetype escape = escapedControls.indexOf(rest_[0]);
        if (escape >= 0)
            complainOfControl();
        take(1 + name.size());
        if (escape >= 0)
            return escapeLetters[escape] + name;
        return name.isEmpty() && !rest_.empty() ? nextCharacter() : name;
    }

    MathNode command(Alphabet alphabet) {
        static const QMap<QString, double> enlarged{{"big", 1.2}, {"Big", 1.8}, {"bigg", 2.4}, {"Bigg", 3.0}};
        const QString name = commandName();
        const QString typed = u'\\' + name;
        if (const auto sign = signNamed(name)) {
            afterName_ = sign->kind == MathNode::Space ||
                         (sign->kind != MathNode::Function && isLatinLetter(name.front()));
            return inAlphabet(*sign, alphabet);
        }
        if (const auto other = alphabetNamed(name))
            return inOtherAlphabet(name, *other);
        if (const QString accent = accentNamed(name); !accent.isEmpty())
            return {MathNode::Accent, accent, {argumentOf(typed, alphabet)}};
        if (name == "frac" || name == "tfrac" || name == "dfrac") {
            MathNode fraction{
                MathNode::Fraction, name, {argumentOf(typed, alphabet), argumentOf(typed, alphabet)}};
            return name == "dfrac" ? MathNode{MathNode::Display, {}, {fraction}} : fraction;
        }
        if (name == "sqrt")
            return root(alphabet);
        if (name == "left")
            return fenced(alphabet);
        if (name == "displaystyle") {
            skipBlanks();
            return {MathNode::Display, {}, list(alphabet).parts};
        }
        if (const double ems =
                enlarged.value(name.endsWith(u'l') || name.endsWith(u'r') ? name.chopped(1) : name);
            ems > 0) {
            const QString sign = delimiterAfter(typed);
            return {.kind = kindOfSign(sign), .text = sign, .ems = ems};
        }
        return unknown(typed);
    }

    /// \rm and its like hold for the braces that follow them, or else for the rest of their group.
    MathNode inOtherAlphabet(const QString& name, Alphabet alphabet) {
        const bool switches = name != "bm" && name.size() <= 3 && !rest_.startsWith(u'{');
        skipBlanks();
        MathNode group = switches ? list(alphabet) : argumentOf(u'\\' + name, alphabet);
        if (name == "operatorname" && group.parts.size() == 1 && group.parts[0].kind == MathNode::Ordinary)
            return {MathNode::Function, group.parts[0].text};
        return group;
    }

    MathNode root(Alphabet alphabet) {
        if (rest_.startsWith(u'['))
            complain("has \\sqrt[…], which cannot be typeset. Write a power, as in x^{1/3}.");
        return {MathNode::Root, {}, {argumentOf("\\sqrt", alphabet)}};
    }

    QString delimiterAfter(const QString& command) {
        skipBlanks();
        QString sign;
        if (!atEndOfList())
            sign = rest_[0] == u'\\' ? signNamed(commandName()).value_or(MathNode{}).text : nextCharacter();
        sign.replace(u'<', u'⟨').replace(u'>', u'⟩');
        if (sign.size() == 1 && QStringView(u"()[]{}⟨⟩⌊⌋⌈⌉|‖/.").contains(sign))
            return sign;
        complain("has no bracket after " + command + ".");
        return ".";
    }

    MathNode fenced(Alphabet alphabet) {
        const QString opening = delimiterAfter("\\left");
        MathNode inside = list(alphabet);
        const bool closed = takes(u"\\right");
        if (!closed)
            complain("has a \\left with no \\right after it.");
        afterName_ = false;
        return {MathNode::Fenced, opening + (closed ? delimiterAfter("\\right") : "."), {std::move(inside)}};
    }

    /// Keeps its braces, so that it cannot be read as something else.
    MathNode unknown(QString typed) {
        complain("has the unknown command " + typed + ".");
        for (int open = 0; !rest_.empty() && rest_[0] != u'$' && (open > 0 || rest_[0] == u'{');) {
            open += static_cast<int>(rest_[0] == u'{') - static_cast<int>(rest_[0] == u'}');
            typed += nextCharacter();
        }
        return {MathNode::Ordinary, typed};
    }

    QStringView rest_;
    QString fault_;
    int depth_ = 0;
    bool afterName_ = false;
};

} // namespace

ParsedMarkup parseMarkup(const QString& markup) {
    return MarkupReader(markup).read();
}

} // namespace frontlab::ui
