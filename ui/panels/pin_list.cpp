#include "ui/panels/pin_list.h"

#include "ui/controls/small_widgets.h"
#include "ui/document/pins.h"
#include "ui/drawing/comparison.h"
#include "ui/figure/figure_settings.h"
#include "ui/plots/math_text.h"

#include <QBoxLayout>
#include <QCheckBox>

namespace frontlab::ui {

PinList::PinList(Document& document, const Experiment& experiment)
    : document_(document), experiment_(experiment), rows_(new QVBoxLayout(this)),
      allTimes_(new QCheckBox("Compare at all times")) {
    rows_->setContentsMargins({});
    rows_->setSpacing(2);
    rows_->addWidget(allTimes_);
    allTimes_->setObjectName("allTimes");
    allTimes_->setToolTip(tooltip(
        "Draw each run at all its times, in their colours. Otherwise each run has a colour, and one time."));
    connect(allTimes_, &QCheckBox::clicked, this,
            [this](bool on) { document_.set("view.compared_times", on ? "all" : "last"); });
    connect(&document, &Document::changed, this, &PinList::showTimes);
    connect(&experiment, &Experiment::restarted, this, &PinList::refresh);
    refresh();
}

void PinList::addRow() {
    const std::size_t index = names_.size();
    QLineEdit* name = textBox("pinName", "Name of this pinned run");
    name->setProperty("role", "flat");
    name->setToolTip(
        tooltip("Type a name for the legend. Letters between dollar signs are set as mathematics."));
    connect(name, &QLineEdit::editingFinished, this, [this, index, name] {
        if (name->isModified() && index < pinCount(document_.settings()))
            rename(index, name->text().trimmed());
        name->setModified(false);
    });
    QToolButton* remove = closeButton("unpin", "Remove this pinned run");
    connect(remove, &QToolButton::clicked, this, [this, index] {
        document_.edit("removing a pin", [this, index](Settings& settings) {
            const std::vector<Run> all = document_.wantedRuns();
            forgetSeries(settings, idOfPin(all[all.size() - pinCount(settings) + index].pin));
            removePin(settings, index);
        });
    });
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(plainLabel("PINNED", "heading"));
    layout->addWidget(name, 1);
    layout->addWidget(remove);
    rows_->insertWidget(static_cast<int>(index), row);
    names_.push_back(name);
}

void PinList::rename(std::size_t index, const QString& name) {
    const std::vector<Run> all = document_.wantedRuns();
    Run pinned = all[all.size() - pinCount(document_.settings()) + index];
    pinned.name = name;
    document_.edit("renaming a pin", [&](Settings& settings) { replacePin(settings, index, pinned); });
}

void PinList::refresh() {
    const std::size_t count = pinCount(document_.settings());
    for (; names_.size() > count; names_.pop_back()) {
        QWidget* row = names_.back()->parentWidget();
        row->hide();
        row->setParent(nullptr);
        row->deleteLater();
    }
    while (names_.size() < count)
        addRow();
    std::vector<Run> all = experiment_.runs();
    if (count > 0)
        compareRuns(all);
    for (std::size_t i = 0; i < count; ++i) {
        const Run& run = all[all.size() - count + i];
        // A text box cannot lower an index.
        const QString words =
            plainText(run.label).replace("_L", " on the left").replace("_R", " on the right");
        names_[i]->setPlaceholderText(run.label == "pinned" ? "the same as this run" : words);
        if (names_[i]->text() != run.name)
            names_[i]->setText(run.name);
    }
    showTimes();
    setHidden(all.size() == 1);
}

void PinList::showTimes() {
    allTimes_->setChecked(document_.settings().find<std::string>("view.compared_times") == "all");
}

} // namespace frontlab::ui
