#include "core/probes/correlations/current_correlator.h"

#include <cstring>

namespace frontlab {
namespace {

Grid currentCells(const CorrelationSampling& sampling) {
    constexpr double linesInCell = 4;
    constexpr double mostCells = 1024;
    const Interval span = sampling.regionAt(0);
    return {span, static_cast<std::size_t>(
                      std::min(mostCells, span.width() * sampling.gas().density() / linesInCell))};
}

} // namespace

CurrentCorrelator::CurrentCorrelator(const CorrelationSampling& sampling)
    : sampling_(sampling), grid_(currentCells(sampling)) {}

bool CurrentCorrelator::pairsOneToOne() const {
    return sampling_.averagesSpins() || sampling_.outcome() == Outcome::AlwaysTransmits;
}

// Lines beyond the exact region have wrong spins, but the right sum on each side.
Interval CurrentCorrelator::regionAt(double t) const {
    const Interval exact = sampling_.regionAt(t);
    return pairsOneToOne() ? exact : Interval{exact.low, infinity};
}

void CurrentCorrelator::addLine(std::vector<Cell>& cells, double position, double velocity,
                                const HistoryCharges& charges) const {
    const double place = (position - grid_.span.low) / grid_.binWidth();
    if (place < 0)
        return;
    const auto cell = static_cast<std::size_t>(std::min(place, static_cast<double>(grid_.bins)));
    kernels::addToCell(charges, static_cast<float>(sampling_.meanInSteps()),
                       static_cast<float>(place - static_cast<double>(cell)),
                       static_cast<float>(velocity - sampling_.gas().meanVelocity()), cells[cell].moments);
    ++cells[cell].lines;
}

void CurrentCorrelator::start(const Pairing& pairing) {
    plateau_ = plateau(pairing);
    if (pairsOneToOne())
        return;
    const Lines& lines = pairing.lines();
    const auto charges = pairing.initialCharges();
    initial_.assign(grid_.bins + 1, {});
    present_.resize(initial_.size());
    for (std::size_t line = 0; line < lines.size(); ++line)
        addLine(initial_, lines.x[line], lines.v[line], charges[line]);

    currentBefore_.assign(grid_.bins + 1, {});
    const auto mean = static_cast<float>(sampling_.gas().spinCurrent() * grid_.binWidth() / sampling_.step());
    for (std::size_t cell = 0; cell < grid_.bins; ++cell) {
        auto& current = currentBefore_[cell + 1];
        std::ranges::transform(currentBefore_[cell], current.begin(), [&](float sum) { return sum - mean; });
        const auto [first, end] = pairing.originsIn(grid_.bin(cell));
        for (std::size_t line = first; line < end; ++line) {
            const auto velocity = static_cast<float>(lines.v[line]);
            kernels::addWeighted(charges.subspan(line, 1), 0, &velocity, {&current, 1});
        }
    }
}

double CurrentCorrelator::plateau(const Pairing& pairing) const {
    const UniformGas& gas = sampling_.gas();
    const auto [first, end] = pairing.lines().startingIn(grid_.span);
    double sum = 0;
    for (std::size_t line = first; line < end; ++line) {
        const double v = pairing.lines().v[line];
        const double carried = gas.meanSpin() * pairing.initialSpin(line);
        const double kept = sampling_.outcome() == Outcome::AlwaysTransmits ? v : gas.meanVelocity();
        sum += (carried * v + (pairing.initialSquare(line) - carried) * kept) * v;
    }
    return sum / grid_.span.width();
}

CurrentCorrelation CurrentCorrelator::measure(const Pairing& pairing) {
    if (sampling_.outcome() == Outcome::AlwaysTransmits)
        return {0, 0, plateau_};
    return sampling_.averagesSpins() ? ofOwnParticles(pairing) : ofAllPairs(pairing);
}

CurrentCorrelation CurrentCorrelator::ofOwnParticles(const Pairing& pairing) const {
    const Lines& lines = pairing.lines();
    const double drift = sampling_.gas().meanVelocity();
    double decaying = 0;
    double integral = 0;
    for (const std::uint64_t line : pairing.targets()) {
        const std::size_t source = pairing.sourceOf(line);
        const double first = lines.v[source] - drift;
        decaying += first * (lines.v[line] - drift);
        integral += first * (pairing.positionOf(line) - lines.x[source] - drift * pairing.time());
    }
    const double scale = sampling_.gas().spinVariance() / sampling_.regionAt(pairing.time()).width();
    return {scale * decaying, scale * integral, plateau_};
}

CurrentCorrelation CurrentCorrelator::ofAllPairs(const Pairing& pairing) {
    const double drift = sampling_.gas().meanVelocity();
    const double t = pairing.time();
    // Several times as fast as `assign`, which copies cell by cell.
    std::memset(static_cast<void*>(present_.data()), 0, present_.size() * sizeof(Cell));
    for (std::size_t i = 0; i < pairing.targets().size(); ++i) {
        const std::uint64_t line = pairing.targets()[i];
        addLine(present_, pairing.positionOf(line) - drift * t, pairing.lines().v[line],
                pairing.targetCharges()[i]);
    }

    const auto cellsAt = [&](double speed) {
        return static_cast<std::size_t>(std::ceil(speed * t / grid_.binWidth()));
    };
    const std::size_t leftward = cellsAt(sampling_.cone().high - drift);
    const std::size_t rightward = cellsAt(drift - sampling_.cone().low);
    kernels::PerHistory<std::int32_t> passedCharge{};
    std::int64_t passedLines = 0;
    double decaying = 0;
    double integral = 0;
    for (std::size_t cell = grid_.bins + 1; cell-- > leftward;) {
        // A cell whose cone leaves the grid has no origins.
        const std::size_t first = cell - leftward;
        const std::size_t end = cell + rightward < grid_.bins ? cell + rightward + 1 : first;
        const auto mean = static_cast<float>(sampling_.meanInSteps() * static_cast<double>(passedLines));
        const auto [withCurrent, withPassed] =
            kernels::passCell(present_[cell].moments, initial_[cell].moments, currentBefore_[first],
                              currentBefore_[end], mean, passedCharge);
        decaying += withCurrent;
        integral += withPassed * grid_.binWidth();
        passedLines += present_[cell].lines - initial_[cell].lines;
    }
    const double length = static_cast<double>(grid_.bins - leftward - rightward) * grid_.binWidth();
    const double scale = sampling_.step() * sampling_.step() / (laneCount * length);
    return {scale * decaying, scale * integral, plateau_};
}

} // namespace frontlab
