#pragma once

#include "ui/export/film.h"

#include <QDialog>

#include <optional>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace frontlab::ui {

/// Chooses what a view is exported or copied as, with its plots and its size, beside a preview.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `chosen` names the plot to begin with; empty, it is the whole view. Throws BadInput.
    ExportDialog(Publication view, const QString& chosen, QWidget* parent);

    // These two throw BadInput until the dialog has been accepted, if something is mistyped.
    /// The size, title, legend and residuals, which belong to the figure.
    void storeChoices(Settings& settings) const;
    Publication publication() const;
    /// In the chosen shape, if an animation is chosen.
    const std::optional<Film>& film() const { return film_; }
    QString suffix() const;
    /// Whether it goes to the clipboard, and not to a file.
    bool copies() const { return copies_; }
    /// Whether the data and the scenario are to be written beside the figure.
    bool withSources() const;

    void accept() override;

private:
    using Choices = QList<std::pair<QString, QVariant>>;

    QComboBox* addChoice(const QString& name, const QString& label, const Choices& choices);
    QLineEdit* addBox(const QString& name, const QString& label, const QString& text);
    QCheckBox* addSwitch(const QString& name, const QString& label, bool on);
    void addKinds();
    void addSizes();
    void layOut();
    bool animates() const;
    FigureFormat format() const;
    Figure lastPictureOfFilm();
    void showPreview();

    Publication view_;
    std::optional<Film> film_;
    bool copies_ = false;
    QFormLayout* form_;
    QComboBox* kind_ = nullptr;
    QComboBox* content_ = nullptr;
    QLineEdit* title_ = nullptr;
    QComboBox* shape_ = nullptr;
    QComboBox* width_ = nullptr;
    QLineEdit* widthCm_ = nullptr;
    QLineEdit* heightCm_ = nullptr;
    QComboBox* points_ = nullptr;
    QComboBox* dpi_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* residuals_ = nullptr;
    QCheckBox* sources_ = nullptr;
    QLabel* preview_;
    QLabel* facts_;
    QPushButton* copy_ = nullptr;
    QPushButton* export_ = nullptr;
};

} // namespace frontlab::ui
