#include "ui/panels/notice_bar.h"

#include "ui/controls/small_widgets.h"

#include <QHBoxLayout>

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
    remedy_->setToolTip({});
    QToolButton* close = closeButton(name + ":close", "Close this message");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 2, 4, 2);
    layout->addWidget(label_, 1);
    layout->addWidget(remedy_);
    layout->addWidget(close);
    close->setVisible(tone != Tone::Hint);
    connect(close, &QToolButton::clicked, this, [this] {
        closed_ = true;
        emit changed();
    });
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
    closed_ = false;
    emit changed();
}

bool NoticeBar::attempt(const std::function<void()>& job) {
    try {
        job();
        return true;
    } catch (const std::exception& fault) {
        clear();
        say(fault.what());
        return false;
    }
}

void NoticeBar::mention(const QString& text) {
    say(text);
    setTone(Tone::Note);
    fade_.start(6000);
}

void NoticeBar::setTone(Tone tone) {
    restyle(*this, "role", std::array{"hint", "note", "warning"}.at(static_cast<std::size_t>(tone)));
}

QString NoticeBar::text() const {
    return label_->text();
}

} // namespace frontlab::ui
