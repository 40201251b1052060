#pragma once

#include "ui/document/document.h"
#include "ui/initial/profile_pen.h"
#include "ui/initial/region_edits.h"
#include "ui/initial/strip_picture.h"

#include <QTimer>
#include <QWidget>

namespace frontlab::ui {

/// The gas at t = 0, edited with the mouse or the keys. A drag, or a key that is held, is one step of the
/// history.
class InitialStrip : public QWidget {
    Q_OBJECT

public:
    explicit InitialStrip(Document& document);

    void setPlotStyle(const PlotStyle& style);
    /// Takes the x axis of a plot, or with none that of the scenario's window. A zoom of its own comes first.
    void alignWith(const std::optional<StripAxis>& axis);
    /// It stands still during a gesture.
    StripLayout picture() const;

    /// Empty if no region is.
    const std::string& selected() const { return marks_.selected; }
    void select(const std::string& name);
    /// In the middle of the widest gap that is in sight.
    void addRegionAnywhere();
    void removeSelected();
    void eraseProfile();
    /// What can be done next, with the mouse or with the keys: whichever was used last.
    QString hint() const;

signals:
    void selectionChanged();
    void hintChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    using Change = std::function<void(Settings&)>;

    /// What is under the mouse.
    struct Target {
        QPointF at;
        std::optional<Track> track{};
        std::optional<NamedSpan> region{};
        Grip grip = Grip::Whole;
        bool isOfBox = false; ///< The grip is on a wall of the box, and of no region.
    };

    struct Gesture {
        StripLayout layout;
        Settings before;
        bool lifts = false; ///< A region is pulled up or down, and not sideways.
        std::optional<ProfilePen> pen{};
    };

    void beginGesture();
    void endGesture();
    void cancelGesture();
    /// An edit of a long profile takes a while. The window then gets as long for itself before the next.
    void submit(const QString& what, Change change);
    void applyPending();

    void addRegionAt(double x);
    void move(const NamedSpan& region, Grip grip, double distance, double step);
    void moveWallOfBox(Grip grip, double x);
    void lift(const std::string& name, Track track, double share);
    void sketch(Track track, double x, double share);
    void zoom(double factor, double about);
    void followDocument();
    std::optional<NamedSpan> selectedRegion() const;
    double valueAt(Track track, double x) const;
    void showReadout(const QString& markup, QPointF at);

    Target targetAt(QPointF pixel) const;
    void hover(QPointF pixel);
    void drag(QPointF pixel);

    void useKeys(bool used);
    double cursorPlace() const;
    void showCursor();
    bool takesKey(const QKeyEvent& event);
    void stepSideways(double direction, Qt::KeyboardModifiers modifiers);
    void stepUp(double direction);
    void selectNext();

    Document& document_;
    PlotStyle style_;
    std::optional<StripAxis> aligned_;
    std::optional<Interval>
        zoom_; ///< A stroke sets it too, as it may widen the window that the run observes.
    std::pair<std::optional<Value>, std::optional<Value>>
        observed_; ///< The times and the window that it was set for.
    StripMarks marks_;
    Track track_ = Track::Polarization;
    double cursor_ = 0;
    bool byKeys_ = false;
    std::optional<Target> held_;
    std::optional<Gesture> gesture_;
    std::optional<std::pair<QString, Change>> pending_;
    QTimer rest_;
};

} // namespace frontlab::ui
