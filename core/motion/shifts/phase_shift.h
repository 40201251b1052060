#pragma once

#include "core/base/grid.h"

#include <cmath>
#include <variant>
#include <vector>

namespace frontlab {

/// φ(θ) = 2c/(θ² + c²)
struct LorentzianPhase {
    double c;

    double operator()(double theta) const { return 2 * c / (theta * theta + c * c); }
    Interval values() const { return hull({0, 0}, {2 / c, 2 / c}); }
    double width() const { return std::abs(c); }
};

/// Linear between its rows, constant beyond them, and even in θ.
class TabulatedPhase {
public:
    /// The thetas must rise, and none may be negative.
    TabulatedPhase(std::vector<double> thetas, std::vector<double> phis);

    double operator()(double theta) const {
        const double at = std::min(std::abs(theta), thetas_[thetas_.size() - 2]);
        std::size_t row = rowOfCell_[static_cast<std::size_t>(at * cellsPerTheta_)];
        while (thetas_[row + 1] <= at)
            ++row;
        return phis_[row] + slopes_[row] * (at - thetas_[row]);
    }
    Interval values() const;
    double width() const;

private:
    std::vector<double> thetas_; ///< From 0, and with ∞ after the last row.
    std::vector<double> phis_;
    std::vector<double> slopes_;
    std::vector<std::size_t> rowOfCell_; ///< For equal cells of θ, the row at which a search starts.
    double cellsPerTheta_ = 0;
};

/// φ(θ), the derivative of the scattering phase by the rapidity. A positive φ is a delay.
class PhaseShift {
public:
    explicit PhaseShift(LorentzianPhase form) : form_(form) {}
    explicit PhaseShift(TabulatedPhase form) : form_(std::move(form)) {}

    /// Calls a function with φ as its own type, so that a loop can be compiled for each.
    template <class Function>
    auto visit(Function function) const {
        return std::visit(function, form_);
    }
    double operator()(double theta) const {
        return visit([&](const auto& phi) { return phi(theta); });
    }
    /// The range of φ, together with 0.
    Interval values() const {
        return visit([](const auto& phi) { return phi.values(); });
    }
    bool isLorentzian() const { return std::holds_alternative<LorentzianPhase>(form_); }
    /// The rapidity over which φ changes. It is infinite for a constant.
    double width() const {
        return visit([](const auto& phi) { return phi.width(); });
    }

private:
    std::variant<LorentzianPhase, TabulatedPhase> form_;
};

} // namespace frontlab
