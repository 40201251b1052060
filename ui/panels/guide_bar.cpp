#include "ui/panels/guide_bar.h"

#include "ui/controls/small_widgets.h"

#include <QBoxLayout>

namespace frontlab::ui {

GuideBar::GuideBar(Document& document)
    : document_(document), back_(toolButton("guide:back", "Back", "The step or the plots before (Page Up).")),
      next_(toolButton("guide:next", "Next", "The next step or plots (Page Down).")),
      leave_(closeButton("guide:leave", "Leave the guided path")), place_(plainLabel({}, "heading")),
      title_(plainLabel({}, "title")), task_(new QLabel), note_(new QLabel) {
    setObjectName("guide");
    hide();
    next_->setProperty("role", "primary");
    title_->setWordWrap(true);
    auto* upper = new QHBoxLayout;
    upper->setSpacing(8);
    upper->addWidget(place_);
    upper->addWidget(title_, 1);
    for (QToolButton* button : {back_, next_, leave_})
        upper->addWidget(button);
    auto* lower = new QHBoxLayout;
    lower->setSpacing(24);
    task_->setObjectName("guide:task");
    note_->setObjectName("guide:note");
    for (QLabel* label : {task_, note_}) {
        label->setTextFormat(Qt::RichText);
        label->setWordWrap(true);
        label->setAlignment(Qt::AlignTop | Qt::AlignLeft);
        lower->addWidget(label, label == task_ ? 4 : 5);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 6, 8, 8);
    layout->setSpacing(2);
    layout->addLayout(upper);
    layout->addLayout(lower);
    connect(back_, &QToolButton::clicked, this, [this] { emit turned(-1); });
    connect(next_, &QToolButton::clicked, this, [this] { emit turned(1); });
    connect(&document, &Document::replaced, note_, &QLabel::clear);
    connect(leave_, &QToolButton::clicked, &document, &Document::leaveGuidedPath);
}

void GuideBar::offerTurns(bool back, bool on) {
    back_->setEnabled(back);
    next_->setEnabled(on);
    for (QToolButton* button : {back_, next_})
        button->setVisible(back || on);
}

void GuideBar::follow(const QString& note, bool presenting) {
    const Document::State& state = document_.state();
    const bool guided = state.guide != nullptr;
    setVisible(guided || presenting);
    if (isHidden())
        return;
    place_->setVisible(guided);
    leave_->setVisible(guided && !presenting);
    if (guided)
        place_->setText(QString("%1 OF %2").arg(state.step + 1).arg(state.guide->size()));
    title_->setText(document_.title());
    const auto task = QString::fromStdString(state.settings.find<std::string>("view.task").value_or(""));
    task_->setText("<b>Try:</b> " + task.toHtmlEscaped());
    task_->setVisible(!task.isEmpty());
    // A note that a slider makes untrue is only greyed, so that the plots stand still.
    const QString written =
        guided ? QString::fromStdString(state.settings.get<std::string>("view.note")) : note;
    if (!written.isEmpty() || !document_.modified())
        note_->setText((task.isEmpty() ? "" : "<b>See:</b> ") + written.toHtmlEscaped());
    note_->setEnabled(!written.isEmpty());
    note_->setVisible(!note_->text().isEmpty());
}

} // namespace frontlab::ui
