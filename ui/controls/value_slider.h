#pragma once

#include "core/base/grid.h"

#include <QSlider>

namespace frontlab::ui {

/// A slider over real numbers. Its steps are short decimals, so it meets 0 and ±1 exactly. A range of two
/// decades or more is logarithmic.
class ValueSlider : public QSlider {
    Q_OBJECT

public:
    explicit ValueSlider(QWidget* parent = nullptr);

    void setSpan(Interval span);
    /// Moves the handle to the nearest step, and chooses nothing. A number beyond the span moves the span by
    /// whole decades. So does one near an end, if it has a laboratory unit, for which the span was not made.
    void display(double number, bool hasUnit = false);
    double numberAt(int step) const;

signals:
    void chosen(double number);

private:
    bool logarithmic() const;
    double sign() const { return span_.low < 0 ? -1 : 1; }
    int stepOf(double number) const;
    void fitTo(double number, bool hasUnit);
    bool suits(double number, bool hasUnit) const;

    Interval span_{0, 1};
    double factor_ = 1; ///< On the span.
    bool displaying_ = false;
};

} // namespace frontlab::ui
