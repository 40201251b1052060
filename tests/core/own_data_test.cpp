#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "core/measure/deviation.h"
#include "core/tables/own_data.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

#include <cmath>
#include <fstream>

namespace frontlab::test {

/// The user's points, from their file to their χ².
class OwnDataTest : public QObject {
    Q_OBJECT

    Settings naming(const std::string& table, const QString& keys = {}) const {
        const std::string path = folder_.filePath("points.dat").toStdString();
        std::ofstream(path, std::ios::binary) << table;
        Settings settings;
        settings.set("data.mine.plot", "profile");
        settings.set("data.mine.file", path);
        for (const QString& key : keys.split(u'|', Qt::SkipEmptyParts))
            assign(settings, "data.mine." + key.toStdString());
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

    /// As "x y error @t; ...".
    static QString pointsOf(const Settings& settings) {
        const auto [x, y, error, t] = ownDataNamed(settings, "mine").points;
        Fields points;
        for (std::size_t i = 0; i < x.size(); ++i)
            points.push_back(roundedText(x[i], 6) + " " + roundedText(y[i], 6) +
                             (error.empty() ? "" : " " + roundedText(error[i], 6)) +
                             (t.empty() ? "" : " @" + roundedText(t[i], 6)));
        return QString::fromStdString(joined(points, "; "));
    }

    static std::string npy(const std::string& entries, const std::string& elements) {
        const std::string header = "{" + entries + ", }\n";
        return std::string("\x93NUMPY\x01\0", 8) + static_cast<char>(header.size()) + '\0' + header +
               elements;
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

    void tablesGiveTheirPoints_data() {
        QTest::addColumn<QString>("table");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("points");
        QTest::addColumn<QString>("note");
        const auto row = [](const char* name, const char* table, const char* keys, const char* points,
                            const char* note = "") {
            QTest::newRow(name) << table << keys << points << note;
        };
        const char* const two = "-1 0.8; 1 0.6";
        const char* const errors = "-1 0.8 0.02; 1 0.6 0.03";
        const char* const timed = "1 0.9 @10; 2 0.5 @10; 1 0.8 @20; 2 0.6 @20";
        row("chosen", "x,Sz\n-1,0.8\n1,0.6\n", "columns=x,Sz", two);
        row("nearly real", "x,Sz,n\n-1,0.8 + 1.2*^-9*I,3\n1,0.6,2\n", "columns=x,Sz", two,
            ":1: Sz is complex");
        row("a part", "x,Sz\n-1,(0.3+0.8j)\n1,(0.1+0.6j)\n", "part=imaginary|columns=1,2", two);
        row("few rows", "-1 0.8 0.02 0.12 0.02\n1 0.6 0.03 0.06 0.02\n", "columns=1,2,3", errors);
        row("long rows", "1 2 3 4\n5 6 7 8\n", "", "1 5; 2 6; 3 7; 4 8",
            ":1: the 2 rows are taken as columns");
        row("named rows", "x,-1,1\nSz,0.8,0.6\n", "layout=rows", two, "taking x for x, Sz for y");
        row("mixed blanks", "-1 0.8\t0.7\t0.01\n1 0.6\t0.6\t0.02\n", "", two, "not column 3, column 4");
        row("index", ",x,y\n0,-1,0.8\n1,1,0.6\n", "", two, ":1: taking x for x, y for y; not column 1");
        row("index, R", "\"\",\"q\",\"S\"\n\"1\",-1,0.8\n\"2\",1,0.6\n", "", two, "taking q for x");
        row("index, printed", "   q  Sz\n0 -1 0.8\n1  1 0.6\n", "", two, "taking q for x");
        row("index, twice", "Unnamed: 0,q,Sz\n0,-1,0.8\n1,1,0.6\n", "", two, "taking q for x");
        row("index of sites", ",Sz\n0,0.8\n1,0.6\n", "", "0 0.8; 1 0.6", "Sz for y");
        row("truncated", "x,Sz_truncated,Sz_exact\n-1,0.8,0.7\n1,0.6,0.5\n", "", two, "not Sz_exact");
        row("ferro", "x,m_ferro,trunc_err\n-1,0.8,1e-9\n1,0.6,1e-9\n", "", two, "not trunc_err");
        row("Pauli", "x,sigma_z,sigma_x\n-1,0.8,0.1\n1,0.6,0.1\n", "", two, "not sigma_x");
        row("error of x", "x,y,xerr,yerr\n-1,0.8,0.25,0.02\n1,0.6,0.25,0.03\n", "", errors,
            "yerr for the error");
        row("only of x", "site,Sz,dx\n-1,0.8,0.25\n1,0.6,0.25\n", "", two, "not dx");
        row("X Y E", "# X , Y , E\n-1,0.8,0.02\n1,0.6,0.03\n", "", errors, "E for the error");
        row("mean and std", "site,Sz_mean,Sz_std,n\n-1,0.8,0.02,1\n1,0.6,0.03,2\n", "", errors, "Sz_std for");
        row("in the cells", "-1 0.80(2)\n1 0.6 +/- 0.03\n", "columns=1,2", errors);
        row("numbered header", "0,1\n-1.0,0.8\n1.0,0.6\n", "", two, ":1: this line is taken for the numbers");
        row("numbered row", "0,1\n1,0.6\n", "", "0 1; 1 0.6", ":1: this line is taken for a row");
        row("numbers as names", "x,10,2\n-1,0.1,0.8\n1,0.2,0.6\n", "columns=x,2", two);
        row("footer", "Q I err\n-1 0.8 0.02\n1 0.6 0.03\n\nSample: foil\nTemperature: 4 K\n", "", errors,
            ":5: \"Sample: foil\" is no row");
        row("offsets", "site,Sz\n50,0.3\n51,0.2\n",
            "x_offset=-50.5|x_factor=2|y_offset=0.1|y_factor=2|columns=1,2", two);
        row("own profile",
            "t,x,xi,z,m,m_err,m_theory,jm\n5,-1,-0.2,-3,0.8,0.02,0.7,1\n5,1,0.2,3,0.6,0.03,0.5,1\n", "",
            "-1 0.8 0.02 @5; 1 0.6 0.03 @5", "m for y, m_err for the error, t for the time");
        row("shape", "2 2\n-1 0.8\n1 0.6\n", "columns=1,2", two,
            ":1: this line is taken for the numbers of rows");
        row("pooled", "1 2\n3 4\n1 5\n3 6\n", "columns=1,2|time_column=none", "1 2; 1 5; 3 4; 3 6");
        row("sweeps", "1 2\n3 4\n1 5\n3 6\n", "", "1 2; 1 5; 3 4; 3 6", "x starts over at line 3");
        row("wide",
            "1 2 3 4 5 6 7 8 9 10 11 12\n3 4 5 6 7 8 9 1 2 3 4 5\n4 1 1 1 1 1 1 1 1 1 1 1\n5 2 2 2 2 2 2 2 2 "
            "2 2 2\n",
            "", "1 2; 3 4; 4 1; 5 2", "column 2 for y; not column 3");
        row("whole numbers", "run,x,m\n20240101,1,0.1\n20240102,2,0.2\n", "columns=x,m|where=run = 20240101",
            "1 0.1");
        row("near values", "h,x,m\n1.0000001,1,0.1\n1.0000002,2,0.2\n", "columns=x,m|where=h = 1.0000002",
            "2 0.2");
        row("single precision", "h,x,m\n0.100000001,1,0.1\n0.2,2,0.2\n", "columns=x,m|where=h = 0.1",
            "1 0.1");
        row("quoted break", "x,m,note\n-1,0.8,\"redone, \"\"see\"\" runs\n7, 8\"\n1,0.6,ok\n", "columns=x,m",
            two);
        row("quoted header", "x,\"m\nmean\"\n-1,0.8\n1,0.6\n", "columns=1,2", two);
        row("inches", "x,m,note\n-1,0.8,a 5\" tube\n1,0.6,a 3\"\n", "columns=x,m", two);
        row("dittos", "x,m,note\n-1,0.8,\"\n1,0.6,\"\n", "columns=x,m", two);
        row("padded", "-1, 0.8\n1, 0.6\n", "columns=1,2", two);
        row("history", "t,Sz\n-1,0.8\n1,0.6\n", "", two, "t for x");
        const char* const column =
            "t,x,Sz\n10,1,0.9\n10,2,0.5\n20.000000000000004,1,0.8\n20.000000000000004,2,0.6\n";
        row("times", column, "columns=x,Sz", timed, "t for the time");
        row("where", column, "where=t = 20", "1 0.8 @20; 2 0.6 @20", "t for the time");
        row("where, twice", "L,how,x,Sz\n2,a,-1,0.8\n2,a,1,0.6\n2,b,1,0\n4,a,1,0\n",
            "where=['L = 2', 'how = a']", two, "Sz for y");
        row("unnamed times", "10 1 0.9\n10 2 0.5\n20 1 0.8\n20 2 0.6\n", "time_column=1", timed,
            "column 2 for x");
        const char* const blocks = "# x Sz\n1 0.9\n2 0.5\n\n\n1 0.8\n2 0.6\n";
        row("block", blocks, "block=2|columns=x,Sz", "1 0.8; 2 0.6");
        row("block of its own", "a b c\n1 2 3\n4 5 6\n\nx Sz\n-1 0.8\n1 0.6\n", "block=2", two, "Sz for y");
        row("blocks, times", blocks, "times=10,20|columns=x,Sz", timed);
        row("blocks, step", blocks, "t_factor=10|t_offset=1|columns=x,Sz", timed);
        row("blocks, titles", "# t = 10\n1 0.9\n2 0.5\n\n# t = 20\n1 0.8\n2 0.6\n", "", timed,
            ":1: the times are taken from");
        row("blocks, plain titles", "time: 10\nx Sz\n1 0.9\n2 0.5\n\ntime: 20\nx Sz\n1 0.8\n2 0.6\n", "",
            timed, "the times are");
        row("times across", "x,10,20\n1,0.9,0.8\n2,0.5,0.6\n", "", timed,
            ":1: each column is taken for a profile");
        row("times in names", "site Sz(t=10) Sz(t=20)\n1 0.9 0.8\n2 0.5 0.6\n", "", timed, "at t = 10 to 20");
        row("sites across", "t,1,2\n10,0.9,0.5\n20,0.8,0.6\n", "", timed, "each row is taken");
        row("bare matrix", "0.9 0.5\n0.8 0.6\n", "layout=row-per-time|times=10,20", timed, "x = 1 to 2");
        row("labelled matrix", "10 0.9 0.5\n20 0.8 0.6\n", "layout=t-then-sites", timed, "x = 1 to 2");
    }
    void tablesGiveTheirPoints() {
        QFETCH(QString, table);
        QFETCH(QString, keys);
        QFETCH(QString, points);
        QFETCH(QString, note);
        Settings settings = naming(table.toStdString(), keys);
        QCOMPARE(refusalOf(settings), QString());
        QCOMPARE(pointsOf(settings), points);
        QString notes;
        for (const Note& one : notesOnFiles(settings))
            notes += QString::fromStdString(one.message());
        QVERIFY2(note.isEmpty() ? notes.isEmpty() : notes.contains(note), qPrintable(notes));
        storeOwnData(settings, "mine");
        QVERIFY(QFile::remove(folder_.filePath("points.dat")));
        QCOMPARE(pointsOf(parseSettings(settingsText(settings), "saved")), points);
    }

    void twoReadingsAreLeftToTheUser() {
        for (const auto& [table, keys, message] :
             {std::tuple("x,Sz\n1,0.5+0.5j\n2,1\n", "", ":1: Sz is complex. Choose its part"),
              std::tuple("1 0.9\n2 0.5\n\n1 0.8\n2 0.6\n", "", "2 blocks over the same x"),
              std::tuple("10 1 0.9\n10 2 0.5\n20 1 0.8\n20 2 0.6\n", "", "column 1, column 2, column 3"),
              std::tuple("10 1 0.9\n10 2 0.5\n20 1 0.8\n20 2 0.6\n", "columns=2,3", "where = \"1 = 10\""),
              std::tuple("L,x,Sz\n10,1,0.9\n10,2,0.5\n20,1,0.8\n20,2,0.6\n", "", "which L tells apart"),
              std::tuple(",Sz,n\n0,1,2\n1,3,2\n2,2,1\n", "", "x could be the index or Sz"),
              std::tuple("x,Sz,m\n1,0.5,200\n2,0.4,400\n", "", "y could be Sz or m"),
              std::tuple("x,xerr\n1,2\n3,4\n", "", "named as an error"),
              std::tuple("x,Sz,n\n1,nan,2\n3,nan,4\n", "", "no row has numbers for both x and Sz"),
              std::tuple(",10,20\n1,0.9,0.8\n2,0.5,0.6\n", "", "may be times or sites"),
              std::tuple("x,m [1/nm],err [1/A]\n1,2,3\n4,5,6\n", "", "another unit"),
              std::tuple("0.9 0.5\n0.8 0.6\n", "layout=row-per-time", "have no times")}) {
            Settings settings = naming(table, keys);
            QVERIFY2(refusalOf(settings).contains(message), qPrintable(message + refusalOf(settings)));
            storeOwnDataIfPlain(settings, "mine");
            QVERIFY(!settings.isSet("data.mine.x"));
        }
    }

    void unitsInTheHeaderAreUsedOrRefused() {
        const auto lengthOf = [&](const char* table, const char* keys) {
            Settings settings = naming(table, keys);
            assign(settings, "units.gap=10 meV");
            assign(settings, "units.velocity=20 meV nm");
            storeOwnData(settings, "mine");
            const OwnData data = ownDataNamed(settings, "mine");
            return data.points.x.at(0) * data.naturalFactor(0, dimensions::length, settings);
        };
        for (const char* table : {"x [Å],m\n100,1\n", "x (um) m\n0.01 1\n", "x/nm,m\n10,1\n",
                                  "x,m\nnm,-\n10,1\n", "x [sites],m\n5,1\n"})
            QCOMPARE(lengthOf(table, ""), 5.0);
        QCOMPARE(lengthOf("x [Å],m\n100,1\n", "x_factor=0.1|units=laboratory"), 5.0);
        QVERIFY_THROWS_EXCEPTION(BadInput, lengthOf("x [ps],m\n1,1\n", ""));
        QVERIFY_THROWS_EXCEPTION(BadInput, lengthOf("x [inch],m\n1,1\n", "units=laboratory"));
        const Settings bare = naming("x [nm],m\n1,1\n");
        QVERIFY_THROWS_EXCEPTION(BadInput,
                                 ownDataNamed(bare, "mine").naturalFactor(0, dimensions::length, bare));
    }

    void arraysOfNumPyAreTables() {
        const std::string elements("\xFF\xFF\0\1\0\2\0\3", 8);
        QCOMPARE(pointsOf(naming(npy("'descr': '>i2', 'fortran_order': False, 'shape': (2, 2)", elements))),
                 "-1 1; 2 3");
        QCOMPARE(pointsOf(naming(npy("'descr': '>i2', 'fortran_order': True, 'shape': (2, 2)", elements))),
                 "-1 2; 1 3");
        std::string lastKey = npy("'shape': (2, 2), \"descr\": '>i2', 'fortran_order': True", elements);
        QCOMPARE(pointsOf(naming(lastKey.replace(lastKey.find(", }"), 3, "}  "))), "-1 2; 1 3");
        const std::string complex("\0\0\0\x3F\0\0\0\xC0", 8);
        QCOMPARE(pointsOf(naming(npy("'descr': '<c8', 'fortran_order': False, 'shape': (1,)", complex),
                                 "layout=column-per-time|part=imaginary")),
                 "1 -2");
        QVERIFY(refusalOf(naming(npy("'descr': '<f8', 'fortran_order': False, 'shape': (2, 2)", elements)))
                    .contains("cut short"));
        QVERIFY(refusalOf(naming(npy("'descr': '|O', 'fortran_order': False, 'shape': (2,)", elements)))
                    .contains("not a plain array"));
    }

    /// tests/data/foreign/make.py writes these files.
    void otherProgramsHdf5IsRead_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("outcome");
        const auto row = [](const char* file, const char* keys, const char* outcome) {
            QTest::newRow(keys) << file << keys << outcome;
        };
        const char* const timed =
            "1 0.5 @10; 2 0.25 @10; 3 0 @10; 4 -0.5 @10; 1 0.25 @20; 2 0 @20; 3 -0.25 @20; 4 -1 @20";
        const char* const two = "-1 0.5; 1 0.25";
        row("h5py.h5", "",
            "Choose data.mine.dataset from: / (psi, t: 2 rows), long (m, t, x: 4 rows), run (Sz, site: 2 "
            "rows), Sz (2 × 4)");
        row("h5py.h5", "dataset=Sz", "this matrix has 2 rows of 4 numbers. Give its layout");
        row("h5py.h5", "dataset=Sz|layout=row-per-time", "their dataset as time_column");
        row("h5py.h5", "dataset=Sz|layout=row-per-time|times=10,20", timed);
        row("h5py.h5", "dataset=/Sz|layout=row-per-time|time_column=t", timed);
        row("h5py.h5", "dataset=Sz|layout=row-per-time|time_column=Sz", "no list of times");
        row("h5py.h5", "columns=run/site,/run/Sz", two);
        row("h5py.h5", "dataset=run", two);
        row("h5py.h5", "dataset=records", "-1 0.5 0.125; 1 0.25 0.125");
        row("h5py.h5", "columns=long/x,long/m", "1 1 @10; 2 2 @10; 1 3 @20; 2 4 @20");
        row("h5py.h5", "columns=t,psi|part=imaginary", "10 2; 20 -4");
        row("h5py.h5", "columns=t,long/x", "Choose datasets of one length");
        row("h5py.h5", "columns=t,Sz", "more than one dimension");
        row("h5py.h5", "dataset=Sx", "Choose from: Sz, long/m");
        row("h5py.h5", "dataset=cube", "has no dataset cube");
        row("user-block.mat", "columns=x,m", two);
        row("user-block.mat", "dataset=m|layout=row-per-time", "1 0.5; 2 0.25");
    }
    void otherProgramsHdf5IsRead() {
        QFETCH(QString, file);
        QFETCH(QString, keys);
        QFETCH(QString, outcome);
        const Settings settings =
            naming(readBytes(FRONTLAB_SOURCE_DIR "/tests/data/foreign/" + file.toStdString()), keys);
        QVERIFY(!readOwnData(settings, "mine")->datasets.empty());
        if (const QString refusal = refusalOf(settings); !refusal.isEmpty())
            QVERIFY2(refusal.contains(outcome), qPrintable(refusal));
        else
            QCOMPARE(pointsOf(settings), outcome);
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

    void blankCellsAreNoRepeats() {
        const Settings settings =
            naming("X,Y,X,Y\n-10,0.31,-21,0.30\n0,0.2,-3,0.22\n9,0.05,,\n15,0.01,,\n", "columns=3,4");
        QCOMPARE(pointsOf(settings), "-21 0.3; -3 0.22");
        for (const Note& note : notesOnFiles(settings))
            QVERIFY2(note.text.find("repeat") == std::string::npos, note.text.c_str());
    }

    void dataWithNoPlotAreAProfileInNaturalUnits() {
        Settings settings =
            naming("t [ps],x [nm],m [1/nm],err [1/nm]\n3,4,0.5,0.25\n3,2,1,0.5\n", "resolution=6|shots=40");
        QVERIFY(refusalOf(settings).contains("belongs to a profile"));
        settings.unset("data.mine.plot");
        assign(settings, "units.gap=10 meV");
        assign(settings, "units.velocity=20 meV nm");
        QCOMPARE(profileNames(settings), Fields{"mine"});
        const OwnData data = ownDataNamed(settings, "mine");
        QVERIFY(data.isProfile() && data.quantity == "m" && data.shots == 40);
        const auto [x, y, error, t] = data.naturalPoints(settings);
        QCOMPARE(x.at(1), 2.0);
        QCOMPARE(y.at(0), 2.0);
        QCOMPARE(error.at(1), 0.5);
        QCOMPARE(t.at(0), 30 / 0.6582119569);
        QCOMPARE(data.naturalResolution(settings), 3.0);
        assign(settings, "data.mine.resolution=10 A");
        QCOMPARE(data.naturalResolution(settings), 0.5);
        assign(settings, "data.mine.quantity=Sz");
        QVERIFY(refusalOf(settings).contains("Choose from: m, jm"));
    }

    void aKeptReadingFollowsItsKeysAndItsFile() {
        KeptReadings kept;
        const Settings settings = naming("1 2\n3 4\n");
        const auto first = kept.of(settings, "mine");
        QCOMPARE(kept.of(settings, "mine"), first);
        QCOMPARE(kept.of(naming("1 2\n3 4\n5 6\n"), "mine")->points.x.size(), 3U);
        QCOMPARE(kept.of(naming("1 2\n3 4\n5 6\n", "columns=2,1"), "mine")->points.x.at(0), 2.0);
    }

    void faultsAreNamed() {
        QVERIFY(refusalOf(naming("-10,25, 0,31\n0,5, 0,2\n9, 0,05\n")).contains("could mark decimals"));
        QVERIFY(refusalOf(naming("N= 4\nenergy(t=0) -4.0 -3.5\nmz [1.0, 0.98, 0.93, 0.85]\n"))
                    .contains("points.dat:3: most numbers stand in lists"));
        QVERIFY(refusalOf(naming("10.0\t[0.5, 0.4, -0.4]\n20.0\t[0.45, 0.3, -0.3]\n"))
                    .contains("is a list of numbers"));
        QVERIFY(refusalOf(naming("PK\x03\x04 x.npy")).contains("numpy.load(\"points.dat\")"));
        QVERIFY(refusalOf(naming("MATLAB 5.0 MAT-file")).contains("with_data"));
        QVERIFY(refusalOf(naming("1 2\n", "dataset=m")).contains("not an HDF5 file"));
        QVERIFY(refusalOf(naming("1\n2\n")).contains("only one column"));
        QVERIFY(refusalOf(naming("1 2\n3 1e200\n")).contains("points.dat:2"));
        QVERIFY(refusalOf(naming("x,Sz\n1,2\n2,Sqrt[2]\n3,Sqrt[3]\n")).contains("points.dat:3: Sz is"));
        QVERIFY(
            refusalOf(naming("t,x,y\n1,2,3\n", "where=t=2")).contains("no row with t = 2. Its values are 1"));
        QVERIFY(refusalOf(naming("1 2\n\n3 4\n", "block=3")).contains("no block 3"));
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
