#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

#include <vector>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace frontlab::ui {

/// Play, pause and scrub through time, or step through the frames at which the gas is observed.
class TimeBar : public QWidget {
    Q_OBJECT

public:
    explicit TimeBar(QWidget* parent = nullptr);

    /// The frames, rising. The bar keeps its place as a share of the last.
    void setTimes(std::vector<double> times);
    const std::vector<double>& times() const { return times_; }
    /// The clock shows times multiplied by `perNatural`, followed by this markup.
    void setUnit(double perNatural, const QString& markup);
    /// Anywhere from 0 to the last frame.
    double time() const { return time_; }
    double frameNearest(double t) const;
    double presentFrame() const { return frameNearest(time_); }
    bool playing() const { return ticker_.isActive(); }
    /// Playing, or being dragged.
    bool moving() const;
    /// The time that playback covers in a second.
    double rate() const;

    /// Stops there.
    void showTime(double t);
    void showEnd() { showTime(times_.back()); }
    void togglePlay();
    /// Plays from the start, until the user clicks anywhere.
    void playUntilClicked();
    void step(int frames);

signals:
    void moved();
    /// The user, or the end of playback, has left it at a time.
    void rested();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setPlaying(bool playing);
    void moveTo(double t);
    void advance();
    void refresh();

    std::vector<double> times_{0};
    double time_ = 0;
    double perNatural_ = 1;
    QString unit_ = "$ħ/Δ$";
    QToolButton* play_;
    QSlider* slider_;
    QLabel* clock_;
    QComboBox* speed_;
    QTimer ticker_;
    QElapsedTimer sinceTick_;
};

} // namespace frontlab::ui
