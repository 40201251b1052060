#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// f(p) as rows with rising p.
struct MomentumTable {
    std::vector<double> p;
    std::vector<double> f;
};

/// The keys of one gas, in natural units. Of the alternatives for the spins and for the density, one is set.
struct GasRecipe {
    std::string section{}; ///< Stands before its keys in messages, as "left." does.
    double beta = 1;
    std::optional<double> polarization{};
    std::optional<std::vector<double>> populations{};
    std::optional<double> field{};
    std::optional<double> weight{};
    std::optional<double> density{};
    double drift = 0;
    std::optional<MomentumTable> momentumTable{};
    std::optional<std::vector<double>> speciesBeta{};

    /// Takes the value of the key of a side that has this last word, in place of its alternatives.
    void set(std::string_view leaf, const Value& value);
    /// `model` has its settings and the keys of its `[model]` section filled in. Throws BadInput.
    Gas gas(const Scenario& model) const;
};

} // namespace frontlab
