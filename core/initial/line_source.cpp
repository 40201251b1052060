#include "core/initial/line_source.h"

namespace frontlab {

const SourceKind& sourceKindOf(const InitialState& initial) {
    // The first that serves an initial state draws it.
    static constexpr std::array all{&pairSource, &trapSource, &poissonSource};
    return **std::ranges::find_if(all, [&](const SourceKind* kind) { return kind->serves(initial); });
}

} // namespace frontlab
