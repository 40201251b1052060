#include "ui/drawing/profiles.h"

#include "ui/drawing/columns.h"
#include "ui/drawing/sketching.h"
#include "ui/drawing/slices.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <numbers>

namespace frontlab::ui {
namespace {

double placeAt(const Run& run, Coordinate coordinate, double along, double t) {
    if (coordinate == Coordinate::Position)
        return along;
    return coordinate == Coordinate::Ray ? along * t : run.theory().front().speed * t + along * std::sqrt(t);
}

double coordinateOf(const Run& run, Coordinate coordinate, double x, double t) {
    if (coordinate == Coordinate::Position)
        return x;
    return coordinate == Coordinate::Ray ? rayCoordinate(x, t) : run.theory().frontCoordinate(x, t);
}

class ProfileSketch {
public:
    ProfileSketch(const Scene& scene, Observable q, Coordinate coordinate)
        : scene_(scene), q_(q), coordinate_(coordinate) {}

    Plot draw(std::vector<Slice> slices) {
        frame(slices.front().look.ink.role == Ink::Time);
        if (coordinate_ != Coordinate::Position)
            std::erase_if(slices,
                          [](const Slice& slice) { return !slice.run->scenario().initial.isJunction(); });
        if (slices.empty())
            return std::move(plot_);
        for (const Slice& slice : slices)
            addSimulation(slice);
        for (const Curve& curve : curves())
            for (const Slice& slice : slices)
                if (scene_.overlaid(curve.name) && !curve.whyNot(slice.run->theory(), q_) &&
                    (isLastOfItsRun(slice, slices) || !sameAtAllTimes(curve)))
                    addCurve(curve, slice, curve.dependsOnRule ? slice : firstWithTheoryOf(slice, slices));
        if (slices.back().t() == 0 && coordinate_ != Coordinate::Position)
            plot_.message = "This coordinate needs t > 0.";
        if (scene_.residuals)
            frameResiduals();
        return std::move(plot_);
    }

private:
    Region region() const { return coordinate_ == Coordinate::Front ? Region::Front : Region::Window; }

    double along(const Run& run, double x, double t) const { return coordinateOf(run, coordinate_, x, t); }

    /// A gas that differs only in its S-matrix, say, has the curve of an earlier slice.
    const Slice& firstWithTheoryOf(const Slice& slice, const std::vector<Slice>& slices) const {
        const auto gasOf = [&](const Slice& one) {
            return scene_.comparison.members[one.run - scene_.runs.data()].gas;
        };
        return *std::ranges::find_if(slices, [&](const Slice& other) {
            return gasOf(other) == gasOf(slice) && other.t() == slice.t();
        });
    }

    static bool isLastOfItsRun(const Slice& slice, const std::vector<Slice>& slices) {
        return &slice == &slices.back() || (&slice + 1)->run != slice.run;
    }

    bool sameAtAllTimes(const Curve& curve) const {
        return curve.scaling == Curve::Scaling::Constant ||
               (curve.scaling == Curve::Scaling::WithFront && coordinate_ == Coordinate::Front) ||
               (curve.scaling == Curve::Scaling::WithRay && coordinate_ == Coordinate::Ray);
    }

    void frame(bool byTime) {
        const auto index = static_cast<qsizetype>(coordinate_);
        plot_.name = QStringList{"profile", "rays", "scaling"}[index];
        plot_.title = QStringList{"Profile", "Along rays", "At the front"}[index];
        plot_.x = std::array{positionAxis(), rayAxis(), frontCoordinateAxis()}[index];
        plot_.y = axisOf(q_, scene_.main().scenario());
        plot_.profile = profileAxes(scene_, q_, coordinate_, byTime);
        Interval range{infinity, -infinity};
        for (const Run& run : scene_.runs) {
            if (coordinate_ != Coordinate::Position && !run.scenario().initial.isJunction())
                continue;
            const Snapshot& last = run.plan->snapshots()[run.plan->firstFrame() - 1];
            const Interval span = last.grid(region()).span;
            range = hull(range, {along(run, span.low, last.t), along(run, span.high, last.t)});
        }
        plot_.x.range = range.width() > 0 ? range : Interval{-1, 1};
        plot_.series.push_back(levelLine(0, *plot_.x.range));
    }

    void addSimulation(const Slice& slice) {
        Series& points = addMeasured(plot_, scene_, slice);
        const std::string column = columnOf(q_, *slice.run);
        if (!slice.run->result || column.empty())
            return;
        const DataTable profile = measuredTable(*slice.run, tableOn(region()), {slice.snapshot});
        addColumn(points, profile, profileAxes(scene_, q_, coordinate_).column, column);
        if (!scene_.residuals)
            return;
        plot_.residuals.push_back({.name = "residual, " + points.name,
                                   .mark = Mark::Events,
                                   .look = slice.look,
                                   .keys = points.keys,
                                   .id = points.id,
                                   .x = points.x,
                                   .y = residualsOf(profile, column)});
        plot_.residuals.back().look.width = 0.8;
        perBin_ << chiSquaredMarkup(agreementOf(*slice.run->result, slice.snapshot, region(), q_));
    }

    Dash dashOf(const Curve& curve) const {
        const bool passing = dependsOnSpin(q_) && std::ranges::all_of(scene_.runs, [](const Run& run) {
                                 return run.scenario().scattering->outcome() == Outcome::AlwaysTransmits;
                             });
        if (passing && curve.exactIf)
            return curve.exactIf == Outcome::AlwaysTransmits ? Dash::Solid : Dash::SparseDots;
        // There are more curves than dashes, and only the exact one may be solid.
        const auto number = static_cast<std::size_t>(&curve - curves().data());
        return number > 0 && nthDash(number) == Dash::Solid ? Dash::Dashed : nthDash(number);
    }

    /// Takes its numbers from `twin`, so that equal curves are seen to be equal.
    void addCurve(const Curve& curve, const Slice& slice, const Slice& twin) {
        const Run& run = *twin.run;
        const QString label = curveLabel(curve, scene_, q_);
        const bool timeless = !scene_.comparing() && sameAtAllTimes(curve);
        Series& line = timeless ? addGreyLine(plot_, label, dashOf(curve))
                                : addTheory(plot_, scene_, slice, label, dashOf(curve));
        // The asymptotic forms overshoot at early times, which must not squeeze the rest.
        line.guide = curve.diverges && scene_.overlaid(exactCurve().name);
        const double t = slice.t();
        const Interval span{placeAt(run, coordinate_, plot_.x.range->low, t),
                            placeAt(run, coordinate_, plot_.x.range->high, t)};
        for (const double x : placesFor(run, twin.snapshot, span))
            line.add(along(run, x, t), curve.valueOf(q_, run.theory(), x, t));
        line.formula.at = [run, &curve, q = q_, coordinate = coordinate_, t](double place) {
            return curve.valueOf(q, run.theory(), placeAt(run, coordinate, place, t), t);
        };
        line.formula.inTime = [run, &curve, q = q_, coordinate = coordinate_](double place, double time) {
            return curve.valueOf(q, run.theory(), placeAt(run, coordinate, place, time), time);
        };
        // The present slice of the main run, under the first curve that is drawn.
        if (slice.run == &scene_.main() && slice.snapshot == scene_.snapshotOf(scene_.main()) &&
            plot_.reference.isEmpty())
            plot_.reference = line.name;
    }

    void frameResiduals() {
        plot_.residualLabel = "$δ/σ$";
        plot_.residuals.insert(plot_.residuals.begin(), levelLine(0, *plot_.x.range));
        plot_.remark = "$χ^{2}$/bin = " + (perBin_.empty() ? "–" : perBin_.join(", ")) +
                       (theoryHolds(scene_.main().scenario(), q_) ? "" : " against reflective");
    }

    const Scene& scene_;
    Observable q_;
    Coordinate coordinate_;
    Plot plot_;
    QStringList perBin_;
};

/// Those that are asked for and describe none of the gases, though these have a theory.
std::vector<const Curve*> overlaysThatFail(const Scene& scene, Observable q) {
    std::vector<const Curve*> failing;
    if (!scene.main().scenario().initial.factorizes() || (q != Observable::M && q != Observable::Jm))
        return failing;
    for (const Curve& curve : curves())
        if (scene.overlaid(curve.name) && std::ranges::all_of(scene.runs, [&](const Run& run) {
                return curve.whyNot(run.theory()).has_value();
            }))
            failing.push_back(&curve);
    return failing;
}

/// Evenly over the cones of all walls, and closer while those are narrow.
std::vector<double> placesAmongWalls(const Scenario& scenario, double t, Interval span) {
    constexpr std::size_t evenPlaces = 320;
    const Interval walls = scenario.initial.extent();
    const double reach = scenario.motion->coneSpeed() * t + 1e-9 * span.width();
    std::vector<double> places{span.low, span.high};
    const auto spread = [&](Interval part, std::size_t count) {
        const Grid grid{overlap(span, {part.low - reach, part.high + reach}), count};
        for (std::size_t i = 0; i <= count && grid.span.width() > 0; ++i)
            places.push_back(grid.edge(i));
    };
    spread(walls, evenPlaces);
    // The edges of a wall's cone are kinks of the curve.
    const bool narrow = reach < span.width() / 40;
    const bool few = scenario.initial.walls().size() <= 40;
    for (const double wall : scenario.initial.walls())
        if (few || t == 0)
            spread({wall, wall}, few && narrow && t > 0 ? 12 : 1);
    std::ranges::sort(places);
    return places;
}

} // namespace

Advice adviceOnOverlays(const Scene& scene) {
    const std::vector<const Curve*> failing = overlaysThatFail(scene, scene.observable);
    if (failing.empty())
        return {};
    const Theory& theory = scene.main().theory();
    Advice advice{"The curve “" + nameOfCurve(*failing.front()) + "” is not drawn. " +
                  QString::fromStdString(failing.front()->whyNot(theory).value_or(""))};
    // Solitons have only the one, and points only the other.
    for (const Curve* other : {&exactCurve(), &curveNamed("euler")}) {
        if (!advice.changes.empty() || other->whyNot(theory, scene.observable) || scene.overlaid(other->name))
            continue;
        std::vector<std::string> overlays{std::string(other->name)};
        for (const Curve& curve : curves())
            if (scene.overlaid(curve.name) && std::ranges::count(failing, &curve) == 0)
                overlays.emplace_back(curve.name);
        advice.remedy = "Draw “" + nameOfCurve(*other) + "”";
        advice.changes = {{"view.overlays", overlays}};
    }
    return advice;
}

std::vector<double> placesFor(const Run& run, std::size_t snapshot, Interval span) {
    const Snapshot& when = run.plan->snapshots()[snapshot];
    if (!run.scenario().initial.isJunction())
        return placesAmongWalls(run.scenario(), when.t, span);
    const Interval rays = run.scenario().motion->cone();
    const Interval cone{rays.low * when.t, rays.high * when.t};
    const double front = run.theory().front().speed * when.t;
    std::vector<double> places{span.low, span.high, front - 1e-9 * span.width(), front + 1e-9 * span.width()};
    const auto spread = [&](Interval part, std::size_t count) {
        const Grid grid{{std::max(part.low, span.low), std::min(part.high, span.high)}, count};
        for (std::size_t i = 0; i <= count && grid.span.width() > 0; ++i)
            places.push_back(grid.edge(i));
    };
    const Interval near = when.front.span;
    spread(near, 90);
    if (!near.contains(span.low + 0.01 * span.width()) || !near.contains(span.high - 0.01 * span.width())) {
        // Hot gases change fastest at the edge of the light cone, where these points crowd.
        for (int i = 0; i <= 130; ++i)
            if (const double x =
                    std::lerp(cone.low, cone.high, (1 + std::cos(std::numbers::pi * i / 130)) / 2);
                !near.contains(x))
                places.push_back(x);
        if (!run.scenario().band->hasLightCone() || span.width() < cone.width() / 2)
            spread(span, 100);
    }
    // Rods blur the edges of the cone, and at early times they lie in layers around the junction.
    if (const double rod = std::abs(run.scenario().motion->particleLength()); rod > 0) {
        spread(span, 150);
        spread({-25 * rod, 25 * rod}, 200);
    }
    std::erase_if(places, [&](double x) { return !span.contains(x); });
    std::ranges::sort(places);
    return places;
}

ProfileAxes profileAxes(const Scene& scene, Observable q, Coordinate coordinate, bool byTime) {
    return {.quantity = columnOf(q, scene.main()),
            .table = std::string(tableOn(coordinate == Coordinate::Front ? Region::Front : Region::Window)),
            .column = std::array{"x", "xi", "z"}[static_cast<std::size_t>(coordinate)],
            .along = [run = Run{scene.main().plan},
                      coordinate](double x, double t) { return coordinateOf(run, coordinate, x, t); },
            .byTime = byTime};
}

Plot profilePlot(const Scene& scene, Observable q, Coordinate coordinate, bool presentOnly) {
    Plot plot = ProfileSketch(scene, q, coordinate).draw(slicesOf(scene, presentOnly));
    if (!scene.coloursByTime() || presentOnly)
        plot.remark = timesDrawn(scene) + (plot.remark.isEmpty() ? "" : ",  " + plot.remark);
    for (const Curve* curve : overlaysThatFail(scene, q))
        if (!scene.forPrint)
            plot.addRemark("“" + nameOfCurve(*curve) + "” does not apply to this gas");
    return plot;
}

} // namespace frontlab::ui
