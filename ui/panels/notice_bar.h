#pragma once

#include <QFrame>
#include <QTimer>

#include <functional>

class QLabel;
class QToolButton;

namespace frontlab::ui {

/// A line or two for a CaptionSlot, with at most one remedy. It never blocks, and its text is never markup.
class NoticeBar : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Hint, Note, Warning };

    NoticeBar(const QString& name, Tone tone);

    /// Empty text silences the bar. Text that the user has closed stays closed until other text has come.
    void say(const QString& text, const QString& remedy = {}, std::function<void()> apply = {});
    /// News that leaves by itself.
    void mention(const QString& text);
    /// Runs the job, and returns whether it ended well. If it throws, the bar says why, even once more.
    bool attempt(const std::function<void()>& job);
    void clear() { say({}); }
    QString text() const;
    bool offersRemedy() const { return apply_ != nullptr; }
    bool speaks() const { return !closed_ && !text().isEmpty(); }

signals:
    void changed();

private:
    void setTone(Tone tone);

    Tone tone_;
    bool closed_ = false;
    QTimer fade_;
    QLabel* label_;
    QToolButton* remedy_;
    std::function<void()> apply_;
};

} // namespace frontlab::ui
