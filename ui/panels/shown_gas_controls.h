#pragma once

#include "ui/document/document.h"
#include "ui/views/catalogue.h"

#include <QObject>

class QLabel;
class QWidget;

namespace frontlab::ui {

/// Chooses the one configuration that is shown, and how its world lines are drawn.
class ShownGasControls : public QObject {
    Q_OBJECT

public:
    explicit ShownGasControls(Document& document);

    /// Both are for the caller to lay out.
    QWidget* tools() const { return tools_; }
    QWidget* averagingBar() const { return averagingBar_; }
    /// Sets the configuration and the particle that the user is looking at. The rest is in the figure's keys.
    void choose(WorldLineOptions& options) const;

    /// Shows the controls that this selection needs. A running mean starts from one configuration.
    void serve(const Selection& selection, const Scenario& scenario);
    void showConfiguration(std::uint64_t configuration);
    void showNext() { showConfiguration(configuration_ + 1); }
    void follow(double x, double t);

signals:
    void changed();

private:
    QWidget* makeTools();
    QWidget* makeAveragingBar();

    Document& document_;
    std::uint64_t configuration_ = 0;
    std::optional<std::pair<double, double>> followed_;
    QWidget* straight_ = nullptr;
    QWidget* events_ = nullptr;
    QLabel* count_;
    QWidget* tools_;
    QWidget* averagingBar_;
};

} // namespace frontlab::ui
