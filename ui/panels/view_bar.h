#pragma once

#include "ui/document/experiment.h"
#include "ui/views/catalogue.h"

#include <QFrame>

class QBoxLayout;
class QComboBox;
class QMenu;
class QTabBar;
class QToolButton;

namespace frontlab::ui {

/// The topics, the views of the chosen topic, and the options that have an effect in the chosen view.
class ViewBar : public QFrame {
    Q_OBJECT

public:
    /// The caption stands beside the views, or under them where it needs the whole width.
    ViewBar(Document& document, const Experiment& experiment, QWidget* caption);

    /// Goes to the view of this topic that was seen last, or if that is shown, to the topic's next.
    void stepTo(Topic topic);

protected:
    bool event(QEvent* event) override;

private:
    QWidget* makeOptions();
    void showTopic(Topic topic);
    void listViewsOf(Topic topic);
    void listObservables();
    void refresh();
    void dimWhatDoesNotApply();
    /// Returns whether the scenario has a use for the button.
    bool offerChain();
    void overlay(const std::string& name, bool on);
    void fillOverlayMenu(QMenu& menu);

    Document& document_;
    const Experiment& experiment_;
    QWidget* caption_;
    QBoxLayout* lowerRow_;
    QTabBar* topics_;
    QTabBar* tabs_;
    QComboBox* observable_;
    QComboBox* frame_;
    QToolButton* overlays_;
    QToolButton* chain_;
    QToolButton* residuals_;
    std::map<QString, QWidget*> options_;
    QTimer dimmingDue_;
    std::optional<Topic> listed_;
    std::map<Topic, std::string> lastSeen_;
};

} // namespace frontlab::ui
