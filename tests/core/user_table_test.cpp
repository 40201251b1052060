#include "core/tables/input_tables.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class UserTableTest : public QObject {
    Q_OBJECT

    static ColumnTable read(const QByteArray& bytes, const char* key = "left.momentum_table",
                            const char* file = "f.csv") {
        const Scratch scratch;
        return std::get<ColumnTable>(readTableOf(keyNamed(key), scratch.write(file, bytes.toStdString())));
    }

private slots:
    void tablesReadAlike_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto row = [](const char* name, const char* bytes) {
            QTest::newRow(name) << QByteArray(bytes);
        };
        row("clean", "p,f\n-1.5,0\n0,0.25\n2,1\n");
        row("no header", "-1.5,0\n0,0.25\n2,1");
        row("unsorted, with empty rows", "p,f\n\n2,1\n,\n-1.5,0\n0,0.25\n,,\n");
        row("swapped and extra columns", "note,F(p),P [1/m]\nlow,0,-1.5\n\"a, b\",0.25,0\n,1,2\n");
        row("Excel, German", "\xEF\xBB\xBFsep=;\r\np;f\r\n-1,5;0\r\n0;0,25\r\n2;1,0E+00\r\n");
        row("code page and title", "Verteilung f\xFCr T = 2, Lauf 3;\n\np;f\n-1,5;0\n0;0,25\n2;1\n");
        row("LibreOffice, quoted", "\"p\",\"f\"\n\"-1,5\",0\n0,\"0,25\"\n2,1\n");
        row("tabs and decimal commas", "p\tf\n-1,5\t0\n0\t0,25\n2\t1\n");
        row("spaces and decimal commas", "-1,5 0\n0 0,25\n2 1\n");
        row("savetxt", "# f p\n0.000e+00 -1.500e+00\n2.500e-01 0.000e+00\n1.000e+00 2.000e+00\n");
        row("savetxt, header with commas", "# f, p\n0 -1.5\n0.25 0\n1 2\n");
        row("prose that names the columns",
            "# f against p for run 3\n  -1.5   0\n   0     0.25\n   2     1  # last\n");
        row("commas and spaces", "momentum, weight\n-1.5, 0\n0, .25\n+2, 1\n");
        row("Fortran", " -1.5D+00  0.0D+00\n  0.0D+00  2.5D-01\n  2.0D+00  1.0D+00\n");
        row("pandas index", ",p,f\n0,-1.5,0\n1,0,0.25\n2,2,1\n");
        row("Fortran, long exponents",
            "-0.1500+001 0.1000-400\n 0.0000+000 0.2500+000\n 0.2000+001 0.1+001\n");
        row("gnuplot", "\n# Curve 0 of 1, 3 points\n# x y type\n-1.5 0 i\n0 0.25 i\n2 1 o\n");
        row("Mathematica, exponents", "-15.*^-1\t0\n0\t2.5`20.*^-1\n2\t1\n");
        row("Mathematica, fractions", "-3/2\t0\n0\t1/4\n2\t1\n");
        row("Mathematica, list", "(* Created by Wolfram *)\n{{-1.5, 0.}, {0., \n 0.25},\n {2, 1}}\n");
        row("numpy, printed", "[[-1.5   0.  ]\n [ 0.    0.25]\n [ 2.    1.  ]]\n");
        row("numpy, two rows", "-1.5 0 2\n0 0.25 1\n");
        row("numpy, two named rows", "# f p\n0.0,0.25,1.0\n-1.5,0.0,2.0\n");
        row("R, row names", "\"f\" \"p\"\n\"1\" 0 -1.5\n\"2\" 0.25 0\n\"3\" 1 2\n");
        row("units", "p,f\n1/nm,a.u.\n-1.5,0\n0,0.25\n2,1\n");
        row("units, with a 1", "p\tf\n1/nm\t1\n-1.5\t0\n0\t0.25\n2\t1\n");
        row("numbers above the header", "Temperature,2\n300,K,4\np,f\n-1.5,0\n0,0.25\n2,1\n");
        row("titles", "Run 3\n2024-01-05 12:30\n1D gas at T = 2\n-1.5 0\n0 0.25\n2 1\n");
        row("tabs and spaces", "-1.5 0\n0\t0.25\n2 \t1\n");
        row("a count and a footer", "3\n-1.5 0\n0 0.25\n2 1\n\nSample: foil\nRun 3\n");
        row("values with errors", "-1.5 0.00(1)\n0 0.25 +/- 0.01\n2 1.0±0.1\n");
        row("numpy, complex",
            " (-1.5e+00+0.0e+00j)  (0.0e+00+0.0e+00j)\n (0+0j) (0.25+0j)\n (2+0j) (1+0j)\n");
        row("typographic minus", "p,f\n\xE2\x88\x92"
                                 "1.5,0\n0,0.25\n2,1\n");
    }
    void tablesReadAlike() {
        QFETCH(QByteArray, bytes);
        ColumnTable table;
        QCOMPARE(refusalOf([&] { table = read(bytes); }), QString());
        QCOMPARE(table.valuesIn("p"), (std::vector{-1.5, 0.0, 2.0}));
        QCOMPARE(table.valuesIn("f"), (std::vector{0.0, 0.25, 1.0}));
    }

    void doubtfulTablesAreRefusedWithTheLine_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* bytes, const char* message) {
            QTest::newRow(message) << QByteArray(bytes) << message;
        };
        row("p,f\n0,1\n1,-2\n", "f.csv:3: f cannot be -2");
        row("p,f\n0,1\n1,2\n0,3\n", "f.csv:4: p = 0 is repeated from line 2");
        row("p;f\n-2,5;0,0\n0,5;1.250,75\n1,5;0,25\n", "f.csv:3: f is \"1.250,75\"");
        row("p,f\n0,1\n1,nan\n", "f.csv:3: f is \"nan\"");
        row("p,f\n0,1\n1\n2,1\n", "f.csv:3: there is no value for f");
        row("0,O.5\n1,1\n2,1\n", "f.csv:1: f is \"O.5\"");
        row("p,f\n0,5,1,5\n1,5,2,5\n", "f.csv:2: there are 4 values for 2 columns");
        row("0,5,1,5\n1,5,2,5\n", "f.csv:1: there are 4 values and no header");
        row("p;f\n0,5;1\n1;1.234\n", "f.csv:3: the table has both 0,5 and 1.234");
        row("p\tf\n0\t1,234\n1\t2\n", "f.csv:2: the comma in 1,234 could mark decimals or thousands");
        row("f,k\n0,1\n1,2\n", "f.csv:1: the header does not say which column is which");
        row("\nweight,momentum\n0,1\n1,2\n", "f.csv:2: the header does not say which column is which");
        row("v,f\n0,1\n0.5,2\n", "f.csv:1: the column v stands where the momentum belongs");
        row("nan nan\n0 1\n1 2\n", "f.csv:1: p is \"nan\"");
        row("p,f,f\n0,1,1\n1,2,2\n", "f.csv:1: two columns are called f");
        row("p,f\n0,1\n1,1\nTotal,2\n", "f.csv:4: p is \"Total\"");
        row("p,f\n#DIV/0!,1\n1,1\n2,1\n", "f.csv:2: p is \"#DIV/0!\"");
        row("0,1\n1,1\n#N/A,1\n", "f.csv:3: p is \"#N/A\"");
        row("p,f\n0,0\n1,0\n", "describes no particles");
        row("O.5 1\n1 1\n2 1\n", "f.csv:1: p is \"O.5\"");
        row("-1nm 1au\n1 1\n2 1\n", "f.csv:1: p is \"-1nm\"");
        row("-1 nm,1 au\n1,1\n2,1\n", "f.csv:1: p is \"-1 nm\"");
        row("NA 1\n1 1\n2 1\n", "f.csv:1: p is \"NA\"");
        row("? 1\n1 1\n2 1\n", "f.csv:1: p is \"?\"");
        row("-1;1\n1,1\n2,1\n3,1\n", "f.csv:1: p is \"-1;1\"");
        row("p f\nlow 1\n1 1\n2 1\n", "f.csv:2: p is \"low\"");
        row("p f\n1 0.5 0.1\n2 0.2 0.1\n3 0.1 0.1\n", "f.csv:2: there are 3 values");
        row("0 1 i\n1 0 u\n2 1 i\n", "f.csv:2: f is \"undefined\"");
        row("0,1\n-1.0,0.5\n1.0,0.5\n", "f.csv:1: 0,1 could be a row or the numbers of the columns");
        row("# none\np,f\nlow,high\n", "The first that could not be read is line 3, \"low,high\"");
        row("p,f\n0,1\n1,0.5+2j\n", "f.csv:3: f is \"0.5+2j\", which is complex");
        row("low,1\n0,1\n1,2\n", "f.csv:1: p is \"low\"");
        row("", "has no rows of numbers");
        row("PK\x03\x04", "Save it as CSV");
    }
    void doubtfulTablesAreRefusedWithTheLine() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, message);
        VERIFY_MENTIONS(refusalOf([&] { read(bytes); }), message);
    }

    /// Whatever one stray letter does to the first row, the row is not lost.
    void aDamagedFirstRowIsNeverDropped() {
        for (const std::string separator : {",", " ", "\t", ";"}) {
            const std::string first = "-0.5" + separator + "0.25";
            const std::string rest = "\n0" + separator + "2\n1" + separator + "1\n";
            for (std::size_t place = 0; place <= first.size(); ++place) {
                for (const char stray : std::string_view("xO?*^'({$~_=:/ ")) {
                    const std::string text = std::string(first).insert(place, 1, stray) + rest;
                    std::size_t rows = 3;
                    refusalOf(
                        [&] { rows = numberColumns(userTableIn(text, "f.csv"), {"p", "f"}).rows.size(); });
                    QVERIFY2(rows == 3, text.c_str());
                }
            }
        }
    }

    void whatIsChosenOrSkippedIsNoted() {
        QVERIFY(read("# by hand\np,f\n0,1\n1,2\n").notes.empty());
        for (const auto& [bytes, message] :
             {std::pair("-Sqrt[2]/2\tExp[-2]\n0 2\n1 1\n", "f.csv:1: "),
              std::pair("Pi,E\n0,2\n1,1\n", "f.csv:1: this line is taken for the header"),
              std::pair("p,f\n0,2\n1,1\nthe end\n", "f.csv:4: \"the end\" is no row and is skipped"),
              std::pair("-1.5 0 2\n0 0.25 1\n", "f.csv:1: the 2 rows are taken as columns"),
              std::pair("p,f [1/nm]\n0,2\n1,1\n", "f.csv:1: the unit 1/nm is not used"),
              std::pair("p [1/inch],f\n0,2\n1,1\n",
                        "f.csv:1: the unit 1/inch of p is taken for the natural one"),
              std::pair("p,g,f\n0,2,1\n1,1,1\n", "f.csv:1: only p, f are read, and not g")})
            VERIFY_MENTIONS(QString::fromStdString(read(bytes).notes.at(0).message()), message);
    }

    void columnsComeWithTheirNamesAndUnits() {
        const UserTable table =
            userTableIn("DMRG, L = 200\nx;Sz;error;run\nnm;-;-;-\n-1,5;0,25;;a\n\n2;NA;0,5;b\n", "d.csv");
        QCOMPARE(table.names, (Fields{"x [nm]", "Sz", "error", "run"}));
        QCOMPARE(table.columnNamed("X"), 0U);
        QVERIFY(!table.columnNamed("y"));
        QCOMPARE(table.rows.size(), 2U);
        QVERIFY(table.rows[1].line == 6 && table.rows[1].block == 2);
        QVERIFY(table.cellsIn(1)[0].value == 0.25 && table.cellsIn(2)[1].value == 0.5);
        QVERIFY(std::isnan(table.cellsIn(2)[0].value) && std::isnan(table.cellsIn(1)[1].value));

        QCOMPARE(userTableIn("# x m dm\n1 2 3\n4 5 6\n", "d").names, (Fields{"x", "m", "dm"}));
        QCOMPARE(userTableIn("# Columns: x (nm) m\n1 2\n4 5\n", "d").names, (Fields{"x (nm)", "m"}));
        QCOMPARE(userTableIn("1 2 3 4\n5 6 7 8\n", "d").width(), 4U);
        VERIFY_MENTIONS(refusalOf([] { userTableIn("x,y\n1,2.5.\n2,3\n", "d").cellsIn(1); }),
                        "d:2: y is \"2.5.\"");
        VERIFY_MENTIONS(refusalOf([] { userTableIn("1 2 3\n2 3\n4 5 6\n", "d"); }),
                        "d:2: there are 2 values");
        QCOMPARE(userTableIn("x,y\n－１９．５,＋０\n1,2\n", "d.csv").rows.front().fields,
                 (Fields{"-19.5", "+0"}));
    }

    void complexNumbersAreReadAsEachLanguageWritesThem() {
        for (const char* text : {"(0.6-0.8j)", "0.6 - 0.8im", "( 0.600, -8.0D-01)", "0.6 - 0.8*I",
                                 "0.6 - 0.8 I", "3/5 - (4*I)/5", "Complex[0.6, -0.8]", "6e-1-8e-1i",
                                 "(6.0e-01+-8.0e-01j)", "6.*^-1 - 8.*^-1*I"}) {
            const Cell cell = userTableIn(std::string("1 ") + text + "\n2 " + text, "d").cellsIn(1).at(1);
            QVERIFY2(cell.complex && cell.value == 0.6 && cell.imaginary == -0.8, text);
        }
        QCOMPARE(cellOf("-1e-3j").imaginary, -1e-3);
        QCOMPARE(cellOf("-I/2").imaginary, -0.5);
        for (const char* text : {"I", "j", "1+2", "1 2i", "-inf-", "2pi", "1i2"})
            QVERIFY2(!cellOf(text).isNumber(), text);
    }

    void aValueMayCarryItsError() {
        for (const char* text :
             {"0.105(12)", "0,105(12)", "1.05(12)e-1", "1.05e-1(12)", "0.105(0.012)", "0.105 +/- 0.012",
              "0.105±0.012", "(1.05+/-0.12)e-01", "Around[0.105, 0.012]"}) {
            const Cell cell = userTableIn(std::string("1 ") + text + "\n2 " + text, "d").cellsIn(1).at(1);
            QVERIFY2(cell.value == 0.105 && cell.error == 0.012, text);
        }
        QCOMPARE(cellOf("105(12)").error, 12.0);
        for (const char* text : {"0.1()", "0.1(2)3", "0.1(-2)", "(2)", "0.1 +/-"})
            QVERIFY2(!cellOf(text).isNumber(), text);
    }

    void aScatteringTableShowsWhetherItHasAmplitudes() {
        const auto rowsOf = [](const char* text) {
            return read(text, "model.scattering_table", "s.csv").rows;
        };
        using Numbers = std::vector<std::vector<double>>;
        const Numbers amplitudes{{0.5, 1, 2, 1, 2, 0, 0.6}, {0.5, 1, 2, 2, 1, -0.8, 0}};
        QCOMPARE(rowsOf("0.5 1 2 1 2 0 0.6\n0.5 1 2 2 1 -0.8 0\n"), amplitudes);
        QCOMPARE(rowsOf("Im;Re;theta;in_a;in_b;out_a;out_b\n0,6;0;0,5;1;2;1;2\n0;-0,8;0,5;1;2;2;1\n"),
                 amplitudes);
        QCOMPARE(rowsOf("theta,in_a,in_b,out_a,out_b,amplitude\n0.5,1,2,1,2,0.6j\n0.5,1,2,2,1,(-0.8+0j)\n"),
                 amplitudes);
        QCOMPARE(rowsOf("0.5 1 2 1 2 (0.0,0.6)\n0.5 1 2 2 1 (-0.8,0.0)\n"), amplitudes);
        QCOMPARE(rowsOf(",theta,in_a,in_b,out_a,out_b,probability\n0,0.5,1,2,1,2,1\n"),
                 (Numbers{{0.5, 1, 2, 1, 2, 1}}));
        VERIFY_MENTIONS(refusalOf([&] {
                            rowsOf("theta,in_a,in_b,out_a,out_b,re,im\n0.5,1,2,1,2,1,0\n1,1,2,1,2,1,0.6i\n");
                        }),
                        "s.csv:3: im is \"0.6i\"");
    }

    void particlesKeepTheOrderOfTheirRows() {
        const Scratch scratch;
        const Scenario o3 = scenarioWith("model.scattering=o3");
        const auto particles = readParticles(scratch.write("p.csv", "Spin;X;P\n-1;2,5;0\n+1;-1;1,25\n"), o3);
        QCOMPARE(particles.size(), 2U);
        QVERIFY(particles[0].x == 2.5 && particles[0].species == speciesMinus && particles[1].p == 1.25);
        VERIFY_MENTIONS(refusalOf([&] { readParticles(scratch.write("p.csv", "0,0,0.5"), o3); }),
                        "p.csv:1: spin cannot be 0.5");
        VERIFY_MENTIONS(refusalOf([&] {
                            readParticles(scratch.write("p.csv", "0,0,0"),
                                          scenarioWith(QString("model.scattering=") + "sine-gordon"));
                        }),
                        "Give 1 or -1");
        VERIFY_MENTIONS(refusalOf([&] { readParticles(scratch.write("p.csv", "1,0,1\n1,2,1"), o3); }),
                        "p.csv:2: x = 1 is repeated");
    }
};

FRONTLAB_SUITE(user_table, UserTableTest)

} // namespace frontlab::test

#include "user_table_test.moc"
