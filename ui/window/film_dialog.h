#pragma once

#include "ui/export/film.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;

namespace frontlab::ui {

/// Chooses the format and the shape of an animation, beside its last picture, its size and its length.
class FilmDialog : public QDialog {
    Q_OBJECT

public:
    /// Gives the film the chosen shape. `figure` is the format of the scenario's still figure.
    FilmDialog(Film& film, const FigureFormat& figure, QWidget* parent);

    QString suffix() const;

private:
    void showPreview();

    Film& film_;
    FigureFormat figure_;
    QComboBox* kind_;
    QComboBox* shape_;
    QLabel* preview_;
    QLabel* facts_;
    QPushButton* export_ = nullptr;
};

} // namespace frontlab::ui
