#pragma once

#include "ui/document/experiment.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QProgressBar;
class QToolButton;

namespace frontlab::ui {

/// Edits `view.sweep`, and starts and cancels the sweep.
class SweepBar : public QWidget {
    Q_OBJECT

public:
    SweepBar(Document& document, Experiment& experiment);

private:
    void showSweep();
    void showProgress();
    void suggestValues();
    void start();

    Document& document_;
    Experiment& experiment_;
    QComboBox* key_;
    QLineEdit* values_;
    QToolButton* run_;
    QProgressBar* progress_;
    QString shown_;
};

} // namespace frontlab::ui
