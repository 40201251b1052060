#pragma once

#include "ui/plots/plot_widget.h"

#include <array>

class QComboBox;

namespace frontlab::ui {

/// Chooses a series of a plot, and its colour, marker, line style and width.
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
    std::array<QComboBox*, 4> boxes_{}; ///< Each item holds its word of a style.
    QStringList names_;
};

} // namespace frontlab::ui
