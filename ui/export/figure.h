#pragma once

#include "ui/plots/plot_style.h"

#include <QImage>

namespace frontlab::ui {

inline constexpr double singleColumnCm = 8.6;
inline constexpr double doubleColumnCm = 17.8;
inline constexpr double usualPoints = 9;

struct FigureFormat {
    double widthCm = 0;        ///< Zero: one journal column for one plot, two for more.
    double points = 0;         ///< The size of the axis labels on paper. Zero: `usualPoints`.
    double dpi = 600;          ///< Of bitmaps.
    double heightCm = 0;       ///< Zero: what suits the width.
    bool sharedLegend = false; ///< One above all panels.
};

/// Plots in a grid, lettered (a), (b), …, dark on white. Hidden series leave the legend too.
class Figure {
public:
    /// `title` is markup, and may be empty. Throws BadInput if the height leaves the axes no room.
    Figure(std::vector<Plot> plots, QString title, FigureFormat format = {});

    /// Puts the axes where the other figure has them, so that they stand still in an animation.
    void keepLayoutOf(const Figure& other);

    QSizeF sizeCm() const;
    QImage image() const { return image(format_.dpi); }
    QImage image(double dpi) const;
    QByteArray pdf() const;
    QByteArray svg() const;
    /// PDF, SVG or PNG, by the suffix. Throws BadInput for any other, and what `writeFile` throws.
    void save(const QString& path) const;
    /// What its author should know of it, in plain sentences.
    QStringList notes() const;
    int columns() const { return columns_; }
    /// As they are printed: lettered, and with no entries that the page does without.
    const std::vector<Plot>& plots() const { return plots_; }
    const std::vector<LegendEntry>& sharedLegend() const { return legend_.legend; }
    /// How many labels would reach outside their plot.
    int clippedLabels() const;

private:
    template <class Device>
    int paintOn(Device& device, double scale, Glyphs glyphs) const;
    QSize size() const;
    void fitHeight();
    std::vector<MathText> titleLines() const;
    /// With the legend that the panels share.
    int titleHeight() const;
    PlotStyle style(Glyphs glyphs = Glyphs::Embedded) const;
    void takeLegendOf(Plot& plot);
    int textSize() const;

    std::vector<Plot> plots_;
    QString title_;
    Plot legend_{.legendPlace = LegendPlace::Above}; ///< Has nothing but the entries that the panels share.
    FigureFormat format_;
    int columns_ = 1;
    int rows_ = 1;
    QSize cell_;
    std::vector<int> headers_; ///< The room above the axes in each row.
    std::vector<int> strips_;  ///< What each row is taller by for a strip.
};

/// Whether it ends in .pdf, .svg or .png.
bool isPicturePath(const QString& path);

} // namespace frontlab::ui
