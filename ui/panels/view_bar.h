#pragma once

#include "ui/document/experiment.h"

#include <QFrame>

class QComboBox;
class QMenu;
class QTabBar;
class QToolButton;

namespace frontlab::ui {

/// The tabs, and the options that have an effect in the chosen one.
class ViewBar : public QFrame {
    Q_OBJECT

public:
    ViewBar(Document& document, const Experiment& experiment);

    bool showsResiduals() const;

signals:
    void residualsToggled();

private:
    void refresh();
    void fillOverlayMenu(QMenu& menu);

    Document& document_;
    const Experiment& experiment_;
    QTabBar* tabs_;
    QComboBox* observable_;
    QComboBox* frame_;
    QToolButton* overlays_;
    QToolButton* residuals_;
};

} // namespace frontlab::ui
