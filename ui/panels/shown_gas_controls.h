#pragma once

#include "ui/views/catalogue.h"

#include <QObject>

class QLabel;
class QWidget;

namespace frontlab::ui {

/// Chooses the one configuration that is shown, and how its world lines are drawn.
class ShownGasControls : public QObject {
    Q_OBJECT

public:
    ShownGasControls();

    /// Both are for the caller to lay out.
    QWidget* tools() const { return tools_; }
    QWidget* averagingBar() const { return averagingBar_; }
    const WorldLineOptions& options() const { return options_; }

    /// Shows the controls that this selection needs. A running mean starts from one configuration.
    void serve(const Selection& selection, const Scenario& scenario);
    void showConfiguration(std::uint64_t configuration);
    void showNext() { showConfiguration(options_.configuration + 1); }
    void follow(double x, double t);

signals:
    void changed();

private:
    QWidget* makeTools();
    QWidget* makeAveragingBar();

    WorldLineOptions options_;
    QWidget* straight_ = nullptr;
    QWidget* events_ = nullptr;
    QLabel* count_;
    QWidget* tools_;
    QWidget* averagingBar_;
};

} // namespace frontlab::ui
