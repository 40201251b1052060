#pragma once

#include "core/io/own_data.h"
#include "ui/document/document.h"
#include "ui/figure/figure_dialog.h"
#include "ui/plots/plot_grid.h"

#include <array>

namespace frontlab::ui {

/// The columns, factors and comparison of one set of the user's data.
class DataDialog : public FigureDialog {
    Q_OBJECT

public:
    /// `name` is the middle word of the set's keys.
    DataDialog(Document& document, PlotGrid& grid, std::string name);

private:
    std::string key(const char* leaf) const { return dataKey(name_, leaf); }
    QString text(const char* leaf) const;
    const PlotWidget& plot() const;
    /// One step of the history. Throws BadInput.
    void change(const QString& what, const std::function<void(Settings&)>& how);
    /// A list whose entries' data are the key's values; an empty one unsets it.
    QComboBox* addChoice(const char* leaf, const QString& caption);
    void addColumns();
    void listColumns();
    void takeColumns();
    void followDocument();
    void followPlot();

    Document& document_;
    PlotGrid& grid_;
    std::string name_;
    QLabel* source_ = nullptr;
    QLineEdit* label_ = nullptr;
    QComboBox* plots_ = nullptr;
    std::array<QComboBox*, 3> columns_{};
    std::array<QLineEdit*, 2> factors_{};
    std::array<QLabel*, 2> meanings_{};
    QComboBox* units_ = nullptr;
    QComboBox* against_ = nullptr;
};

} // namespace frontlab::ui
