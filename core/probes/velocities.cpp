#include "core/measure/configuration.h"
#include "core/measure/data_table.h"

#include <cmath>

namespace frontlab {
namespace {

constexpr std::size_t rapidityBins = 21;
/// Fewer lines have no error bar to speak of.
constexpr double fewestTimedLines = 30;

/// The lines that are timed in one of the two gases. They stay clear of the junction's cone.
struct Racecourse {
    Interval times;
    Interval start; ///< Where they are at the first time.
    Interval finish;
    Grid rapidities;

    Racecourse(const Scenario& scenario, bool left) {
        const Gas& gas = left ? scenario.initial.left() : scenario.initial.right();
        // The lines get a start, in which they forget how they were placed.
        const double last = scenario.times.back();
        times = {last / 16, last / 4};
        const double run = scenario.motion->coneSpeed() * times.high;
        const double near = 2 * run + 30 / gas.particleDensity;
        const double far = near + std::max(run, 100 / gas.particleDensity);
        start = left ? Interval{-far, -near} : Interval{near, far};
        finish = {start.low - run, start.high + run};
        const std::vector<double> edges = gas.momenta.panelEdges(5);
        rapidities = {{edges.front(), edges.back()}, rapidityBins};
    }
};

std::array<Racecourse, 2> racecoursesOf(const Scenario& scenario) {
    return {Racecourse(scenario, true), Racecourse(scenario, false)};
}

/// A row for each side holds these for each bin: the lines, the sum of their velocities, and the product.
enum VelocityColumn : std::uint8_t { TimedLines, VelocitySum, LinesTimesSum, VelocityColumns };

Needs velocityNeeds(const Scenario& scenario, const Layout& /*layout*/) {
    Needs needs{.sums = {{"velocities", Pooling::SumAndSquare, 2, rapidityBins * VelocityColumns}}};
    for (const Racecourse& course : racecoursesOf(scenario)) {
        needs.regions.insert(needs.regions.end(),
                             {{course.start, course.times.low}, {course.finish, course.times.high}});
        needs.ownTimes = {course.times.low, course.times.high};
    }
    return needs;
}

class VelocityRecorder final : public Recorder {
public:
    explicit VelocityRecorder(const Plan& plan) : courses_(racecoursesOf(plan.scenario())) {}

    void begin(Sums& sums, std::size_t /*block*/) override { cells_ = &sums.accumulators.at("velocities"); }

    void recordOwn(std::size_t which, Configuration& gas) override {
        for (std::size_t side = 0; side < courses_.size(); ++side) {
            if (which > 0) {
                finish(side, gas);
                continue;
            }
            started_[side].clear();
            for (const std::uint64_t line : gas.linesIn(courses_[side].start))
                started_[side].push_back({line, gas.now().centres()[line]});
        }
    }

private:
    void finish(std::size_t side, const Configuration& gas) {
        const Grid& grid = courses_[side].rapidities;
        std::array<double, rapidityBins> counts{};
        std::array<double, rapidityBins> sums{};
        for (const auto& [line, x] : started_[side]) {
            const double place = (gas.lines().theta(line) - grid.span.low) / grid.binWidth();
            if (place < 0 || place >= rapidityBins)
                continue;
            counts[static_cast<std::size_t>(place)] += 1;
            sums[static_cast<std::size_t>(place)] +=
                (gas.now().centres()[line] - x) / courses_[side].times.width();
        }
        for (std::size_t bin = 0; bin < rapidityBins; ++bin) {
            cells_->add(side, bin * VelocityColumns + TimedLines, counts[bin]);
            cells_->add(side, bin * VelocityColumns + VelocitySum, sums[bin]);
            cells_->add(side, bin * VelocityColumns + LinesTimesSum, counts[bin] * sums[bin]);
        }
    }

    std::array<Racecourse, 2> courses_;
    std::array<std::vector<LineAt>, 2> started_;
    Accumulator* cells_ = nullptr;
};

Estimate achievedVelocity(const Sums& sums, std::size_t side, std::size_t bin) {
    const Accumulator& cells = sums.accumulators.at("velocities");
    const double* sum = &cells.sum[side * cells.columns + bin * VelocityColumns];
    const double* square = &cells.square[side * cells.columns + bin * VelocityColumns];
    if (sum[TimedLines] < fewestTimedLines)
        return {};
    // The error of a ratio is that of the mean of Σv − mean·N.
    const double mean = sum[VelocitySum] / sum[TimedLines];
    const double scatter =
        square[VelocitySum] - 2 * mean * sum[LinesTimesSum] + mean * mean * square[TimedLines];
    const auto samples = static_cast<double>(sums.count);
    return {mean, samples > 1 ? std::sqrt(std::max(scatter, 0.0) * samples / (samples - 1)) / sum[TimedLines]
                              : notANumber};
}

void fillVelocities(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (std::size_t side = 0; const Racecourse& course : racecoursesOf(plan.scenario())) {
        for (std::size_t bin = 0; bin < rapidityBins; ++bin) {
            const Estimate achieved = achievedVelocity(measurement.sums, side, bin);
            if (std::isnan(achieved.value))
                continue;
            const double theta = course.rapidities.centre(bin);
            rows.add("side", side == 0 ? -1.0 : 1.0).add("theta", theta);
            rows.add("v", plan.scenario().band->velocityAt(theta), dimensions::velocity);
            rows.add("v_eff", achieved,
                     plan.theory().effectiveVelocity(side == 0, course.rapidities.bin(bin)),
                     dimensions::velocity);
            rows.endRow();
        }
        ++side;
    }
}

/// The bare velocity, and those of hydrodynamics in the two gases.
void fillExactVelocities(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    const auto courses = racecoursesOf(plan.scenario());
    for (const double theta :
         evenPlacesOfCurve(hull(courses[0].rapidities.span, courses[1].rapidities.span), 80)) {
        rows.add("theta", theta).add("v", plan.scenario().band->velocityAt(theta), dimensions::velocity);
        rows.add("v_eff_left", plan.theory().effectiveVelocity(true, {theta, theta}), dimensions::velocity);
        rows.add("v_eff_right", plan.theory().effectiveVelocity(false, {theta, theta}), dimensions::velocity);
        rows.endRow();
    }
}

std::optional<std::string> hasTimeToRun(const Scenario& scenario) {
    if (scenario.times.back() > 0)
        return std::nullopt;
    return "needs lines that have moved. Give observe.times a time after 0.";
}

} // namespace

extern const Probe velocitiesProbe{.name = "velocities",
                                   .tables = {{"velocities", fillVelocities}},
                                   .needs = velocityNeeds,
                                   .recorder = makeRecorder<VelocityRecorder>,
                                   .conditions = {conditions::solitons, hasTimeToRun},
                                   .measured = [](const Scenario&) { return Measured::OnRequest; },
                                   .details = {{"exact_velocities", fillExactVelocities}}};

} // namespace frontlab
