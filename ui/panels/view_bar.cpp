#include "ui/panels/view_bar.h"

#include "core/chains/real_chain.h"
#include "ui/controls/key_field.h"
#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/symbols.h"
#include "ui/figure/figure_settings.h"

#include <QApplication>
#include <QEvent>
#include <QHBoxLayout>
#include <QMenu>
#include <QTabBar>

namespace frontlab::ui {

ViewBar::ViewBar(Document& document, const Experiment& experiment, QWidget* caption)
    : document_(document), experiment_(experiment), caption_(caption), lowerRow_(new QHBoxLayout),
      topics_(new QTabBar), tabs_(new QTabBar), observable_(choiceBox("observable", "Observable")),
      frame_(choiceBox("frame", "Frame of reference")),
      overlays_(toolButton("overlays", "Theory", "The analytic curves to draw over the simulation.")),
      chain_(toolButton("chain", "Real chain", {})),
      residuals_(toolButton("residuals", "Residuals",
                            "Simulation minus exact theory, in standard errors, with χ² per bin.")) {
    topics_->setObjectName("topics");
    topics_->setAccessibleName("Topics");
    topics_->setExpanding(false);
    for (const Topic topic : topics)
        topics_->addTab(labelOf(topic));
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName("Views");
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);

    auto* upper = new QFrame;
    upper->setObjectName("viewBar");
    auto* upperRow = new QHBoxLayout(upper);
    upperRow->setContentsMargins(8, 0, 8, 0);
    upperRow->addWidget(wrappingRow(topics_, makeOptions()));
    lowerRow_->setContentsMargins(8, 5, 8, 0);
    lowerRow_->setSpacing(5);
    lowerRow_->addWidget(tabs_, 0, Qt::AlignVCenter);
    lowerRow_->addWidget(caption, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(upper);
    layout->addLayout(lowerRow_);

    const auto showTab = [this](int index) {
        if (index >= 0)
            document_.setView("view.name", tabs_->tabData(index).toString().toStdString());
    };
    connect(tabs_, &QTabBar::currentChanged, this, showTab);
    connect(tabs_, &QTabBar::tabBarClicked, this, showTab);
    connect(topics_, &QTabBar::currentChanged, this, [this](int index) { showTopic(topics.at(index)); });
    connect(&document, &Document::replaced, this, [this] { lastSeen_.clear(); });
    connect(&document, &Document::changed, this, &ViewBar::refresh);
    // The plots come first when a slider moves.
    dimmingDue_.setSingleShot(true);
    dimmingDue_.setInterval(150);
    connect(&dimmingDue_, &QTimer::timeout, this, &ViewBar::dimWhatDoesNotApply);
    refresh();
}

bool ViewBar::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        const bool beside = tabs_->sizeHint().width() + caption_->sizeHint().width() <= width();
        const auto direction = beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom;
        if (lowerRow_->direction() != direction)
            lowerRow_->setDirection(direction);
    }
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange)
        dimmingDue_.start();
    return QFrame::event(event);
}

QWidget* ViewBar::makeOptions() {
    frame_->addItem("Laboratory frame", "laboratory");
    frame_->addItem("Interface frame", "interface");
    for (const auto& [box, key] :
         {std::pair(observable_, "view.observable"), std::pair(frame_, "view.frame")}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->setToolTip(tooltip(QString::fromStdString(keyNamed(key).help)));
        connect(box, &QComboBox::activated, this, [this, chooser = box, name = key] {
            document_.setView(name, chooser->currentData().toString().toStdString());
        });
    }
    residuals_->setCheckable(true);
    chain_->setCheckable(true);
    connect(chain_, &QToolButton::clicked, this, [this](bool on) { overlay("chain", on); });
    auto* menu = new QMenu(overlays_);
    menu->setToolTipsVisible(true);
    overlays_->setMenu(menu);
    overlays_->setPopupMode(QToolButton::InstantPopup);

    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillOverlayMenu(*menu); });
    connect(residuals_, &QToolButton::clicked, this, [this](bool on) {
        document_.edit("the residuals", [on](Settings& settings) { showResiduals(settings, on); });
    });

    auto* options = new QWidget;
    auto* row = new QHBoxLayout(options);
    row->setContentsMargins(6, 4, 0, 4);
    row->setSpacing(6);
    for (const Tab& tab : tabs())
        for (const QString& key : tab.options.filter("."))
            if (!options_.contains(key))
                row->addWidget(options_[key] =
                                   new KeyField(document_, key.toStdString(), KeyField::Shape::Line));
    for (QWidget* option :
         std::initializer_list<QWidget*>{observable_, frame_, overlays_, chain_, residuals_})
        row->addWidget(options_[option->objectName()] = option);
    return options;
}

void ViewBar::showTopic(Topic topic) {
    const auto seen = lastSeen_.find(topic);
    document_.setView("view.name", seen != lastSeen_.end()
                                       ? std::string(seen->second)
                                       : std::ranges::find(tabs(), topic, &Tab::topic)->name.toStdString());
}

void ViewBar::stepTo(Topic topic) {
    if (topic == listed_)
        tabs_->setCurrentIndex((tabs_->currentIndex() + 1) % tabs_->count());
    else
        showTopic(topic);
}

void ViewBar::listViewsOf(Topic topic) {
    while (tabs_->count() > 0)
        tabs_->removeTab(0);
    for (const Tab& tab : tabs()) {
        if (tab.topic != topic)
            continue;
        const int index = tabs_->addTab(tab.label);
        tabs_->setTabData(index, tab.name);
    }
    dimWhatDoesNotApply();
}

void ViewBar::dimWhatDoesNotApply() {
    const auto shade = [](QTabBar& bar, int index, bool applies) {
        bar.setTabTextColor(index, QApplication::palette().color(
                                       applies ? QPalette::Active : QPalette::Disabled, QPalette::Text));
    };
    std::array<bool, topics.size()> anyApplies{};
    int index = 0;
    for (const Tab& tab : tabs()) {
        const QString reason = tab.whyNot(document_.scenario(), document_.settings());
        anyApplies.at(static_cast<std::size_t>(tab.topic)) |= reason.isEmpty();
        if (tab.topic != listed_)
            continue;
        shade(*tabs_, index, reason.isEmpty());
        tabs_->setTabToolTip(index++, tooltip((tab.help + u'\n' + inWordsOfThePanel(reason)).trimmed()));
    }
    for (std::size_t topic = 0; topic < topics.size(); ++topic)
        shade(*topics_, static_cast<int>(topic), anyApplies.at(topic));
}

void ViewBar::listObservables() {
    const Scenario& scenario = document_.scenario();
    int index = 0;
    for (const Observable q : observablesOf(scenario.species)) {
        if (index == observable_->count())
            observable_->addItem({});
        observable_->setItemText(index, nameOf(q, scenario));
        observable_->setItemData(index++, QString::fromStdString(observableName(q, scenario.species)));
    }
    while (observable_->count() > index)
        observable_->removeItem(index);
}

void ViewBar::refresh() {
    const auto text = [this](const char* key) { return document_.settings().get<std::string>(key); };
    const Tab& tab = *selectionOf(document_.settings()).tab;
    const QSignalBlocker quietTopics(topics_);
    const QSignalBlocker quietTabs(tabs_);
    lastSeen_[tab.topic] = text("view.name");
    topics_->setCurrentIndex(static_cast<int>(tab.topic));
    if (std::exchange(listed_, tab.topic) != tab.topic)
        listViewsOf(tab.topic);
    for (int index = 0; index < tabs_->count(); ++index)
        if (tabs_->tabData(index) == tab.name)
            tabs_->setCurrentIndex(index);
    const Species& species = document_.scenario().species;
    listObservables();
    observable_->setCurrentIndex(
        static_cast<int>(observableNamed(text("view.observable"), species).value_or(Observable::M)));
    residuals_->setChecked(document_.settings().find<std::string>("figure.residuals") == "shown");
    frame_->setCurrentIndex(frame_->findData(QString::fromStdString(text("view.frame"))));
    for (const auto& [name, option] : options_)
        option->setVisible(tab.options.contains(name) && (option != chain_ || offerChain()));
    dimmingDue_.start();
}

bool ViewBar::offerChain() {
    const auto chosen = document_.settings().get<std::vector<std::string>>("view.overlays");
    chain_->setChecked(std::ranges::count(chosen, "chain") > 0);
    if (!chain_->isChecked() && !document_.scenario().band->isLattice())
        return false;
    const auto reason = whyNoChain(document_.scenario());
    chain_->setEnabled(chain_->isChecked() || !reason);
    chain_->setToolTip(tooltip(inWordsOfThePanel(QString::fromStdString(
        reason.value_or("The quantum chain that this gas stands for, solved exactly.")))));
    return true;
}

void ViewBar::overlay(const std::string& name, bool on) {
    auto chosen = document_.settings().get<std::vector<std::string>>("view.overlays");
    std::erase(chosen, name);
    if (on)
        chosen.push_back(name);
    document_.set("view.overlays", chosen);
}

void ViewBar::fillOverlayMenu(QMenu& menu) {
    menu.clear();
    const Scene scene(document_.settings(), {experiment_.mainRun().run()});
    for (const Curve& curve : curves()) {
        const auto reason = curve.whyNot(scene.main().theory(), scene.observable);
        const QString label = QString::fromStdString(std::string(curve.label));
        QAction* action =
            menu.addAction(label + (reason ? " (does not apply)" : ""), this,
                           [this, name = std::string(curve.name)](bool on) { overlay(name, on); });
        action->setCheckable(true);
        action->setChecked(!reason && scene.overlaid(curve.name));
        action->setEnabled(!reason);
        action->setToolTip(
            tooltip(inWordsOfThePanel(QString::fromStdString(reason.value_or(std::string(curve.help))))));
    }
}

} // namespace frontlab::ui
