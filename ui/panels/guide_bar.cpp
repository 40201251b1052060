#include "ui/panels/guide_bar.h"

#include "ui/controls/small_widgets.h"
#include "ui/panels/preset_menu.h"

#include <QBoxLayout>
#include <QMenu>

#include <utility>

namespace frontlab::ui {

GuideBar::GuideBar(Document& document)
    : document_(document), back_(toolButton("guide:back", "Back", "The step or the plots before (Page Up).")),
      next_(toolButton("guide:next", "Next", "The next step or plots (Page Down).")),
      leave_(closeButton("guide:leave", "Leave the guided path")),
      presets_(toolButton("guide:presets", "Presets", "Open another preset.")),
      reveal_(toolButton("guide:reveal", "See", "Show what there is to see, once the audience has guessed.")),
      place_(plainLabel({}, "heading")), title_(plainLabel({}, "title")), task_(new QLabel),
      note_(new QLabel) {
    setObjectName("guide");
    hide();
    next_->setProperty("role", "primary");
    title_->setWordWrap(true);
    auto* upper = new QHBoxLayout;
    upper->setSpacing(8);
    upper->addWidget(place_);
    upper->addWidget(title_, 1);
    for (QToolButton* button : {reveal_, presets_, back_, next_, leave_})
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
    auto* menu = new QMenu(presets_);
    addPresets(*menu, [this](const QString& name) { emit presetChosen(name); });
    presets_->setMenu(menu);
    presets_->setPopupMode(QToolButton::InstantPopup);
    reveal_->setCheckable(true);
    connect(reveal_, &QToolButton::toggled, this, &GuideBar::showNote);
    connect(&document, &Document::replaced, reveal_, [this] { reveal_->setChecked(false); });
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
    presets_->setVisible(presenting);
    reveal_->setVisible(presenting && !task.isEmpty() && !note_->text().isEmpty());
    showNote();
}

void GuideBar::showNote() {
    // A note that waits keeps its room, so that the plots stand still when it comes.
    QSizePolicy policy = note_->sizePolicy();
    policy.setRetainSizeWhenHidden(!reveal_->isHidden());
    note_->setSizePolicy(policy);
    note_->setVisible(!note_->text().isEmpty() && (reveal_->isHidden() || reveal_->isChecked()));
}

} // namespace frontlab::ui
