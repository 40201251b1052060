#pragma once

#include <cstdint>
#include <vector>

namespace frontlab::test {

/// The paper's simulation as its appendix describes it, sharing no code with the core: a box, every crossing
/// listed and sorted, one spin history, a histogram. It is the baseline for speed, and an independent check.
struct PaperMethod {
    enum class Rule { Reflective, O3, SineGordon }; ///< The last at the coupling ξ = 3.

    double betaLeft = 1;
    double betaRight = 2;
    double polarizationLeft = 0.8;
    double polarizationRight = -1;
    Rule rule = Rule::Reflective;
    double box = 1e4;
    double t = 700;
    int bins = 200; ///< Over [−t, t].

    struct Outcome {
        std::vector<double> m;
        std::vector<double> error;
        std::uint64_t crossings = 0;
    };

    Outcome run(int samples, std::uint64_t seed) const;
};

} // namespace frontlab::test
