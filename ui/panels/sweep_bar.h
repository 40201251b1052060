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
    void listKeys();
    void showSweep();
    void showProgress();
    void showRange(double from, double to, std::size_t count, bool logarithmic);
    void suggestSweep();
    void suggestRange();
    /// In the units of the plots.
    QString spoken(double natural, const Key& key) const;
    const Key& chosenKey() const;
    /// Throws BadInput.
    std::string typedSweep() const;
    void start();

    Document& document_;
    Experiment& experiment_;
    QComboBox* key_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* count_;
    QComboBox* spacing_;
    QToolButton* run_;
    QProgressBar* progress_;
    std::string shown_;
    QString shownUnits_;
    bool chosenByUser_ = false; ///< Until then, the bar suggests what suits each scenario.
    /// Until then the scenario's own text is run, which may be a list that the boxes cannot show.
    bool edited_ = true;
};

} // namespace frontlab::ui
