#include "ui/panels/scenario_panel.h"

#include "ui/controls/key_field.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/outcome_plot.h"
#include "ui/explain/present_values.h"
#include "ui/panels/preset_menu.h"
#include "ui/plots/math_text.h"
#include "ui/plots/plot_widget.h"
#include "ui/views/catalogue.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFileInfo>

namespace frontlab::ui {

ScenarioPanel::ScenarioPanel(Document& document) : document_(document) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    auto* body = new QWidget;
    body->setObjectName("sidebarBody");
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins(10, 10, 10, 6);
    layout->setSpacing(6);
    addPresetBox(*layout);
    layout->addSpacing(2);
    layout->addWidget(sides({"beta", "polarization"}, true));
    featured_ = new QVBoxLayout;
    layout->addLayout(featured_);
    std::vector<std::string> rarer;
    for (const Key& key : keys())
        if (key.name.starts_with("left."))
            rarer.push_back(key.name.substr(key.name.find('.') + 1));
    addFold(*layout, "fold:gases", "Density, drift and momenta", sides(rarer, false));
    addScattering(*layout);
    layout->addSpacing(4);
    addRemainingKeys(*layout);
    layout->addStretch();
    setWidget(body);

    // The main plots come first when a slider moves.
    outcomesDue_.setSingleShot(true);
    outcomesDue_.setInterval(120);
    connect(&outcomesDue_, &QTimer::timeout, this,
            [this] { outcomes_->setPlot(outcomePlot(document_.scenario())); });
    connect(&document, &Document::changed, this, &ScenarioPanel::refresh);
    connect(&document, &Document::replaced, this, [this] { featureUnusualKeys(true); });
    outcomes_->setPlot(outcomePlot(document.scenario()));
    refresh();
}

void ScenarioPanel::setPlotStyle(const PlotStyle& style) {
    outcomes_->setPlotStyle(style);
    outcomes_->setFixedHeight(12 * style.textSize);
}

void ScenarioPanel::addUnderGases(QWidget* controls) {
    featured_->insertWidget(0, controls);
}

QWidget* ScenarioPanel::field(const std::string& key, bool inColumn) {
    auto* made = new KeyField(document_, key, inColumn ? KeyField::Shape::Column : KeyField::Shape::Row);
    fields_[key] = made;
    for (const Key* other : alternativesOf(keyNamed(key)))
        fields_[other->name] = made;
    return made;
}

QWidget* ScenarioPanel::sides(const std::vector<std::string>& leaves, bool headed) {
    auto* both = new QWidget;
    both->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins({});
    row->setSpacing(6);
    for (const std::string side : {"left.", "right."}) {
        auto* card = new QFrame;
        card->setProperty("role", "gas");
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        auto* column = new QVBoxLayout(card);
        column->setContentsMargins(8, 8, 8, 8);
        column->setSpacing(6);
        if (headed)
            column->addWidget(plainLabel(side == "left." ? "LEFT GAS" : "RIGHT GAS", "heading"));
        for (const std::string& leaf : leaves)
            if (!fields_.contains(side + leaf))
                column->addWidget(field(side + leaf, true));
        column->addStretch();
        row->addWidget(card, 1);
    }
    return both;
}

void ScenarioPanel::addPresetBox(QBoxLayout& layout) {
    presets_ = new PresetBox;
    QMenu& menu = presets_->menu();
    menu.addAction("A guided path through the paper", this, &ScenarioPanel::guidedPathChosen)
        ->setObjectName("preset:guided path");
    menu.addSeparator();
    addPresets(menu, [this](const QString& name) { emit presetChosen(name); });
    layout.addWidget(presets_);
}

void ScenarioPanel::addScattering(QBoxLayout& layout) {
    layout.addSpacing(2);
    layout.addWidget(plainLabel("COLLISIONS", "heading"));
    layout.addWidget(field("model.scattering"));
    ruleSummary_ = plainLabel({}, "hint");
    ruleSummary_->setObjectName("ruleSummary");
    ruleSummary_->setWordWrap(true);
    layout.addWidget(ruleSummary_);
    for (const Rule* rule : rules())
        if (!rule->parameterKey.empty())
            layout.addWidget(field(std::string(rule->parameterKey)));
    delays_ = new QCheckBox("With its time delays");
    delays_->setObjectName("delays");
    delays_->setFocusPolicy(Qt::TabFocus);
    delays_->setToolTip(tooltip("Each collision also delays the two particles, by the scattering phase of "
                                "like spins. This makes a gas of solitons."));
    connect(delays_, &QCheckBox::clicked, this, &ScenarioPanel::takeDelays);
    layout.addWidget(delays_);
    outcomes_ = new PlotWidget;
    outcomes_->setObjectName("odds");
    outcomes_->setFocusPolicy(Qt::NoFocus);
    outcomes_->surface()->setAttribute(Qt::WA_TransparentForMouseEvents);
    outcomes_->findChild<QWidget*>("plotMenu")->hide();
    outcomes_->setToolTip(tooltip(
        "What happens when unlike spins meet, against their difference in rapidity. The shade shows how "
        "often left lines cross right lines at each θ."));
    layout.addWidget(outcomes_);
}

void ScenarioPanel::takeDelays(bool wanted) {
    const double phase = document_.scenario().scattering->scalarPhase();
    document_.edit("time delays", [&](Settings& settings) {
        for (const char* key : {"model.rod_length", "model.phase_table", "model.phase_shift"})
            settings.unset(key);
        if (wanted)
            settings.set("model.phase_shift", phase);
    });
    refresh();
}

void ScenarioPanel::addRemainingKeys(QBoxLayout& layout) {
    // The bars above the plots, the list of pins and the editor of the initial state set these.
    for (const char* key : {"view.name", "view.observable", "view.overlays", "view.frame", "view.sweep",
                            "view.pins", "view.compared_times", "initial.profile"})
        fields_[key] = nullptr;
    for (const Tab& tab : tabs())
        for (const QString& key : tab.options.filter("."))
            fields_.try_emplace(key.toStdString(), nullptr);
    addSystem(layout);
    const std::array<std::pair<const char*, const char*>, 5> sections{
        {{"model", "Species, shifts and quantum spins"},
         {"observe", "Times and bins"},
         {"run", "Sampling"},
         {"units", "Laboratory units"},
         {"", "Title, note and comparisons"}}};
    for (const auto& [section, heading] : sections) {
        auto* body = new QWidget;
        auto* column = new QVBoxLayout(body);
        column->setContentsMargins(16, 0, 0, 6);
        column->setSpacing(4);
        for (const Key& key : keys())
            if (key.name.starts_with(section) && !fields_.contains(key.name))
                column->addWidget(homeOf(key.name));
        addFold(layout, QString("fold:") + section, heading, body);
    }
}

QWidget* ScenarioPanel::bandControls() {
    auto* controls = new QWidget;
    auto* column = new QVBoxLayout(controls);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(field("model.dispersion"));
    bandSummary_ = plainLabel({}, "hint");
    bandSummary_->setObjectName("bandSummary");
    bandSummary_->setWordWrap(true);
    column->addWidget(bandSummary_);
    for (const Key& key : keys())
        if (key.onlyWith && key.onlyWith->key == "model.dispersion" && key.physics)
            column->addWidget(field(key.name));
    return controls;
}

void ScenarioPanel::addSystem(QBoxLayout& layout) {
    auto* body = new QWidget;
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins(16, 0, 0, 6);
    column->setSpacing(4);
    for (const char* key :
         {"model.dispersion", "model.statistics", "model.box", "model.trap_frequency", "initial.pairs"})
        column->addWidget(homeOf(key));
    addFold(layout, "fold:system", "Lattice, trap and quench", body);
}

QWidget* ScenarioPanel::homeOf(const std::string& key) {
    static const QStringList featurable{
        "model.charges",    "model.rod_length", "model.phase_shift", "model.phase_table",    "model.spins",
        "model.dispersion", "model.statistics", "model.box",         "model.trap_frequency", "initial.pairs"};
    if (!featurable.contains(QString::fromStdString(key)))
        return field(key);
    auto* home = new QWidget;
    auto* layout = new QVBoxLayout(home);
    layout->setContentsMargins({});
    QWidget* control = key == "model.dispersion" ? bandControls() : field(key);
    layout->addWidget(control);
    homes_.push_back({key, control, layout});
    return home;
}

void ScenarioPanel::featureUnusualKeys(bool afresh) {
    for (const auto& [key, control, home] : homes_) {
        const bool unusual = document_.settings().value(key) != keyNamed(key).fallback;
        // A control that is in sight may be under the hand, and stays.
        if (unusual && featured_->indexOf(control) < 0 && (afresh || !control->isVisibleTo(this)))
            featured_->addWidget(control);
        else if (!unusual && afresh && home->indexOf(control) < 0)
            home->addWidget(control);
    }
}

void ScenarioPanel::refresh() {
    featureUnusualKeys(false);
    const Scenario& scenario = document_.scenario();
    for (const Rule* rule : rules())
        if (!rule->parameterKey.empty())
            fields_[std::string(rule->parameterKey)]->setVisible(rule->parameterKey ==
                                                                 scenario.rule->parameterKey);
    // Each band has keys of its own, also for its units.
    for (const Key& key : keys())
        if (key.onlyWith && key.onlyWith->key == "model.dispersion")
            fields_[key.name]->setVisible(!whyIdle(scenario, key.name));
    const QString units =
        unitsShownBy(scenario.settings).laboratory ? "" : u' ' + plainText(naturalUnitsInWords(scenario));
    bandSummary_->setText(
        QString::fromStdString(std::string(scenario.bandKind->summary)).append(units).replace("^2", "²"));
    const std::string remark = scenario.scattering->remark();
    ruleSummary_->setText(
        QString::fromStdString(remark.empty() ? std::string(scenario.rule->summary) : remark));
    const double phase = scenario.scattering->scalarPhase();
    const InitialState& initial = scenario.initial;
    delays_->setVisible(phase != 0 && !initial.isConfined() && initial.pairs() == Pairs::None &&
                        !scenario.band->isLattice());
    delays_->setChecked(scenario.settings.get<double>("model.phase_shift") == phase);
    outcomes_->setVisible(scenario.scattering->outcome() == Outcome::Drawn);
    const Document::State& state = document_.state();
    QString name = !state.result.isEmpty() ? QFileInfo(state.result).fileName() : document_.title();
    if (name.isEmpty())
        name = state.path.isEmpty() ? "Choose a preset" : QFileInfo(state.path).fileName();
    presets_->showName(name);
    if (!outcomesDue_.isActive())
        outcomesDue_.start();
}

} // namespace frontlab::ui
