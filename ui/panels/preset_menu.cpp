#include "ui/panels/preset_menu.h"

#include "core/io/presets.h"
#include "core/settings/region_keys.h"
#include "ui/controls/small_widgets.h"
#include "ui/controls/wheel_guard.h"
#include "ui/document/window_plan.h"
#include "ui/views/catalogue.h"

#include <QShortcut>

#include <array>

namespace frontlab::ui {
namespace {

enum class PresetGroup { Paper, Transport, Fluctuations, Quantum, Gases, States, Lattices, Quenches, Atoms };

constexpr std::array presetGroupLabels{"The paper's figures",
                                       "Transport",
                                       "Fluctuations and correlations",
                                       "Quantum spins",
                                       "Other gases",
                                       "Other initial states",
                                       "Lattices and real chains",
                                       "Quenches",
                                       "Cold atoms"};

PresetGroup groupOf(const Preset& preset, const Settings& settings) {
    const auto text = [&](const char* key) { return settings.get<std::string>(key); };
    if (preset.name.starts_with("fig"))
        return PresetGroup::Paper;
    if (text("initial.pairs") != "none")
        return PresetGroup::Quenches;
    if (text("model.dispersion") == "hopping" || text("model.dispersion") == "ising")
        return PresetGroup::Lattices;
    if (text("model.scattering") == "yang")
        return PresetGroup::Atoms;
    if (text("model.spins") != "classical")
        return PresetGroup::Quantum;
    if (settings.isSet("initial.profile") || !regionNames(settings).empty())
        return PresetGroup::States;
    const Topic topic = selectionOf(settings).tab->topic;
    if (topic == Topic::Transport)
        return PresetGroup::Transport;
    return topic == Topic::Fluctuations ? PresetGroup::Fluctuations : PresetGroup::Gases;
}

} // namespace

void addPresets(QMenu& menu, const std::function<void(const QString& name)>& chosen) {
    std::vector<QMenu*> groups;
    for (const char* label : presetGroupLabels) {
        groups.push_back(menu.addMenu(label));
        groups.back()->setToolTipsVisible(true);
    }
    for (std::size_t i = 0; i < presets().size(); ++i) {
        const Settings& settings = presetSettings()[i];
        const auto text = [&](const char* key) {
            return QString::fromStdString(settings.get<std::string>(key));
        };
        const QString name = QString::fromStdString(std::string(presets()[i].name));
        QAction* action = groups[static_cast<std::size_t>(groupOf(presets()[i], settings))]->addAction(
            text("title"), &menu, [chosen, name] { chosen(name); });
        action->setObjectName("preset:" + name);
        action->setToolTip(tooltip(text("view.note")));
    }
}

PresetBox::PresetBox() : menu_(new QMenu(this)) {
    setObjectName("presets");
    setAccessibleName("Preset");
    setToolTip(tooltip("The paper's figures, and experiments beyond it."));
    setFocusPolicy(Qt::TabFocus);
    // A long title must not widen the panel.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    guardWheel(*this);
    addItem({});
    for (const Qt::Key arrow : {Qt::Key_Up, Qt::Key_Down})
        new QShortcut(arrow, this, this, &QComboBox::showPopup, Qt::WidgetShortcut);
}

void PresetBox::showName(const QString& name) {
    setItemText(0, fontMetrics().elidedText(name, Qt::ElideMiddle, std::max(width(), 330) - 50));
}

void PresetBox::showPopup() {
    menu_->setMinimumWidth(width());
    menu_->popup(mapToGlobal(rect().bottomLeft()));
}

} // namespace frontlab::ui
