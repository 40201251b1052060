#include "core/base/bad_input.h"
#include "core/io/own_data.h"
#include "core/io/scenario_file.h"
#include "core/measure/deviation.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

#include <cmath>
#include <fstream>

namespace frontlab::test {

/// The user's points, from their file to their χ².
class OwnDataTest : public QObject {
    Q_OBJECT

    Settings naming(const std::string& table) const {
        const std::string path = folder_.filePath("points.dat").toStdString();
        std::ofstream(path) << table;
        Settings settings;
        settings.set("data.mine.plot", "profile");
        settings.set("data.mine.file", path);
        return settings;
    }

    static QString refusalOf(const Settings& settings) {
        try {
            ownDataNamed(settings, "mine");
        } catch (const BadInput& fault) {
            return fault.what();
        }
        return {};
    }

    QTemporaryDir folder_;

private slots:
    void errorColumnIsTakenOnlyWhereItLooksLikeOne() {
        for (const auto& [table, errors] :
             {std::pair("1 2 0.5\n3 4 0.5\n", 2U), std::pair("x,Sz,dSz\n1,2,0.5\n3,4,0.5\n", 2U),
              std::pair("x;m;error\n1;2;0,5\n3;4;0,5\n", 2U), std::pair("x,m,n\n1,2,0.5\n3,4,0.5\n", 0U),
              std::pair("error,m,x\n0.5,2,1\n0.5,4,3\n", 2U),
              std::pair("x,m,n,n_err\n1,2,9,0.5\n3,4,9,0.5\n", 0U),
              std::pair("x,dx,y,dy\n1,9,2,0.5\n3,9,4,0.5\n", 2U), std::pair("1 2 -0.5\n3 4 0.5\n", 0U),
              std::pair("# DMRG\n3 4\n2 nan\n1 2\n", 0U)}) {
            const DataPoints points = ownDataNamed(naming(table), "mine").points;
            QCOMPARE(points.x, (std::vector{1.0, 3.0}));
            QCOMPARE(points.y, (std::vector{2.0, 4.0}));
            QCOMPARE(points.error, std::vector(errors, 0.5));
        }
    }

    void rowsWithNoValueAreCounted() {
        QCOMPARE(ownDataNamed(naming("1 2\n2 NA\n3 nan\n"), "mine").gaps, 2U);
    }

    void columnsAndFactorsAreChosen() {
        Settings settings = naming("Sz,site,spread\n0.5,1,0.25\n-0.25,2,0.125\n");
        settings.set("data.mine.columns", std::vector<std::string>{"site", "1", "SPREAD"});
        settings.set("data.mine.x_factor", -3.0);
        settings.set("data.mine.y_factor", -2.0);
        const DataPoints points = ownDataNamed(settings, "mine").points;
        QCOMPARE(points.x, (std::vector{-6.0, -3.0}));
        QCOMPARE(points.y, (std::vector{0.5, -1.0}));
        QCOMPARE(points.error, (std::vector{0.25, 0.5}));
    }

    void scenarioKeepsThePointsWithoutTheFile() {
        Settings settings = naming("0.1 0.3333333333333333 1e-3\n");
        storeOwnData(settings, "mine");
        QVERIFY(QFile::remove(folder_.filePath("points.dat")));
        const DataPoints points = ownDataNamed(parseSettings(settingsText(settings), "saved"), "mine").points;
        QVERIFY(points.x == std::vector{0.1} && points.y == std::vector{1.0 / 3} &&
                points.error == std::vector{1e-3});
        removeOwnData(settings, "mine");
        QVERIFY(settings.namesSet().empty());
    }

    void faultsAreNamed() {
        QVERIFY(refusalOf(naming("1\n2\n")).contains("only one column"));
        QVERIFY(refusalOf(naming("1 2\n3 1e200\n")).contains("points.dat:2"));
        Settings settings = naming("x y z\n1 2 1\n3 4 -1\n");
        settings.set("data.mine.columns", std::vector<std::string>{"x", "y", "z"});
        QVERIFY(refusalOf(settings).contains("points.dat:3: an error cannot be -1"));
        settings.set("data.mine.columns", std::vector<std::string>{"x", "4"});
        QVERIFY(refusalOf(settings).contains("has no column 4"));
        settings.set("data.mine.x", std::vector{1.0, 2.0});
        settings.set("data.mine.y", std::vector{1.0});
        QVERIFY(refusalOf(settings).contains("data.mine.y has 1"));
    }

    void errorsOfPointAndCurveAddInQuadrature() {
        const std::vector<Estimate> points{{11, 3}, {0, 2}, {5, 0}, {1, 1}};
        const std::vector<Estimate> curve{{1, 4}, {2, 0}, {0, 0}, {}};
        const Deviation deviation = deviationOf(points, curve);
        QVERIFY(deviation.inErrors);
        QCOMPARE(deviation.count, 2U);
        QCOMPARE(deviation.residuals[0], 2.0);
        QCOMPARE(deviation.meanSquare, 2.5);
        const Deviation plain = deviationOf(std::vector<Estimate>{{4, 0}}, std::span(curve).first(1));
        QVERIFY(!plain.inErrors);
        QCOMPARE(plain.meanSquare, 9.0);
    }

    void curveIsNotExtrapolated() {
        const std::vector x{0.0, 4.0};
        const std::vector y{1.0, 9.0};
        QCOMPARE(interpolatedAt(1, x, y, x).value, 3.0);
        QCOMPARE(interpolatedAt(1, x, y, x).error, 1.0);
        QCOMPARE(interpolatedAt(0, x, y, {}).value, 1.0);
        QVERIFY(std::isnan(interpolatedAt(4.1, x, y, {}).value));
    }
};

FRONTLAB_SUITE(own_data, OwnDataTest)

} // namespace frontlab::test

#include "own_data_test.moc"
