#pragma once

#include "ui/plots/plot_widget.h"

#include <array>

class QComboBox;

namespace frontlab::ui {

/// Chooses a series of a plot, and the look that it has in all plots.
class StyleBoxes : public QWidget {
public:
    explicit StyleBoxes(PlotWidget& plot);

private:
    void followPlot();
    void showStyle();
    void takeStyle();
    void askForColour();

    PlotWidget& plot_;
    QComboBox* series_;
    std::array<QComboBox*, 6> boxes_{}; ///< Each item holds its word of a style.
    QList<QStringList> names_;          ///< For each item of the list of series, all that it is called.
};

} // namespace frontlab::ui
