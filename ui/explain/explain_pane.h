#pragma once

#include "ui/explain/explanation.h"
#include "ui/plots/plot_grid.h"

#include <QFrame>

class QLabel;

namespace frontlab::ui {

class FormulaCard;

/// Opens beside the plots for a click on a curve, a title, a mark or a quantity, and says what that is. Its
/// numbers follow the sliders and the time bar.
class ExplainPane : public QFrame {
    Q_OBJECT

public:
    explicit ExplainPane(PlotGrid& grid);

    /// A click on one of the strip's labels explains it, by its object name.
    void watch(QWidget& strip);
    /// The scene that the plots show now.
    void follow(const Scene& scene);
    void explain(const QString& plot, const PlotPart& part);
    const std::optional<Explanation>& explanation() const { return told_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void refresh();
    std::optional<Explanation> lookUp(const Plot* plot) const;
    /// Links to the plot and to each of its curves.
    QString linksOf(const Plot& plot);

    PlotGrid& grid_;
    std::optional<Scene> scene_;
    QString plot_;
    PlotPart part_;
    std::vector<PlotPart> linked_;
    std::optional<Explanation> told_;
    QLabel* title_;
    QLabel* text_;
    FormulaCard* formulas_;
    QLabel* caption_;
    QLabel* where_;
    QLabel* paper_;
    QLabel* links_;
    QLabel* units_;
};

} // namespace frontlab::ui
