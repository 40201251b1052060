#include "ui/controls/wheel_guard.h"

#include <QEvent>
#include <QWidget>

namespace frontlab::ui {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(watched)->hasFocus())
            return false;
        // Qt hands an ignored event on to the parent.
        event->ignore();
        return true;
    }
};

} // namespace

void guardWheel(QWidget& control) {
    control.setFocusPolicy(Qt::StrongFocus);
    control.installEventFilter(new WheelGuard(&control));
}

} // namespace frontlab::ui
