#pragma once

#include "ui/plots/typesetter.h"

class QPainter;

namespace frontlab::ui {

// Labels are markup: words, with TeX between dollar signs. Anywhere, \$ and \\ stand for themselves. What
// cannot be typeset is drawn as it was typed.

/// Markup that shows the text exactly as it is. All that the user typed goes through this.
QString literal(QString text);
/// What is wrong with the markup, in words that follow "This label". Empty if all of it can be typeset.
QString markupFault(const QString& markup);
/// Throws that as BadInput, after `what`.
void checkMarkup(const QString& what, const QString& markup);
/// The label without its markup, for files and screen readers.
QString plainText(const QString& markup);
/// The label as Qt's rich text, for widgets.
QString richText(const QString& markup);
/// Markup for a number to a few digits, with a power of ten where that is shorter.
QString numberMarkup(double value, int digits = 3);

/// Breaks markup into lines of at most this width: between words if it can, and never within a formula.
QStringList wrappedLines(const QString& markup, const QFont& font, double width, double smallest = 0);
/// The characters of the markup that neither the font nor any that stands in for it can show.
QString missingLetters(const QString& markup, const QFont& font);

enum class Glyphs {
    Cached,   ///< Shaped once, for the screen.
    Embedded, ///< Text that a PDF reader can search.
    Outlined, ///< Shapes, which need no font where the file is opened.
};

/// One label, set in a font.
class MathText {
public:
    /// No script gets smaller than `smallest` pixels.
    MathText(const QString& markup, const QFont& font, double smallest = 0);

    double width() const { return box_.width; }
    /// Above the baseline, and below it.
    double height() const { return box_.height; }
    double depth() const { return box_.depth; }
    /// `origin` is the left end of the baseline.
    void draw(QPainter& painter, QPointF origin, const QColor& colour, Glyphs glyphs) const;

private:
    TypeBox box_;
};

} // namespace frontlab::ui
