#pragma once

#include <QDialog>

#include <functional>

class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;

namespace frontlab::ui {

/// A form that stays open beside the plots. Each box takes effect when it is left, so the plot is its
/// preview.
class FigureDialog : public QDialog {
    Q_OBJECT

protected:
    explicit FigureDialog(QWidget* parent);

    QGridLayout& form() const { return *form_; }
    /// Starts a row with this caption, and gives its number.
    int addRow(const QString& caption);
    /// `take` gets what was typed. If it throws BadInput, the box is marked and the form says why.
    QLineEdit* textBox(const QString& name, const QString& label,
                       const std::function<void(const QString&)>& take);
    QComboBox* listBox(const QString& name, const QString& label, const std::function<void()>& take);
    void addButton(const QString& name, const QString& text, const std::function<void()>& act);
    /// Leaves a box alone while the user types in it.
    static void showText(QLineEdit& box, const QString& text);
    /// Throws BadInput that names the box by `label`.
    static double numberTyped(const QString& label, const QString& text);

private:
    void attempt(QWidget& box, const std::function<void()>& act);

    QGridLayout* form_;
    QLabel* refusal_;
    QLayout* buttons_;
};

} // namespace frontlab::ui
