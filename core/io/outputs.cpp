#include "core/io/outputs.h"

#include "core/base/bad_input.h"
#include "core/tables/own_data.h"

#include <algorithm>

namespace frontlab {
namespace {

/// Two outputs of one command may both have yet to be made.
bool nameOneFile(const Path& a, const Path& b) {
    std::error_code ignored;
    const auto resolved = [&](const Path& path) {
        return std::filesystem::weakly_canonical(
            std::filesystem::absolute(platform::behindLinks(path), ignored), ignored);
    };
    return std::filesystem::equivalent(a, b, ignored) || (!resolved(a).empty() && resolved(a) == resolved(b));
}

} // namespace

std::vector<Path> filesReadBy(const Settings& settings) {
    std::vector<Path> files;
    for (const std::string& key : settings.namesSet())
        if (const std::string file = keyNamed(key).takesTable() ? tableFileOf(*settings.typed(key)) : "";
            !file.empty())
            files.emplace_back(file);
    for (const std::string& data : ownDataNames(settings))
        if (const auto file = settings.find<std::string>(dataKey(data, "file")))
            files.emplace_back(*file);
    return files;
}

void checkSafeToWrite(const Path& output, const Settings& settings, const std::vector<Path>& otherInputs) {
    checkWritable(output);
    if (std::error_code ignored; std::filesystem::is_other(output, ignored))
        return;
    const auto isOutput = [&](const Path& input) { return nameOneFile(output, input); };
    if (std::ranges::any_of(filesReadBy(settings), isOutput) || std::ranges::any_of(otherInputs, isOutput))
        throw BadInput("Writing " + output.string() +
                       " would replace a file that this command uses. Choose another name.");
}

} // namespace frontlab
