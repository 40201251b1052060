#pragma once

#include "ui/export/figure.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace frontlab::ui {

/// Chooses the plots, the size and the format of a figure, beside a preview of it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `chosen` names the plot to begin with; empty, it is the whole view.
    ExportDialog(std::vector<Plot> plots, const QString& title, const FigureFormat& format,
                 const QString& chosen, QWidget* parent);

    /// Empty for the whole view.
    QString chosenPlot() const;
    /// Markup.
    QString title() const;
    /// Throws BadInput until the dialog has been accepted, if a size is mistyped.
    FigureFormat format() const;
    QString suffix() const;
    /// Whether the data and the scenario are to be written beside the figure.
    bool withSources() const;
    void accept() override;

private:
    std::vector<Plot> chosenPlots() const;
    void showFormat(const FigureFormat& format);
    void showPreview();

    std::vector<Plot> plots_;
    QLineEdit* title_;
    QLineEdit* widthCm_;
    QLineEdit* heightCm_;
    QPushButton* export_ = nullptr;
    QComboBox* content_;
    QComboBox* kind_;
    QComboBox* width_;
    QComboBox* points_;
    QComboBox* dpi_;
    QComboBox* sources_;
    QLabel* preview_;
    QLabel* refusal_;
};

} // namespace frontlab::ui
