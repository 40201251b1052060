#pragma once

#include <QFrame>
#include <QTimer>

#include <functional>

class QLabel;
class QToolButton;

namespace frontlab::ui {

/// A line or two above the plots, with at most one remedy. It never blocks, and its text is never markup.
class NoticeBar : public QFrame {
    Q_OBJECT

public:
    enum class Tone { Note, Warning };

    NoticeBar(const QString& name, Tone tone);

    /// Empty text hides the bar. Text that the user has closed stays closed until other text has come.
    void say(const QString& text, const QString& remedy = {}, std::function<void()> apply = {});
    /// News that leaves by itself.
    void mention(const QString& text);
    void clear() { say({}); }
    QString text() const;
    bool offersRemedy() const { return apply_ != nullptr; }

private:
    void setTone(Tone tone);

    Tone tone_;
    QTimer fade_;
    QLabel* label_;
    QToolButton* remedy_;
    std::function<void()> apply_;
};

} // namespace frontlab::ui
