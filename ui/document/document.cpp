#include "ui/document/document.h"

#include "core/base/bad_input.h"
#include "core/io/outputs.h"
#include "core/settings/figure_keys.h"
#include "core/theory/uniform_gas.h"
#include "ui/document/pins.h"
#include "ui/document/write_file.h"

#include <array>

namespace frontlab::ui {
namespace {

/// Where the user is looking. That is saved, but is no edit.
constexpr std::array lookingKeys{"view.name", "view.observable", "view.frame", "figure.time"};

/// In anything but the view and the time shown.
bool differ(const Settings& first, const Settings& second, bool withFigure) {
    const Settings alike = withViewOf(first, second);
    const auto differs = [&](const std::string& name) {
        const bool ofFigure = isFigureKey(name) || name == "view.overlays" || name == "view.compared_times";
        return (withFigure || !ofFigure) && alike.typed(name) != second.typed(name);
    };
    return std::ranges::any_of(alike.namesSet(), differs) || std::ranges::any_of(second.namesSet(), differs);
}

/// Does to each gas what an edit did to the other alone.
void mirrorEdit(const Settings& before, Settings& after) {
    const Settings edited = after;
    const auto changed = [&](const std::string& name) { return before.typed(name) != edited.typed(name); };
    for (const Key& key : keys()) {
        const bool left = key.name.starts_with("left.");
        if (!left && !key.name.starts_with("right."))
            continue;
        const std::string twin = (left ? "right" : "left") + key.name.substr(key.name.find('.'));
        if (!changed(key.name) || changed(twin))
            continue;
        if (const auto value = edited.typed(key.name))
            after.set(twin, *value);
        else
            after.unset(twin);
    }
}

} // namespace

Settings withViewOf(Settings settings, const Settings& source) {
    for (const char* key : lookingKeys) {
        settings.unset(key);
        if (source.isSet(key))
            settings.set(key, *source.value(key));
    }
    return settings;
}

class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& what, Settings after)
        : QUndoCommand(what), document_(document), before_(document.settings()), after_(std::move(after)),
          gesture_(document.gesture_) {}

    void undo() override { document_.adopt(withViewOf(before_, document_.settings())); }
    void redo() override { document_.adopt(withViewOf(after_, document_.settings())); }
    int id() const override { return gesture_; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Edit*>(next)->after_;
        setObsolete(after_ == before_);
        return true;
    }

private:
    Document& document_;
    Settings before_;
    Settings after_;
    int gesture_;
};

class Document::Replacement : public QUndoCommand {
public:
    Replacement(Document& document, State other)
        : QUndoCommand("opening a scenario"), document_(document), other_(std::move(other)) {}

    void undo() override { redo(); }
    void redo() override {
        std::swap(document_.state_, other_);
        document_.scenario_ = validate(document_.settings());
        emit document_.replaced();
        emit document_.changed();
    }

private:
    Document& document_;
    State other_;
};

Document::Document(State state, ViewReader readView)
    : readView_(readView), state_(std::move(state)), scenario_(validate(state_.settings)) {
    plan(settings());
    history_.setUndoLimit(500);
}

bool Document::State::modified() const {
    return differ(settings, saved, true);
}

void Document::State::checkOutput(const QString& output, const QString& saving) const {
    std::vector<Path> inputs = filesOfPins(settings);
    for (const QString& file : {path, result, guideFile})
        if (!file.isEmpty() && file != saving)
            inputs.push_back(nativePath(file));
    checkSafeToWrite(nativePath(output), settings, inputs);
}

QString Document::title() const {
    const Settings* preset = presetTitled(scenario_.title);
    return QString::fromStdString(scenario_.title +
                                  (preset && differ(settings(), *preset, false) ? ", edited" : ""));
}

bool Document::edit(const QString& what, const std::function<void(Settings&)>& change) {
    Settings after = settings();
    after.forgetOrigins();
    try {
        change(after);
        if (viewNeeds().uniformGas && scenario_.initial.isUniform())
            mirrorEdit(settings(), after);
        plan(after);
    } catch (const BadInput& fault) {
        emit refused(fault.what());
        return false;
    }
    if (after != settings())
        history_.push(new Edit(*this, what, std::move(after)));
    return true;
}

bool Document::set(const std::string& key, const Value& value) {
    return edit(QString::fromStdString(keysMeantBy(key).front()->label),
                [&](Settings& settings) { settings.set(key, value); });
}

void Document::setView(const std::string& key, const std::optional<Value>& value) {
    if (settings().value(key) == value)
        return;
    Settings after = settings();
    value ? after.set(key, *value) : after.unset(key);
    try {
        plan(after);
    } catch (const BadInput& fault) {
        emit refused(fault.what());
        return;
    }
    adopt(after);
}

void Document::replace(const State& state) {
    plan(state.settings);
    history_.push(new Replacement(*this, state));
}

void Document::markSaved(const QString& path) {
    state_ = {settings(), settings(), path};
    emit changed();
}

void Document::leaveGuidedPath() {
    state_.guide = nullptr;
    emit changed();
}

void Document::endGesture() {
    gesture_ = -1;
    emit gestureEnded();
}

const ViewNeeds& Document::viewNeeds() {
    plan(settings());
    return needs_;
}

std::vector<Run> Document::wantedRuns() {
    plan(settings());
    std::vector<Run> all = ownRuns_;
    all.insert(all.end(), pinnedRuns_.begin(), pinnedRuns_.end());
    return all;
}

void Document::plan(const Settings& settings) {
    if (!ownRuns_.empty() && settings == planned_)
        return;
    ViewNeeds needs = readView_(settings);
    std::vector<Run> own = ownRuns(withThinnedFrames(settings), needs.tables);
    for (Run& run : own)
        narrowIfQuick(run, needs);
    // A slider must not wait for the pins, which it cannot change.
    if (needs.tables != needs_.tables || settings.value("view.pins") != planned_.value("view.pins"))
        pinnedRuns_ = pinnedRuns(settings, needs.tables);
    ownRuns_ = std::move(own);
    needs_ = std::move(needs);
    planned_ = settings;
}

void Document::adopt(const Settings& settings) {
    scenario_ = validate(settings);
    state_.settings = settings;
    emit changed();
}

} // namespace frontlab::ui
