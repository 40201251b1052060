#include "core/chains/real_chain.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/chains/hubbard.h"
#include "core/chains/ising.h"
#include "core/settings/region_keys.h"
#include "core/theory/interval_statistics.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace frontlab {
namespace {

constexpr double mostChainRows = 2e6;
/// Nearer than this, the Ising chain is still correlated as its ground state is.
constexpr double shortestIsingDistance = 5;

bool isHubbard(const Scenario& scenario) {
    return scenario.bandKind->name == "hopping";
}

void checkTwoSidesOfPoints(const Scenario& scenario) {
    if (!isHubbard(scenario) && scenario.bandKind->name != "ising")
        throw BadInput("There is no real chain for model.dispersion = \"" +
                       std::string(scenario.bandKind->name) +
                       "\". Set it to hopping for the Hubbard chain, or to ising.");
    if (!scenario.motion->isOfPoints())
        throw BadInput("The real chain has no " + scenario.motion->name() + ". " +
                       scenario.motion->wayToPoints());
    if (const auto regions = regionNames(scenario.settings); !regions.empty())
        throw BadInput("The real chain has no regions. Remove region." + regions.front() + ".");
    if (scenario.settings.isSet("initial.profile"))
        throw BadInput("The real chain starts from two uniform sides. Remove initial.profile.");
}

FermiSea seaOf(const Gas& gas) {
    return {gas.beta, gas.isVacuum() ? -infinity : gas.momenta.logWeight(), gas.polarization()};
}

HubbardChain hubbardChainOf(const Scenario& scenario) {
    checkTwoSidesOfPoints(scenario);
    if (scenario.scattering->outcome() != Outcome::AlwaysReflects)
        throw BadInput("The Hubbard chain is solved only at infinite U, where spins always reflect. Set "
                       "model.scattering to reflective.");
    if (scenario.initial.pairs() != Pairs::None)
        throw BadInput("The Hubbard chain starts from two thermal sides. Set initial.pairs to none.");
    Settings settings = scenario.settings;
    for (const char* key :
         {"left.momentum_table", "right.momentum_table", "left.species_beta", "right.species_beta"})
        if (settings.isSet(key))
            throw BadInput("Each side of the Hubbard chain starts with one Fermi function. Remove " +
                           std::string(key) + ".");
    settings.set("model.statistics", std::string("fermi"));
    const InitialState initial =
        scenario.statistics == Statistics::Fermi ? scenario.initial : validate(settings).initial;
    HubbardChain chain{seaOf(initial.left()), seaOf(initial.right())};
    if (initial.isConfined()) {
        const Interval room = initial.preparation().room;
        chain.box = {std::round(room.low), std::round(room.high)};
        // Walls that were given in nanometres are whole only to their rounding.
        if (std::abs(room.low / chain.box->low - 1) > 1e-9 ||
            std::abs(room.high / chain.box->high - 1) > 1e-9)
            throw BadInput("The chain's sites lie at x = ±0.5, ±1.5 and so on, and its ends between them. "
                           "Give model.box "
                           "two whole numbers of sites.");
    }
    return chain;
}

IsingQuench isingQuenchOf(const Scenario& scenario) {
    checkTwoSidesOfPoints(scenario);
    const auto from = quenchedFrom(scenario.settings);
    if (!from)
        throw BadInput(
            "The Ising chain is solved only after a quench of its field. Set initial.quenched_from.");
    if (scenario.initial.isConfined())
        throw BadInput("The Ising chain is solved only without ends. Remove model.box.");
    if (scenario.initial.left().momenta != scenario.initial.right().momenta)
        throw BadInput(
            "The Ising chain is quenched alike everywhere. Give both sides the same weight or density.");
    return {*from, scenario.settings.get<double>("model.transverse_field")};
}

DataTable hubbardRows(const HubbardChain& chain, double t, Interval window, unsigned threads,
                      const std::stop_token& stop) {
    DataTable table{{"t", "x", "n", "m"},
                    {},
                    {dimensions::time, dimensions::length, dimensions::density, dimensions::density}};
    for (const auto& [x, n, m] : hubbardProfile(chain, t, window, threads, stop))
        table.cells.insert(table.cells.end(), {t, x, n, m});
    return table;
}

DataTable isingRows(const IsingQuench& quench, double t, Interval window, const std::stop_token& stop) {
    DataTable table{{"t", "x", "G"}, {}, {dimensions::time, dimensions::length}};
    const std::vector<double> correlator =
        isingCorrelator(quench, t, static_cast<std::size_t>(std::max(window.high, 0.0)), stop);
    for (std::size_t apart = 1; apart <= correlator.size(); ++apart)
        if (const auto x = static_cast<double>(apart); window.contains(x))
            table.cells.insert(table.cells.end(), {t, x, correlator[apart - 1]});
    return table;
}

/// The rows of each time.
std::vector<BinRange> timesIn(const DataTable& chain) {
    const std::vector<double> times = chain.values("t");
    std::vector<BinRange> ranges;
    for (std::size_t row = 0; row < times.size(); ++row) {
        if (row == 0 || times[row] != times[row - 1])
            ranges.push_back({row, row});
        ++ranges.back().end;
    }
    return ranges;
}

double missOfHubbard(const Scenario& scenario, const DataTable& chain) {
    const auto theory = theoryOf(scenario);
    const std::vector<double> m = chain.values("m");
    double worst = notANumber;
    for (const BinRange rows : timesIn(chain)) {
        const Grid sites{{chain.at(rows.first, "x") - 0.5, chain.at(rows.end - 1, "x") + 0.5}, rows.size()};
        const std::vector<Densities> gas = theory->averagesOn(sites, chain.at(rows.first, "t"), 0);
        const auto own = std::span(m).subspan(rows.first, rows.size());
        const auto [low, high] = std::ranges::minmax(own);
        // A level m has only its rounding for a range.
        for (std::size_t site = 0; site < own.size() && high - low > 1e-6; ++site)
            worst = std::fmax(worst, std::abs(gas[site][Observable::M] - own[site]) / (high - low));
    }
    return worst;
}

/// In the gas, σˣσˣ is the parity of the kinks in between, whatever their spins do.
double missOfIsing(const Scenario& scenario, const DataTable& chain) {
    Settings settings = scenario.settings;
    settings.set("model.scattering", std::string("reflective"));
    settings.set("model.spins", std::string("classical"));
    settings.set("model.charges", std::vector{1.0, -1.0});
    settings.set("both.polarization", 0.0);
    settings.set("observe.angle", std::numbers::pi);
    if (scenario.initial.pairs() != Pairs::None)
        settings.set("initial.pairs", std::string("opposite"));
    const Scenario kinks = validate(settings);
    const auto theory = theoryOf(kinks);
    double worst = notANumber;
    for (std::size_t row = 0; row < chain.rows(); ++row)
        if (const double x = chain.at(row, "x"); x >= shortestIsingDistance)
            worst = std::fmax(
                worst, std::abs(reflectiveInterval(kinks, *theory, x, chain.at(row, "t")).meanPhase.real() -
                                chain.at(row, "G")));
    return worst;
}

} // namespace

std::optional<std::string> whyNoChain(const Scenario& scenario) {
    try {
        if (isHubbard(scenario))
            hubbardChainOf(scenario);
        else
            isingQuenchOf(scenario);
        return std::nullopt;
    } catch (const BadInput& refusal) {
        return refusal.what();
    }
}

DataTable chainAt(const Scenario& scenario, double t, Interval window, unsigned threads,
                  const std::stop_token& stop) {
    if (!isHubbard(scenario))
        return isingRows(isingQuenchOf(scenario), t, window, stop);
    const HubbardChain chain = hubbardChainOf(scenario);
    checkChainSize(chain, t);
    if (!chain.box && window.width() * scenario.times.size() > mostChainRows)
        throw BadInput("The chain would have more than " + exactText(mostChainRows) +
                       " rows. Make observe.window narrower, or give fewer observe.times.");
    return hubbardRows(chain, t, window, threads, stop);
}

DataTable chainTable(const Scenario& scenario, unsigned threads, const std::stop_token& stop) {
    const auto at = [&](double t) { return chainAt(scenario, t, scenario.gridAt(t).span, threads, stop); };
    // The last time is the one that may be too large, and should be refused at once.
    const DataTable last = at(scenario.times.back());
    if (last.rows() == 0 && !stop.stop_requested())
        throw BadInput(std::string(isHubbard(scenario) ? "No site" : "None of the distances 1, 2, …") +
                       " lies in the window. Set a wider observe.window.");
    DataTable table{last.columns, {}, last.dimensions};
    for (std::size_t time = 0; time + 1 < scenario.times.size() && !stop.stop_requested(); ++time)
        std::ranges::copy(at(scenario.times[time]).cells, std::back_inserter(table.cells));
    std::ranges::copy(last.cells, std::back_inserter(table.cells));
    return table;
}

std::optional<ChainMiss> chainMiss(const Scenario& scenario, const DataTable& chain) {
    const double size = isHubbard(scenario) ? missOfHubbard(scenario, chain) : missOfIsing(scenario, chain);
    if (std::isnan(size))
        return std::nullopt;
    if (isHubbard(scenario))
        return ChainMiss{size, "The gas misses the Hubbard chain's m by up to " +
                                   roundedText(100 * size, size < 1 ? 2 : 4) + "% of its range."};
    return ChainMiss{size, "Beyond four sites, the gas misses the Ising chain's G by up to " +
                               roundedText(size, 2) + "."};
}

} // namespace frontlab
