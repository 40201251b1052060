#include "ui/window/help.h"

#include "ui/controls/small_widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace frontlab::ui {
namespace {

const char* const helpText = R"(
<h2>Frontlab in a minute</h2>
<p>Two gases of particles with spin are joined at <i>x</i> = 0. A spin front forms, moves at the speed
<i>v</i>* and widens as √(2<i>D</i>*<i>t</i>). Move a slider and the simulation starts again. Press Play to
watch the front form. Each preset opens on one result, and says what to look for.</p>
<p><b>Points and bands</b> are the simulation, with one standard error. <b>Solid lines</b> are exact theory,
and <b>dashed lines</b> are approximations. The theory is that of spins which always reflect; under any other
S-matrix the legend calls it “reflective”. Units are ħ = <i>c</i> = Δ = 1.</p>
<p>Drop a scenario, a result, a scattering table or your own data on the window to open it.</p>
<h3>In a plot</h3>
<table cellpadding="2">
<tr><td width="210">Wheel, or + and −</td><td>Zoom</td></tr>
<tr><td>Drag, or the arrow keys</td><td>Pan</td></tr>
<tr><td>Double click</td><td>Reset the zoom (0), or else maximise (M)</td></tr>
<tr><td>X, Y</td><td>Logarithmic axes</td></tr>
<tr><td>Click a legend entry</td><td>Hide or show its series</td></tr>
<tr><td>Click a world line, or Enter</td><td>Follow that particle</td></tr>
<tr><td>Right click, or the menu key</td><td>All of these, and export</td></tr>
</table>
<h3>Anywhere</h3>
<table cellpadding="2">
<tr><td width="210">Space</td><td>Play or pause the time bar</td></tr>
<tr><td>Comma, full stop</td><td>One frame back, one forward</td></tr>
<tr><td>Ctrl+Enter, Ctrl+R</td><td>Stop or resume sampling, restart it</td></tr>
<tr><td>Ctrl+P</td><td>Pin this run, to compare the next with it</td></tr>
<tr><td>Ctrl+1 to Ctrl+5</td><td>Choose a topic; again, its next view</td></tr>
<tr><td>Ctrl+E, Ctrl+Shift+C</td><td>Export a figure, copy it</td></tr>
<tr><td>Ctrl+Z, Ctrl+Shift+Z</td><td>Undo, redo</td></tr>
</table>)";

const char* const bibtex = R"(@misc{KormosMocaZarand2017,
  author        = {Kormos, M. and Moca, C. P. and Zar{\'a}nd, G.},
  title         = {Semiclassical theory of front propagation and front
                   equilibration following an inhomogeneous quantum quench},
  year          = {2017},
  eprint        = {1712.09466},
  archivePrefix = {arXiv}
})";

QDialogButtonBox* showPage(QWidget* parent, const QString& title, const QString& html, QSize size) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto* page = new QTextBrowser;
    page->setAccessibleName(title);
    page->setFrameShape(QFrame::NoFrame);
    page->setOpenExternalLinks(true);
    page->document()->setDocumentMargin(18);
    page->setHtml(withNativeKeys(html));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(page);
    layout->addWidget(buttons);
    dialog->resize(size);
    dialog->show();
    return buttons;
}

} // namespace

void showHelp(QWidget* parent) {
    showPage(parent, "Help", helpText, {640, 650});
}

void showCitation(QWidget* parent) {
    const QString html =
        QString(
            "<h2>Frontlab %1</h2><p>The model and its exact solution are those of Kormos, Moca and Zaránd, "
            "<a href='https://arxiv.org/abs/1712.09466'>arXiv:1712.09466</a>. Cite that paper, and name this "
            "version of Frontlab. The scenario file, with its seed, lets a reader repeat your run.</p>"
            "<pre>%2</pre><p>Frontlab is free software under the GNU GPL, version 3 or later. It draws with "
            "Qt and QCustomPlot.</p>")
            .arg(QApplication::applicationVersion(), bibtex);
    QPushButton* copy = showPage(parent, "How to cite", html, {700, 430})
                            ->addButton("Copy BibTeX", QDialogButtonBox::ActionRole);
    QObject::connect(copy, &QPushButton::clicked, [] { QApplication::clipboard()->setText(bibtex); });
}

} // namespace frontlab::ui
