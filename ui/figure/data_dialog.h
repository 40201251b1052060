#pragma once

#include "core/tables/own_data.h"
#include "ui/document/document.h"
#include "ui/drawing/scene.h"
#include "ui/figure/figure_dialog.h"
#include "ui/plots/plot_grid.h"

#include <QBoxLayout>

#include <array>

namespace frontlab::ui {

class TablePreview;

/// How one set of the user's data is read, scaled and compared.
class DataDialog : public FigureDialog {
    Q_OBJECT

public:
    /// `name` is the middle word of the set's keys.
    DataDialog(Document& document, PlotGrid& grid, std::string name);

private:
    std::string key(const std::string& leaf) const { return dataKey(name_, leaf); }
    QString text(const std::string& leaf) const;
    /// One step of the history. Throws BadInput.
    void change(const QString& what, const std::function<void(Settings&)>& how);
    /// Sets or unsets one key, and reads the file again if the key bears on that. Throws BadInput.
    void changeKey(const std::string& leaf, const std::optional<Value>& value);
    /// A list whose entries' data are the key's values; an empty one unsets it.
    QComboBox* choiceFor(const std::string& leaf);
    /// An empty box unsets the key.
    QLineEdit* boxFor(const std::string& leaf, const QString& placeholder);
    /// A row of the form with two controls, each with its caption.
    void addPair(const QString& caption, QWidget* first, const QString& secondCaption, QWidget* second);
    void addColumns();
    void takeColumns();
    void showColumns(const DataReading& reading);
    void showSource(const DataReading& reading);
    void followDocument();
    void followPlot();
    void addOffer(QBoxLayout& row, const QString& name, Advice (*offer)(const Settings&, const std::string&));
    void showDatasets(const DataReading& reading);
    /// The plot that the data name, or for a profile one that shows it.
    const Plot& plotOfData() const;

    Document& document_;
    PlotGrid& grid_;
    std::string name_;
    KeptReadings readings_;
    std::shared_ptr<const DataReading> shown_;
    QLabel* source_;
    TablePreview* preview_;
    QLabel* notes_;
    std::map<std::string, QLineEdit*> boxes_; ///< By the last word of the key, as are the choices.
    std::map<std::string, QComboBox*> choices_;
    std::array<QComboBox*, 3> columns_{}; ///< Of x, y and the error.
    std::array<QLabel*, 3> meanings_{};   ///< Of `dataAxes`.
};

} // namespace frontlab::ui
