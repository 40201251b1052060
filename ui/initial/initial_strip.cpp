#include "ui/initial/initial_strip.h"

#include "core/settings/region_keys.h"
#include "ui/drawing/front_marks.h"

#include <QElapsedTimer>
#include <QPainter>

#include <cmath>
#include <numeric>

namespace frontlab::ui {

InitialStrip::InitialStrip(Document& document) : document_(document) {
    setObjectName("initialStrip");
    setAccessibleName("The gas at t = 0");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setPlotStyle({});
    followDocument();
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, &InitialStrip::applyPending);
    connect(&document, &Document::changed, this, &InitialStrip::followDocument);
    connect(&document, &Document::replaced, this, [this] {
        pending_.reset();
        endGesture();
        zoom_.reset();
        cursor_ = 0;
    });
}

void InitialStrip::setPlotStyle(const PlotStyle& style) {
    style_ = style;
    setFixedHeight(qRound(StripLayout::heightFor(style_.textSize)));
    update();
}

void InitialStrip::alignWith(const std::optional<StripAxis>& axis) {
    if (std::exchange(aligned_, axis) != axis)
        update();
}

StripLayout InitialStrip::picture() const {
    if (gesture_)
        return gesture_->layout;
    const Scenario& scenario = document_.scenario();
    const double em = style_.textSize;
    StripAxis axis =
        aligned_.value_or(StripAxis{{4.4 * em, width() - em}, scenario.gridAt(scenario.times.back()).span});
    axis.x = zoom_.value_or(axis.x);
    return {axis, scenario, em};
}

void InitialStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    StripMarks marks = marks_;
    if (byKeys_) {
        marks.track = track_;
        marks.cursor = selected().empty() ? std::optional(cursorPlace()) : std::nullopt;
    }
    paintInitialState(painter, picture(), document_.scenario(), marks, style_);
}

void InitialStrip::followDocument() {
    const Settings& settings = document_.settings();
    if (const std::pair now(settings.value("observe.times"), settings.value("observe.window"));
        std::exchange(observed_, now) != now)
        zoom_.reset();
    if (!selectedRegion())
        select({});
    if (!gesture_)
        marks_.readout.clear();
    update();
}

std::optional<NamedSpan> InitialStrip::selectedRegion() const {
    for (const NamedSpan& region : regionsOf(document_.settings()))
        if (region.name == selected())
            return region;
    return std::nullopt;
}

double InitialStrip::valueAt(Track track, double x) const {
    const Scenario& scenario = document_.scenario();
    return valueOf(track, scenario.initial.gases()[scenario.initial.gasAt(x)], scenario.species);
}

void InitialStrip::select(const std::string& name) {
    if (std::exchange(marks_.selected, name) == name)
        return;
    update();
    emit selectionChanged();
    emit hintChanged();
}

QString InitialStrip::hint() const {
    if (byKeys_)
        return selected().empty() ? "Arrows move and draw, and Shift draws on. P, T, D choose a track. Enter "
                                    "adds a region, R selects one."
                                  : "← → move it, or one wall with Ctrl or Shift. ↑ ↓ change it. P, T, D "
                                    "choose a track, R the next region.";
    if (selected().empty() && !wallsOfBox(document_.scenario()).empty())
        return "Drag a wall of the box, double-click to add a region, or draw along a track.";
    return selected().empty() ? "Double-click to add a region, or draw along a track."
                              : "Drag its walls, move it, or pull it up or down. Double-click to add "
                                "another, or draw along a track.";
}

void InitialStrip::showReadout(const QString& markup, QPointF at) {
    marks_.readout = markup;
    marks_.readoutAt = at;
    update();
}

void InitialStrip::beginGesture() {
    if (gesture_)
        return;
    zoom_ = picture().axis().x;
    gesture_ = Gesture{picture(), document_.settings()};
    document_.beginGesture();
}

void InitialStrip::endGesture() {
    held_.reset();
    if (!gesture_)
        return;
    applyPending();
    gesture_.reset();
    marks_.stroke.clear();
    document_.endGesture();
    update();
}

void InitialStrip::cancelGesture() {
    submit({}, [before = gesture_->before](Settings& settings) { settings = before; });
    endGesture();
    marks_.readout.clear();
}

void InitialStrip::submit(const QString& what, Change change) {
    pending_.emplace(what, std::move(change));
    if (!rest_.isActive())
        applyPending();
}

void InitialStrip::applyPending() {
    constexpr int quickMs = 10;
    const auto edit = std::exchange(pending_, std::nullopt);
    if (!edit)
        return;
    QElapsedTimer clock;
    clock.start();
    document_.edit(edit->first, edit->second);
    if (clock.hasExpired(quickMs))
        rest_.start(static_cast<int>(clock.elapsed()));
}

void InitialStrip::addRegionAt(double x) {
    if (const auto there = regionAt(document_.settings(), x))
        return select(there->name);
    const StripAxis axis = picture().axis();
    zoom_ = axis.x;
    std::string name;
    if (document_.edit("adding a region", [&](Settings& settings) {
            name = addRegion(settings, document_.scenario(), x, 10 * axis.cell(), axis.cell());
        }))
        select(name);
}

void InitialStrip::addRegionAnywhere() {
    const Interval seen = picture().axis().x;
    Interval widest{seen.low, seen.low};
    double from = seen.low;
    std::vector<NamedSpan> regions = regionsOf(document_.settings());
    regions.push_back({{}, {infinity, infinity}});
    for (const NamedSpan& region : regions) {
        const Interval gap = overlap(seen, {std::exchange(from, region.span.high), region.span.low});
        widest = gap.width() > widest.width() ? gap : widest;
    }
    addRegionAt(std::midpoint(widest.low, widest.high));
}

void InitialStrip::removeSelected() {
    document_.edit("removing a region",
                   [name = selected()](Settings& settings) { removeRegion(settings, name); });
}

void InitialStrip::eraseProfile() {
    document_.edit("erasing the profile", [](Settings& settings) { settings.unset("initial.profile"); });
}

void InitialStrip::move(const NamedSpan& region, Grip grip, double distance, double step) {
    submit(grip == Grip::Whole ? "moving a region" : "moving a wall",
           [region, grip, distance, step](Settings& settings) {
               moveRegion(settings, region, grip, distance, step);
           });
}

void InitialStrip::moveWallOfBox(Grip grip, double x) {
    const Scenario& scenario = document_.scenario();
    // A chain ends between two sites.
    const double step = std::max(picture().axis().wallStep(), scenario.band->isLattice() ? 1.0 : 0.0);
    Interval box = scenario.initial.preparation().room;
    if (grip == Grip::LeftWall)
        box.low = std::min(snappedTo(step, x), -step);
    else
        box.high = std::max(snappedTo(step, x), step);
    marks_.readout = readoutOf(box, document_.settings());
    submit("moving a wall",
           [box](Settings& settings) { settings.set("model.box", std::vector{box.low, box.high}); });
}

void InitialStrip::lift(const std::string& name, Track track, double share) {
    submit("a region's " + QString::fromStdString(leafOf(track)),
           [name, track, value = picture().scaleOf(track).valueAt(share)](Settings& settings) {
               setTrackOfRegion(settings, name, track, value);
           });
}

void InitialStrip::sketch(Track track, double x, double share) {
    if (!gesture_->pen)
        gesture_->pen.emplace(document_.scenario(), gesture_->layout.scaleOf(track),
                              gesture_->layout.axis().cell());
    gesture_->pen->moveTo(x, share);
    submit("drawing the " + QString::fromStdString(leafOf(track)),
           [profile = gesture_->pen->profile()](Settings& settings) {
               settings.set("initial.profile", profile);
           });
}

void InitialStrip::zoom(double factor, double about) {
    const Interval seen = picture().axis().x;
    const Interval wanted{std::lerp(about, seen.low, factor), std::lerp(about, seen.high, factor)};
    if (wanted.width() > 1e-6 * std::max(1.0, std::abs(about)) && wanted.width() < 1e12)
        zoom_ = wanted;
    update();
}

} // namespace frontlab::ui
