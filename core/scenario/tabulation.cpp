#include "core/scenario/tabulation.h"

#include "core/scattering/theta_grid.h"

namespace frontlab {
namespace {

constexpr double tabulationError = 1e-5;

/// The elements of a rule's matrix at any θ.
class RuleElements {
public:
    RuleElements(const Scenario& scenario, bool amplitudes) : scenario_(scenario), amplitudes_(amplitudes) {}

    std::vector<std::complex<double>> at(double theta) const {
        if (amplitudes_) {
            const Amplitudes s = scenario_.scattering->amplitudes(theta);
            return {s.elements().begin(), s.elements().end()};
        }
        const Probabilities p = probabilitiesAt(*scenario_.scattering, scenario_.species, theta);
        return {p.elements().begin(), p.elements().end()};
    }

    bool nearlyStraight(double low, double high, double fraction) const {
        return nearMixture(at(std::lerp(low, high, fraction)), at(low), at(high), fraction);
    }
    bool nearlyEqual(double low, double high) const { return nearMixture(at(low), at(high), at(high), 0); }

private:
    using Elements = std::vector<std::complex<double>>;

    static bool nearMixture(const Elements& value, const Elements& first, const Elements& last,
                            double fraction) {
        for (std::size_t i = 0; i < value.size(); ++i)
            if (std::norm(first[i] + fraction * (last[i] - first[i]) - value[i]) >
                tabulationError * tabulationError)
                return false;
        return true;
    }

    const Scenario& scenario_;
    bool amplitudes_;
};

std::vector<double> thetasFor(const RuleElements& elements) {
    // Octaves up to the widest θ of any gas. Halving them gives numbers that are short and exact in decimals.
    std::vector<double> octaves{0};
    for (int power = -2; power <= 21; ++power)
        octaves.push_back(std::ldexp(1.0, power));
    std::vector<double> thetas = refinedThetas(octaves, 28, [&](double low, double high, double fraction) {
        return elements.nearlyStraight(low, high, fraction);
    });
    const double widest = thetas.back();
    while (thetas.size() > 1 && elements.nearlyEqual(thetas[thetas.size() - 2], widest))
        thetas.pop_back();
    return thetas;
}

} // namespace

ColumnTable tabulated(const Scenario& scenario, bool probabilitiesOnly) {
    const bool amplitudes = scenario.scattering->hasAmplitudes() && !probabilitiesOnly;
    if (scenario.rule->parameterKey == "model.scattering_table")
        if (auto own = scenario.settings.get<ColumnTable>("model.scattering_table");
            hasAmplitudes(own) == amplitudes)
            return own;
    const RuleElements elements(scenario, amplitudes);
    const std::size_t q = scenario.species.count();
    const auto numberOf = [&](std::size_t digits) { return static_cast<double>(digits % q + 1); };
    ColumnTable table;
    for (const double theta : thetasFor(elements)) {
        const auto values = elements.at(theta);
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (values[i] == 0.0)
                continue;
            // Adding zero turns −0 into 0.
            table.rows.push_back({theta, numberOf(i / q / q / q), numberOf(i / q / q), numberOf(i / q),
                                  numberOf(i), values[i].real() + 0.0});
            if (amplitudes)
                table.rows.back().push_back(values[i].imag() + 0.0);
        }
    }
    return table;
}

} // namespace frontlab
