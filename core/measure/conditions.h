#pragma once

#include "core/scenario/scenario.h"

namespace frontlab {

/// Something that must hold of a scenario before a probe can measure it. If it does not, this gives the
/// reason and the remedy, to follow "The NAME table".
using Condition = std::optional<std::string> (*)(const Scenario& scenario);

namespace conditions {

/// Two half-lines of gas, and so a single front and an interface.
std::optional<std::string> junction(const Scenario& scenario);
/// A junction, or a box or a trap, whose halves are finite.
std::optional<std::string> twoSides(const Scenario& scenario);
/// Two half-lines that differ in their mean spin.
std::optional<std::string> spinWall(const Scenario& scenario);
/// One that is stationary too.
std::optional<std::string> uniformGas(const Scenario& scenario);
/// Particles that collisions do not shift.
std::optional<std::string> points(const Scenario& scenario);
/// Shifts that depend on the velocities.
std::optional<std::string> solitons(const Scenario& scenario);
std::optional<std::string> classicalSpins(const Scenario& scenario);
std::optional<std::string> quantumSpins(const Scenario& scenario);
/// Spins that give the law of the spin that has passed a place.
std::optional<std::string> countableTransfer(const Scenario& scenario);

} // namespace conditions

} // namespace frontlab
