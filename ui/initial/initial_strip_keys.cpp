#include "ui/initial/initial_strip.h"

#include <QKeyEvent>

#include <cmath>
#include <numeric>

namespace frontlab::ui {

void InitialStrip::useKeys(bool used) {
    if (std::exchange(byKeys_, used) != used)
        emit hintChanged();
    update();
}

void InitialStrip::focusInEvent(QFocusEvent* event) {
    useKeys(event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason ||
            event->reason() == Qt::ShortcutFocusReason);
}

void InitialStrip::focusOutEvent(QFocusEvent* /*event*/) {
    endGesture();
    marks_.readout.clear();
    useKeys(false);
}

double InitialStrip::cursorPlace() const {
    if (const auto region = selectedRegion())
        return std::midpoint(region->span.low, region->span.high);
    const StripAxis axis = picture().axis();
    const double cell = axis.cell();
    return cell *
           (std::floor(std::clamp(cursor_, axis.x.low + cell / 2, axis.x.high - cell / 2) / cell) + 0.5);
}

void InitialStrip::showCursor() {
    const StripLayout layout = picture();
    const double x = cursorPlace();
    const auto region = selectedRegion();
    const Settings& settings = document_.settings();
    showReadout((region ? readoutOf(region->span, settings) + ",  " : "") +
                    readoutOf(track_, valueAt(track_, x), settings),
                {layout.axis().across(region ? std::min(region->span.high, layout.axis().x.high) : x),
                 layout.boxOf(track_).bottom()});
    setAccessibleDescription(plainText(marks_.readout));
}

void InitialStrip::stepSideways(double direction, Qt::KeyboardModifiers modifiers) {
    const StripLayout layout = picture();
    const double cell = layout.axis().cell();
    const bool shift = modifiers.testFlag(Qt::ShiftModifier);
    if (const auto region = selectedRegion()) {
        const Grip wall = shift ? Grip::RightWall : Grip::LeftWall;
        beginGesture();
        move(*region, shift || modifiers.testFlag(Qt::ControlModifier) ? wall : Grip::Whole, direction * cell,
             cell);
        return;
    }
    const double share = layout.scaleOf(track_).shareOf(valueAt(track_, cursorPlace()));
    cursor_ = cursorPlace() + direction * cell;
    if (shift) {
        beginGesture();
        sketch(track_, cursorPlace(), share);
    }
}

void InitialStrip::stepUp(double direction) {
    constexpr double stepOfHeight = 0.05;
    const double x = cursorPlace();
    const double share = picture().scaleOf(track_).shareOf(valueAt(track_, x)) + direction * stepOfHeight;
    beginGesture();
    if (const auto region = regionAt(document_.settings(), x))
        lift(region->name, track_, share);
    else
        sketch(track_, x, share);
}

void InitialStrip::selectNext() {
    const std::vector<NamedSpan> regions = regionsOf(document_.settings());
    auto next = std::ranges::find(regions, selected(), &NamedSpan::name);
    next = next == regions.end() ? regions.begin() : next + 1;
    select(next == regions.end() ? std::string() : next->name);
}

bool InitialStrip::takesKey(const QKeyEvent& event) {
    const int key = event.key();
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        stepSideways(key == Qt::Key_Left ? -1 : 1, event.modifiers());
        return true;
    }
    switch (event.modifiers() & (Qt::ControlModifier | Qt::AltModifier) ? 0 : key) {
    case Qt::Key_Up:
    case Qt::Key_Down:
        stepUp(key == Qt::Key_Up ? 1 : -1);
        return true;
    case Qt::Key_P:
        track_ = Track::Polarization;
        return true;
    case Qt::Key_T:
        track_ = Track::Temperature;
        return true;
    case Qt::Key_D:
        track_ = Track::Density;
        return true;
    case Qt::Key_R:
        selectNext();
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        selected().empty() ? addRegionAt(cursorPlace()) : addRegionAnywhere();
        return true;
    case Qt::Key_Delete:
    case Qt::Key_Backspace:
        if (!event.isAutoRepeat())
            selected().empty() ? eraseProfile() : removeSelected();
        return true;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
    case Qt::Key_Minus:
        zoom(key == Qt::Key_Minus ? 1.25 : 0.8, cursorPlace());
        return true;
    case Qt::Key_0:
        zoom_.reset();
        return true;
    case Qt::Key_Escape:
        cursor_ = cursorPlace();
        if (selected().empty())
            return false;
        select({});
        return true;
    default:
        return false;
    }
}

void InitialStrip::keyPressEvent(QKeyEvent* event) {
    if (gesture_ && event->key() == Qt::Key_Escape)
        return cancelGesture();
    if (held_)
        return;
    if (!event->isAutoRepeat())
        endGesture();
    if (!takesKey(*event))
        return QWidget::keyPressEvent(event);
    // The next step starts from this one.
    applyPending();
    useKeys(true);
    showCursor();
}

void InitialStrip::keyReleaseEvent(QKeyEvent* event) {
    if (!event->isAutoRepeat() && !held_)
        endGesture();
}

} // namespace frontlab::ui
