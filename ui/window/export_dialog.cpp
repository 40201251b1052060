#include "ui/window/export_dialog.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/typed_numbers.h"
#include "ui/plots/math_text.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace frontlab::ui {
namespace {

constexpr QSize previewSize(600, 440);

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

ExportDialog::ExportDialog(std::vector<Plot> plots, const QString& title, const FigureFormat& format,
                           const QString& chosen, QWidget* parent)
    : QDialog(parent), plots_(std::move(plots)), title_(new QLineEdit(title)), widthCm_(new QLineEdit),
      heightCm_(new QLineEdit), preview_(new QLabel), refusal_(plainLabel({}, "refusal")) {
    setWindowTitle("Export a figure");
    auto* form = new QGridLayout;
    form->setSpacing(10);
    const auto addRow = [form](const QString& label, QWidget* box) {
        const int row = form->count() / 2;
        form->addWidget(plainLabel(label), row, 0);
        form->addWidget(box, row, 1);
    };
    const auto addBox = [&](const QString& name, const QString& label, QLineEdit* box) {
        box->setObjectName(name);
        box->setAccessibleName(label);
        connect(box, &QLineEdit::textEdited, this, &ExportDialog::showPreview);
        addRow(label, box);
    };
    using Choices = QList<std::pair<QString, QVariant>>;
    const auto add = [&](const QString& name, const QString& label, const Choices& choices, int usual) {
        QComboBox* box = choiceBox(name, label);
        box->setMinimumContentsLength(18);
        for (const auto& [text, value] : choices)
            box->addItem(text, value);
        box->setCurrentIndex(
            std::clamp(QSettings().value("export/" + name, usual).toInt(), 0, box->count() - 1));
        addRow(label, box);
        return box;
    };
    Choices contents{{"The whole view", QString()}};
    for (const Plot& plot : plots_)
        contents.append({plainText(plot.title), plot.name});
    content_ = add("content", "Plots", contents, 0);
    content_->setCurrentIndex(std::max(content_->findData(chosen), 0));
    addBox("figureTitle", "Title", title_);
    kind_ =
        add("kind", "Format", {{"PDF, vector", "pdf"}, {"SVG, vector", "svg"}, {"PNG, bitmap", "png"}}, 0);
    width_ = add("width", "Layout",
                 {{"To suit the plots", 0.0},
                  {"One column, 8.6 cm", singleColumnCm},
                  {"Two columns, 17.8 cm", doubleColumnCm},
                  {"Slide, 25 cm", 25.0}},
                 0);
    addBox("figureWidth", "Width in cm", widthCm_);
    addBox("figureHeight", "Height in cm", heightCm_);
    points_ = add("points", "Text",
                  {{"7 pt", 7}, {"8 pt", 8}, {"9 pt", 9}, {"10 pt", 10}, {"12 pt", 12}, {"14 pt", 14}}, 2);
    dpi_ = add("dpi", "Resolution",
               {{"150 dpi", 150}, {"300 dpi", 300}, {"600 dpi", 600}, {"1200 dpi", 1200}}, 2);
    sources_ = add("sources", "Beside it", {{"Nothing", false}, {"Its data and scenario", true}}, 0);
    refusal_->setWordWrap(true);
    form->addWidget(refusal_, form->rowCount(), 0, 1, 2);
    form->setRowStretch(form->rowCount(), 1);

    preview_->setFixedSize(previewSize);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAccessibleName("Preview");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    export_ = buttons->button(QDialogButtonBox::Ok);
    export_->setText("Export…");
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
    showFormat(format);
    for (QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::showPreview);
    showPreview();
}

void ExportDialog::showFormat(const FigureFormat& format) {
    const auto showSize = [](QLineEdit& box, double size) {
        box.setText(size > 0 ? shownValue(size) : QString());
    };
    const auto takeLayout = [this, showSize] { showSize(*widthCm_, width_->currentData().toDouble()); };
    takeLayout();
    connect(width_, &QComboBox::currentIndexChanged, this, takeLayout);
    // What the scenario says comes before the choices of last time.
    if (format.widthCm > 0) {
        width_->setCurrentIndex(std::max(width_->findData(format.widthCm), 0));
        showSize(*widthCm_, format.widthCm);
    }
    showSize(*heightCm_, format.heightCm);
    if (format.points > 0 && points_->findData(format.points) < 0)
        points_->addItem(shownValue(format.points) + " pt", format.points);
    if (format.points > 0)
        points_->setCurrentIndex(points_->findData(format.points));
}

QString ExportDialog::title() const {
    return title_->text().trimmed();
}

std::vector<Plot> ExportDialog::chosenPlots() const {
    return content_->currentIndex() == 0 ? plots_ : std::vector{plots_[content_->currentIndex() - 1]};
}

FigureFormat ExportDialog::format() const {
    const double points = points_->currentData().toDouble();
    return {.widthCm = sizeTyped("figure.width", *widthCm_),
            .points = points == usualPoints ? 0 : points,
            .dpi = dpi_->currentData().toDouble(),
            .heightCm = sizeTyped("figure.height", *heightCm_)};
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
    try {
        checkMarkup("The title", title());
        FigureFormat small = format();
        const QSizeF size = Figure(chosenPlots(), title(), small).sizeCm();
        widthCm_->setPlaceholderText(QString::number(size.width(), 'f', 1));
        heightCm_->setPlaceholderText(QString::number(size.height(), 'f', 1));
        small.dpi = static_cast<int>(size.scaled(previewSize, Qt::KeepAspectRatio).width() / size.width() *
                                     2.54 * devicePixelRatioF());
        QImage image = Figure(chosenPlots(), title(), small).image();
        image.setDevicePixelRatio(devicePixelRatioF());
        preview_->setPixmap(QPixmap::fromImage(image));
        refusal_->clear();
    } catch (const BadInput& fault) {
        refusal_->setText(fault.what());
    }
    export_->setEnabled(refusal_->text().isEmpty());
}

} // namespace frontlab::ui
