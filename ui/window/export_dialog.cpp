#include "ui/window/export_dialog.h"

#include "ui/controls/small_widgets.h"
#include "ui/plots/math_text.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QPushButton>
#include <QSettings>

namespace frontlab::ui {
namespace {

constexpr QSize previewSize(600, 440);

} // namespace

ExportDialog::ExportDialog(std::vector<Plot> plots, QString title, const QString& chosen, QWidget* parent)
    : QDialog(parent), plots_(std::move(plots)), title_(std::move(title)), preview_(new QLabel),
      size_(plainLabel({}, "hint")) {
    setWindowTitle("Export a figure");
    auto* form = new QGridLayout;
    form->setSpacing(10);
    using Choices = QList<std::pair<QString, QVariant>>;
    const auto add = [&](const QString& name, const QString& label, const Choices& choices, int usual) {
        QComboBox* box = choiceBox(name, label);
        box->setMinimumContentsLength(18);
        for (const auto& [text, value] : choices)
            box->addItem(text, value);
        box->setCurrentIndex(
            std::clamp(QSettings().value("export/" + name, usual).toInt(), 0, box->count() - 1));
        const int row = form->count() / 2;
        form->addWidget(plainLabel(label), row, 0);
        form->addWidget(box, row, 1);
        return box;
    };
    Choices contents{{"The whole view", QString()}};
    for (const Plot& plot : plots_)
        contents.append({plainText(plot.title), plot.name});
    content_ = add("content", "Plots", contents, 0);
    content_->setCurrentIndex(std::max(content_->findData(chosen), 0));
    kind_ =
        add("kind", "Format", {{"PDF, vector", "pdf"}, {"SVG, vector", "svg"}, {"PNG, bitmap", "png"}}, 0);
    width_ = add("width", "Width",
                 {{"To suit the plots", 0.0},
                  {"One column, 8.6 cm", singleColumnCm},
                  {"Two columns, 17.8 cm", doubleColumnCm},
                  {"Slide, 25 cm", 25.0}},
                 0);
    points_ = add("points", "Text",
                  {{"7 pt", 7}, {"8 pt", 8}, {"9 pt", 9}, {"10 pt", 10}, {"12 pt", 12}, {"14 pt", 14}}, 2);
    dpi_ = add("dpi", "Resolution",
               {{"150 dpi", 150}, {"300 dpi", 300}, {"600 dpi", 600}, {"1200 dpi", 1200}}, 2);
    sources_ = add("sources", "Beside it", {{"Nothing", false}, {"Its data and scenario", true}}, 0);
    form->addWidget(size_, form->rowCount(), 1);
    form->setRowStretch(form->rowCount(), 1);

    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAccessibleName("Preview");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText("Export…");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(16, 16, 16, 16);
    layout->setHorizontalSpacing(18);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(preview_, 0, 0, 2, 1);
    layout->addLayout(form, 0, 1);
    layout->addWidget(buttons, 1, 1);
    layout->setRowStretch(0, 1);
    for (QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::showPreview);
    showPreview();
}

std::vector<Plot> ExportDialog::chosenPlots() const {
    return content_->currentIndex() == 0 ? plots_ : std::vector{plots_[content_->currentIndex() - 1]};
}

FigureFormat ExportDialog::format() const {
    return {width_->currentData().toDouble(), points_->currentData().toDouble(), dpi_->currentData().toInt()};
}

QString ExportDialog::chosenPlot() const {
    return content_->currentData().toString();
}

QString ExportDialog::suffix() const {
    return kind_->currentData().toString();
}

bool ExportDialog::withSources() const {
    return sources_->currentData().toBool();
}

void ExportDialog::accept() {
    for (const QComboBox* box : {kind_, width_, points_, dpi_, sources_})
        QSettings().setValue("export/" + box->objectName(), box->currentIndex());
    QDialog::accept();
}

void ExportDialog::showPreview() {
    dpi_->setEnabled(suffix() == "png");
    const QSizeF size = Figure(chosenPlots(), title_, format()).sizeCm();
    size_->setText(QString("%1 × %2 cm").arg(size.width(), 0, 'f', 1).arg(size.height(), 0, 'f', 1));
    FigureFormat small = format();
    small.dpi = static_cast<int>(size.scaled(previewSize, Qt::KeepAspectRatio).width() / size.width() * 2.54 *
                                 devicePixelRatioF());
    QImage image = Figure(chosenPlots(), title_, small).image();
    image.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(QPixmap::fromImage(image));
}

} // namespace frontlab::ui
