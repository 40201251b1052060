#pragma once

#include <QComboBox>
#include <QMenu>

#include <functional>

namespace frontlab::ui {

/// Adds a submenu for each group of presets. The actions are named "preset:NAME".
void addPresets(QMenu& menu, const std::function<void(const QString& name)>& chosen);

/// Looks like a drop-down list with the scenario's name, and opens a menu.
class PresetBox : public QComboBox {
public:
    PresetBox();

    QMenu& menu() const { return *menu_; }
    void showName(const QString& name);
    void showPopup() override;

private:
    QMenu* menu_;
};

} // namespace frontlab::ui
