#include "ui/controls/small_widgets.h"

#include "ui/controls/wheel_guard.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QListView>
#include <QStyle>

namespace frontlab::ui {
namespace {

class WrappingRow : public QWidget {
public:
    WrappingRow(QWidget* first, QWidget* second)
        : first_(first), second_(second), layout_(new QBoxLayout(QBoxLayout::LeftToRight, this)) {
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        layout_->setSizeConstraint(QLayout::SetNoConstraint);
        layout_->setContentsMargins({});
        layout_->setSpacing(0);
        layout_->addWidget(first, 1);
        layout_->addWidget(second, 0, Qt::AlignRight);
    }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
            const bool fits = first_->sizeHint().width() + second_->sizeHint().width() <= width();
            layout_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        }
        return QWidget::event(event);
    }

private:
    QWidget* first_;
    QWidget* second_;
    QBoxLayout* layout_;
};

class TextBox : public QLineEdit {
protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride && leavesToWindow(*static_cast<QKeyEvent*>(event)))
            return true;
        if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::FocusIn)
            entered_ = false;
        return QLineEdit::event(event);
    }

    void keyPressEvent(QKeyEvent* event) override {
        entered_ = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
        QLineEdit::keyPressEvent(event);
    }

private:
    bool leavesToWindow(const QKeyEvent& key) const {
        return (!isModified() && key.modifiers().testFlag(Qt::ControlModifier)) ||
               (entered_ && key.key() == Qt::Key_Space);
    }

    bool entered_ = false;
};

} // namespace

QLabel* plainLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

QToolButton* toolButton(const QString& name, const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setAccessibleName(text);
    button->setToolTip(tooltip(tip));
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton* closeButton(const QString& name, const QString& text) {
    QToolButton* button = toolButton(name, text, text + u'.');
    button->setIcon(glyphIcon(Glyph::Close));
    button->setProperty("role", "flat");
    return button;
}

QLineEdit* textBox(const QString& name, const QString& accessibleName) {
    auto* box = new TextBox;
    box->setObjectName(name);
    box->setAccessibleName(accessibleName);
    box->setAcceptDrops(false);
    return box;
}

void restyle(QWidget& widget, const char* property, const QVariant& value) {
    if (widget.property(property) == value)
        return;
    widget.setProperty(property, value);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
    widget.updateGeometry();
    widget.update();
}

QComboBox* choiceBox(const QString& name, const QString& accessibleName) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(accessibleName);
    box->setView(new QListView);
    box->view()->setTextElideMode(Qt::ElideRight);
    box->setMaxVisibleItems(24);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(5);
    guardWheel(*box);
    return box;
}

QString withNativeKeys(QString text, QOperatingSystemVersion::OSType system) {
    if (system == QOperatingSystemVersion::MacOS)
        text.replace("Ctrl+Shift+", "⇧⌘").replace("Ctrl+", "⌘").replace("or Ctrl", "or ⌘");
    return text;
}

QString tooltip(const QString& text) {
    return "<p>" + withNativeKeys(text).toHtmlEscaped().replace("\n", "<br>") + "</p>";
}

QWidget* wrappingRow(QWidget* first, QWidget* second) {
    return new WrappingRow(first, second);
}

QToolButton* addFold(QBoxLayout& layout, const QString& name, const QString& heading, QWidget* body) {
    QToolButton* button = toolButton(name, heading, "Show or hide these settings.");
    button->setProperty("role", "fold");
    button->setCheckable(true);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setIconSize({12, 12});
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    layout.addWidget(button);
    layout.addWidget(body);
    const auto unfold = [button, body](bool open) {
        body->setVisible(open);
        button->setIcon(QIcon(open ? ":/theme/down.svg" : ":/theme/right.svg"));
    };
    unfold(false);
    QObject::connect(button, &QToolButton::toggled, body, unfold);
    return button;
}

} // namespace frontlab::ui
