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
    RunControls(const Document& document, Experiment& experiment);

signals:
    void pinRequested();

private:
    void showProgress();

    const Document& document_;
    Experiment& experiment_;
    QToolButton* pause_;
    QProgressBar* progress_;
    QLabel* samples_;
    QLabel* remaining_;
    QLabel* method_;
};

/// A length of time as one would say it: "40 s", "3 min", "2.5 h".
QString durationText(double seconds);

} // namespace frontlab::ui
