#include "ui/figure/figure_dialog.h"

#include "core/base/bad_input.h"
#include "core/settings/quantity.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"

#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QStyle>

namespace frontlab::ui {

FigureDialog::FigureDialog(QWidget* parent)
    : QDialog(parent), form_(new QGridLayout), refusal_(plainLabel({}, "refusal")),
      buttons_(new QHBoxLayout) {
    setAttribute(Qt::WA_DeleteOnClose);
    form_->setHorizontalSpacing(8);
    form_->setVerticalSpacing(7);
    for (const int column : {1, 2}) {
        form_->setColumnMinimumWidth(column, 60);
        form_->setColumnStretch(column, 1);
    }
    refusal_->setObjectName("refusal");
    refusal_->setWordWrap(true);
    refusal_->hide();
    auto* close = new QPushButton("Close");
    close->setAutoDefault(false);
    connect(close, &QPushButton::clicked, this, &QDialog::accept);
    auto* bottom = new QHBoxLayout;
    bottom->addLayout(buttons_);
    bottom->addStretch();
    bottom->addWidget(close);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 10, 12, 10);
    layout->setSpacing(10);
    layout->addLayout(form_);
    layout->addWidget(refusal_);
    layout->addStretch();
    layout->addLayout(bottom);
}

int FigureDialog::addRow(const QString& caption) {
    const int row = form_->rowCount();
    form_->addWidget(plainLabel(caption), row, 0);
    return row;
}

void FigureDialog::attempt(QWidget& box, const std::function<void()>& act) {
    QString why;
    try {
        act();
    } catch (const BadInput& fault) {
        why = fault.what();
    }
    refusal_->setText(why);
    refusal_->setVisible(!why.isEmpty());
    for (QWidget* other : findChildren<QWidget*>()) {
        const bool refused = other == &box && !why.isEmpty();
        if (other->property("refused").toBool() != refused) {
            other->setProperty("refused", refused);
            style()->polish(other);
        }
    }
}

QLineEdit* FigureDialog::textBox(const QString& name, const QString& label,
                                 const std::function<void(const QString&)>& take) {
    auto* box = new QLineEdit;
    box->setObjectName(name);
    box->setAccessibleName(label);
    box->setMaxLength(400);
    connect(box, &QLineEdit::editingFinished, this, [this, box, take] {
        if (!box->isModified())
            return;
        box->setModified(false);
        attempt(*box, [&] { take(box->text()); });
    });
    return box;
}

QComboBox* FigureDialog::listBox(const QString& name, const QString& label,
                                 const std::function<void()>& take) {
    QComboBox* box = choiceBox(name, label);
    connect(box, &QComboBox::activated, this, [this, box, take] { attempt(*box, take); });
    return box;
}

void FigureDialog::addButton(const QString& name, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, button, act] { attempt(*button, act); });
    buttons_->addWidget(button);
}

void FigureDialog::showText(QLineEdit& box, const QString& text) {
    if (!box.isModified() && !box.property("refused").toBool() && box.text() != text) {
        box.setText(text);
        box.setCursorPosition(0);
    }
}

double FigureDialog::numberTyped(const QString& label, const QString& text) {
    const Key key{.name = label.toStdString(), .label = label.toStdString(), .range = {-1e50, 1e50}};
    const Value typed = typedValue(key, text);
    const auto* fraction = std::get_if<std::string>(&typed);
    return fraction ? quantityIn(*fraction, dimensions::none).value().value : std::get<double>(typed);
}

} // namespace frontlab::ui
