#include "core/particles/band.h"
#include "core/scattering/scattering.h"
#include "core/settings/keys.h"
#include "core/settings/units.h"

#include <numbers>

namespace frontlab {
namespace {

using Numbers = std::vector<double>;
using Texts = std::vector<std::string>;

constexpr Interval betaRange{1e-3, 250};
constexpr double farthest = 1e12;
constexpr Interval speciesCounts{2, mostSpecies};
constexpr double largestField = 0.999999;

Key::Condition isingChain() {
    return {"model.dispersion", {"ising"}};
}

// clang-format off
void addModelKeys(std::vector<Key>& all) {
    const Key::Condition quantumSpins{"model.spins", {"coherent", "coherent-mixed"}};
    Texts ruleNames;
    for (const Rule* rule : rules())
        ruleNames.emplace_back(rule->name);
    Texts bandNames;
    std::string bandsInWords = "The energy of a particle.";
    for (const BandKind* band : bands()) {
        bandNames.emplace_back(band->name);
        bandsInWords.append(" ").append(band->label).append(": ").append(band->summary);
    }
    all.insert(all.end(), {
        {.name = "model.dispersion", .kind = Kind::Choice, .label = "Dispersion",
         .help = bandsInWords, .fallback = bandNames.front(), .choices = bandNames},
        {.name = "model.transverse_field", .label = "Transverse field h",
         .help = "The h of the Ising chain. Its gap is 2(1 − h), and its fastest particles move at 2h.",
         .fallback = 0.5, .range = {1e-6, largestField}, .slider = Interval{0.05, 0.95}, .onlyWith = isingChain()},
        {.name = "model.statistics", .kind = Kind::Choice, .label = "Statistics",
         .help = "Fermi: no mode is held twice, whatever the spins, so a thermal f becomes 1/(1 + 1/f).",
         .fallback = "boltzmann", .choices = {"boltzmann", "fermi"}},
        {.name = "model.box", .kind = Kind::Numbers, .label = "Box",
         .help = "Two walls, on either side of x = 0, off which the particles bounce.",
         .range = {-farthest, farthest}, .unit = "ħc/Δ", .length = {2, 2}},
        {.name = "model.trap_frequency", .label = "Trap frequency",
         .help = "The ω of a harmonic trap, or ω/2π in Hz. Weights and densities then hold at x = 0.",
         .range = {1e-9, 1e9}, .slider = Interval{0.01, 0.5}, .unit = "Δ/ħ"},
        {.name = "model.scattering", .kind = Kind::Choice, .label = "S-matrix",
         .help = "What two spins do when their lines cross.",
         .fallback = "reflective", .choices = ruleNames},
        {.name = "model.charges", .kind = Kind::Numbers, .label = "Charges",
         .help = "The spin μ of each of 2 to 10 species, whole or half-integer.",
         .fallback = Numbers{1, 0, -1}, .range = {-50, 50}, .length = speciesCounts},
        {.name = "model.transmission", .label = "Transmission",
         .help = "The probability that two spins pass through each other, under the constant rule.",
         .fallback = 0.3, .range = {0, 1}, .slider = Interval{0, 1}},
        {.name = "model.coupling", .label = "Coupling ξ",
         .help = "The sine-Gordon coupling. At 1 the kinks are free; larger values reflect more.",
         .fallback = 3.0, .range = {1, 1e6}, .slider = Interval{1, 10}},
        {.name = "model.interaction", .label = "Interaction c",
         .help = "The c of Yang's rule. Two unlike species pass with the probability θ²/(θ² + c²).",
         .fallback = std::numbers::pi, .range = {-1e6, 1e6}, .slider = Interval{0, 10}, .group = "interaction"},
        {.name = "model.scattering_length", .label = "Scattering length",
         .help = "The one-dimensional scattering length a₁D, in place of c = −2/a₁D. It is negative for repulsion.",
         .range = {-farthest, farthest}, .slider = Interval{-3, -0.03}, .unit = "ħc/Δ", .group = "interaction",
         .onlyWith = Key::Condition{"model.scattering", {"yang"}}},
        {.name = "model.scattering_table", .kind = Kind::ScatteringTable, .label = "Table",
         .help = "Your own S-matrix: columns theta, in_a, in_b, out_a, out_b, and then probability, or re and im."},
        {.name = "model.rod_length", .label = "Rod length a",
         .help = "Each collision shifts a particle by its length. A negative length is a delay.",
         .fallback = 0.0, .range = {-farthest, farthest}, .slider = Interval{-2, 4}, .unit = "ħc/Δ"},
        {.name = "model.phase_shift", .label = "Phase shift c",
         .help = "Each collision delays a particle by φ = 2c/(θ² + c²). A negative c advances it, and 0 means no shifts.",
         .fallback = 0.0, .range = {-farthest, farthest}, .slider = Interval{-8, 8}},
        {.name = "model.phase_table", .kind = Kind::Columns, .label = "Phase table",
         .help = "Your own φ(θ) for θ ≥ 0: linear between the rows, and constant beyond them.",
         .length = {1, 100'000}, .choices = {"theta", "phi"}},
        {.name = "model.spins", .kind = Kind::Choice, .label = "Spins",
         .help = "Classical spins draw each outcome from |S|². Coherent spins keep the amplitudes, "
                 "as a pure state or, for gases that are not fully polarized, as a density operator.",
         .fallback = "classical", .choices = {"classical", "coherent", "coherent-mixed"}},
        {.name = "model.max_bond", .kind = Kind::Integer, .label = "Largest bond",
         .help = "The largest bond dimension of coherent spins. The cost grows as its cube.",
         .fallback = std::int64_t{128}, .range = {1, 1024}, .onlyWith = quantumSpins},
        {.name = "model.truncation", .label = "Truncation",
         .help = "The weight that coherent spins may discard at one crossing.",
         .fallback = 1e-9, .range = {0, 0.1}, .onlyWith = quantumSpins},
    });
    for (Key& key : all)
        for (const Rule* rule : rules())
            if (rule->parameterKey == key.name)
                key.onlyWith = {"model.scattering", {std::string(rule->name)}};
}

void addSideKeys(std::vector<Key>& all, const std::string& side, double beta, double polarization) {
    all.insert(all.end(), {
        {.name = side + ".beta", .label = "Inverse temperature β",
         .help = "Sets the spread of momenta. The density falls as exp(−β) unless it is set.",
         .fallback = beta, .range = betaRange, .slider = Interval{0.1, 10}, .unit = "1/Δ",
         .group = side + " temperature"},
        {.name = side + ".temperature", .label = "Temperature", .help = "1/β, in units of the gap.",
         .range = {1 / betaRange.high, 1 / betaRange.low}, .slider = Interval{0.1, 10}, .unit = "Δ",
         .group = side + " temperature"},
        {.name = side + ".polarization", .label = "Polarization",
         .help = "P puts the share (1 + P)/2 in the first species and the rest in the last: for spins ±1, their mean.",
         .fallback = polarization, .range = {-1, 1}, .slider = Interval{-1, 1}, .group = side + " spins"},
        {.name = side + ".populations", .kind = Kind::Numbers, .label = "Populations",
         .help = "The share of each species, by default of spin +1, 0 and −1. They add up to 1.",
         .range = {0, 1}, .length = speciesCounts, .group = side + " spins"},
        {.name = side + ".field", .label = "Field h",
         .help = "Spins in equilibrium with a field: shares ∝ exp(βhμ), and f(p) multiplied by their sum.",
         .range = {-1e3, 1e3}, .slider = Interval{-2, 2}, .unit = "Δ", .group = side + " spins"},
        {.name = side + ".weight", .label = "Weight", .help = "A factor on f(p).",
         .fallback = 1.0, .range = {1e-120, 1e120}, .group = side + " density"},
        {.name = side + ".density", .label = "Density",
         .help = "Particles per unit length, whatever the temperature. At 0 there is a vacuum.",
         .range = {0, 1e9}, .unit = "Δ/ħc", .group = side + " density"},
        {.name = side + ".drift", .label = "Drift", .help = "The velocity of the gas as a whole.",
         .fallback = 0.0, .range = {-100, 100}, .slider = Interval{-0.9, 0.9}, .unit = "c"},
        {.name = side + ".momentum_table", .kind = Kind::Table, .label = "Momentum table",
         .help = "Columns p and f, in place of the thermal f(p): linear between rows, zero outside."},
        {.name = side + ".species_beta", .kind = Kind::Numbers, .label = "β by species",
         .help = "Draws the momenta of each species at its own β. Density and populations stay.",
         .range = betaRange, .unit = "1/Δ", .length = speciesCounts},
    });
}

void addInitialKeys(std::vector<Key>& all) {
    all.insert(all.end(), {
        {.name = "initial.profile", .kind = Kind::Columns, .label = "Profile",
         .help = "The gas against x at t = 0. Each row holds out to halfway to its neighbours.",
         .length = {2, 2000}, .choices = {"x", "beta", "temperature", "density", "polarization", "drift"}},
        {.name = "initial.pairs", .kind = Kind::Choice, .label = "Pairs",
         .help = "After a quench, particles are born in pairs (p, −p). Their spins are independent, or opposite, "
                 "or a singlet, which differs from opposite only for coherent spins.",
         .fallback = "none", .choices = {"none", "independent", "opposite", "singlet"}}, // As in `Pairs`.
        {.name = "initial.quenched_from", .label = "Quenched from h₀",
         .help = "The Ising field before it jumped to h. The f that this gives replaces the thermal one.",
         .range = {0, largestField}, .slider = Interval{0, 0.95}, .onlyWith = isingChain()},
    });
}

void addRunKeys(std::vector<Key>& all) {
    all.insert(all.end(), {
        {.name = "observe.times", .kind = Kind::Numbers, .label = "Times",
         .help = "When the gas is observed.",
         .fallback = Numbers{100, 300, 700}, .range = {0, farthest}, .unit = "ħ/Δ", .length = {1, 2000}},
        {.name = "observe.bins", .kind = Kind::Integer, .label = "Bins",
         .help = "The number of equal bins across the window.",
         .fallback = std::int64_t{200}, .range = {1, 1e6}},
        {.name = "observe.window", .kind = Kind::Numbers, .label = "Window",
         .help = "The observed range of x, the same at all times. Unset, each time spans its own cone.",
         .range = {-1e3 * farthest, 1e3 * farthest}, .unit = "ħc/Δ", .length = {2, 2}},
        {.name = "observe.transfer_ray", .label = "Transfer ray",
         .help = "The velocity of the ray across which transferred spin is counted. Unset, the front speed.",
         .range = {-1e3, 1e3}, .unit = "c"},
        {.name = "observe.angle", .label = "Angle φ",
         .help = "The φ of the vertex correlator ⟨exp(iφM)⟩, where M is the transferred spin.",
         .fallback = std::numbers::pi / 2, .range = {-100, 100}, .slider = Interval{0, std::numbers::pi},
         .physics = false},
        {.name = "observe.frames", .kind = Kind::Integer, .label = "Frames",
         .help = "Equal steps from 0 to the last time at which the gas is also observed, for the time bar. "
                 "Unset, the window takes 60 and the command line none.",
         .range = {0, 2000}},
        {.name = "run.samples", .kind = Kind::Integer, .label = "Samples",
         .help = "The number of independent configurations. Errors fall as its square root.",
         .fallback = std::int64_t{10000}, .range = {1, 1e15}, .physics = false},
        {.name = "run.seed", .kind = Kind::Integer, .label = "Seed",
         .help = "A configuration depends only on the seed and on its own index.",
         .fallback = std::int64_t{1}, .range = {0, infinity}, .physics = false},
        {.name = "run.estimator", .kind = Kind::Choice, .label = "Estimator",
         .help = "Plain histograms one spin history, as the paper does. Reduced has the same mean, with less noise.",
         .fallback = "reduced", .choices = {"reduced", "plain"}},
        {.name = "run.frame_stride", .kind = Kind::Integer, .label = "Frame stride",
         .help = "After the first 256 configurations, only one in so many is also observed at the frames. "
                 "Unset, the window takes 4 where frames are most of the cost, and the command line 1.",
         .range = {1, 1024}, .physics = false},
    });
}
// clang-format on

} // namespace

const std::vector<Key>& keys() {
    static const auto list = [] {
        std::vector<Key> all{{.name = "title",
                              .kind = Kind::Text,
                              .label = "Title",
                              .help = "Names the run.",
                              .fallback = "",
                              .physics = false}};
        addModelKeys(all);
        addSideKeys(all, "left", 1, 0.8);
        addSideKeys(all, "right", 2, -1);
        addInitialKeys(all);
        addRunKeys(all);
        const std::size_t firstViewKey = all.size();
        addViewKeys(all);
        addUnitKeys(all);
        for (Key& key : std::span(all).subspan(firstViewKey))
            key.physics = false;
        return all;
    }();
    return list;
}

} // namespace frontlab
