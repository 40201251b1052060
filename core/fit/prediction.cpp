#include "core/fit/prediction.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/fit/camera.h"
#include "core/measure/control_variate.h"
#include "core/measure/observer.h"
#include "core/run/each_index.h"
#include "core/theory/bin_average.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace frontlab {
namespace {

/// The simulation's error comes from the scatter of so many blocks of configurations.
constexpr Eigen::Index predictionBlocks = 32;

auto rowsOf(const Picture& picture) {
    return Eigen::seqN(static_cast<Eigen::Index>(picture.first), std::ssize(picture.x));
}

Eigen::VectorXd inScaleOf(const Picture& picture, const std::vector<double>& natural) {
    return Eigen::VectorXd::Map(natural.data(), std::ssize(natural)) / picture.unit;
}

/// Without shots, a pixel is as wide as the spacing up to `widest`.
Camera cameraFor(const Picture& picture, double widest) {
    std::vector<double> widths = spacingsOf(picture.x);
    for (double& width : widths)
        if (picture.shots == 0)
            width = picture.resolution > 0 ? 0 : std::min(width, widest);
    return {picture.x, widths, picture.resolution};
}

template <class Averages>
std::vector<double> seenOf(const Camera& camera, Observable quantity, Averages averagesOn) {
    std::vector<double> cells;
    cells.reserve(camera.cells());
    for (const Grid& stretch : camera.stretches())
        for (const Densities& averages : averagesOn(stretch))
            cells.push_back(averages[quantity]);
    return camera.see(cells);
}

std::vector<double> exactPicture(const Scenario& scenario, const Theory& theory, const Picture& picture,
                                 bool rough) {
    const bool passes =
        dependsOnSpin(picture.quantity) && scenario.scattering->outcome() == Outcome::AlwaysTransmits;
    const auto at = [&](double x) {
        return passes ? theory.transmissiveAt(x, picture.t) : theory.at(x, picture.t);
    };
    if (picture.shots == 0 && picture.resolution == 0) {
        std::vector<double> values(picture.x.size());
        std::ranges::transform(picture.x, values.begin(), [&](double x) { return at(x)[picture.quantity]; });
        return values;
    }
    return seenOf(cameraFor(picture, 0), picture.quantity, [&](const Grid& grid) {
        if (rough) {
            std::vector<Densities> middles(grid.bins);
            for (std::size_t cell = 0; cell < grid.bins; ++cell)
                middles[cell] = at(grid.centre(cell));
            return middles;
        }
        if (!passes)
            return theory.averagesOn(grid, picture.t, 0);
        const Densities sizes = sizesOfObservables(scenario.initial.densest().density(), 1, 1);
        return binAverages(at, scenario.species, grid, {}, sizes, 1e-7);
    });
}

/// The simulation of some pictures that share a time.
class Exposure {
public:
    struct View {
        const Picture* picture;
        Camera camera;
    };

    Exposure(Settings settings, std::vector<View> views) : views_(std::move(views)) {
        for (const View& view : views_)
            span_ = hull(span_, view.camera.span());
        settings.set("observe.times", std::vector{views_.front().picture->t});
        settings.set("observe.window", std::vector{span_.low, span_.high});
        settings.set("observe.bins", std::int64_t{1});
        settings.unset("observe.frames");
        plan_ = Plan::make(validate(settings), Request::only("profile"));
    }

    /// For each column of `means`, puts the mean of `perColumn` configurations into the pictures' rows.
    void average(Eigen::Index perColumn, Eigen::MatrixXd& means, const Effort& effort) const {
        const Eigen::Index perJob = means.cols() / predictionBlocks;
        forEachIndex(predictionBlocks, effort.threads, [&](std::size_t job) {
            Observer observer(*plan_);
            ControlVariate control(*plan_);
            Sums unused = plan_->emptySums();
            const Eigen::Index first = static_cast<Eigen::Index>(job) * perJob;
            for (Eigen::Index column = first; column < first + perJob; ++column) {
                std::vector<std::vector<double>> cells(views_.size());
                for (std::size_t view = 0; view < views_.size(); ++view)
                    cells[view].resize(views_[view].camera.cells());
                for (Eigen::Index sample = column * perColumn; sample < (column + 1) * perColumn; ++sample) {
                    if (!observer.observe(static_cast<std::uint64_t>(sample), unused, effort.stop))
                        throw FitStopped();
                    Configuration& gas = observer.lastObserved();
                    deposit(control.subtractedFrom(gas.meansIn(span_), gas.lines(), gas.now(), 0), gas,
                            cells);
                }
                for (std::size_t view = 0; view < views_.size(); ++view)
                    means(rowsOf(*views_[view].picture), column) =
                        inScaleOf(*views_[view].picture, views_[view].camera.see(cells[view])) / perColumn;
            }
        });
        addControlVariate(means);
    }

private:
    void deposit(MeanSpins spins, const Configuration& gas, std::vector<std::vector<double>>& cells) const {
        const Species& species = plan_->scenario().species;
        for (std::size_t particle = 0; particle < spins.lines.size(); ++particle) {
            const std::uint64_t line = spins.lines[particle];
            Populations shares{};
            std::ranges::copy(spins.shares.subspan(particle * species.count(), species.count()),
                              shares.begin());
            const Densities carried =
                carriedBy(gas.lines().v[line], gas.lines().energy[line], shares, species);
            for (std::size_t view = 0; view < views_.size(); ++view)
                views_[view].camera.deposit(gas.now().centres()[line],
                                            carried[views_[view].picture->quantity], cells[view]);
        }
    }

    void addControlVariate(Eigen::MatrixXd& means) const {
        const Snapshot& when = plan_->snapshots().front();
        const auto control = [&](const Grid& grid) {
            return plan_->theory().averagesOn(grid, when.t, when.smearing);
        };
        for (const auto& [picture, camera] : views_)
            if (plan_->layout().controlVariate && dependsOnSpin(picture->quantity))
                means.middleRows(static_cast<Eigen::Index>(picture->first), std::ssize(picture->x))
                    .colwise() += inScaleOf(*picture, seenOf(camera, picture->quantity, control));
    }

    std::vector<View> views_;
    Interval span_{infinity, -infinity};
    std::shared_ptr<const Plan> plan_;
};

/// Takes the mean away from the columns, and scales them to give the covariance of a mean of so many.
void centreColumns(Eigen::MatrixXd& columns, double averaged) {
    const Eigen::VectorXd mean = columns.rowwise().mean();
    columns.colwise() -= mean;
    columns /= std::sqrt(averaged * static_cast<double>(columns.cols() - 1));
}

Eigen::Index inWholeBlocks(std::uint64_t samples) {
    return (static_cast<Eigen::Index>(samples) + predictionBlocks - 1) / predictionBlocks;
}

} // namespace

bool theoryDescribes(const Scenario& scenario, const Theory& theory, Observable quantity) {
    if (!theory.isExact() || !dependsOnSpin(quantity))
        return theory.isExact();
    if (scenario.scattering->outcome() == Outcome::AlwaysTransmits)
        return std::isfinite(theory.transmissiveAt(0, 1)[quantity]);
    return theory.knowsSpins() && scenario.scattering->outcome() == Outcome::AlwaysReflects;
}

Misfit misfitOf(const Scenario& scenario, const std::vector<Picture>& pictures,
                std::span<const double> widestBins, const Effort& effort) {
    const auto theory = theoryOf(scenario);
    const auto points = static_cast<Eigen::Index>(pointsIn(pictures));
    Misfit misfit{Eigen::VectorXd(points), Eigen::MatrixXd(points, 0)};
    std::map<double, std::vector<Exposure::View>> toSimulate;
    for (std::size_t number = 0; number < pictures.size(); ++number) {
        if (effort.stop.stop_requested())
            throw FitStopped();
        const Picture& picture = pictures[number];
        misfit.values(rowsOf(picture)) = -Eigen::VectorXd::Map(picture.y.data(), std::ssize(picture.y));
        if (theoryDescribes(scenario, *theory, picture.quantity))
            misfit.values(rowsOf(picture)) +=
                inScaleOf(picture, exactPicture(scenario, *theory, picture, effort.rough));
        else
            toSimulate[picture.t].push_back({&picture, cameraFor(picture, widestBins[number])});
    }
    if (!toSimulate.empty()) {
        misfit.scatter.setZero(points, predictionBlocks);
        for (auto& [t, views] : toSimulate)
            Exposure(scenario.settings, std::move(views))
                .average(inWholeBlocks(effort.samples), misfit.scatter, effort);
        misfit.values += misfit.scatter.rowwise().mean();
        centreColumns(misfit.scatter, predictionBlocks);
    }
    if (!misfit.values.allFinite())
        throw BadInput("The gas has no finite profile at some of the data's points.");
    return misfit;
}

Eigen::MatrixXd shotScatterOf(const Scenario& scenario, const Picture& picture, const Effort& effort) {
    Settings settings = scenario.settings;
    settings.set("model.spins", std::string("classical"));
    settings.set("run.estimator", std::string("plain"));
    Picture alone = picture;
    alone.first = 0;
    Eigen::MatrixXd snapshots(std::ssize(picture.x), inWholeBlocks(effort.samples) * predictionBlocks);
    Exposure(settings, {{&alone, cameraFor(picture, 0)}}).average(1, snapshots, effort);
    centreColumns(snapshots, static_cast<double>(picture.shots));
    return snapshots;
}

} // namespace frontlab
