#include "tests/support/layers.h"
#include "tests/support/suite.h"

namespace frontlab::test {

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void noIncludeRunsUpwards() {
        const QStringList fromBelow{"plots",  "theme",    "runs",     "drawing", "beads",
                                    "views",  "document", "controls", "explain", "initial",
                                    "figure", "fit",      "export",   "panels",  "window"};
        QCOMPARE(includesThatRunUpwards("ui", fromBelow), QStringList());
    }
};

FRONTLAB_SUITE(layers, LayersTest)

} // namespace frontlab::test

#include "layers_test.moc"
