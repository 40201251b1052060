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

int ValueSlider::stepOf(double number) const {
    return qRound(stepsPerUnit * (logarithmic() ? std::log10(number) : number));
}

void ValueSlider::fitTo(double number) {
    factor_ = 1;
    if (number == 0 || span_.contains(number))
        return;
    const double largest = std::max(-span_.low, span_.high);
    const double factor =
        std::pow(10, std::ceil(std::log10(std::abs(number) / largest) + (logarithmic() ? 0.5 : 0.1)));
    factor_ = span_.contains(number / factor) ? factor : 1;
}

void ValueSlider::display(double number) {
    const QScopedValueRollback guard(displaying_, true);
    // Its own ends may come back a little outside, through a unit.
    if (!isSliderDown() && !span_.contains(number / factor_) &&
        std::abs(number / numberAt(value()) - 1) > 0.01)
        fitTo(number);
    setValue(stepOf(std::clamp(number / factor_, span_.low, span_.high)));
}

double ValueSlider::numberAt(int step) const {
    const double number = logarithmic() ? std::pow(10, step / stepsPerUnit) : step / stepsPerUnit;
    return QString::number(factor_ * number, 'g', logarithmic() ? 3 : 12).toDouble();
}

} // namespace frontlab::ui
