#include "tests/support/layers.h"
#include "tests/support/suite.h"

namespace frontlab::test {

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void noIncludeRunsUpwards() {
        const QStringList fromBelow{"platform", "base",   "storage",    "particles", "settings",
                                    "gas",      "bands",  "scattering", "initial",   "motion",
                                    "scenario", "spins",  "theory",     "measure",   "probes",
                                    "run",      "tables", "io",         "chains",    "fit"};
        QCOMPARE(includesThatRunUpwards("core", fromBelow).join("; "), "");
    }
};

FRONTLAB_SUITE(layers, LayersTest)

} // namespace frontlab::test

#include "layers_test.moc"
