#include "core/theory/theory.h"

// Each is defined in a file of this folder, as NAMETheory. The first that solves a gas is its theory.
// clang-format off
#define FRONTLAB_THEORIES(each) \
    each(point) \
    each(pair) \
    each(wall) \
    each(box) \
    each(trap) \
    each(rod) \
    each(shift)
// clang-format on

namespace frontlab {

#define FRONTLAB_DECLARE_THEORY(name) extern const TheoryKind name##Theory;
FRONTLAB_THEORIES(FRONTLAB_DECLARE_THEORY)

std::shared_ptr<const Theory> theoryOf(const Scenario& scenario) {
#define FRONTLAB_ADDRESS_OF_THEORY(name) &name##Theory,
    for (const TheoryKind* kind : {FRONTLAB_THEORIES(FRONTLAB_ADDRESS_OF_THEORY)})
        if (kind->solves(scenario))
            return kind->make(scenario);
    return noTheory(scenario);
}

} // namespace frontlab
