#pragma once

#include <QString>

#include <optional>
#include <vector>

namespace frontlab::ui {

/// A part of a label. A script is a part of its own, which belongs to the one before it.
struct MathNode {
    enum Kind {
        Words, ///< Outside dollar signs.
        Ordinary,
        Binary,
        Relation,
        Opening,
        Closing,
        Punctuation,
        Function,
        BigOperator,
        Blank, ///< A typed space, which gives way to the spacing of the signs around it.
        Space, ///< One that was asked for by name.
        Group,
        Display, ///< A group with large fractions and sums.
        Subscript,
        Superscript,
        Fraction, ///< Its two parts are the numerator and the denominator.
        Root,
        Accent, ///< `text` is the combining character.
        Fenced, ///< `text` is the two delimiters, with a dot for none.
    };

    Kind kind = Group;
    QString text{};
    std::vector<MathNode> parts{};
    double ems = 0; ///< The width of a space, or the height of an enlarged delimiter.
    bool italic = false;
    bool bold = false;
};

struct ParsedMarkup {
    std::vector<MathNode> nodes; ///< What cannot be typeset is kept as it was typed.
    QString fault;               ///< The first such thing, in words that follow "This label".
};

ParsedMarkup parseMarkup(const QString& markup);

/// What TeX writes as \name, if that takes no argument: a letter, a sign, a function or a space.
std::optional<MathNode> signNamed(const QString& name);
/// The combining character of an accent such as \hat, or an empty text.
QString accentNamed(const QString& name);
/// The part that a character plays in a formula.
MathNode::Kind kindOfSign(const QString& sign);
/// A capital letter of \mathcal, or with `doubleStruck` of \mathbb.
QString ornateCapital(QChar letter, bool doubleStruck);

} // namespace frontlab::ui
