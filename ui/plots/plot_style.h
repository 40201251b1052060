#pragma once

#include "ui/plots/math_text.h"
#include "ui/plots/plot.h"

#include <QColor>
#include <QFont>
#include <QPen>

#include <algorithm>

namespace frontlab::ui {

/// The colours and sizes in which plots are drawn. Every length follows the size of the text.
struct PlotStyle {
    bool dark = false;
    int textSize = 15;     ///< In the painter's units.
    bool forPrint = false; ///< Pure black on white, and no bitmaps in place of shapes.
    Glyphs glyphs = Glyphs::Cached;

    /// What is one pixel on a screen at 100%.
    double unit() const { return textSize / 15.0; }
    /// Journals take no text under 6 pt, which is 24 of a figure's units.
    int smallestText() const { return forPrint ? std::min(24, textSize) : 0; }
    QFont font(double scale = 1) const;
    QFont titleFont() const;
    QColor paper() const;
    /// Spins have the Okabe–Ito colours, which colour-blind eyes tell apart. Times run along one scale.
    QColor colour(Ink ink) const;
    QColor colour(const Look& look) const;
    QPen pen(const Look& look) const;
    /// The colour of a heat map, for a share from 0 to 1 of its scale.
    QColor heat(double share, bool diverging) const;
};

} // namespace frontlab::ui
