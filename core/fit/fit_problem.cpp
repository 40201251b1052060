#include "core/fit/fit_problem.h"

#include "core/base/bad_input.h"
#include "core/run/each_index.h"
#include "core/tables/own_data.h"
#include "core/theory/theory.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace frontlab {
namespace {

/// They give the errors to about 2%.
constexpr std::uint64_t snapshotsForNoise = 2048;
/// The snapshots of so many pixels take 330 MB.
constexpr std::size_t mostPixels = 20'000;

constexpr std::uint64_t fewestSamples = 256;

constexpr double exactStep = 1e-4;
constexpr double firstNoisyStep = 0.1;
constexpr Interval noisySteps{0.003, 0.4};
/// Of a simulated slope to its own noise.
constexpr double wantedSignal = 20;

void checkPointCounts(const std::vector<Picture>& pictures, std::size_t keys) {
    if (pictures.empty())
        throw BadInput(
            "There is no profile to fit. Add a section [data.NAME] with a file, or x and y, and no plot.");
    if (pointsIn(pictures) <= keys)
        throw BadInput("A fit needs more points than keys, and has " + std::to_string(pointsIn(pictures)) +
                       " for " + std::to_string(keys) + ". Add data, or vary fewer keys.");
    std::size_t pixels = 0;
    for (const Picture& picture : pictures)
        pixels += picture.shots > 0 ? picture.x.size() : 0;
    if (pixels > mostPixels)
        throw BadInput("The data with shots have " + std::to_string(pixels) + " pixels, and a fit takes " +
                       std::to_string(mostPixels) + ". Join neighbouring pixels, or give fewer times.");
}

} // namespace

Eigen::MatrixXd weightedJacobian(const Slopes& slopes, const Eigen::VectorXd& weights) {
    Eigen::MatrixXd jacobian(weights.size(), std::ssize(slopes));
    for (Eigen::Index key = 0; key < jacobian.cols(); ++key)
        jacobian.col(key) = slopes[key].values.cwiseProduct(weights);
    return jacobian;
}

FitProblem::FitProblem(const Scenario& scenario, const std::vector<std::string>& keys,
                       const FitOptions& options, std::stop_token stop)
    : settings_(scenario.settings), time_(options.time.value_or(scenario.times.back())),
      threads_(options.threads), stop_(std::move(stop)) {
    for (const std::string& name : profileNames(settings_))
        if (!settings_.isSet(dataKey(name, "x")))
            storeOwnData(settings_, name);
    const Scenario stored = validate(settings_);
    pictures_ = picturesOf(stored, time_);
    checkPointCounts(pictures_, keys.size());
    keys_ = variedKeys(stored, keys);
    for (const Picture& picture : pictures_)
        widestBins_.push_back(stored.gridAt(picture.t).binWidth());

    // A rule may always reflect at the start, and at no other value.
    simulated_ = needsSimulation(stored);
    const Eigen::VectorXd nudge = Eigen::VectorXd::Constant(std::ssize(keys_), exactStep);
    for (const double direction : {1.0, -1.0}) {
        try {
            simulated_ = simulated_ || needsSimulation(scenarioAt(direction * nudge));
        } catch (const BadInput& refusal) {
            lastRefusal_ = refusal.what();
        }
    }
    steps_.setConstant(std::ssize(keys_), simulated_ ? firstNoisyStep : exactStep);
}

bool FitProblem::needsSimulation(const Scenario& scenario) const {
    const auto theory = theoryOf(scenario);
    return !std::ranges::all_of(pictures_, [&](const Picture& picture) {
        return theoryDescribes(scenario, *theory, picture.quantity);
    });
}

std::vector<double> FitProblem::valuesAt(const Eigen::VectorXd& place) const {
    std::vector<double> values(keys_.size());
    std::ranges::transform(keys_, std::span(place.data(), keys_.size()), values.begin(), &VariedKey::valueAt);
    return values;
}

Eigen::VectorXd FitProblem::withinBounds(Eigen::VectorXd place) const {
    for (Eigen::Index key = 0; key < place.size(); ++key)
        place[key] = std::clamp(place[key], keys_[key].bounds().low, keys_[key].bounds().high);
    return place;
}

Scenario FitProblem::scenarioAt(const Eigen::VectorXd& place) const {
    Settings settings = settings_;
    for (Eigen::Index key = 0; key < place.size(); ++key)
        settings.set(keys_[key].name(), keys_[key].valueAt(place[key]));
    return validate(settings);
}

Misfit FitProblem::at(const Eigen::VectorXd& place, Care care) const {
    const Scenario scenario = scenarioAt(place);
    const std::vector<Picture> pictures = picturesOf(scenario, time_);
    if (pictures.size() != pictures_.size())
        throw BadInput("The offset of t is so large that the data's times run together.");
    constexpr std::array<std::uint64_t, 3> parts{16, 4, 1};
    const std::uint64_t samples = std::max(scenario.samples / parts[static_cast<std::size_t>(care)],
                                           std::min(scenario.samples, fewestSamples));
    return misfitOf(scenario, pictures, widestBins_, {samples, threads_, stop_, care == Care::Rough});
}

std::optional<Misfit> FitProblem::tryAt(const Eigen::VectorXd& place, Care care) {
    try {
        return at(place, care);
    } catch (const BadInput& refusal) {
        const std::scoped_lock lock(refusalMutex_);
        lastRefusal_ = refusal.what();
        return std::nullopt;
    }
}

Misfit FitProblem::slopeAlong(Eigen::Index key, const Eigen::VectorXd& place, Care care,
                              const Misfit* known) {
    struct End {
        double coordinate;
        Misfit misfit;
    };
    // Where the scenario refuses a whole step, a shorter one may do.
    const auto towards = [&](double direction) -> End {
        for (const double share : {1.0, 0.25}) {
            const Eigen::VectorXd moved = withinBounds(place + direction * share * steps_[key] *
                                                                   Eigen::VectorXd::Unit(place.size(), key));
            if (auto misfit = moved[key] != place[key] ? tryAt(moved, care) : std::nullopt)
                return {moved[key], std::move(*misfit)};
        }
        return {place[key], known != nullptr ? *known : at(place, care)};
    };
    const End high = towards(1);
    const bool forward = known != nullptr && !simulated_ && high.coordinate > place[key] + steps_[key] / 2;
    const End low = forward ? End{place[key], *known} : towards(-1);
    const double perStep = high.coordinate > low.coordinate ? 1 / (high.coordinate - low.coordinate) : 0;

    // One end may have had the exact theory.
    const Eigen::Index blocks = std::max(high.misfit.scatter.cols(), low.misfit.scatter.cols());
    Misfit slope{(high.misfit.values - low.misfit.values) * perStep,
                 Eigen::MatrixXd::Zero(high.misfit.values.size(), blocks)};
    slope.scatter.leftCols(high.misfit.scatter.cols()) += high.misfit.scatter * perStep;
    slope.scatter.leftCols(low.misfit.scatter.cols()) -= low.misfit.scatter * perStep;
    return slope;
}

Slopes FitProblem::slopesAt(const Eigen::VectorXd& place, const Eigen::VectorXd& weights, Care care,
                            const Misfit* known) {
    Slopes slopes(keys_.size());
    // A simulation has threads of its own.
    forEachIndex(keys_.size(), simulated_ ? 1 : threads_, [&](std::size_t number) {
        const auto key = static_cast<Eigen::Index>(number);
        Misfit& slope = slopes[number] = slopeAlong(key, place, care, known);
        const double noise = (weights.asDiagonal() * slope.scatter).squaredNorm();
        if (noise == 0)
            return;
        const double signal =
            std::sqrt(std::max(slope.values.cwiseProduct(weights).squaredNorm() / noise - 1, 0.1));
        const double before = steps_[key];
        steps_[key] = std::clamp(before * wantedSignal / signal, noisySteps.low, noisySteps.high);
        if (steps_[key] > 2.5 * before)
            slope = slopeAlong(key, place, care, known);
    });
    return slopes;
}

std::vector<Eigen::MatrixXd> FitProblem::shotScatterAt(const Eigen::VectorXd& place) const {
    const Scenario scenario = scenarioAt(place);
    std::vector<Eigen::MatrixXd> scatter;
    for (const Picture& picture : picturesOf(scenario, time_))
        scatter.push_back(picture.shots > 0
                              ? shotScatterOf(scenario, picture, {snapshotsForNoise, threads_, stop_})
                              : Eigen::MatrixXd());
    return scatter;
}

} // namespace frontlab
