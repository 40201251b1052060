#pragma once

#include "core/measure/estimate.h"

namespace frontlab {

/// G = ⟨exp(iφM)⟩ at one place. The run keeps the law of M, so φ may change without a new run.
struct Vertex {
    Estimate real;
    Estimate imaginary;
    Estimate modulus;
};

/// G is measured at the centres of these bins: the window's, or fewer at a frame.
Grid vertexGrid(const Plan& plan, std::size_t snapshot);

/// At the scenario's angle.
std::vector<Vertex> vertexAcross(const Measurement& measurement, std::size_t snapshot);
/// At x = v*t.
Vertex vertexAtFront(const Measurement& measurement, std::size_t snapshot);

} // namespace frontlab
