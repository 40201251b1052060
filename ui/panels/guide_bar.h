#pragma once

#include "ui/document/document.h"

#include <QFrame>

class QLabel;
class QToolButton;

namespace frontlab::ui {

/// Above the plots: the step of a guided path, with what to try and what to see. In a presentation it heads
/// any scenario.
class GuideBar : public QFrame {
    Q_OBJECT

public:
    explicit GuideBar(Document& document);

    /// `note` is empty if edits have made the scenario's note untrue.
    void follow(const QString& note, bool presenting);
    void offerTurns(bool back, bool on);

signals:
    void turned(int pages);
    void presetChosen(const QString& name);

private:
    void showNote();

    Document& document_;
    QToolButton* back_;
    QToolButton* next_;
    QToolButton* leave_;
    QToolButton* presets_;
    QToolButton* reveal_; ///< Checked once the audience has been shown what to see.
    QLabel* place_;
    QLabel* title_;
    QLabel* task_;
    QLabel* note_;
};

} // namespace frontlab::ui
