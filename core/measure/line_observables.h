#pragma once

#include "core/base/buffers.h"
#include "core/motion/arrangement.h"
#include "core/particles/observable.h"

namespace frontlab {

/// Some lines with the mean spin on each: `shares[i * species + s]` is for `lines[i]`.
struct MeanSpins {
    std::span<const std::uint64_t> lines;
    std::span<const double> shares;
};

/// n, jn, e and je, which follow each other among the observables.
inline constexpr std::size_t spinlessObservables = 4;

inline double* writeSpinless(double v, double energy, double* row) {
    *row++ = 1;
    *row++ = v;
    *row++ = energy;
    *row++ = energy * v;
    return row;
}

/// Where some particles are, and what each adds to its bin: a row with every observable.
class LineObservables {
public:
    void set(MeanSpins spins, const Species& species, const Lines& lines, const Arrangement& now);

    std::span<const double> centres() const { return {centres_.data(), count_}; }
    const double* rows() const { return rows_.data(); }
    std::size_t width() const { return width_; }

private:
    std::size_t count_ = 0;
    std::size_t width_ = 0;
    std::vector<double> centres_;
    std::vector<double> rows_;
};

} // namespace frontlab
