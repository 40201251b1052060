#include "ui/fit/fit_dialog.h"

#include "core/base/text.h"
#include "core/tables/own_data.h"
#include "ui/controls/key_field.h"
#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/scene.h"
#include "ui/fit/offered_keys.h"

#include <QCheckBox>
#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

QLabel* fitParagraph(const char* name, const char* role) {
    QLabel* label = plainLabel({}, role);
    label->setObjectName(name);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

/// In the unit of the key's box.
QString errorBeside(const Fit& fit, const std::string& name) {
    const auto sets = [&](const std::string& varied) {
        return std::ranges::count(keysMeantBy(varied), name, &Key::name) > 0;
    };
    const auto varied = std::ranges::find_if(fit.keys, sets);
    if (varied == fit.keys.end())
        return {};
    const double error = fit.errors[varied - fit.keys.begin()];
    if (!std::isfinite(error))
        return "± ?";
    const Value typed = typedLike(fit.settings, keyNamed(name), error);
    const auto* withUnit = std::get_if<std::string>(&typed);
    return "± " + QString::fromStdString(withUnit != nullptr ? *withUnit : roundedText(error, 2));
}

} // namespace

FitDialog::FitDialog(Document& document, QWidget* parent)
    : FigureDialog(parent), document_(document), fit_(document),
      warnings_(fitParagraph("fitWarnings", "refusal")), summary_(fitParagraph("fitSummary", "hint")) {
    setObjectName("fitDialog");
    setWindowTitle("Fit to your data");
    form().addWidget(warnings_, 2, 0, 1, 3);
    form().addWidget(summary_, 3, 0, 1, 3);
    addButton("runFit", "Fit", [this] { startOrStop(); });
    addButton("copyFit", "Copy", [this] {
        QGuiApplication::clipboard()->setText(
            QString::fromStdString(fitText(*fit_.result(), unitsShownBy(document_.settings()).laboratory)));
    });
    run_ = findChild<QPushButton*>("runFit");
    copy_ = findChild<QPushButton*>("copyFit");
    // At the top, where no list of keys or of warnings can push them out of sight.
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    buttons->addWidget(run_, 1);
    buttons->addWidget(copy_);
    form().addLayout(buttons, 0, 0, 1, 3);
    copy_->setToolTip(tooltip("The values and their errors, with the correlations, χ² and all warnings."));
    connect(&fit_, &LiveFit::changed, this, &FitDialog::refresh);
    // The edit may come from a field that is about to be replaced.
    connect(&document, &Document::changed, this, &FitDialog::listKeys, Qt::QueuedConnection);
    connect(this, &QDialog::finished, &fit_, &LiveFit::stop);
    listKeys();
}

void FitDialog::listKeys() {
    if (fit_.running())
        return;
    const std::vector<std::string> offered = keysOfferedToFit(document_.scenario());
    if (list_ != nullptr && std::ranges::equal(offered, rows_, {}, {}, &Row::key))
        return;
    const std::vector<std::string> ticked = tickedKeys();
    rows_.clear();
    delete list_;
    list_ = new QWidget;
    form().addWidget(list_, 1, 0, 1, 3);
    auto* grid = new QGridLayout(list_);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(3);
    grid->setColumnStretch(1, 1);
    grid->setColumnMinimumWidth(2, 64);
    std::string headed;
    for (const std::string& key : offered) {
        const QString name = QString::fromStdString(key);
        if (const std::string set = split(key, '.')[1];
            key.starts_with("data.") && std::exchange(headed, set) != set)
            grid->addWidget(plainLabel("DATA: " + QString::fromStdString(set), "heading"), grid->rowCount(),
                            1);
        const Row& row = rows_.emplace_back(Row{key, new QCheckBox, plainLabel({})});
        row.tick->setObjectName("vary:" + name);
        row.tick->setAccessibleName("Vary " + spokenName(keyNamed(key)));
        row.tick->setChecked(std::ranges::count(ticked, key) > 0);
        connect(row.tick, &QCheckBox::toggled, this, &FitDialog::refresh);
        row.error->setObjectName("error:" + name);
        auto* field = new KeyField(document_, key, KeyField::Shape::Listed);
        const int line = grid->rowCount();
        for (int column = 0; QWidget * part : std::initializer_list<QWidget*>{row.tick, field, row.error})
            grid->addWidget(part, line, column++, Qt::AlignTop);
        row.tick->setMinimumHeight(23);
        row.error->setMinimumHeight(23);
    }
    refresh();
}

std::vector<std::string> FitDialog::tickedKeys() const {
    std::vector<std::string> ticked;
    for (const Row& row : rows_)
        if (row.tick->isChecked())
            ticked.push_back(row.key);
    return ticked;
}

void FitDialog::startOrStop() {
    if (fit_.running())
        return fit_.stop();
    // In a view of a uniform gas, the document makes a change to one side on both.
    const bool mirrored = document_.viewNeeds().uniformGas && document_.scenario().initial.isUniform();
    std::vector<std::string> varied;
    for (std::string key : tickedKeys()) {
        if (mirrored && (key.starts_with("left.") || key.starts_with("right.")))
            key = "both" + key.substr(key.find('.'));
        if (std::ranges::count(varied, key) == 0)
            varied.push_back(key);
    }
    fit_.start(varied);
}

void FitDialog::refresh() {
    const Fit* result = fit_.result();
    const bool hasData = !profileNames(document_.settings()).empty();
    // The sliders are to be watched while they glide, so they are not greyed.
    list_->setAttribute(Qt::WA_TransparentForMouseEvents, fit_.running());
    run_->setText(fit_.running() ? "Stop" : "Fit");
    run_->setEnabled(fit_.running() || (hasData && !tickedKeys().empty()));
    copy_->setEnabled(result != nullptr);
    for (const Row& row : rows_)
        row.error->setText(result != nullptr ? errorBeside(*result, row.key) : QString());
    const auto inParagraphs = [&](const std::vector<std::string>& sentences) {
        return inWordsOfThePanel(QString::fromStdString(joined(sentences, "\n")),
                                 ownDataNames(document_.settings()));
    };
    warnings_->setText(
        inParagraphs(result != nullptr ? result->warnings : std::vector{fit_.failure().toStdString()}));
    warnings_->setVisible(!warnings_->text().isEmpty());
    if (result != nullptr)
        summary_->setText(
            QString("χ² = %1 for %2. ").arg(result->chi2, 0, 'g', 4).arg(counted(result->points, "point")) +
            inParagraphs(result->notes));
    else if (fit_.running())
        summary_->setText("Fitting…");
    else
        summary_->setText(hasData ? "Tick the sliders that may move, and press Fit."
                                  : "There is no profile to fit. Drop a table of x and m on the profile.");
}

QToolButton* fitButton(Document& document) {
    QToolButton* button =
        toolButton("openFit", "Fit to your data…", "Lets the sliders find the values that suit your data.");
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    const auto follow = [button, &document] { button->setHidden(profileNames(document.settings()).empty()); };
    QObject::connect(&document, &Document::changed, button, follow);
    if (profileNames(document.settings()).empty())
        button->hide();
    return button;
}

} // namespace frontlab::ui
