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
    const auto stepOf = [&](double number) {
        return qRound(stepsPerUnit * (logarithmic() ? std::log10(number) : number));
    };
    setRange(stepOf(span.low), stepOf(span.high));
}

void ValueSlider::display(double number) {
    const QScopedValueRollback guard(displaying_, true);
    number = std::clamp(number, span_.low, span_.high);
    setValue(qRound(stepsPerUnit * (logarithmic() ? std::log10(number) : number)));
}

double ValueSlider::numberAt(int step) const {
    if (logarithmic())
        return QString::number(std::pow(10, step / stepsPerUnit), 'g', 3).toDouble();
    return step / stepsPerUnit;
}

} // namespace frontlab::ui
