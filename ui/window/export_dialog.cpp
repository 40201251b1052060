#include "ui/window/export_dialog.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/figure/figure_settings.h"
#include "ui/plots/math_text.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

#include <set>

namespace frontlab::ui {
namespace {

constexpr QSize previewSize(660, 440);
/// The kind of an animation as numbered PNG files.
const QString framesKind = "frames";

/// Zero for an empty box.
double sizeTyped(const char* key, const QLineEdit& box) {
    const Key& meant = keyNamed(key);
    if (box.text().trimmed().isEmpty())
        return 0;
    // The box is in cm, so the unit may be typed too.
    const double size = typedNumber(meant, box.text().remove("cm"), {});
    if (!meant.range.contains(size))
        throw BadInput(meant.label + " cannot be " + exactText(size) + " cm. Give " + expectedBy(meant) +
                       ".");
    return size;
}

} // namespace

ExportDialog::ExportDialog(Publication view, const QString& chosen, QWidget* parent)
    : QDialog(parent), view_(std::move(view)), form_(new QFormLayout), preview_(new QLabel),
      facts_(plainLabel({})) {
    setWindowTitle("Export or copy");
    layOut();
    addKinds();
    Choices contents{{"The whole view", QString()}};
    for (const Plot& plot : view_.plots())
        contents.append({plainText(plot.title), plot.name});
    content_ = addChoice("content", "Plots", contents);
    content_->setCurrentIndex(std::max(content_->findData(chosen), 0));
    title_ = addBox("figureTitle", "Title", view_.title());
    addSizes();
    legend_ = addSwitch("sharedLegend", "One legend for all panels", view_.fullFormat().sharedLegend);
    residuals_ = addSwitch("printedResiduals", "Residuals and χ²", view_.scene.residuals);
    sources_ =
        addSwitch("sources", "Its data and scenario beside it", QSettings().value("export/sources").toBool());
    form_->addRow(facts_);
    for (QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::showPreview);
    showPreview();
}

void ExportDialog::layOut() {
    form_->setSpacing(9);
    facts_->setObjectName("exportFacts");
    facts_->setWordWrap(true);
    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAccessibleName("Preview");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    export_ = buttons->button(QDialogButtonBox::Ok);
    export_->setText("Export…");
    export_->setObjectName("export");
    copy_ = buttons->addButton("Copy", QDialogButtonBox::ActionRole);
    copy_->setObjectName("copy");
    connect(copy_, &QPushButton::clicked, this, [this] {
        copies_ = true;
        accept();
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(16, 16, 16, 16);
    layout->setHorizontalSpacing(18);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(preview_, 0, 0, 2, 1);
    layout->addLayout(form_, 0, 1);
    layout->addWidget(buttons, 1, 1);
    layout->setRowStretch(0, 1);
}

QComboBox* ExportDialog::addChoice(const QString& name, const QString& label, const Choices& choices) {
    QComboBox* box = choiceBox(name, label);
    box->setMinimumContentsLength(22);
    box->setMaxVisibleItems(16);
    for (const auto& [text, value] : choices)
        box->addItem(text, value);
    form_->addRow(label, box);
    return box;
}

QLineEdit* ExportDialog::addBox(const QString& name, const QString& label, const QString& text) {
    auto* box = new QLineEdit(text);
    box->setObjectName(name);
    box->setAccessibleName(label);
    connect(box, &QLineEdit::textEdited, this, &ExportDialog::showPreview);
    form_->addRow(label, box);
    return box;
}

QCheckBox* ExportDialog::addSwitch(const QString& name, const QString& label, bool on) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    box->setChecked(on);
    connect(box, &QCheckBox::clicked, this, &ExportDialog::showPreview);
    form_->addRow(QString(), box);
    return box;
}

void ExportDialog::addKinds() {
    Choices kinds{{"PDF figure", "pdf"},
                  {"SVG figure", "svg"},
                  {"PNG figure", "png"},
                  {"Plotted data, CSV", "csv"},
                  {"Scenario that reproduces it", "toml"},
                  {"Python script", "py"}};
    const bool video = AnimationExport::canMakeVideo();
    if (video)
        kinds << Choices{{"MP4 video", "mp4"}, {"WebM video", "webm"}, {"Animated GIF", "gif"}};
    kinds.append({video ? "PNG frames" : "PNG frames (no ffmpeg)", framesKind});
    kind_ = addChoice("kind", "Format", kinds);
    // An animation takes a while to lay out, so the dialog never opens on one.
    const int last = QSettings().value("export/kind").toInt();
    kind_->setCurrentIndex(last >= 0 && last <= kind_->findData("py") ? last : 0);
}

void ExportDialog::addSizes() {
    const FigureFormat given = view_.fullFormat();
    const auto sizeText = [](double size) { return size > 0 ? shownValue(size) : QString(); };
    shape_ = addChoice("filmShape", "Shape",
                       {{"Slide, 16:9", QSize(1920, 1080)},
                        {"Smaller slide, 16:9", QSize(1280, 720)},
                        {"Slide, 4:3", QSize(1440, 1080)},
                        {"As the figure", QSize()}});
    width_ = addChoice("width", "Layout",
                       {{"To suit the plots", 0.0},
                        {"One column, 8.6 cm", singleColumnCm},
                        {"Two columns, 17.8 cm", doubleColumnCm},
                        {"Slide, 25 cm", 25.0}});
    width_->setCurrentIndex(std::max(width_->findData(given.widthCm), 0));
    widthCm_ = addBox("figureWidth", "Width in cm", sizeText(given.widthCm));
    heightCm_ = addBox("figureHeight", "Height in cm", sizeText(given.heightCm));
    connect(width_, &QComboBox::currentIndexChanged, this,
            [this, sizeText] { widthCm_->setText(sizeText(width_->currentData().toDouble())); });
    const double points = given.points > 0 ? given.points : usualPoints;
    Choices sizes;
    for (const double size : std::set{7.0, 8.0, 9.0, 10.0, 12.0, 14.0, points})
        sizes.append({shownValue(size) + " pt", size});
    points_ = addChoice("points", "Text", sizes);
    points_->setCurrentIndex(points_->findData(points));
    dpi_ = addChoice("dpi", "Resolution",
                     {{"150 dpi", 150}, {"300 dpi", 300}, {"600 dpi", 600}, {"1200 dpi", 1200}});
    dpi_->setCurrentIndex(2);
}

FigureFormat ExportDialog::format() const {
    const double points = points_->currentData().toDouble();
    return {.widthCm = sizeTyped("figure.width", *widthCm_),
            .points = points == usualPoints ? 0 : points,
            .dpi = dpi_->currentData().toDouble(),
            .heightCm = sizeTyped("figure.height", *heightCm_)};
}

void ExportDialog::storeChoices(Settings& settings) const {
    const QString title = title_->text().trimmed();
    checkMarkup("The title", title);
    if (title != view_.title())
        settings.set("figure.title", title.toStdString());
    storeFormat(settings, format());
    setOrUnset(settings, "figure.legend",
               legend_->isChecked() ? std::optional<std::string>("shared") : std::nullopt);
    if (residuals_->isChecked() != view_.scene.residuals)
        showResiduals(settings, residuals_->isChecked());
}

Publication ExportDialog::publication() const {
    Publication chosen = view_;
    storeChoices(chosen.settings);
    chosen.format = format();
    chosen.scene.residuals = residuals_->isChecked();
    if (const QString plot = content_->currentData().toString(); !plot.isEmpty())
        chosen.selection.plots = QStringList{plot};
    return chosen;
}

bool ExportDialog::animates() const {
    return kind_->currentIndex() > kind_->findData("py");
}

QString ExportDialog::suffix() const {
    return kind_->currentData().toString().replace(framesKind, "png");
}

bool ExportDialog::withSources() const {
    return sources_->isChecked() && !animates() && isPicturePath("." + suffix());
}

void ExportDialog::accept() {
    QSettings().setValue("export/kind", kind_->currentIndex());
    QSettings().setValue("export/sources", sources_->isChecked());
    QDialog::accept();
}

Figure ExportDialog::lastPictureOfFilm() {
    Film& film = film_.emplace(publication());
    const QSize slide = shape_->currentData().toSize();
    FigureFormat shape = slide.isValid() ? slideFormat(film.plotCount(), slide) : film.view().fullFormat();
    if (!slide.isValid())
        shape.dpi = film.plotCount() > 1 ? 200 : 360;
    shape.sharedLegend = legend_->isChecked();
    film.setFormat(shape);
    const bool video = suffix() != "png";
    const std::vector<double> times = film.times(video);
    Figure last = film.figureAt(times.back());
    const QSize pixels = (last.sizeCm() * shape.dpi / 2.54).toSize();
    const int rate = film.picturesPerSecond(video);
    facts_->setText(QString("%1 × %2 pixels, ").arg(pixels.width()).arg(pixels.height()) +
                    (video ? QString("%1 seconds: %2 pictures at %3 a second")
                                 .arg(static_cast<double>(times.size()) / rate, 0, 'f', 1)
                                 .arg(times.size())
                                 .arg(rate)
                           : QString("%1 files").arg(times.size())));
    return last;
}

void ExportDialog::showPreview() {
    const bool sized = !animates() || !shape_->currentData().toSize().isValid();
    for (QWidget* row : std::initializer_list<QWidget*>{width_, widthCm_, heightCm_, points_})
        form_->setRowVisible(row, sized);
    form_->setRowVisible(shape_, animates());
    form_->setRowVisible(dpi_, kind_->currentData() == "png");
    form_->setRowVisible(sources_, !animates() && isPicturePath("." + suffix()));
    film_.reset();
    bool refused = false;
    try {
        const Figure figure = animates() ? lastPictureOfFilm() : publication().figure();
        const QSizeF size = figure.sizeCm();
        widthCm_->setPlaceholderText(QString::number(size.width(), 'f', 1));
        heightCm_->setPlaceholderText(QString::number(size.height(), 'f', 1));
        QImage image = figure.image(size.scaled(previewSize, Qt::KeepAspectRatio).width() / size.width() *
                                    2.54 * devicePixelRatioF());
        image.setDevicePixelRatio(devicePixelRatioF());
        preview_->setPixmap(QPixmap::fromImage(image));
        if (!animates())
            facts_->setText(figure.notes().join(u' '));
    } catch (const BadInput& fault) {
        facts_->setText(fault.what());
        refused = true;
    }
    restyle(*facts_, "role", refused ? "refusal" : "hint");
    export_->setEnabled(!refused);
    copy_->setEnabled(!refused && !animates());
}

} // namespace frontlab::ui
