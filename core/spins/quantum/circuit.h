#pragma once

#include "core/motion/crossings.h"
#include "core/scenario/scenario.h"

#include <stop_token>

namespace frontlab {

/// A crossing that changes the spins: of particle `place` and the next, at this θ.
struct Gate {
    std::uint32_t place;
    double theta;
};

/// Lists the gates that take the spins of one configuration from their initial product to a time t.
class Circuit {
public:
    /// Two neighbours of the same kind cross for nothing, until a gate has touched one of them.
    using Kind = std::int16_t;
    static constexpr Kind unlikeAnyOther = -1;

    /// The lines must outlive this. `kinds` has one for each.
    Circuit(const Lines& lines, const Scenario& scenario, std::vector<Kind> kinds);

    struct Step {
        Crossing crossing;
        std::optional<Gate> gate; ///< If it needs one.
    };

    /// Moves past the next crossing, if there is one by then, and keeps nothing of it.
    std::optional<Step> step(double until);

    /// Whether fewer gates may lead to the same state. Only then is a list of them worth its memory.
    bool mayReorder() const { return mayReorder_; }
    /// Moves such a circuit on to time t. That appends gates, unless it is less work to replace them all: see
    /// `generation`. Returns false if it was stopped.
    bool advance(double t, const std::stop_token& stop);

    std::span<const Gate> gates() const { return gates_; }
    /// Counts how often the gates were replaced.
    std::size_t generation() const { return generation_; }
    /// The lines from left to right.
    std::span<const std::uint32_t> order() const { return crossings_->order(); }
    std::uint32_t placeOf(std::size_t line) const { return crossings_->placeOf(line); }

private:
    std::vector<Gate> gatesBetweenTheGases(double t) const;

    const Lines& lines_;
    std::unique_ptr<Crossings> crossings_;
    std::vector<double> thetas_; ///< By line, where the gates may be reordered.
    std::vector<Kind> kinds_;    ///< By place.
    bool mayReorder_ = false;
    std::vector<Gate> gates_;
    std::size_t generation_ = 0;
};

} // namespace frontlab
