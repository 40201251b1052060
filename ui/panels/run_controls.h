#pragma once

#include "ui/document/experiment.h"

#include <QFrame>

class QLabel;
class QProgressBar;
class QToolButton;

namespace frontlab::ui {

/// Pause, restart and pin; the progress, with the time that the run still needs; and the pinned runs.
class RunControls : public QFrame {
    Q_OBJECT

public:
    RunControls(Document& document, Experiment& experiment);

private:
    void showProgress();

    Document& document_;
    Experiment& experiment_;
    QToolButton* pause_;
    QProgressBar* progress_;
    QLabel* samples_;
    QLabel* remaining_;
    QLabel* method_;
};

/// "A pinned run has 120 of 200 samples", of the first run that is unfinished. Empty if all are done.
QString shortfallOf(const std::vector<Run>& runs, const Settings& settings);

/// A length of time as one would say it: "40 s", "3 min", "2.5 h".
QString durationText(double seconds);

} // namespace frontlab::ui
