#include "ui/controls/value_slider.h"

#include "ui/controls/wheel_guard.h"

#include <QScopedValueRollback>

#include <cmath>

namespace frontlab::ui {
namespace {

constexpr double stepsPerUnit = 100; ///< Or per decade.

} // namespace

ValueSlider::ValueSlider(QWidget* parent) : QSlider(Qt::Horizontal, parent) {
    guardWheel(*this);
    connect(this, &QSlider::valueChanged, this, [this](int step) {
        if (!displaying_)
            emit chosen(numberAt(step));
    });
}

void ValueSlider::setSpan(Interval span) {
    const QScopedValueRollback guard(displaying_, true);
    span_ = span;
    factor_ = 1;
    setRange(stepOf(span.low), stepOf(span.high));
}

bool ValueSlider::logarithmic() const {
    return span_.low * span_.high > 0 && std::max(span_.high / span_.low, span_.low / span_.high) > 99;
}

int ValueSlider::stepOf(double number) const {
    return qRound(stepsPerUnit * (logarithmic() ? sign() * std::log10(sign() * number) : number));
}

bool ValueSlider::suits(double number, bool hasUnit) const {
    const double room = hasUnit && logarithmic() ? 2 : 1;
    return span_.contains(number * room) && span_.contains(number / room);
}

void ValueSlider::fitTo(double number, bool hasUnit) {
    factor_ = 1;
    if (number == 0 || suits(number, hasUnit))
        return;
    const double largest = std::max(-span_.low, span_.high);
    const double factor =
        std::pow(10, std::ceil(std::log10(std::abs(number) / largest) + (logarithmic() ? 0.5 : 0.1)));
    factor_ = span_.contains(number / factor) ? factor : 1;
}

void ValueSlider::display(double number, bool hasUnit) {
    const QScopedValueRollback guard(displaying_, true);
    // Its own ends may come back a little outside, through a unit.
    if (!isSliderDown() && !suits(number / factor_, hasUnit) &&
        std::abs(number / numberAt(value()) - 1) > 0.01)
        fitTo(number, hasUnit);
    setValue(stepOf(std::clamp(number / factor_, span_.low, span_.high)));
}

double ValueSlider::numberAt(int step) const {
    const double number =
        logarithmic() ? sign() * std::pow(10, sign() * step / stepsPerUnit) : step / stepsPerUnit;
    return QString::number(factor_ * number, 'g', logarithmic() ? 3 : 12).toDouble();
}

} // namespace frontlab::ui
