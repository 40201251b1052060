#include "core/io/format_one.h"

#include "core/base/text.h"

namespace frontlab {
namespace {

bool isAmong(std::string_view word, std::string_view words) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

bool isValueOfFormatOne(const Key& key, const Value& value) {
    if (key.name == "model.scattering")
        return isAmong(std::get<std::string>(value),
                       "reflective transmissive constant o3 o3-published sine-gordon");
    if (key.name == "model.spins")
        return isAmong(std::get<std::string>(value), "classical coherent");
    if (key.name == "view.observable")
        return isAmong(std::get<std::string>(value), "m jm n jn e je n_plus n_zero n_minus");
    if (key.name == "view.overlays")
        return std::ranges::all_of(std::get<std::vector<std::string>>(value), [](const std::string& curve) {
            return isAmong(curve, "exact large_time erf front ballistic balanced steady transmissive");
        });
    return true;
}

} // namespace

bool isKeyOfFormatOne(std::string_view name) {
    if (name.starts_with("left.") || name.starts_with("right."))
        return isAmong(name.substr(name.find('.') + 1), "beta temperature polarization populations field "
                                                        "weight density drift momentum_table species_beta");
    return isAmong(name,
                   "title model.dispersion model.scattering model.transmission model.coupling model.spins "
                   "model.max_bond model.truncation observe.times observe.bins observe.window "
                   "observe.transfer_ray observe.frames run.samples run.seed run.estimator view.name "
                   "view.observable view.overlays view.frame view.note view.compare view.sweep");
}

Probes probesOfFormatOne(const Scenario& scenario) {
    const std::string names = std::string("profile front interface populations diffusion ") +
                              (scenario.quantum() ? "coherence difference" : "transfer");
    Probes held;
    std::ranges::copy_if(probes(), std::back_inserter(held),
                         [&](const Probe* probe) { return isAmong(probe->name, names); });
    return held;
}

bool fitsFormatOne(const Plan& plan) {
    const Settings& settings = plan.scenario().settings;
    return plan.probes() == probesOfFormatOne(plan.scenario()) &&
           std::ranges::all_of(settings.namesSet(), [&](const std::string& name) {
               const Value value = *settings.value(name);
               const Key& key = keyNamed(name);
               // A newer key at its default is left out of the file.
               if (!isKeyOfFormatOne(name))
                   return value == key.fallback;
               return value == settings.typed(name) && isValueOfFormatOne(key, value);
           });
}

void writeIdleDatasetsOfFormatOne(Hdf5Image& file, const Plan& plan) {
    if (plan.scenario().quantum())
        file.write("sums/transfers", std::vector<std::int64_t>(), 3);
    else
        file.write("sums/worst_discarded", std::vector<double>(plan.snapshots().size()), 1);
}

} // namespace frontlab
