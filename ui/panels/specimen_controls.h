#pragma once

#include "ui/views/catalogue.h"

#include <QObject>

class QLabel;
class QWidget;

namespace frontlab::ui {

/// Chooses the one configuration that is shown, and how its world lines are drawn.
class SpecimenControls : public QObject {
    Q_OBJECT

public:
    SpecimenControls();

    /// Both are for the caller to lay out.
    QWidget* tools() const { return tools_; }
    QWidget* lessonBar() const { return lessonBar_; }
    const WorldLineOptions& options() const { return options_; }

    /// Shows the controls that this selection needs. A lesson starts from one configuration.
    void serve(const Selection& selection, const Scenario& scenario);
    void showConfiguration(std::uint64_t configuration);
    void showNext() { showConfiguration(options_.configuration + 1); }
    void follow(double x, double t);

signals:
    void changed();

private:
    QWidget* makeTools();
    QWidget* makeLessonBar();

    WorldLineOptions options_;
    QWidget* straight_ = nullptr;
    QWidget* events_ = nullptr;
    QLabel* count_;
    QWidget* tools_;
    QWidget* lessonBar_;
};

} // namespace frontlab::ui
