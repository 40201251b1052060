#include "ui/document/guided_path.h"

#include "core/base/bad_input.h"
#include "core/io/scenario_file.h"
#include "ui/document/pins.h"

#include <QFile>
#include <QRegularExpression>

namespace frontlab::ui {

GuidedPath parseGuidedPath(const std::string& text, const std::string& source, const Path& folder) {
    static const QRegularExpression stepLine(R"(^\h*\[\[\h*["']?step["']?\h*\]\]\h*(#.*)?$)",
                                             QRegularExpression::MultilineOption |
                                                 QRegularExpression::CaseInsensitiveOption);
    const QStringList parts = QString::fromStdString(text).split(stepLine);
    if (parts.size() == 1)
        return {};
    if (constexpr qsizetype mostSteps = 200; parts.size() - 1 > mostSteps)
        throw BadInput(source + " has " + std::to_string(parts.size() - 1) +
                       " steps, and a guided path can have " + std::to_string(mostSteps) +
                       ". Part it into several files.");
    // With the lines before it left empty, a step's faults are named by their place in the file.
    std::string linesBefore;
    const auto parse = [&](const QString& part) {
        Settings settings = parseSettings(linesBefore + part.toStdString(), source, folder);
        linesBefore.append(part.count(u'\n'), '\n');
        return settings;
    };
    const Settings common = parse(parts.front());
    GuidedPath steps;
    for (const QString& part : parts.mid(1)) {
        const Settings own = parse(part);
        steps.push_back(common);
        for (const std::string& key : own.namesSet())
            steps.back().set(key, *own.typed(key), source + ", step " + std::to_string(steps.size()));
        findPinnedFiles(steps.back(), folder);
    }
    return steps;
}

GuidedPath pathThroughThePaper() {
    QFile file(":/paths/paper.toml");
    return file.open(QIODevice::ReadOnly) ? parseGuidedPath(file.readAll().toStdString(), "paper.toml")
                                          : GuidedPath{};
}

} // namespace frontlab::ui
