#include "ui/window/last_session.h"

#include "core/io/scenario_file.h"
#include "core/model/bad_input.h"
#include "ui/document/window_plan.h"
#include "ui/export/write_file.h"
#include "ui/window/file_actions.h"

#include <QGuiApplication>
#include <QMainWindow>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QToolButton>

namespace frontlab::ui {
namespace {

QList<QToolButton*> switchesOf(const QMainWindow& window) {
    QList<QToolButton*> switches = window.findChildren<QToolButton*>();
    switches.removeIf([](const QToolButton* button) { return !button->isCheckable(); });
    return switches;
}

Document::State withFileReadAgain(Document::State state) {
    try {
        const Settings onDisk = readSettings(nativePath(state.path));
        showablePlans(onDisk);
        if (!state.modified())
            return {withViewOf(onDisk, state.settings), onDisk, state.path};
        return state;
    } catch (const BadInput&) {
        // The file is gone or broken, so this copy may be all that is left of it.
        return {state.settings, {}};
    }
}

} // namespace

Document::State lastScenario() {
    const QSettings store;
    const auto read = [&](const char* key) {
        return parseSettings(store.value(key).toString().toStdString(), "the last scenario");
    };
    try {
        if (!store.contains("scenario/now"))
            return openPreset("fig2").state;
        Document::State state{read("scenario/now"), read("scenario/saved"),
                              store.value("scenario/path").toString(),
                              store.value("scenario/preset").toString()};
        showablePlans(state.settings);
        return state.path.isEmpty() ? state : withFileReadAgain(state);
    } catch (const BadInput&) {
        return openPreset("fig2").state;
    }
}

void storeScenario(const Document::State& state) {
    QSettings store;
    store.setValue("scenario/now", QString::fromStdString(settingsText(state.settings)));
    store.setValue("scenario/saved", QString::fromStdString(settingsText(state.saved)));
    store.setValue("scenario/path", state.path);
    store.setValue("scenario/preset", state.preset);
}

void restorePins(Experiment& experiment) {
    try {
        for (const QString& text : QSettings().value("scenario/pins").toStringList())
            experiment.pin(validate(parseSettings(text.toStdString(), "a pinned run")));
    } catch (const BadInput&) {
        QSettings().remove("scenario/pins");
    }
}

void storePins(const Experiment& experiment) {
    const std::vector<Run> runs = experiment.runs();
    QStringList texts;
    for (const Run& run : std::span(runs).last(experiment.pinCount()))
        texts << QString::fromStdString(settingsText(run.scenario().settings));
    QSettings().setValue("scenario/pins", texts);
}

void restoreLayout(QMainWindow& window) {
    const QSettings store;
    QRect place = store.value("layout/place").toRect();
    const QScreen* screen = QGuiApplication::screenAt(place.center());
    // The title bar and the border need room too.
    const QRect room =
        (screen ? screen : QGuiApplication::primaryScreen())->availableGeometry().adjusted(2, 28, -2, -4);
    const bool usable = place.isValid() && screen;
    place.setSize((place.isValid() ? place.size() : QSize(1480, 900)).boundedTo(room.size()));
    if (!usable)
        place.moveCenter(room.center());
    place.moveTo(std::clamp(place.left(), room.left(), room.right() + 1 - place.width()),
                 std::clamp(place.top(), room.top(), room.bottom() + 1 - place.height()));
    window.setGeometry(place);
    if (store.value("layout/maximised").toBool())
        window.setWindowState(Qt::WindowMaximized);
    window.findChild<QSplitter*>()->restoreState(store.value("layout/panel").toByteArray());
    for (QToolButton* button : switchesOf(window))
        button->setChecked(store.value("switches/" + button->objectName(), button->isChecked()).toBool());
}

void storeLayout(const QMainWindow& window) {
    QSettings store;
    store.setValue("layout/place", window.normalGeometry());
    store.setValue("layout/maximised", window.isMaximized());
    store.setValue("layout/panel", window.findChild<QSplitter*>()->saveState());
    for (const QToolButton* button : switchesOf(window))
        store.setValue("switches/" + button->objectName(), button->isChecked());
}

} // namespace frontlab::ui
