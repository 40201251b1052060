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
    /// Moves the handle to the nearest step, and chooses nothing. A number beyond the span, as laboratory
    /// units give them, moves the span by whole decades.
    void display(double number);
    double numberAt(int step) const;

signals:
    void chosen(double number);

private:
    bool logarithmic() const { return span_.low > 0 && span_.high > 99 * span_.low; }
    int stepOf(double number) const;
    void fitTo(double number);

    Interval span_{0, 1};
    double factor_ = 1; ///< On the span.
    bool displaying_ = false;
};

} // namespace frontlab::ui
