#include "core/base/text.h"
#include "core/initial/momentum_sampler.h"
#include "core/motion/shifts/shifts.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace frontlab {
namespace {

/// Of the integral operator. They are those of −añ for rods.
constexpr Interval shiftEigenvalues{-9, 0.5};
/// Of (p′)^dr/p′. Hydrodynamics fails where it reaches 0 or ∞.
constexpr Interval shiftPackings{0.02, 20};
/// The lines' rapidities may span this many widths of φ.
constexpr double mostPhaseWidths = 512;

/// Where a condition that holds at one end of a range of positive numbers ceases to.
template <class Condition>
double lastValueThat(Condition holds, double good, double bad) {
    while (std::abs(std::log(good / bad)) > 2e-5) {
        const double middle = std::sqrt(good * bad);
        (holds(middle) ? good : bad) = middle;
    }
    return good;
}

/// The gas of one side, at any multiple of its f.
class ShiftedSide {
public:
    ShiftedSide(const Dressing& dressing, double split) : dressing_(dressing), split_(split) {
        const Interval own = dressing.eigenvalues(split);
        largestFactor_ =
            (1 + 1e-9) / std::max({own.low / shiftEigenvalues.low, own.high / shiftEigenvalues.high, 1e-250});
    }

    double densityAt(double factor) const {
        return factor * dressing_.flowOf(dressing_.gasSplitAt(split_, factor), dressing_.support()).n;
    }
    bool fitsAt(double factor) const {
        return factor <= largestFactor_ &&
               dressing_.packing(dressing_.gasSplitAt(split_, factor)).low >= 2 * shiftPackings.low;
    }
    double largestFactor() const {
        return fitsAt(largestFactor_) ? largestFactor_
                                      : lastValueThat([&](double factor) { return fitsAt(factor); },
                                                      1e-3 * largestFactor_, largestFactor_);
    }
    /// The multiple that fits and has this density of particles, where f alone has it for its points.
    std::optional<double> factorFor(double density) const {
        const double most = std::min(largestFactor_, 1 / shiftPackings.low);
        const auto miss = [&](double factor) { return densityAt(factor) / density - 1; };
        const double highMiss = miss(most);
        if (!(highMiss >= 0))
            return std::nullopt;
        std::uintmax_t steps = 60;
        const double factor =
            boost::math::tools::toms748_solve(miss, 0.0, most, -1.0, highMiss,
                                              boost::math::tools::eps_tolerance<double>(44), steps)
                .first;
        return fitsAt(factor) ? std::optional(factor) : std::nullopt;
    }

private:
    const Dressing& dressing_;
    double split_;
    double largestFactor_;
};

/// The two gases under one φ.
class ShiftedJunction {
public:
    static constexpr std::array sides{"left", "right"};

    ShiftedJunction(const Settings& settings, const InitialState& points, const PhaseShift& phase)
        : dressing_(phase, points.left().momenta, points.right().momenta),
          gases_{points.left(), points.right()} {
        bool rescaled = false;
        for (std::size_t side = 0; side < sides.size(); ++side) {
            const ShiftedSide own = sideNumber(side);
            const auto density = settings.find<double>(std::string(sides[side]) + ".density");
            std::optional<double> factor;
            if (density)
                factor = own.factorFor(*density);
            else if (own.fitsAt(1))
                factor = 1;
            if (!factor) {
                tooDense_ = side;
                return;
            }
            Gas& gas = gases_[side];
            gas.particleDensity = density ? *density : own.densityAt(1);
            if (density)
                gas.momenta = gas.momenta.withDensity(*factor * gas.density());
            rescaled = rescaled || density;
        }
        if (rescaled)
            dressing_ = Dressing(phase, gases_[0].momenta, gases_[1].momenta);
        mixtures_ = gasesOfJunction(dressing_);
    }

    bool fits() const {
        return !tooDense_ && std::ranges::all_of(mixtures_, [&](const DressedGas& gas) {
            const Interval packing = dressing_.packing(gas);
            return shiftPackings.contains(packing.low) && shiftPackings.contains(packing.high);
        });
    }

    /// What does not fit, and how to thin it.
    std::string fault(const Settings& settings) const {
        if (!tooDense_)
            return "the two gases would be too dense where they run through each other. Lower their "
                   "densities";
        const std::string side = sides[*tooDense_];
        const ShiftedSide own = sideNumber(*tooDense_);
        const double factor = own.largestFactor();
        const auto weight = settings.find<double>(side + ".weight");
        return "the " + side + " gas is too dense for such shifts. Set " + side + ".density to " +
               limitText(own.densityAt(factor)) +
               (weight ? " or less, or " + side + ".weight to " + limitText(*weight * factor) : "") +
               " or less";
    }

    InitialState initial() const { return {gases_[0], gases_[1]}; }
    const Dressing& dressing() const { return dressing_; }
    const std::vector<DressedGas>& mixtures() const { return mixtures_; }

private:
    ShiftedSide sideNumber(std::size_t side) const {
        return {dressing_, side == 0 ? DressedGas::ofLeftGas : DressedGas::ofRightGas};
    }

    Dressing dressing_;
    std::array<Gas, 2> gases_;
    std::vector<DressedGas> mixtures_;
    std::optional<std::size_t> tooDense_;
};

PhaseShift phaseOfTable(const Settings& settings, const ColumnTable& table) {
    std::vector<double> thetas;
    std::vector<double> phis;
    for (const std::vector<double>& row : table.rows) {
        thetas.push_back(row[table.columnNamed("theta").value()]);
        phis.push_back(row[table.columnNamed("phi").value()]);
        if (thetas.back() < 0 || thetas.back() > 1e12 || std::abs(phis.back()) > 1e12)
            settings.reject(
                "model.phase_table",
                "model.phase_table has the row " + valueText(row) +
                    ". Give theta from 0 to 1e12, since phi is even, and phi from -1e12 to 1e12.");
    }
    return PhaseShift(TabulatedPhase(std::move(thetas), std::move(phis)));
}

/// A c of this sign and at least this size, to four digits.
std::string leastPhaseText(double size, double sign) {
    return limitText(std::copysign(size, sign), true);
}

/// A wider φ is also a lower one, so some size always fits.
std::string nearestPhaseText(const Settings& settings, const InitialState& points, double c) {
    const auto fits = [&](double size) {
        return ShiftedJunction(settings, points, PhaseShift(LorentzianPhase{std::copysign(size, c)})).fits();
    };
    double size = 2 * std::abs(c);
    while (!fits(size) && size < 1e15)
        size *= 2;
    return leastPhaseText(lastValueThat(fits, size, size / 2), c);
}

double widthOfRapidities(const InitialState& initial) {
    const std::vector<double> left = initial.left().momenta.panelEdges(samplingDepth);
    const std::vector<double> right = initial.right().momenta.panelEdges(samplingDepth);
    return hull({left.front(), left.back()}, {right.front(), right.back()}).width();
}

} // namespace

std::shared_ptr<const Motion> readShifts(const Settings& settings, InitialState& initial) {
    const auto table = settings.find<ColumnTable>("model.phase_table");
    const auto c = settings.get<double>("model.phase_shift");
    const std::string key = table ? "model.phase_table" : "model.phase_shift";
    const std::string remedy = table ? "Remove model.phase_table." : "Set model.phase_shift to 0.";
    if (initial.left().momenta.band().isLattice())
        settings.reject(key, "Solitons are not available on a lattice. " + remedy);
    if (!initial.isJunction())
        settings.reject(key, "The shifts of " + key +
                                 " need two half-lines of gas, with no regions, profile or vacuum. " +
                                 remedy);

    const PhaseShift phase = table ? phaseOfTable(settings, *table) : PhaseShift(LorentzianPhase{c});
    const std::string refusal = table ? key + " does not fit: " : key + " cannot be " + exactText(c) + ": ";
    if (const double narrowest = widthOfRapidities(initial) / mostPhaseWidths; phase.width() < narrowest)
        settings.reject(
            key, refusal + "so narrow a phi cannot be resolved among these rapidities. " +
                     (table ? "Make it wider, or the gases colder."
                            : "Set it to 0, or no nearer to 0 than " + leastPhaseText(narrowest, c) + "."));

    const ShiftedJunction junction(settings, initial, phase);
    if (!junction.fits())
        settings.reject(key, refusal + junction.fault(settings) + "." +
                                 (table ? ""
                                        : " The nearest " + key + " that fits is " +
                                              nearestPhaseText(settings, initial, c) + "."));
    initial = junction.initial();
    return std::make_shared<const Shifts>(initial, phase, junction.dressing(), junction.mixtures(), remedy);
}

} // namespace frontlab
