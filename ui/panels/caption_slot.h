#pragma once

#include <QWidget>

namespace frontlab::ui {

class NoticeBar;

/// Room of a fixed height for notices, so that none of them moves the plots. It shows the most pressing one
/// that has something to say. A notice that needs more room hangs over the plots until it is closed.
class CaptionSlot : public QWidget {
    Q_OBJECT

public:
    /// The bars, most pressing first, become children of `host`, which must be an ancestor of this.
    CaptionSlot(QWidget& host, std::vector<NoticeBar*> bars);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    void place();

    QWidget& host_;
    std::vector<NoticeBar*> bars_;
};

} // namespace frontlab::ui
