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

/// Play, pause, step and scrub through the times at which the gas is observed.
class TimeBar : public QWidget {
    Q_OBJECT

public:
    explicit TimeBar(QWidget* parent = nullptr);

    /// Keeps its place as a share of the whole.
    void setTimes(std::vector<double> times);
    const std::vector<double>& times() const { return times_; }
    double time() const;
    bool playing() const { return ticker_.isActive(); }

    void togglePlay();
    void step(int frames);
    void showEnd();

signals:
    void moved();

private:
    void setPlaying(bool playing);
    void advance();
    void showTime();

    std::vector<double> times_{0};
    QToolButton* play_;
    QSlider* slider_;
    QLabel* clock_;
    QComboBox* speed_;
    QTimer ticker_;
    QElapsedTimer sinceTick_;
    double owed_ = 0; ///< Frames that are due, and not yet shown.
};

} // namespace frontlab::ui
