#include "ui/panels/view_bar.h"

#include "ui/controls/small_widgets.h"
#include "ui/views/catalogue.h"
#include "ui/views/symbols.h"

#include <QHBoxLayout>
#include <QMenu>
#include <QTabBar>

namespace frontlab::ui {

ViewBar::ViewBar(Document& document, const Experiment& experiment)
    : document_(document), experiment_(experiment), tabs_(new QTabBar),
      observable_(choiceBox("observable", "Observable")), frame_(choiceBox("frame", "Frame of reference")),
      overlays_(toolButton("overlays", "Theory", "The analytic curves to draw over the simulation.")),
      residuals_(toolButton("residuals", "Residuals",
                            "Simulation minus exact theory, in standard errors, with χ² per bin.")) {
    setObjectName("viewBar");
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName("Views");
    tabs_->setExpanding(false);
    for (const Tab& tab : tabs())
        tabs_->setTabToolTip(tabs_->addTab(tab.label), tooltip(tab.help));
    for (const Observable q : observables)
        observable_->addItem(nameOf(q), QString::fromStdString(std::string(observableNames[q])));
    frame_->addItem("Laboratory frame", "laboratory");
    frame_->addItem("Interface frame", "interface");
    for (const auto& [box, key] :
         {std::pair(observable_, "view.observable"), std::pair(frame_, "view.frame")}) {
        box->setFixedWidth(146);
        box->setToolTip(tooltip(QString::fromStdString(keyNamed(key).help)));
        connect(box, &QComboBox::activated, this, [this, chooser = box, name = key] {
            document_.setView(name, chooser->currentData().toString().toStdString());
        });
    }
    residuals_->setCheckable(true);
    auto* menu = new QMenu(overlays_);
    menu->setToolTipsVisible(true);
    overlays_->setMenu(menu);
    overlays_->setPopupMode(QToolButton::InstantPopup);

    auto* options = new QWidget;
    auto* row = new QHBoxLayout(options);
    row->setContentsMargins(6, 4, 0, 4);
    row->setSpacing(6);
    for (QWidget* option : std::initializer_list<QWidget*>{observable_, frame_, overlays_, residuals_})
        row->addWidget(option);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 0, 8, 0);
    layout->addWidget(wrappingRow(tabs_, options));

    const auto showTab = [this](int index) {
        if (index >= 0)
            document_.setView("view.name", tabs()[index].name.toStdString());
    };
    connect(tabs_, &QTabBar::currentChanged, this, showTab);
    connect(tabs_, &QTabBar::tabBarClicked, this, showTab);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillOverlayMenu(*menu); });
    connect(residuals_, &QToolButton::toggled, this, &ViewBar::residualsToggled);
    connect(&document, &Document::changed, this, &ViewBar::refresh);
    refresh();
}

bool ViewBar::showsResiduals() const {
    return residuals_->isChecked();
}

void ViewBar::refresh() {
    const auto text = [this](const char* key) { return document_.settings().get<std::string>(key); };
    const Tab& tab = *selectionNamed(text("view.name")).tab;
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(static_cast<int>(&tab - tabs().data()));
    observable_->setCurrentIndex(observable_->findData(QString::fromStdString(text("view.observable"))));
    frame_->setCurrentIndex(frame_->findData(QString::fromStdString(text("view.frame"))));
    for (QWidget* option : std::initializer_list<QWidget*>{observable_, frame_, overlays_, residuals_})
        option->setVisible(tab.options.contains(option->objectName()));
}

void ViewBar::fillOverlayMenu(QMenu& menu) {
    menu.clear();
    const Scene scene(document_.settings(), {experiment_.mainRun().run()});
    for (const Curve& curve : curves()) {
        const auto reason = whyNoOverlay(curve, scene.main().theory(), scene.observable);
        const QString label = QString::fromStdString(std::string(curve.label));
        QAction* action = menu.addAction(label + (reason ? " (does not apply)" : ""), this,
                                         [this, name = std::string(curve.name)](bool on) {
                                             auto chosen = document_.settings().get<std::vector<std::string>>(
                                                 "view.overlays");
                                             std::erase(chosen, name);
                                             if (on)
                                                 chosen.push_back(name);
                                             document_.setView("view.overlays", chosen);
                                         });
        action->setCheckable(true);
        action->setChecked(!reason && scene.overlaid(curve.name));
        action->setEnabled(!reason);
        action->setToolTip(tooltip(reason.value_or(QString::fromStdString(std::string(curve.help)))));
    }
}

} // namespace frontlab::ui
