#include "core/spins/quantum/circuit.h"

#include <algorithm>
#include <ranges>

namespace frontlab {
namespace {

bool allOfOneKind(std::span<const Circuit::Kind> kinds) {
    return !kinds.empty() && kinds.front() != Circuit::unlikeAnyOther &&
           std::ranges::count(kinds, kinds.front()) == std::ssize(kinds);
}

} // namespace

Circuit::Circuit(const Lines& lines, const Scenario& scenario, std::vector<Kind> kinds)
    : lines_(lines), crossings_(scenario.motion->crossings(lines)), kinds_(std::move(kinds)) {
    // Lines that meet more than once cannot be brought into their order by fewer crossings.
    if (!scenario.initial.isConfined() && allOfOneKind(std::span(kinds_).first(lines.leftCount)) &&
        allOfOneKind(std::span(kinds_).subspan(lines.leftCount)) && kinds_.front() != kinds_.back()) {
        for (std::size_t line = 0; line < lines.size(); ++line)
            thetas_.push_back(lines.theta(line));
        const auto [slowest, fastest] = std::ranges::minmax(thetas_);
        mayReorder_ = scenario.scattering->obeysYangBaxter(fastest - slowest);
    }
}

std::optional<Circuit::Step> Circuit::step(double until) {
    const auto crossing = crossings_->next(until);
    if (!crossing)
        return std::nullopt;
    const auto [t, theta, left, right, place, meeting] = *crossing;
    const bool alike = kinds_[place] != unlikeAnyOther && kinds_[place] == kinds_[place + 1];
    // Outside the backward cone the spins may as well reflect, which costs nothing.
    if (alike || !lines_.exactAt(t).contains(crossings_->positionOf(left, t)))
        return Step{*crossing, std::nullopt};
    kinds_[place] = kinds_[place + 1] = unlikeAnyOther;
    return Step{*crossing, Gate{place, theta}};
}

bool Circuit::advance(double t, const std::stop_token& stop) {
    const std::size_t before = gates_.size();
    while (const auto next = step(t)) {
        if (stop.stop_requested())
            return false;
        if (next->gate)
            gates_.push_back(*next->gate);
    }
    if (gates_.size() == before)
        return true;
    // The gates of a fresh start act on smaller bonds, and leave the truncations so far behind.
    constexpr std::size_t freshGatesPerGate = 2;
    std::vector<Gate> fresh = gatesBetweenTheGases(t);
    if (fresh.size() <= freshGatesPerGate * (gates_.size() - before)) {
        gates_ = std::move(fresh);
        ++generation_;
        for (const Gate& gate : gates_)
            kinds_[gate.place] = kinds_[gate.place + 1] = unlikeAnyOther;
    }
    return true;
}

/// By Yang–Baxter the lines may reach their present order in any way that crosses each pair once. The
/// crossings within each gas then come first, where they do nothing. What is left takes each line of the left
/// gas in turn through the lines of the right gas that it has passed.
std::vector<Gate> Circuit::gatesBetweenTheGases(double t) const {
    const auto order = crossings_->order();
    const Interval exact = lines_.exactAt(t);
    std::vector<std::uint32_t> rightLines;
    std::vector<std::pair<std::uint32_t, std::size_t>> leftLinesWithPassed;
    // No gate of the lines left out here can reach the region in which the gas is exact.
    for (const std::uint32_t line : order) {
        const double x = crossings_->positionOf(line, t);
        if (line >= lines_.leftCount && x <= exact.high)
            rightLines.push_back(line);
        else if (line < lines_.leftCount && x >= exact.low && !rightLines.empty())
            leftLinesWithPassed.emplace_back(line, rightLines.size());
    }
    std::vector<Gate> gates;
    auto start = static_cast<std::uint32_t>(lines_.leftCount);
    for (const auto& [line, passed] : leftLinesWithPassed | std::views::reverse) {
        --start;
        for (std::uint32_t i = 0; i < passed; ++i)
            gates.push_back({start + i, thetas_[line] - thetas_[rightLines[i]]});
    }
    return gates;
}

} // namespace frontlab
