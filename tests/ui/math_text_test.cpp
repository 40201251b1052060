#include "core/base/bad_input.h"
#include "tests/support/suite.h"
#include "tests/ui/desk.h"
#include "ui/document/write_file.h"
#include "ui/export/figure.h"
#include "ui/plots/math_text.h"
#include "ui/window/launch.h"

#include <QRandomGenerator>

namespace frontlab::test {

/// Labels: what their TeX means, how it is set, and what is refused.
class MathTextTest : public QObject {
    Q_OBJECT

    static ui::TypeBox set(const QString& markup) {
        return ui::typeset(ui::parseMarkup(markup).nodes, ui::PlotStyle{.textSize = 100}.font(), 0);
    }

    static ui::TypeBox::Letters lettersIn(const ui::TypeBox& box, const QString& text) {
        for (const ui::TypeBox::Letters& run : box.letters)
            if (run.text.text() == text)
                return run;
        throw std::logic_error("The formula has no " + text.toStdString());
    }

    static QString refusalOf(const QStringList& arguments) {
        try {
            ui::Launch(QStringList{"frontlab"} + arguments).open();
        } catch (const BadInput& fault) {
            return fault.what();
        }
        return {};
    }

private slots:
    /// Scenarios name legend entries and quantities by these texts.
    void plainTextsStayAsFilesHoldThem() {
        QCOMPARE(ui::plainText("$(x - v^{∗}t) / \\sqrt{t}$"), "(x − v^∗t) / √t");
        QCOMPARE(ui::plainText("$p_{0}^{2}/2$, $(2D^{∗}t)^{1/2}$, $\\rm{meV nm^{-1}}$"),
                 "p_0^2/2, (2D^∗t)^1/2, meV nm^−1");
        QCOMPARE(ui::plainText(R"($\langle S^z_{\mathrm{L}} \rangle/\hbar c$)"), "⟨S^z_L⟩/ħc");
        const QString typed = R"(<b>$5 & \$x_{1}$ \)";
        QCOMPARE(ui::plainText(ui::literal(typed)), typed);
        QCOMPARE(ui::numberMarkup(-2.5e-7), "$-2.5×10^{-7}$");
        QCOMPARE(ui::numberMarkup(1234.4), "1234");
        QCOMPARE(ui::plainText(ui::numberMarkup(692e3) + ", " + ui::numberMarkup(1e-12)), "6.92×10⁵, 10⁻¹²");
    }

    void oneLineKeepsTheMeaning() {
        QCOMPARE(ui::plainText(R"($e^{x^2}$ $\frac{x}{t}$ $\frac{a+b}{2t}$ $\left(y\right.$)"),
                 "e^(x^2) x/t (a+b)/(2t) (y");
        QCOMPARE(ui::richText("$β_{\\rm{L}}$ < 1"), "<span><i>β</i><sub>L</sub> &lt; 1</span>");
        QCOMPARE(ui::richText(R"($\mathbf{S}^{a_1}$)"),
                 "<span><b>S</b><sup><i>a</i><sub>1</sub></sup></span>");
    }

    void scriptsNest() {
        const ui::TypeBox box = set("$e^{x^2}_k$");
        const auto x = lettersIn(box, "x");
        const auto two = lettersIn(box, "2");
        QVERIFY(x.at.y() < -30 && two.at.y() < x.at.y() - 20 && lettersIn(box, "k").at.y() > 15);
        QVERIFY(two.font.pixelSize() < x.font.pixelSize() && x.font.pixelSize() < 100);
        QVERIFY(lettersIn(box, "k").at.x() < two.at.x());
    }

    void fractionsAccentsAndSumsAreStacked() {
        const ui::TypeBox fraction = set(R"($\frac{x}{t}$)");
        const QRectF rule = fraction.shapes.at(0).boundingRect();
        QVERIFY(lettersIn(fraction, "x").at.y() < rule.top() &&
                lettersIn(fraction, "t").at.y() > rule.bottom());
        QVERIFY(set(R"($\hat{S}$)").shapes.at(0).boundingRect().bottom() < -set("$S$").height);
        const ui::TypeBox sum = set(R"($\displaystyle \sum_j^N$)");
        QVERIFY(sum.width < 1.01 * set(R"($\displaystyle \sum$)").width && sum.height + sum.depth > 250);
        const QRectF bracket = set(R"($\left(\dfrac{x}{t}\right)$)").shapes.at(0).boundingRect();
        QVERIFY(bracket.height() > 170 && bracket.width() < 50);
        const auto bold = lettersIn(set(R"($\mathbf{S}$)"), "S");
        QVERIFY(bold.font.bold() && !bold.font.italic());
    }

    void whatCannotBeTypesetIsNamed() {
        for (const auto& [markup, cause] :
             {std::pair(R"($\oops{x}$)", "unknown command \\oops"), std::pair("$\tau$", "single quotes"),
              std::pair("a\x07", "U+0007"), std::pair("$x^{2$", "{ that is not closed"),
              std::pair("$x}$", "} with no {"), std::pair("$x", "$ that is not closed"),
              std::pair(R"($\frac{x}$)", "nothing after \\frac"), std::pair(R"($\left(x$)", "no \\right"),
              std::pair(R"($x\right)$)", "no \\left"), std::pair(R"(\beta)", "outside dollar signs")})
            QVERIFY2(ui::markupFault(markup).contains(cause), markup);
        QCOMPARE(ui::plainText(R"($\oops{x}{t}$)"), R"(\oops{x}{t})");
        QCOMPARE(ui::plainText("$\tau \times \beta$"), "τ × β");
        QVERIFY(ui::markupFault(u'$' + QString(5000, u'{')).contains("too deeply"));
    }

    void anyTextCanBeSet() {
        const QStringList pieces =
            QString(R"($ $ { } ^ _ \ \frac \left \right ( ] . \sqrt \hat \sum \int \rm \big x - = 𝒩 )"
                    "\t \\displaystyle \\mathbb \\operatorname \\,")
                .split(u' ')
            << " ";
        QRandomGenerator random(1);
        for (int trial = 0; trial < 500; ++trial) {
            QString markup = "$";
            for (int piece = 0; piece < 12; ++piece)
                markup += pieces[random.bounded(pieces.size())];
            const ui::TypeBox box = set(markup);
            QVERIFY2(std::isfinite(box.width + box.height + box.depth), qPrintable(markup));
            QVERIFY2(ui::markupFault(ui::literal(markup)).isEmpty(), qPrintable(markup));
        }
    }

    void tallLabelsGetRoom() {
        const QString tall = R"($\displaystyle \sum_{j=1}^{N} \frac{x_j^2}{t}$)";
        const ui::Plot plot{.title = tall,
                            .x = {tall},
                            .y = {tall},
                            .legend = {{tall, "a"}},
                            .heatmap =
                                ui::Heatmap{.x = {{0, 1}, 1}, .y = {{0, 1}, 1}, .values = {1}, .label = tall},
                            .titleIsOwn = true};
        QCOMPARE(ui::Figure({plot}, tall).clippedLabels(), 0);
    }

    void headingsNameSeriesInMarkup() {
        const QString run = "$β_{\\rm{L}}$ = 1";
        const ui::Plot plot{.legend = {{"exact", "exact"}, {run, run}}};
        QCOMPARE(plot.captionOf({.name = "exact, β_L = 1", .keys = {"exact", run}}), "exact, " + run);
    }

    void mistypedLabelIsRefusedUnlessFrontlabSavedIt() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("a.toml");
        const QByteArray labels = "[figure.profile]\nx_label = \"$\\tau$\"\ny_label = '$\\oops$'\n";
        ui::writeFile(path, labels);
        QVERIFY(refusalOf({path}).contains(
            "a.toml:2: figure.profile.x_label holds the control character U+0009"));
        ui::writeFile(path, "format = 1\n" + labels);
        QCOMPARE(refusalOf({path}), "");
        QVERIFY(refusalOf({path, "--set", "figure.title=$\\alpah$"}).contains("unknown command \\alpah"));

        const Desk desk(smallRun("figure.rays.y_label=$\\oops$"));
        QVERIFY(desk.plot("rays").plot().message.contains("unknown command \\oops"));
    }
};

FRONTLAB_SUITE(math_text, MathTextTest)

} // namespace frontlab::test

#include "math_text_test.moc"
