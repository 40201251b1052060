#include "core/fit/verdicts.h"

#include "core/base/text.h"
#include "core/tables/own_data.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

/// An error this large in a key's coordinate is a factor of e, or half of the key's usual range.
constexpr double uselessError = 1;
/// Beyond this the profile is no longer linear within the errors.
constexpr double wideError = 0.25;
/// So often a sound fit is told that its χ² is too large, and as often that it is too small.
constexpr double falseAlarms = 1e-3;

/// The other keys that make up for a change of this one.
std::vector<Eigen::Index> partnersOf(Eigen::Index key, const LinearFit& fit) {
    const Eigen::VectorXd errors = fit.covariance.diagonal().cwiseSqrt();
    const Eigen::VectorXd ties =
        fit.flatWith(key, key) > 0
            ? Eigen::VectorXd(fit.flatWith.col(key))
            : Eigen::VectorXd(fit.covariance.col(key).cwiseAbs().cwiseQuotient(errors));
    double closest = 0;
    std::vector<Eigen::Index> others;
    for (Eigen::Index other = 0; other < ties.size(); ++other)
        if (other != key && ties[other] > 0 && fit.errorsAlone[other] < uselessError) {
            others.push_back(other);
            closest = std::max(closest, ties[other]);
        }
    if (fit.flatWith(key, key) == 0)
        std::erase_if(others, [&](Eigen::Index other) { return ties[other] < 0.9 * closest; });
    return others;
}

std::string namesInWords(const FitProblem& problem, std::vector<Eigen::Index> keys) {
    std::ranges::sort(keys);
    std::vector<std::string> names(keys.size());
    std::ranges::transform(keys, names.begin(), [&](Eigen::Index key) { return problem.keys()[key].name(); });
    return joined({names.begin(), names.end() - 1}) + " and " + names.back();
}

std::string noteOnErrors(const Scenario& scenario, const std::vector<Picture>& pictures,
                         const std::string& name) {
    const Picture& picture = *std::ranges::find(pictures, name, &Picture::set);
    const std::string start = "The errors of data." + name + " come from ";
    if (picture.shots > 0)
        return start + "the gas's own covariance over " + std::to_string(picture.shots) + " shots" +
               (scenario.quantum() ? ", with drawn outcomes in place of the quantum spins" : "") +
               (picture.errors.empty() ? "." : ", and not from its error bars.");
    const bool hasZero = std::ranges::any_of(pictures, [&](const Picture& one) {
        return one.set == name && std::ranges::count(one.errors, 0.0) > 0;
    });
    return start +
           (picture.errors.empty() ? "its scatter about the fit, so its χ² tests nothing"
                                   : "its error bars") +
           (hasZero ? ", of which those of 0 count as the least of the others" : "") +
           ". Its points were taken as independent. Those of a gas's pictures are not, so give " +
           dataKey(name, "shots") + " for such data.";
}

bool takesNaturalUnitsUnasked(const Settings& settings, const std::string& name) {
    return unitsOf(settings) && !settings.isSet(dataKey(name, "units")) &&
           std::ranges::all_of(ownDataNamed(settings, name).units, &std::string::empty);
}

} // namespace

std::vector<std::string> warningsOnKeys(const Scenario& scenario, const FitProblem& problem,
                                        const LinearFit& fit, const Eigen::VectorXd& place) {
    const std::string orMoreSamples = problem.isSimulated() ? " More run.samples may help too." : "";
    std::vector<std::string> warnings;
    std::vector<bool> named(problem.keys().size());
    for (Eigen::Index key = 0; key < place.size(); ++key) {
        const VariedKey& varied = problem.keys()[key];
        const bool vague =
            fit.flatWith(key, key) > 0 || fit.covariance(key, key) > uselessError * uselessError;
        std::vector<Eigen::Index> group = partnersOf(key, fit);
        if (fit.errorsAlone[key] >= uselessError || (vague && group.empty())) {
            warnings.push_back(
                "The data do not determine " + varied.name() + ". " +
                whyIdle(scenario, varied.name())
                    .value_or("Hold it fixed, or add data that depend on it." + orMoreSamples));
        } else if (vague && !named[key]) {
            group.push_back(key);
            for (const Eigen::Index member : group)
                named[member] = true;
            warnings.push_back("The data cannot tell " + namesInWords(problem, group) +
                               " apart. Hold one of them fixed, or add another time or quantity." +
                               orMoreSamples);
        } else if (!vague && fit.covariance(key, key) > wideError * wideError) {
            warnings.push_back(varied.name() + " is determined so loosely that the errors are only rough, "
                                               "and are not the same on both sides.");
        }
        if (place[key] <= varied.bounds().low || place[key] >= varied.bounds().high)
            warnings.push_back(varied.name() + " is at its bound, " +
                               roundedText(varied.valueAt(place[key])) +
                               ", so its error holds to one side only.");
    }
    return warnings;
}

std::optional<std::string> warningOnChi2(double chi2, const Chi2Law& law,
                                         const std::vector<Picture>& pictures) {
    const double chance = law.chanceAbove(chi2);
    const std::string numbers = "χ² is " + roundedText(chi2, 4) + ", where " + roundedText(law.mean, 4) +
                                " ± " + roundedText(std::sqrt(law.variance), 3) + " is expected. ";
    if (chance < falseAlarms)
        return "The fit is bad: " + numbers +
               "The gas does not describe these data, or their errors are too small, or the start was too "
               "far off. Do "
               "not trust the values or their errors.";
    // Data without any noise have less than the least scatter that is ever granted.
    const auto byScatter = [](const Picture& picture) {
        return picture.shots == 0 && picture.errors.empty();
    };
    if (chance > 1 - falseAlarms && std::ranges::none_of(pictures, byScatter))
        return "The fit is too good: " + numbers +
               "The data scatter less than their errors or their shots say. Check those, and the resolution.";
    return std::nullopt;
}

std::vector<std::string> notesOnFit(const Scenario& scenario, const FitProblem& problem) {
    std::vector<std::string> notes{problem.isSimulated()
                                       ? "The model is the simulation with " +
                                             std::to_string(scenario.samples) + " samples at the seed " +
                                             std::to_string(scenario.seed) + ", and its own error is counted."
                                       : "The model is the exact theory."};
    const std::vector<Picture>& pictures = problem.pictures();
    for (const std::string& name : ownDataNames(scenario.settings)) {
        const auto picture = std::ranges::find(pictures, name, &Picture::set);
        if (picture == pictures.end()) {
            notes.push_back("data." + name + " was left out, as it has a plot and so is no profile.");
            continue;
        }
        notes.push_back(noteOnErrors(scenario, pictures, name));
        if (takesNaturalUnitsUnasked(scenario.settings, name))
            notes.push_back("data." + name +
                            " names no units, and was taken in natural ones. For the laboratory's, set " +
                            dataKey(name, "units") + " to laboratory.");
        if (scenario.times.size() > 1 && !picture->hasOwnTime)
            notes.push_back("data." + name +
                            " gives no time, and was taken at t = " + roundedText(picture->t, 6) + ".");
    }
    return notes;
}

} // namespace frontlab
