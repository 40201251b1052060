#include "ui/panels/caption_slot.h"

#include "ui/panels/notice_bar.h"

#include <QEvent>

namespace frontlab::ui {

CaptionSlot::CaptionSlot(QWidget& host, std::vector<NoticeBar*> bars) : host_(host), bars_(std::move(bars)) {
    setObjectName("caption");
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    for (NoticeBar* bar : bars_) {
        bar->setParent(&host);
        connect(bar, &NoticeBar::changed, this, &CaptionSlot::place);
    }
}

QSize CaptionSlot::sizeHint() const {
    return {39 * fontMetrics().height(), 2 * fontMetrics().lineSpacing() + 6};
}

QSize CaptionSlot::minimumSizeHint() const {
    return {100, sizeHint().height()};
}

bool CaptionSlot::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::Move || type == QEvent::Show || type == QEvent::Hide)
        QMetaObject::invokeMethod(this, &CaptionSlot::place, Qt::QueuedConnection);
    return QWidget::event(event);
}

void CaptionSlot::place() {
    const auto first = std::ranges::find_if(bars_, &NoticeBar::speaks);
    for (NoticeBar* bar : bars_)
        bar->setVisible(first != bars_.end() && bar == *first);
    if (first == bars_.end() || !host_.isAncestorOf(this))
        return;
    NoticeBar& bar = **first;
    // A presentation has no room for notices, so there they hang from the top.
    const QRect room = isVisibleTo(&host_) ? QRect(mapTo(&host_, QPoint()), size())
                                           : QRect(8, 4, host_.width() - 16, height());
    bar.setGeometry({room.topLeft(), QSize(room.width(), std::clamp(bar.heightForWidth(room.width()),
                                                                    height(), 4 * height()))});
    bar.raise();
}

} // namespace frontlab::ui
