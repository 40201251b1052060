#include "ui/window/film_dialog.h"

#include "core/base/bad_input.h"
#include "ui/controls/small_widgets.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QPushButton>

namespace frontlab::ui {

FilmDialog::FilmDialog(Film& film, const FigureFormat& figure, QWidget* parent)
    : QDialog(parent), film_(film), figure_(figure), kind_(choiceBox("filmKind", "Format")),
      shape_(choiceBox("filmShape", "Shape")), preview_(new QLabel), facts_(plainLabel({})) {
    setWindowTitle("Export an animation");
    if (AnimationExport::canMakeVideo()) {
        kind_->addItem("MP4 video", "mp4");
        kind_->addItem("WebM video", "webm");
        kind_->addItem("GIF", "gif");
    }
    kind_->addItem(kind_->count() > 0 ? "PNG frames" : "PNG frames (a video needs ffmpeg)", "png");
    shape_->addItem("Slide, 16:9", QSize(1920, 1080));
    shape_->addItem("Smaller slide, 16:9", QSize(1280, 720));
    shape_->addItem("Slide, 4:3", QSize(1440, 1080));
    shape_->addItem("As the figure");
    facts_->setObjectName("filmFacts");
    facts_->setWordWrap(true);
    preview_->setFixedSize(720, 405);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAccessibleName("The last picture");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    export_ = buttons->button(QDialogButtonBox::Ok);
    export_->setText("Export…");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* choices = new QHBoxLayout;
    for (QComboBox* box : {kind_, shape_}) {
        choices->addWidget(box, 1);
        connect(box, &QComboBox::currentIndexChanged, this, &FilmDialog::showPreview);
    }
    choices->addWidget(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 16, 16, 16);
    layout->setSpacing(12);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(preview_);
    layout->addWidget(facts_);
    layout->addLayout(choices);
    showPreview();
}

QString FilmDialog::suffix() const {
    return kind_->currentData().toString();
}

void FilmDialog::showPreview() {
    const QSize slide = shape_->currentData().toSize();
    figure_.dpi = film_.plotCount() > 1 ? 200 : 360;
    film_.setFormat(slide.isValid() ? slideFormat(film_.plotCount(), slide) : figure_);
    const bool video = suffix() != "png";
    const std::vector<double> times = film_.times(video);
    try {
        const QImage last = film_.figureAt(times.back()).image();
        QImage small = last.scaled(preview_->size() * devicePixelRatioF(), Qt::KeepAspectRatio,
                                   Qt::SmoothTransformation);
        small.setDevicePixelRatio(devicePixelRatioF());
        preview_->setPixmap(QPixmap::fromImage(small));
        const QString size = QString("%1 × %2 pixels, ").arg(last.width()).arg(last.height());
        const int rate = film_.picturesPerSecond(video);
        facts_->setText(size + (video ? QString("%1 seconds: %2 pictures at %3 a second")
                                            .arg(static_cast<double>(times.size()) / rate, 0, 'f', 1)
                                            .arg(times.size())
                                            .arg(rate)
                                      : QString("%1 files").arg(times.size())));
        export_->setEnabled(true);
    } catch (const BadInput& fault) {
        facts_->setText(fault.what());
        export_->setEnabled(false);
    }
}

} // namespace frontlab::ui
