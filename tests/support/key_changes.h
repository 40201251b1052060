#pragma once

#include "core/settings/keys.h"

#include <map>
#include <string>
#include <vector>

namespace frontlab::test {

/// Assignments, as `--set` takes them, that give a small gas in which a key counts, and one that changes it.
struct KeyChange {
    std::vector<std::string> before;
    std::string change;
};

/// Throws `std::out_of_range` for a list or a table that has no example here.
inline KeyChange changeOf(const Key& key) {
    using Pair = std::pair<std::string, std::string>;
    static const std::map<std::string, Pair> examples{
        {"charges", {"1,0,-1", "2,0,-2"}},
        {"populations", {"0.5,0.3,0.2", "0.2,0.3,0.5"}},
        {"species_beta", {"1,1,2", "1,2,2"}},
        {"phase_shift", {"2", "3"}},
        {"phase_table", {"[[0,1],[2,0]]", "[[0,1],[3,0]]"}},
        {"box", {"-5,5", "-5,6"}},
        {"times", {"5", "6"}},
        {"window", {"-5,5", "-5,6"}},
        {"profile", {R"([["x","beta"],[-1,1],[1,2]])", R"([["x","beta"],[-1,1],[1,3]])"}},
        {"momentum_table", {"[[-1,1],[1,1]]", "[[-1,1],[1,2]]"}},
        {"scattering_table", {"[[1,1,3,1,3,1]]", "[[1,1,2,1,2,1]]"}}};
    const Pair values = [&] {
        const std::string leaf = key.name.substr(key.name.find('.') + 1);
        switch (key.kind) {
        case Kind::Number:
            return examples.contains(leaf) ? examples.at(leaf) : Pair("0.01", "0.02");
        case Kind::Integer:
            return Pair("2", "3");
        case Kind::Choice:
            return Pair(key.choices[0], key.choices[1]);
        default:
            return examples.at(leaf);
        }
    }();
    const auto within = [&](const std::string& value) {
        return key.kind == Kind::Number && !key.range.contains(std::stod(value)) ? "2" + value : value;
    };
    KeyChange result{{"observe.times=5", "observe.bins=4", "run.samples=2", "model.scattering=o3"},
                     key.name + "=" + within(values.second)};
    if (key.onlyWith)
        result.before.push_back(key.onlyWith->key + "=" + key.onlyWith->values.front());
    result.before.push_back(key.name + "=" + within(values.first));
    if (key.name == "model.trap_frequency")
        result.before.emplace_back("model.dispersion=atoms");
    // Only this rule suits any charges.
    if (key.name == "model.charges")
        result.before.emplace_back("model.scattering=reflective");
    return result;
}

} // namespace frontlab::test
