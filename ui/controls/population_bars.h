#pragma once

#include "core/scenario/scenario.h"

#include <QWidget>

namespace frontlab::ui {

/// One bar for the share of each species. Dragging a bar, or the arrow keys, set its share, and the others
/// make room in proportion.
class PopulationBars : public QWidget {
    Q_OBJECT

public:
    PopulationBars();

    void display(const std::vector<double>& shares, const Scenario& scenario);
    QSize sizeHint() const override;

signals:
    /// In hundredths, which add up to 1.
    void chosen(const std::vector<double>& shares);
    void dragStarted();
    void dragEnded();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF trackOf(std::size_t species) const;
    void choose(double share, const std::vector<double>& others);

    Species species_;
    PerSpecies<bool> admitted_{};
    std::vector<double> shares_;
    std::vector<double> beforeDrag_;
    std::size_t current_ = 0;
};

} // namespace frontlab::ui
