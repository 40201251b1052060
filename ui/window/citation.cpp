#include "ui/window/citation.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace frontlab::ui {
namespace {

const char* const bibtex = R"(@misc{KormosMocaZarand2017,
  author        = {Kormos, M. and Moca, C. P. and Zar{\'a}nd, G.},
  title         = {Semiclassical theory of front propagation and front
                   equilibration following an inhomogeneous quantum quench},
  year          = {2017},
  eprint        = {1712.09466},
  archivePrefix = {arXiv}
})";

} // namespace

void showCitation(QWidget* parent) {
    const QString html =
        QString(
            "<h2>Frontlab %1</h2><p>The model and its exact solution are those of Kormos, Moca and Zaránd, "
            "<a href='https://arxiv.org/abs/1712.09466'>arXiv:1712.09466</a>. Cite that paper, and name this "
            "version of Frontlab. The scenario file, with its seed, lets a reader repeat your run.</p>"
            "<pre>%2</pre><p>Frontlab is free software under the GNU GPL, version 3 or later. It draws with "
            "Qt and QCustomPlot.</p>")
            .arg(QApplication::applicationVersion(), bibtex);
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("How to cite");
    auto* page = new QTextBrowser;
    page->setAccessibleName(dialog->windowTitle());
    page->setFrameShape(QFrame::NoFrame);
    page->setOpenExternalLinks(true);
    page->document()->setDocumentMargin(18);
    page->setHtml(html);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(page);
    layout->addWidget(buttons);
    dialog->resize(700, 430);
    dialog->show();
    QPushButton* copy = buttons->addButton("Copy BibTeX", QDialogButtonBox::ActionRole);
    QObject::connect(copy, &QPushButton::clicked, [] { QApplication::clipboard()->setText(bibtex); });
}

} // namespace frontlab::ui
