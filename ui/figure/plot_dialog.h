#pragma once

#include "ui/figure/figure_dialog.h"
#include "ui/plots/plot_widget.h"

class QCheckBox;

namespace frontlab::ui {

/// The ranges, labels, title, legend and styles of one plot.
class PlotDialog : public FigureDialog {
    Q_OBJECT

public:
    explicit PlotDialog(PlotWidget& plot);

private:
    /// The boxes of x, y or the colour bar.
    struct Scale {
        AxisAdjustments Adjustments::* kept;
        QLineEdit* label = nullptr;
        QLineEdit* from = nullptr;
        QLineEdit* to = nullptr;
        QCheckBox* log = nullptr;
        QLabel* unit = nullptr;
    };
    struct Entry {
        QString key;
        QCheckBox* shown;
        QLineEdit* words;
    };

    QLineEdit* addHeading(const QString& name, const QString& caption, QString Plot::* given,
                          std::optional<QString> Adjustments::* kept);
    void addScale(const QString& name, const QString& caption, AxisAdjustments Adjustments::* kept);
    void takeRange(const Scale& scale, const QString& caption);
    void addLegend();
    void addEntry(const LegendEntry& entry);
    void followPlot();
    void followScale(const Scale& scale) const;
    void followLegend();
    /// As the view gave it, with the range that it has when none is typed.
    Axis givenAxis(AxisAdjustments Adjustments::* kept) const;

    PlotWidget& plot_;
    QLineEdit* title_ = nullptr;
    QLineEdit* remark_ = nullptr;
    std::vector<Scale> scales_;
    QComboBox* place_ = nullptr;
    QGridLayout* entryRows_ = nullptr;
    std::vector<Entry> entries_;
};

} // namespace frontlab::ui
