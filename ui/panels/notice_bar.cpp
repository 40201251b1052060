#include "ui/panels/notice_bar.h"

#include "ui/controls/small_widgets.h"
#include "ui/theme/theme.h"

#include <QHBoxLayout>
#include <QStyle>

namespace frontlab::ui {

NoticeBar::NoticeBar(const QString& name, Tone tone)
    : tone_(tone), label_(plainLabel({})), remedy_(toolButton(name + ":remedy", {}, {})) {
    setObjectName(name);
    fade_.setSingleShot(true);
    connect(&fade_, &QTimer::timeout, this, &NoticeBar::clear);
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    label_->setMinimumWidth(100);
    label_->setMaximumHeight(110);
    remedy_->setToolTip({});
    QToolButton* close = toolButton(name + ":close", "Close this message", "Close this message.");
    close->setIcon(glyphIcon(Glyph::Close));
    close->setProperty("role", "flat");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 4, 6, 4);
    layout->addWidget(label_, 1);
    layout->addWidget(remedy_);
    layout->addWidget(close);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    // The remedy may itself replace `apply_`, so a copy runs.
    connect(remedy_, &QToolButton::clicked, this, [this] { std::function<void()>{apply_}(); });
    remedy_->hide();
    hide();
}

void NoticeBar::say(const QString& text, const QString& remedy, std::function<void()> apply) {
    apply_ = std::move(apply);
    if (text == label_->text() && remedy == remedy_->text())
        return;
    fade_.stop();
    setTone(tone_);
    label_->setText(text);
    remedy_->setText(remedy);
    remedy_->setAccessibleName(remedy);
    remedy_->setVisible(!remedy.isEmpty());
    setVisible(!text.isEmpty());
}

void NoticeBar::mention(const QString& text) {
    say(text);
    setTone(Tone::Note);
    fade_.start(6000);
}

void NoticeBar::setTone(Tone tone) {
    setProperty("role", tone == Tone::Note ? "note" : "warning");
    style()->polish(this);
}

QString NoticeBar::text() const {
    return label_->text();
}

} // namespace frontlab::ui
