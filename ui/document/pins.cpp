#include "ui/document/pins.h"

#include "core/base/text.h"
#include "core/frontlab.h"
#include "core/settings/figure_keys.h"
#include "ui/document/paths.h"
#include "ui/document/window_plan.h"
#include "ui/document/write_file.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace frontlab::ui {
namespace {

constexpr std::string_view fileOfPin = "result=";
constexpr std::string_view numberOfPin = "number=";

/// What follows this start of a word in the entry.
std::optional<std::string> valueInPin(const std::string& entry, std::string_view start) {
    for (const std::string& word : assignmentsIn(entry))
        if (word.starts_with(start))
            return word.substr(start.size());
    return std::nullopt;
}

std::string lowestFreeNumber(const std::vector<std::string>& entries) {
    for (int number = 1;; ++number)
        if (std::ranges::none_of(entries, [&](const std::string& entry) {
                return valueInPin(entry, numberOfPin) == std::to_string(number);
            }))
            return std::string(numberOfPin) + std::to_string(number);
}

/// Each with its number, which files need not give.
std::vector<std::string> pinEntries(const Settings& settings) {
    auto entries = settings.find<std::vector<std::string>>("view.pins").value_or(std::vector<std::string>{});
    for (std::string& entry : std::span(entries).first(std::min(entries.size(), mostRunsBeside)))
        if (!valueInPin(entry, numberOfPin))
            entry = lowestFreeNumber(entries).append(" ").append(entry);
    return entries;
}

std::string pinEntryOf(const Run& run) {
    std::vector<std::string> words;
    if (!run.name.isEmpty())
        words.push_back("title=" + valueText(run.name.toStdString()));
    if (!run.file.isEmpty())
        words.push_back(std::string(fileOfPin) + valueText(bytesOfText(run.file)));
    Settings own = run.scenario().settings;
    own.set("observe.frames", static_cast<std::int64_t>(run.scenario().frames));
    for (const std::string& key : own.namesSet()) {
        if (key == "title" || key.starts_with("view.") || isFigureKey(key))
            continue;
        const bool isWord = keyNamed(key).kind == Kind::Choice;
        words.push_back(key + '=' + (isWord ? own.get<std::string>(key) : valueText(*own.typed(key))));
        std::erase(words.back(), '\n');
    }
    return joined(words, " ");
}

QString unquotedFileName(const std::string& quoted) {
    Settings text;
    assign(text, "title=" + quoted);
    return textOfBytes(text.get<std::string>("title"));
}

Run runOfPinEntry(const std::string& entry, const std::vector<std::string>& tables) {
    Settings own;
    QString file;
    const double number = numberIn(valueInPin(entry, numberOfPin).value_or("")).value_or(0);
    if (number < 1 || number > 99 || number != std::round(number))
        throw BadInput("Its number must be a whole one from 1 to 99.");
    for (const std::string& assignment : assignmentsIn(entry)) {
        if (assignment.starts_with(fileOfPin))
            file = unquotedFileName(assignment.substr(fileOfPin.size()));
        else if (!assignment.starts_with(numberOfPin))
            assign(own, assignment);
    }
    return {.plan = Plan::make(withFrames(own), Request{tables}),
            .name = QString::fromStdString(own.get<std::string>("title")),
            .file = file,
            .pin = static_cast<std::size_t>(number)};
}

} // namespace

std::vector<Run> pinnedRuns(const Settings& settings, const std::vector<std::string>& tables) {
    std::vector<Run> runs;
    try {
        for (const std::string& entry : pinEntries(settings))
            runs.push_back(runOfPinEntry(entry, tables));
    } catch (const BadInput& fault) {
        settings.reject("view.pins", "Pinned run " + std::to_string(runs.size() + 1) + ": " + fault.what());
    }
    return runs;
}

std::shared_ptr<const Result> storedSamplesOf(const Run& pinned) {
    auto stored = std::make_shared<const Result>(loadResult(nativePath(pinned.file)));
    if (!sameRun(stored->scenario(), pinned.scenario()))
        throw BadInput(bytesOfText(pinned.file) + " now holds another run.");
    return stored;
}

std::size_t pinCount(const Settings& settings) {
    return settings.find<std::vector<std::string>>("view.pins").value_or(std::vector<std::string>{}).size();
}

void findPinnedFiles(Settings& settings, const Path& folder) {
    auto entries = settings.find<std::vector<std::string>>("view.pins").value_or(std::vector<std::string>{});
    for (std::string& entry : entries) {
        std::vector<std::string> words = assignmentsIn(entry);
        for (std::string& word : words) {
            if (!word.starts_with(fileOfPin))
                continue;
            const Path file = std::filesystem::absolute(
                folder / nativePath(unquotedFileName(word.substr(fileOfPin.size()))));
            word = std::string(fileOfPin) + valueText(file.string());
            entry = joined(words, " ");
        }
    }
    if (!entries.empty() && entries != settings.get<std::vector<std::string>>("view.pins"))
        settings.set("view.pins", entries);
}

std::vector<Path> filesOfPins(const Settings& settings) {
    std::vector<Path> files;
    for (const std::string& entry : pinEntries(settings))
        if (const auto quoted = valueInPin(entry, fileOfPin))
            files.push_back(nativePath(unquotedFileName(*quoted)));
    return files;
}

void addPin(Settings& settings, const Run& run) {
    std::vector<std::string> entries = pinEntries(settings);
    entries.push_back(lowestFreeNumber(entries) + ' ' + pinEntryOf(run));
    settings.set("view.pins", entries);
}

void replacePin(Settings& settings, std::size_t index, const Run& run) {
    std::vector<std::string> entries = pinEntries(settings);
    entries.at(index) = std::string(numberOfPin) + valueInPin(entries.at(index), numberOfPin).value_or("") +
                        ' ' + pinEntryOf(run);
    settings.set("view.pins", entries);
}

void removePin(Settings& settings, std::size_t index) {
    std::vector<std::string> entries = pinEntries(settings);
    entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(index));
    entries.empty() ? settings.unset("view.pins") : settings.set("view.pins", entries);
}

} // namespace frontlab::ui
