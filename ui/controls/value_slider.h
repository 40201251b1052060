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
    /// Moves the handle to the nearest step, and chooses nothing.
    void display(double number);
    double numberAt(int step) const;

signals:
    void chosen(double number);

private:
    bool logarithmic() const { return span_.low > 0 && span_.high > 99 * span_.low; }

    Interval span_{0, 1};
    bool displaying_ = false;
};

} // namespace frontlab::ui
