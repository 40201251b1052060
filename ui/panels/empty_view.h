#pragma once

#include <QFrame>

class QLabel;
class QToolButton;

namespace frontlab::ui {

/// Stands in for the plots of a view that does not apply: one sentence, and its remedy.
class EmptyView : public QFrame {
    Q_OBJECT

public:
    EmptyView();

    void explain(const QString& text, const QString& remedy);

signals:
    void remedyChosen();

private:
    QLabel* reason_;
    QToolButton* remedy_;
};

} // namespace frontlab::ui
