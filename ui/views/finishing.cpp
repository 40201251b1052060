#include "ui/views/finishing.h"

namespace frontlab::ui {

void finish(Plot& plot, const Scene& scene) {
    showUnits(plot, scene.laboratory);
}

} // namespace frontlab::ui
