#include "tests/support/suite.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace frontlab::test {

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void noIncludeRunsUpwards() {
        const QStringList fromBelow{"plots",  "theme",    "runs",     "drawing", "beads",
                                    "views",  "document", "controls", "explain", "initial",
                                    "figure", "export",   "panels",   "window"};
        const QRegularExpression include("#include \"ui/(\\w+)/");
        const QDir ui(FRONTLAB_SOURCE_DIR "/ui");
        int includes = 0;
        for (QDirIterator files(ui.path(), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            QFile file(files.next());
            const QString name = ui.relativeFilePath(file.fileName());
            const qsizetype layer = fromBelow.indexOf(name.section(u'/', 0, 0));
            QVERIFY2(layer >= 0, qPrintable(name + " is in no layer"));
            QVERIFY(file.open(QIODevice::ReadOnly));
            for (const auto& match : include.globalMatch(QString::fromUtf8(file.readAll()))) {
                QVERIFY2(fromBelow.indexOf(match.captured(1)) <= layer,
                         qPrintable(name + " includes ui/" + match.captured(1)));
                ++includes;
            }
        }
        QVERIFY(includes > 100);
    }
};

FRONTLAB_SUITE(layers, LayersTest)

} // namespace frontlab::test

#include "layers_test.moc"
