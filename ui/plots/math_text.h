#pragma once

#include <QFont>
#include <QPointF>
#include <QStaticText>

#include <vector>

class QPainter;

namespace frontlab::ui {

// Labels are written in a sliver of TeX. Between dollar signs letters are italic, "-" is a true minus, and
// _, ^, \rm{…}, \sqrt{…} and names such as \beta work. Anywhere, \$ and \\ stand for themselves.

/// Markup that shows the text exactly as it is. All that the user typed goes through this.
QString literal(QString text);
/// The label without its markup, for files and screen readers.
QString plainText(const QString& markup);
/// The label as Qt's rich text, for widgets.
QString richText(const QString& markup);
/// Markup for a number to a few digits, with a power of ten where that is shorter.
QString numberMarkup(double value, int digits = 3);

/// Breaks markup into lines of at most this width: between words if it can, and never within a formula.
QStringList wrappedLines(const QString& markup, const QFont& font, double width);

enum class Glyphs {
    Cached,   ///< Shaped once, for the screen.
    Embedded, ///< Text that a PDF reader can search.
    Outlined, ///< Shapes, which need no font where the file is opened.
};

/// One label, set in a font.
class MathText {
public:
    MathText(const QString& markup, const QFont& font);

    double width() const { return width_; }
    /// `origin` is the left end of the baseline.
    void draw(QPainter& painter, QPointF origin, const QColor& colour, Glyphs glyphs) const;

private:
    struct Piece {
        QStaticText text;
        QFont font;
        double ascent;
        QPointF offset;
        double width;
        bool underRoot;
    };

    std::vector<Piece> pieces_;
    double size_;
    double width_ = 0;
};

} // namespace frontlab::ui
