#include "core/probes/diffusion.h"

#include "core/base/text.h"
#include "core/measure/event_size.h"
#include "core/probes/difference.h"

#include <numbers>

namespace frontlab {
namespace {

constexpr double smallestJump = 1e-6;

/// A step from +1 to −1, in units of bins from the middle of the grid.
struct Step {
    double centre = 0;
    double width = 0;
};

/// Least squares by Gauss–Newton with bounded steps. Boost.Math has no such fit, and this one has two
/// unknowns.
std::optional<Step> fitStep(const std::vector<double>& heights, const std::vector<double>& weights,
                            Step step) {
    const double middle = (heights.size() - 1.0) / 2;
    for (int iteration = 0; iteration < 60; ++iteration) {
        // Products of the slopes by the centre and by the width, with each other and with the residual.
        double cc = 0;
        double cw = 0;
        double ww = 0;
        double cr = 0;
        double wr = 0;
        for (std::size_t bin = 0; bin < heights.size(); ++bin) {
            const double u = (bin - middle - step.centre) / step.width;
            if (std::abs(u) > 7 || !std::isfinite(heights[bin]))
                continue;
            const double miss = heights[bin] + std::erf(u / std::numbers::sqrt2);
            const double slope = std::numbers::sqrt2 * std::numbers::inv_sqrtpi * std::exp(-u * u / 2);
            const double weighted = weights[bin] * slope;
            cc += weighted * slope;
            cw += weighted * slope * u;
            ww += weighted * slope * u * u;
            cr += weighted * miss;
            wr += weighted * miss * u;
        }
        const double shift = (cr * ww - wr * cw) / (cc * ww - cw * cw);
        const double stretch = (wr * cc - cr * cw) / (cc * ww - cw * cw);
        if (!std::isfinite(shift + stretch))
            break;
        step = {step.centre + step.width * std::clamp(shift, -0.5, 0.5),
                step.width * std::exp(std::clamp(stretch, -0.5, 0.5))};
        if (std::abs(shift) + std::abs(stretch) < 1e-11)
            return step.width < middle && std::abs(step.centre) < middle ? std::optional(step) : std::nullopt;
    }
    return std::nullopt;
}

/// Fits profiles on one snapshot's grid, each starting from the last.
class FrontFitter {
public:
    FrontFitter(const Plan& plan, std::size_t snapshot)
        : scenario_(plan.scenario()), t_(plan.snapshots()[snapshot].t),
          grid_(plan.snapshots()[snapshot].front), heights_(grid_.bins), guess_{0, grid_.bins / 10.0} {
        for (const Densities& exact : plan.averages().exactOn(snapshot, Region::Front))
            weights_.push_back(plan.theory().isExact()
                                   ? exact[Observable::N] / (2 * scenario_.initial.typicalDensity())
                                   : 1);
    }

    /// Position, width and diffusion constant, from the polarization in each bin.
    template <class Polarization>
    std::vector<double> fit(Polarization polarizationIn) {
        const double jump = scenario_.initial.polarizationStep();
        for (std::size_t bin = 0; bin < grid_.bins; ++bin)
            heights_[bin] = (polarizationIn(bin) - scenario_.initial.meanPolarization()) / (jump / 2);
        const auto step =
            t_ > 0 && std::abs(jump) > smallestJump ? fitStep(heights_, weights_, guess_) : std::nullopt;
        if (!step)
            return {notANumber, notANumber, notANumber};
        guess_ = *step;
        // Averaging over a bin adds a twelfth of its square to the variance.
        const double width = grid_.binWidth() * std::sqrt(step->width * step->width - 1.0 / 12);
        return {grid_.centre(grid_.bins / 2) + step->centre * grid_.binWidth(), width,
                width * width / (2 * t_)};
    }

private:
    const Scenario& scenario_;
    double t_;
    Grid grid_;
    std::vector<double> weights_;
    std::vector<double> heights_;
    Step guess_;
};

Replicas fitReplicas(const Measurement& measurement, std::size_t snapshot, bool classicalTwin) {
    const Plan& plan = *measurement.plan;
    FrontFitter fitter(plan, snapshot);
    std::vector<std::string> arrays{"front"};
    if (classicalTwin)
        arrays.emplace_back("front_difference");
    Replicas replicas = replicasOf(measurement.sums, arrays, snapshot, [&](const BlockMeans& means) {
        return fitter.fit([&](std::size_t bin) {
            return plan.scenario().species.meanCharge(
                normalised(classicalTwin ? classicalFrontSpecies(plan, snapshot, means, bin)
                                         : frontSpecies(plan, snapshot, means[0], bin)));
        });
    });
    // A fit that fails without one block of the samples is an accident.
    if (std::ranges::any_of(replicas.without, [](const auto& fit) { return std::isnan(fit.back()); }))
        std::ranges::fill(replicas.whole, notANumber);
    return replicas;
}

/// How far one event moves the fitted front, and about as much as it changes its width: a front that is
/// shifted by d holds n·d·Δμ̂ more spin.
double shiftByOneEvent(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const Snapshot& when = plan.snapshots()[snapshot];
    const InitialState& initial = plan.scenario().initial;
    return EventSize(plan, when.front.span, when.t).ofSpin() /
           (static_cast<double>(measurement.sums.countAt(snapshot)) * initial.typicalDensity() *
            std::abs(initial.polarizationStep()));
}

double reflectiveDiffusion(const Plan& plan, std::size_t snapshot) {
    const std::vector<Densities>& exact = plan.averages().exactOn(snapshot, Region::Front);
    return FrontFitter(plan, snapshot)
        .fit([&](std::size_t bin) { return exact[bin][Observable::M] / exact[bin][Observable::N]; })
        .back();
}

/// A function of the widths of two fits to the same configurations.
template <class Function>
Estimate ofBothWidths(Replicas first, const Replicas& second, Function function) {
    if (first.without.size() != second.without.size())
        return {};
    first.whole[1] = function(first.whole[1], second.whole[1]);
    for (std::size_t block = 0; block < first.without.size(); ++block)
        first.without[block][1] = function(first.without[block][1], second.without[block][1]);
    return first.estimate(1);
}

Rows& addFit(Rows& rows, const Plan& plan, const FrontFit& fit) {
    rows.time(fit.t).add("position", fit.position, dimensions::length);
    rows.add("width", fit.width, dimensions::length).add("D_fit", fit.diffusion, dimensions::diffusivity);
    rows.add("exponent", fit.exponent)
        .add("D_star", plan.theory().front().diffusion, dimensions::diffusivity);
    return rows.add("D_fit_theory", fit.reflectiveDiffusion, dimensions::diffusivity);
}

void fillDiffusion(const Measurement& measurement, Rows& rows) {
    const auto fits = fitFronts(measurement, rows.snapshots());
    for (std::size_t row = 0; row < fits.size(); ++row) {
        const std::size_t snapshot = rows.snapshots()[row];
        addFit(rows, *measurement.plan, fits[row]);
        if (measurement.plan->measures("difference"))
            rows.add("width_classical", fitReplicas(measurement, snapshot, true).estimate(1),
                     dimensions::length)
                .add("width_difference", widthDifference(measurement, snapshot), dimensions::length);
        rows.endRow(measurement, snapshot);
    }
}

/// The table "diffusion" without the further fits to classical spins.
void fillFits(const Measurement& measurement, Rows& rows) {
    for (const FrontFit& fit : fitFronts(measurement, rows.snapshots()))
        addFit(rows, *measurement.plan, fit).endRow();
}

/// What the reflective front tends to.
void fillExactWidth(const Measurement& measurement, Rows& rows) {
    const double constant = measurement.plan->theory().front().diffusion;
    for (const double t : timesOfCurve(*measurement.plan))
        rows.time(t)
            .add("D_star", constant, dimensions::diffusivity)
            .add("width", std::sqrt(2 * constant * t), dimensions::length)
            .endRow();
}

std::vector<Estimate> frontPolarization(const Measurement& measurement, std::size_t snapshot) {
    const Plan& plan = *measurement.plan;
    const auto polarizations = [&](const BlockMeans& means) {
        std::vector<double> values(plan.snapshots()[snapshot].front.bins);
        for (std::size_t bin = 0; bin < values.size(); ++bin)
            values[bin] =
                plan.scenario().species.meanCharge(normalised(frontSpecies(plan, snapshot, means[0], bin)));
        return values;
    };
    std::vector<Estimate> bins = replicasOf(measurement.sums, {"front"}, snapshot, polarizations).estimates();
    const Snapshot& when = plan.snapshots()[snapshot];
    for (std::size_t bin = 0; bin < bins.size(); ++bin)
        bins[bin] = bins[bin].withErrorOfAtLeast(EventSize(plan, when.front.bin(bin), when.t).ofSpin() /
                                                 particlesSeenAtFront(measurement, snapshot, bin));
    return bins;
}

double fittedPolarization(const Scenario& scenario, const FrontFit& fit, double x) {
    return scenario.initial.meanPolarization() -
           scenario.initial.polarizationStep() / 2 *
               std::erf((x - fit.position.value) / (std::numbers::sqrt2 * fit.width.value));
}

/// What is fitted, and the error function that fits it.
void fillPolarization(const Measurement& measurement, Rows& rows) {
    const Plan& plan = *measurement.plan;
    for (const std::size_t snapshot : rows.snapshots()) {
        const FrontFit fit = fitFronts(measurement, {snapshot}).front();
        const std::vector<Estimate> measured = frontPolarization(measurement, snapshot);
        for (std::size_t bin = 0; bin < measured.size(); ++bin) {
            const double x = plan.snapshots()[snapshot].front.centre(bin);
            rows.place(plan.theory(), x, fit.t).add("polarization", measured[bin]);
            rows.add("fitted", fittedPolarization(plan.scenario(), fit, x)).endRow();
        }
    }
}

} // namespace

extern const Probe diffusionProbe{
    .name = "diffusion",
    .tables = {{"diffusion", fillDiffusion}},
    .conditions = {conditions::junction},
    .alongside = {"front", "difference"},
    .details = {{"fits", fillFits}, {"polarization", fillPolarization}, {"exact_width", fillExactWidth}}};

std::vector<FrontFit> fitFronts(const Measurement& measurement, const std::vector<std::size_t>& snapshots,
                                bool classicalTwin) {
    std::vector<Replicas> replicas;
    std::vector<FrontFit> fits;
    for (const std::size_t snapshot : snapshots) {
        const Replicas& now = replicas.emplace_back(fitReplicas(measurement, snapshot, classicalTwin));
        const double t = measurement.plan->snapshots()[snapshot].t;
        const double shift = shiftByOneEvent(measurement, snapshot);
        FrontFit fit{t,
                     now.estimate(0).withErrorOfAtLeast(shift),
                     now.estimate(1).withErrorOfAtLeast(shift),
                     now.estimate(2).withErrorOfAtLeast(shift * now.whole[1] / t),
                     {},
                     reflectiveDiffusion(*measurement.plan, snapshot)};
        // Failing a snapshot that early, the first one serves.
        std::optional<std::size_t> earlier;
        for (std::size_t i = 0; i < fits.size(); ++i)
            if (fits[i].t > 0 && (fits[i].t <= fit.t / 2 || (!earlier && fits[i].t < fit.t)))
                earlier = i;
        if (earlier) {
            const double span = std::log(t / fits[*earlier].t);
            const auto exponent = [&](double late, double early) { return std::log(late / early) / span; };
            fit.exponent = ofBothWidths(now, replicas[*earlier], exponent)
                               .withErrorOfAtLeast(shift / fit.width.value / span);
        }
        fits.push_back(fit);
    }
    return fits;
}

Estimate widthDifference(const Measurement& measurement, std::size_t snapshot) {
    return ofBothWidths(fitReplicas(measurement, snapshot, false), fitReplicas(measurement, snapshot, true),
                        std::minus());
}

Verdict verdictOn(const Plan& plan, const std::vector<FrontFit>& fits) {
    Rows rows;
    for (const FrontFit& fit : fits)
        addFit(rows, plan, fit).endRow();
    return verdictOn(plan, rows.finish());
}

Verdict verdictOn(const Plan& plan, const DataTable& fits) {
    if (std::abs(plan.scenario().initial.polarizationStep()) <= smallestJump)
        return {Broadening::NoFront, "Both sides have the same polarization, so there is no front to fit."};
    const std::size_t last = fits.rows() - 1;
    const Estimate diffusion = fits.rows() > 0 ? fits.estimate(last, "D_fit") : Estimate{};
    if (!std::isfinite(diffusion.error))
        return {Broadening::TooFewSamples,
                "No error function fits the front yet. It may need more samples or a later time."};
    const auto [exponent, error] = fits.estimate(last, "exponent");
    if (!std::isfinite(error))
        return {Broadening::NotConverged,
                std::ranges::count_if(fits.values("t"), [](double t) { return t > 0; }) < 2
                    ? "One time cannot show whether D has converged. Add an earlier one to observe.times."
                    : "The front is too young to show whether D has converged. Try later times."};
    const std::string growth = "The width grows with the exponent " + textWithError(exponent, error);
    if (error > 0.05)
        return {Broadening::TooFewSamples,
                growth + ": more samples are needed to tell whether that is diffusion."};
    if (std::abs(exponent - 0.5) > 0.25)
        return {Broadening::NotDiffusive,
                growth + ": the front is not diffusive at these times, and D is no constant."};
    if (std::abs(exponent - 0.5) > 0.01 + 2 * error)
        return {Broadening::NotConverged, growth + ": D has not converged yet. Try later times."};
    // Near the light cone D overshoots, and at the top of that the exponent passes through ½.
    const double bias = fits.at(last, "D_fit_theory") / fits.at(last, "D_star") - 1;
    if (std::abs(bias) > 0.02 + diffusion.error / diffusion.value)
        return {Broadening::NotConverged,
                growth +
                    ", but D has not converged: this early, even the exact reflective front misses D* by " +
                    roundedText(100 * std::abs(bias), 2) + "%. Try later times."};
    if (plan.scenario().quantum() || !plan.scenario().scattering->hasAmplitudes())
        return {Broadening::Diffusive, growth + ": the front is diffusive."};
    return {Broadening::Diffusive,
            growth + ": the front is diffusive. These spins are classical; with model.spins = "
                     "coherent-mixed, the true amplitudes can carry spin faster."};
}

} // namespace frontlab
