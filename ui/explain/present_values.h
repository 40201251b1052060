#pragma once

#include "ui/drawing/scene.h"

#include <QMap>

namespace frontlab::ui {

/// The numbers of one run at one time, which formulas name as @D@ or #D#.
class PresentValues {
public:
    PresentValues(const Scene& scene, const Run& run, double t);

    bool has(const QString& name) const;
    /// With the values put in, in the units of the axes. Nothing, if one of them does not exist.
    std::optional<QString> filledIn(const QString& formula) const;

private:
    struct Quantity {
        double natural = notANumber;
        Dimension dimension{};
    };

    const Scene& scene_;
    QMap<QString, Quantity> values_;
};

/// One sentence of markup.
QString naturalUnitsInWords(const Scenario& scenario);
/// Markup that defines the symbols of the band, and says what the axes' units are.
QString unitsInWords(const Scene& scene);

} // namespace frontlab::ui
