#include "ui/window/file_actions.h"

#include "core/base/bad_input.h"
#include "core/frontlab.h"
#include "core/io/scenario_file.h"
#include "core/io/tables.h"
#include "core/io/text_file.h"
#include "core/tables/input_tables.h"
#include "core/tables/own_data.h"
#include "ui/controls/key_words.h"
#include "ui/document/paths.h"
#include "ui/document/pins.h"
#include "ui/document/table_files.h"
#include "ui/document/write_file.h"
#include "ui/panels/notice_bar.h"
#include "ui/panels/showing.h"
#include "ui/window/export_actions.h"

#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

#include <fstream>

namespace frontlab::ui {
namespace {

int ask(const QString& question, QMessageBox::StandardButtons answers, QWidget& window) {
    QMessageBox box(QMessageBox::NoIcon, "Frontlab", question, answers, &window);
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

bool changedOnDisk(const Document::State& state) {
    try {
        return settingsText(scenarioInFile(state.path)) != settingsText(state.saved);
    } catch (const BadInput&) {
        return QFileInfo::exists(state.path);
    }
}

bool isRegularFile(const QString& name) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(nativePath(name), ignored);
}

bool namesTable(const QString& name) {
    return QStringList{"csv", "tsv", "dat", "txt", "npy"}.contains(QFileInfo(name).suffix().toLower());
}

/// Another program's arrays. Those that cannot be read are taken too, as their refusal says what to do.
bool holdsArrays(const QString& name) {
    const bool named = QStringList{"hdf5", "jld2", "mat", "npz"}.contains(QFileInfo(name).suffix().toLower());
    try {
        return isRegularFile(name) && (named || looksLikeResult(nativePath(name))) &&
               !isResultFile(nativePath(name));
    } catch (const BadInput&) {
        return named;
    }
}

bool holdsScenario(const QString& name) {
    try {
        return !readSettings(nativePath(name)).namesSet().empty();
    } catch (const BadInput&) {
        return false;
    }
}

/// Null for a file that is none. Every step is checked now, and not in front of an audience.
std::shared_ptr<const GuidedPath> guidedPathIn(const Path& file) {
    GuidedPath steps = parseGuidedPath(readText(file), file.string(), file.parent_path());
    for (const Settings& step : steps)
        showableRuns(step);
    return steps.empty() ? nullptr : std::make_shared<const GuidedPath>(std::move(steps));
}

/// A file that was never meant as a scenario should get no advice on TOML.
void refuseOtherKinds(const QString& name) {
    const QString suffix = QFileInfo(name).suffix().toLower();
    const std::string file = QFileInfo(name).fileName().toStdString();
    const std::string opens = "Frontlab opens scenarios (.toml) and results (.h5).";
    if (namesTable(name))
        throw BadInput(file + " is a table, not a scenario. " + opens +
                       " To use a table, drop it on the open window.");
    if (QStringList{"pdf", "svg", "png", "jpg", "jpeg", "eps", "gif", "mp4", "webm"}.contains(suffix))
        throw BadInput(file + " is a picture or a document, and holds no scenario. " + opens);
    std::string start(512, ' ');
    std::ifstream(nativePath(name), std::ios::binary).read(start.data(), std::ssize(start));
    // UTF-16 has zero bytes too, and the scenario's reader knows it by its first two.
    if (suffix != "toml" && start.find('\0') != std::string::npos && !start.starts_with("\xff\xfe") &&
        !start.starts_with("\xfe\xff"))
        throw BadInput(file + " is neither text nor a result. " + opens);
}

} // namespace

Opened openPreset(const QString& name, const QString& view) {
    const Preset& preset = presetNamed(name.toStdString());
    Settings settings = parseSettings(preset.toml, std::string(preset.name));
    if (!view.isEmpty() && selectionOf(settings).tab != selectionNamed(view.toStdString()).tab)
        settings.set("view.name", view.toStdString());
    return {{settings, settings, {}, QString::fromStdString(std::string(preset.name))}};
}

Opened openedAtStep(const std::shared_ptr<const GuidedPath>& guide, std::size_t step, const QString& file) {
    return {{.settings = guide->at(step),
             .saved = guide->at(step),
             .guide = guide,
             .step = step,
             .guideFile = file}};
}

Settings scenarioInFile(const QString& path) {
    Settings settings = readSettings(nativePath(path));
    findPinnedFiles(settings, nativePath(path).parent_path());
    return withPanelsKept(settings);
}

Document::State withPanelsKept(Document::State state) {
    state.settings = withPanelsKept(state.settings);
    state.saved = withPanelsKept(state.saved);
    return state;
}

Opened openNamed(const QString& name) {
    const Path path = nativePath(name);
    if (name.endsWith(".h5", Qt::CaseInsensitive) || looksLikeResult(path)) {
        const auto result = std::make_shared<const Result>(loadResult(path));
        Settings stored = result->scenario().settings;
        findPinnedFiles(stored, path.parent_path());
        return {{.settings = stored, .saved = stored, .result = QFileInfo(name).absoluteFilePath()}, result};
    }
    Settings settings;
    try {
        if (const auto guide = isRegularFile(name) ? guidedPathIn(path) : nullptr)
            return openedAtStep(guide, 0, QFileInfo(name).absoluteFilePath());
        settings = loadSettings(path.string());
        findPinnedFiles(settings, path.parent_path());
    } catch (const BadInput&) {
        if (isRegularFile(name))
            refuseOtherKinds(name);
        throw;
    }
    return isRegularFile(name) ? Opened{{settings, settings, QFileInfo(name).absoluteFilePath()}}
                               : openPreset(name);
}

FileActions::FileActions(Document& document, Experiment& experiment, NoticeBar& alerts, QWidget& window)
    : document_(document), experiment_(experiment), alerts_(alerts), window_(window) {}

void FileActions::addOpeningTo(QMenu& menu) {
    menu.addAction("&Open…", QKeySequence::Open, this, [this] {
        const QString path = askForFile("Open", "Scenarios, results and tables (*.toml *.h5 *.csv *.tsv "
                                                "*.dat *.txt *.npy *.jld2 *.mat);;All files (*)");
        if (!path.isEmpty())
            open(path);
    });
    QMenu* recent = menu.addMenu("Open &recent");
    recent->setObjectName("recent");
    connect(&menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : QSettings().value("recent").toStringList())
            recent->addAction(QString(path).replace("&", "&&"), this, [this, path] { open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    QAction* reload = menu.addAction("Re&load tables", QKeySequence("F5"), this, &FileActions::reloadTables);
    reload->setObjectName("reloadTables");
    menu.addAction("&Pin a saved result…", this, [this] {
        const QString path = askForFile("Pin a result", "Results (*.h5);;All files (*)");
        if (!path.isEmpty())
            pinResult(path);
    });
}

void FileActions::addSavingTo(QMenu& menu) {
    menu.addAction("&Save settings, pins and figure", QKeySequence::Save, this, &FileActions::save);
    menu.addAction("Save them &as…", QKeySequence("Ctrl+Shift+S"), this, &FileActions::askToSaveAs);
    menu.addAction("Save with &the samples…", QKeySequence("Ctrl+L"), this,
                   [this] { askToSaveResult(WhichRun::Shown); });
}

bool FileActions::open(const QString& name) {
    if (holdsArrays(name)) {
        emit dataOpened(name);
        return true;
    }
    if (namesTable(name) && !holdsScenario(name))
        return openTable(name);
    const bool opened = open([&] { return openNamed(name); });
    if (opened && QFileInfo(name).isFile())
        remember(name);
    return opened;
}

bool FileActions::open(const std::function<Opened()>& read) {
    Opened opened;
    Notes notes;
    const auto readAndCheck = [&] {
        opened = read();
        showableRuns(opened.state.settings);
        opened.state = withPanelsKept(opened.state);
        notes = notesOnFiles(opened.state.settings);
    };
    return alerts_.attempt(readAndCheck) && mayLeave(false) && alerts_.attempt([&] {
        opened.result ? experiment_.open(opened.result, opened.state) : document_.replace(opened.state);
        printNotes(notes);
        if (!notes.empty())
            alerts_.mention(QString::fromStdString(notes.front().message()));
    });
}

bool FileActions::openTable(const QString& path) {
    bool scatters = false;
    if (!alerts_.attempt([&] { scatters = isScatteringTable(nativePath(path)); }))
        return false;
    if (!scatters) {
        emit dataOpened(path);
        return true;
    }
    return document_.edit("opening a scattering table", [&](Settings& settings) {
        loadTable(settings, keyNamed("model.scattering_table"), nativePath(path));
    });
}

void FileActions::reloadTables() {
    QStringList files;
    const bool read = document_.edit("reloading tables", [&](Settings& settings) {
        for (const Key& key : keys()) {
            const std::string file = holdsTable(key) ? fileOfTable(settings, key) : "";
            if (file.empty() || whyIdle(document_.scenario(), key.name))
                continue;
            loadTable(settings, key, file);
            files << QFileInfo(textOfBytes(file)).fileName();
        }
    });
    if (read)
        alerts_.mention(files.empty() ? "No table of momenta or of an S-matrix comes from a file."
                                      : "Read " + files.join(" and ") + " again.");
}

void FileActions::finishTyping() {
    if (QWidget* focused = window_.focusWidget(); focused && focused->hasFocus()) {
        focused->clearFocus();
        focused->setFocus();
    }
}

bool FileActions::save() {
    finishTyping();
    const Document::State state = document_.state();
    if (state.path.isEmpty())
        return askToSaveAs();
    return (!changedOnDisk(state) ||
            ask(QFileInfo(state.path).fileName() + " has changed since you opened it. Replace it?",
                QMessageBox::Save | QMessageBox::Cancel, window_) == QMessageBox::Save) &&
           saveAs(state.path);
}

bool FileActions::askToSaveAs() {
    const QString path = askWhereToSave(&window_, "Save the scenario", "Scenario (*.toml)", "scenario.toml");
    return !path.isEmpty() && saveAs(path);
}

bool FileActions::saveAs(const QString& path) {
    return alerts_.attempt([&] {
        const QString whole = QFileInfo(path).absoluteFilePath();
        document_.state().checkOutput(whole, document_.state().path);
        writeSettings(document_.settings(), nativePath(whole));
        document_.markSaved(whole);
        remember(whole);
    });
}

bool FileActions::askToSaveResult(WhichRun which) {
    const QString path = askWhereToSave(&window_, "Save the result", "Result (*.h5)", "result.h5");
    return !path.isEmpty() && saveResultAs(path, which);
}

bool FileActions::saveResultAs(const QString& path, WhichRun which) {
    return alerts_.attempt([&] {
        const LiveRun& live = experiment_.mainRun();
        const Run run = which == WhichRun::Shown ? live.run() : live.all().costliest();
        if (!run.result)
            throw BadInput("There are no samples to save yet. Let the run go on for a moment.");
        document_.state().checkOutput(path, document_.state().result);
        const Result whole = run.isNarrowed() ? withDefaultTables(*run.result) : *run.result;
        saveResult(resumed(whole, document_.wantedRuns().front().scenario()), nativePath(path));
        experiment_.markSaved(run, QFileInfo(path).absoluteFilePath());
        remember(path);
        alerts_.mention("Wrote " + counted(run.samples(), "sample") + " to " + path);
    });
}

bool FileActions::askToSaveSweep() {
    const QString path = askWhereToSave(&window_, "Save the sweep", "Table (*.csv)", "sweep.csv");
    const SweepProgress& done = experiment_.sweep().progress();
    return !path.isEmpty() && alerts_.attempt([&] {
        document_.state().checkOutput(path);
        writeFile(path, QByteArray::fromStdString(csvText(sweepTable(done.sweep, done.points))));
    });
}

bool FileActions::pinResult(const QString& path) {
    std::shared_ptr<const Result> stored;
    return alerts_.attempt([&] { stored = std::make_shared<const Result>(loadResult(nativePath(path))); }) &&
           experiment_.pin(stored, QFileInfo(path).absoluteFilePath());
}

bool FileActions::settle(const QString& question, const std::function<bool()>& saveIt) {
    const int answer = ask(question, QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && saveIt());
}

bool FileActions::mayLeave(bool quitting) {
    finishTyping();
    const QString path = document_.state().path;
    if (document_.modified() && !path.isEmpty() &&
        !settle("Save your changes to " + QFileInfo(path).fileName() + "?", [this] { return save(); }))
        return false;
    if (quitting && experiment_.hasCostlySweep() &&
        !settle("The sweep took a while. Save its points?", [this] { return askToSaveSweep(); }))
        return false;
    return !quitting || !experiment_.hasCostlySamples() ||
           settle("This run's samples took a while, and are in no file. Save them?",
                  [this] { return askToSaveResult(WhichRun::Costliest); });
}

bool FileActions::settleUnkeptEdits() {
    return settle("Your edits cannot be kept for the next start, because " + QSettings().fileName() +
                      " cannot be written. Save them to a file?",
                  [this] { return askToSaveAs(); });
}

QString FileActions::askForFile(const QString& title, const QString& filters) {
    return QFileDialog::getOpenFileName(&window_, title, QSettings().value("folder").toString(), filters);
}

void FileActions::remember(const QString& path) {
    const QFileInfo file(path);
    QSettings store;
    QStringList recent = store.value("recent").toStringList();
    recent.removeAll(file.absoluteFilePath());
    recent.prepend(file.absoluteFilePath());
    store.setValue("recent", recent.mid(0, 10));
    store.setValue("folder", file.absolutePath());
}

} // namespace frontlab::ui
