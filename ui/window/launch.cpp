#include "ui/window/launch.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "core/io/tables.h"
#include "core/tables/own_data.h"
#include "ui/document/paths.h"
#include "ui/document/pins.h"
#include "ui/document/table_files.h"
#include "ui/document/write_file.h"
#include "ui/drawing/real_chain.h"
#include "ui/export/film.h"
#include "ui/figure/figure_settings.h"
#include "ui/panels/showing.h"

#include <QCommandLineParser>
#include <QEventLoop>
#include <QFileInfo>

#include <iostream>

namespace frontlab::ui {

std::string usage() {
    std::string views;
    for (const Topic topic : topics) {
        QStringList names;
        for (const Tab& tab : tabs())
            if (tab.topic == topic)
                names << tab.name;
        views += ("  " + labelOf(topic).leftJustified(31) + names.join(", ") + '\n').toStdString();
    }
    return R"(Usage: frontlab [SCENARIO | RESULT.h5] [options]

Opens the window on a scenario file, a preset or a saved result; with none, on what was open last.

  --set KEY=VALUE   Change one key, such as left.beta=0.5. Repeatable.
  --view NAME       One of the views below, or a comma list of one view's plots.
  --export FILE     Run to the end, write FILE and exit; needs no display. Repeatable.
                      .pdf .svg .png    the figure
                      .csv              the plotted series
                      .toml             the scenario that reproduces them
                      .py               a script that draws the figure with matplotlib
                      .mp4 .webm .gif   the animation, if ffmpeg is installed
  --frames NAME.png Likewise, the animation as NAME-0000.png, NAME-0001.png, ...
  --width CM        Of the figure. Default: 8.6 for one plot, 17.8 for more; a slide for animations.
  --height CM       Of the figure. Default: what suits its plots.
  --font-size PT    Of its axis labels. Default: 9.
  --dpi N           Of bitmaps. Default: 600, and 200 for animations.
  --time T          Export the frame nearest to this time, not the last.
  --residuals       Export the residuals under each profile.
  --help, --version

Views:
)" + views +
           "\nExit status: 0 done, 2 bad input or a file that cannot be written, 1 any other failure.\n";
}

namespace {

bool isVideo(const QString& path) {
    return QStringList{"mp4", "webm", "gif"}.contains(QFileInfo(path).suffix().toLower());
}

bool wasSavedByFrontlab(const QString& path) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
           file.readLine(40).startsWith("format = ");
}

void checkOutputs(const Launch& launch, const Document::State& state) {
    for (const QString& path : launch.exports) {
        if (isVideo(path) && !AnimationExport::canMakeVideo())
            throw BadInput("A video needs ffmpeg, which is not installed. Install it, or use --frames.");
        if (!isVideo(path) && !QStringList{"pdf", "svg", "png", "csv", "toml", "py"}.contains(
                                  QFileInfo(path).suffix().toLower()))
            throw BadInput("Cannot tell the format of " + path.toStdString() +
                           ". End its name in .pdf, .svg, .png, .csv, .toml, .py, .mp4, .webm or .gif.");
        state.checkOutput(path);
    }
    if (launch.frames.isEmpty())
        return;
    if (!launch.frames.endsWith(".png", Qt::CaseInsensitive))
        throw BadInput("--frames cannot be " + launch.frames.toStdString() +
                       ". Give a name that ends in .png.");
    state.checkOutput(launch.frames);
}

std::shared_ptr<const Result> storedSamplesOrNote(const Run& pinned) {
    try {
        return storedSamplesOf(pinned);
    } catch (const BadInput& fault) {
        std::cerr << "frontlab: note: A pinned run is sampled again. " << fault.what() << '\n';
        return nullptr;
    }
}

/// The frames that a picture of the last time does not draw.
SkippedFrames undrawnFrames(const Tab& tab, const Settings& settings, const Run& run) {
    const std::vector<std::size_t> drawn = tab.mostTimes > 0
                                               ? Scene(settings, {run}).snapshotsSoFar(run, tab.mostTimes)
                                               : run.plan->chronology();
    return [&tab, drawn, atStart = run.plan->chronology().front()](const Probe& probe, std::size_t frame) {
        return std::ranges::count(tab.stillTables, probe.name) > 0 ||
               (frame != atStart && std::ranges::count(drawn, frame) == 0);
    };
}

/// A stored result is drawn as it is, and all else is run to its end.
std::vector<Run> finishedRuns(const Settings& settings, const std::shared_ptr<const Result>& stored,
                              const Selection& selection, bool atLastTime) {
    std::vector<Run> runs = showableRuns(settings);
    runs.front().result = stored;
    for (Run& run : runs) {
        narrow(run, needsOfView(settings),
               atLastTime ? undrawnFrames(*selection.tab, settings, run) : nullptr);
        if (!run.file.isEmpty())
            run.result = storedSamplesOrNote(run);
        if (!run.result && selection.needsSamples())
            run.result = std::make_shared<const Result>(simulate(Result(run.plan)));
        if (run.result)
            run.plan = run.result->plan;
    }
    return runs;
}

bool showsEarlierTimes(const Launch& launch, const Settings& settings) {
    // A run with other times is drawn at its frame nearest to the main run's time.
    const std::vector<Scenario> all = scenariosOf(settings);
    const bool otherTimes =
        std::ranges::any_of(all, [&](const Scenario& one) { return one.times != all.front().times; });
    return otherTimes || launch.time || settings.isSet("figure.time") || !launch.frames.isEmpty() ||
           std::ranges::any_of(launch.exports, isVideo);
}

[[noreturn]] void refuseView(const Selection& selection, const std::string& reason) {
    throw BadInput("There is no " + selection.tab->name.toStdString() + " view of this scenario. " + reason);
}

void checkApplies(const Selection& selection, const Plan& plan) {
    const std::vector<std::string> tables = selection.tab->tablesFor(plan.scenario().settings);
    // As in the window, a view does without its later tables if the gas has none such.
    for (const std::string& table : tables)
        if (const auto reason = whyNotMeasured(plan, table);
            reason && (table == tables.front() || !whyNoTable(plan.scenario(), table)))
            refuseView(selection, *reason);
}

QStringList notesOnFigure(const Publication& publication, const Launch& launch) {
    if (std::ranges::any_of(launch.exports, isPicturePath))
        return publication.figure().notes();
    QStringList notes;
    for (const Plot& plot : publication.plots())
        notes << plot.notes;
    return notes;
}

void animateToEnd(const Publication& publication, const QString& path) {
    const auto animation = Film(publication).write(path);
    QEventLoop loop;
    QString failure;
    QObject::connect(animation.get(), &AnimationExport::finished, &loop, [&](const QString& message) {
        failure = message;
        loop.quit();
    });
    loop.exec();
    if (!failure.isEmpty())
        throw WriteFailure(failure.toStdString());
}

} // namespace

Launch::Launch(const QStringList& arguments) {
    QCommandLineParser parser;
    parser.addOptions({QCommandLineOption(QStringList{"h", "help"}), QCommandLineOption("version"),
                       QCommandLineOption("residuals")});
    for (const char* name :
         {"set", "view", "export", "frames", "width", "height", "font-size", "dpi", "time"})
        parser.addOption(QCommandLineOption(name, {}, "value"));
    if (!parser.parse(arguments))
        throw BadInput(parser.errorText().toStdString() + " See frontlab --help.");
    if (parser.positionalArguments().size() > 1)
        throw BadInput("Only one scenario can be opened, and " +
                       parser.positionalArguments()[1].toStdString() + " is a second. See frontlab --help.");
    const auto number = [&](const char* name, Interval range) -> std::optional<double> {
        if (!parser.isSet(name))
            return std::nullopt;
        const std::string text = parser.value(name).toStdString();
        if (const auto value = numberIn(text); value && range.contains(*value))
            return value;
        throw BadInput(std::string("--") + name + " cannot be " + text + ". Give a number from " +
                       exactText(range.low) + " to " + exactText(range.high) + ".");
    };
    help = parser.isSet("help");
    version = parser.isSet("version");
    scenario = parser.positionalArguments().value(0);
    assignments = parser.values("set");
    if (parser.isSet("view"))
        assignments << "view.name=" + QString::fromStdString(valueText(parser.value("view").toStdString()));
    exports = parser.values("export");
    frames = parser.value("frames");
    format.widthCm = number("width", keyNamed("figure.width").range).value_or(0);
    format.heightCm = number("height", keyNamed("figure.height").range).value_or(0);
    format.points = number("font-size", keyNamed("figure.font_size").range).value_or(format.points);
    if (const auto resolution = number("dpi", {30, 2400}))
        dpi = qRound(*resolution);
    time = number("time", keyNamed("observe.times").range);
    residuals = parser.isSet("residuals");
}

Opened Launch::open() const {
    Opened opened = scenario.isEmpty() ? Opened{} : openNamed(scenario);
    Settings& settings = opened.state.settings;
    if (opened.result)
        settings.set("observe.frames", static_cast<std::int64_t>(opened.result->scenario().frames));
    const Settings saved = opened.result || wasSavedByFrontlab(scenario) ? settings : Settings();
    for (const QString& assignment : assignments)
        assign(settings, bytesOfText(assignment));
    for (const QString& fault : checkLabels(settings, saved))
        std::cerr << "frontlab: note: " << fault.toStdString() << '\n';
    showableRuns(settings);
    if (opened.result) {
        try {
            opened.result = std::make_shared<const Result>(resumed(*opened.result, validate(settings)));
        } catch (const BadInput& fault) {
            throw BadInput("Cannot open " + scenario.toStdString() + " with these changes: " + fault.what());
        }
    }
    printNotes(notesOnFiles(settings));
    // What was typed on the command line can be typed again, and is no unsaved work.
    if (opened.state.path.isEmpty() && settings != opened.state.saved) {
        opened.state.saved = settings;
        opened.state.preset.clear();
    }
    return opened;
}

void exportHeadless(const Launch& launch) {
    const Opened opened = launch.open();
    checkOutputs(launch, opened.state);
    const Settings& settings = opened.state.settings;
    const Selection selection = selectionOf(settings);
    checkApplies(selection, *(opened.result ? opened.result->plan : showableRuns(settings).front().plan));
    // Frames change no number at the scenario's own times, and cost more than all the rest.
    Settings computed = settings;
    const bool atLastTime = !showsEarlierTimes(launch, settings);
    if (atLastTime && !selection.spansTime(validate(settings)))
        computed.set("observe.frames", std::int64_t{0});
    Publication publication{Scene(settings, finishedRuns(computed, opened.result, selection, atLastTime)),
                            selection, settings, launch.format};
    Scene& scene = publication.scene;
    if (selection.tab->sweeps)
        scene.sweep = sweepOf(settings);
    scene.residuals = scene.residuals || launch.residuals;
    scene.time = launch.time.value_or(scene.time);
    scene.time = scene.main().plan->snapshots()[scene.snapshotOf(scene.main())].t;
    completeChain(scene, selection.timesOfChain(scene));
    const View view = viewOf(selection, scene);
    if (view.plots.empty())
        refuseView(selection, view.advice.text.toStdString());
    if (!view.advice.text.isEmpty())
        std::cerr << "frontlab: note: " << view.advice.text.toStdString() << '\n';
    for (const QString& note : notesOnFigure(publication, launch))
        std::cerr << "frontlab: note: " << note.toStdString() << '\n';
    for (const QString& path : launch.exports + QStringList{launch.frames}) {
        const bool moving = isVideo(path) || path == launch.frames;
        publication.format.dpi = launch.dpi.value_or(moving ? 200 : launch.format.dpi);
        if (!path.isEmpty())
            moving ? animateToEnd(publication, path) : publication.save(path);
    }
}

} // namespace frontlab::ui
