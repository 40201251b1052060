#include "ui/window/last_session.h"

#include "core/base/bad_input.h"
#include "core/io/scenario_file.h"
#include "ui/document/write_file.h"
#include "ui/panels/showing.h"
#include "ui/views/catalogue.h"
#include "ui/window/file_actions.h"

#include <QGuiApplication>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QToolButton>
#include <QUuid>

namespace frontlab::ui {
namespace {

QList<QToolButton*> foldsOf(const QMainWindow& window) {
    QList<QToolButton*> folds = window.findChildren<QToolButton*>();
    folds.removeIf([](const QToolButton* button) { return button->property("role") != "fold"; });
    return folds;
}

Document::State withFileReadAgain(Document::State state) {
    try {
        const Settings onDisk = scenarioInFile(state.path);
        showableRuns(onDisk);
        if (!state.modified())
            return {withViewOf(onDisk, state.settings), onDisk, state.path};
        return state;
    } catch (const BadInput&) {
        // The file is gone or broken, so this copy may be all that is left of it.
        return {state.settings, {}};
    }
}

/// Throws BadInput.
Document::State stateIn(const QSettings& store, const QString& group) {
    const auto read = [&](const char* key) {
        return parseSettings(store.value(group + key).toString().toStdString(), "the last scenario");
    };
    return {read("/now"), read("/saved"), store.value(group + "/path").toString(),
            store.value(group + "/preset").toString()};
}

bool holdsEdits(const QSettings& store, const QString& group) {
    try {
        return stateIn(store, group).modified();
    } catch (const BadInput&) {
        return false;
    }
}

Document::State firstScenario() {
    Document::State state = openPreset("fig2").state;
    state.settings.set("view.name", tabs().front().name.toStdString());
    return state;
}

} // namespace

bool isFirstStart() {
    return !QSettings().contains("scenario/now");
}

Document::State lastScenario() {
    try {
        if (isFirstStart())
            return firstScenario();
        const Document::State state = stateIn(QSettings(), "scenario");
        showableRuns(state.settings);
        return state.path.isEmpty() ? state : withFileReadAgain(state);
    } catch (const BadInput&) {
        return firstScenario();
    }
}

ScenarioStore::ScenarioStore()
    : window_(QUuid::createUuid().toString(QUuid::Id128)),
      inherited_(QSettings().value("scenario/now").toString()) {}

bool ScenarioStore::store(const Document::State& state) const {
    QSettings store;
    store.sync();
    const QString writer = store.value("scenario/window", "earlier").toString();
    if (writer != window_ && store.value("scenario/now") != inherited_ && holdsEdits(store, "scenario"))
        for (const char* key : {"/now", "/saved", "/path", "/preset"})
            store.setValue("aside/" + writer + key, store.value(QString("scenario") + key));
    store.remove("aside/" + window_);
    store.setValue("scenario/window", window_);
    store.setValue("scenario/now", QString::fromStdString(settingsText(state.settings)));
    store.setValue("scenario/saved", QString::fromStdString(settingsText(state.saved)));
    store.setValue("scenario/path", state.path);
    store.setValue("scenario/preset", state.preset);
    store.sync();
    return store.status() == QSettings::NoError;
}

std::map<QString, Document::State> ScenarioStore::setAside() const {
    QSettings store;
    store.sync();
    store.beginGroup("aside");
    std::map<QString, Document::State> all;
    for (const QString& name : store.childGroups())
        if (name != window_ && holdsEdits(store, name))
            all.emplace(name, stateIn(store, name));
    return all;
}

void ScenarioStore::forget(const QString& name) {
    QSettings().remove("aside/" + name);
}

void restoreLayout(QMainWindow& window) {
    const QSettings store;
    QRect place = store.value("layout/place").toRect();
    const QScreen* screen = QGuiApplication::screenAt(place.center());
    // The title bar and the border need room too.
    const QRect room =
        (screen ? screen : QGuiApplication::primaryScreen())->availableGeometry().adjusted(2, 28, -2, -4);
    const bool usable = place.isValid() && screen;
    const QSize wanted = place.isValid() ? place.size() : QSize(1480, 900);
    // Wayland neither says what room its panels leave nor lets a window choose its place.
    const bool tight =
        QGuiApplication::platformName().startsWith("wayland") && wanted.height() > room.height() - 80;
    place.setSize(wanted.boundedTo(room.size()));
    if (!usable)
        place.moveCenter(room.center());
    place.moveTo(std::clamp(place.left(), room.left(), room.right() + 1 - place.width()),
                 std::clamp(place.top(), room.top(), room.bottom() + 1 - place.height()));
    window.setGeometry(place);
    if (tight || store.value("layout/maximised").toBool())
        window.setWindowState(Qt::WindowMaximized);
    window.findChild<QSplitter*>()->restoreState(store.value("layout/panel").toByteArray());
    for (QToolButton* button : foldsOf(window))
        button->setChecked(store.value("switches/" + button->objectName(), button->isChecked()).toBool());
}

void storeLayout(const QMainWindow& window) {
    QSettings store;
    store.setValue("layout/place", window.normalGeometry());
    store.setValue("layout/maximised", window.isMaximized());
    store.setValue("layout/panel", window.findChild<QSplitter*>()->saveState());
    for (const QToolButton* button : foldsOf(window))
        store.setValue("switches/" + button->objectName(), button->isChecked());
}

} // namespace frontlab::ui
