#pragma once

#include "core/scenario/scenario.h"
#include "core/settings/units.h"

#include <functional>
#include <stop_token>

namespace frontlab {

struct FitOptions {
    unsigned threads = 0;         ///< 0 for all cores. They change no bit of the result.
    std::optional<double> time{}; ///< Of data that give none. By default, the scenario's last.
    /// Gets the values after each step that was accepted, on the calling thread.
    std::function<void(const std::vector<double>& values)> progress{};
};

/// In the order of the keys, and in natural units.
struct Fit {
    std::vector<std::string> keys{};
    std::vector<double> values{};
    std::vector<double> errors{};     ///< Infinite where the data say nothing, and nan after a stop.
    std::vector<double> covariance{}; ///< Row by row.
    double chi2 = notANumber;
    std::size_t points = 0;
    bool converged = false;
    bool simulated = false;              ///< Whether the model was the simulation, and not the exact theory.
    std::vector<std::string> notes{};    ///< How the model and the errors were found.
    std::vector<std::string> warnings{}; ///< Why the answer may be false. A sound fit has none.
    std::vector<std::string> units{};    ///< Their names, once it is in the laboratory's.
    Settings settings{};                 ///< The scenario's, with the best values.
};

/// Those from which a fit of these keys would start. Throws BadInput for keys that it cannot vary.
std::vector<double> startingValues(const Scenario& scenario, const std::vector<std::string>& keys);
/// Sets a key to one of a fit's values, in the unit in which it was typed.
void setFitted(Settings& settings, const std::string& name, double value);

/// Fits all the profiles in `[data]` by least squares, starting from the scenario's values. After a stop it
/// gives the last values that it accepted. Throws BadInput.
Fit fitData(const Scenario& scenario, const std::vector<std::string>& keys, const FitOptions& options = {},
            const std::stop_token& stop = {});

/// Values, errors and covariance in laboratory units. A trap's frequency is ω/2π, as it is typed.
Fit inLaboratoryUnits(Fit fit, const Units& units);
/// A number that is not finite is null.
std::string fitJson(const Fit& fit);
/// For people: values with errors, correlations, χ², warnings and notes. With `units` it converts, and names
/// them.
std::string fitText(const Fit& fit, const std::optional<Units>& units = {});

} // namespace frontlab
