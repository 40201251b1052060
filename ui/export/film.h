#pragma once

#include "ui/export/animation_export.h"
#include "ui/export/publication.h"

namespace frontlab::ui {

/// A slide of this many pixels, with lettering to suit the number of plots.
FigureFormat slideFormat(std::size_t plots, QSize pixels = {1920, 1080});

/// The pictures of a view, from t = 0 to its last time, on axes that stand still.
class Film {
public:
    /// Unless the publication gives a width or a height, the film has the shape of a slide.
    explicit Film(Publication publication);

    const Publication& view() const { return view_; }
    void setFormat(const FigureFormat& format);
    std::size_t plotCount() const { return plotCount_; }
    /// A video follows beads between the frames of the run, and so has more pictures than PNG files have.
    std::vector<double> times(bool video) const;
    int picturesPerSecond(bool video) const { return video && hasBeads_ ? 25 : 15; }
    /// Markup, with the time unless every plot states it.
    QString titleOf(const std::vector<Plot>& plots) const;
    /// Moves the film to this time.
    std::vector<Plot> plotsAt(double t);
    Figure figureAt(double t);
    /// Throws what AnimationExport does.
    std::unique_ptr<AnimationExport> write(const QString& path) const;

private:
    Figure looseFigureAt(double t);

    Publication view_;
    FigureFormat format_;
    std::size_t plotCount_ = 0;
    bool hasBeads_ = false;
    std::optional<Figure> last_; ///< Lends its layout to all others.
};

} // namespace frontlab::ui
