#pragma once

#include "app/batch.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace frontlab {

void addScenarioFlags(CLI::App& command, ScenarioArguments& arguments);
void addSetFlag(CLI::App& command, ScenarioArguments& arguments, const std::string& help);
void addUnitsFlag(CLI::App& command, bool& laboratoryUnits);
void addThreadsFlag(CLI::App& command, unsigned& threads);
void addTableFlag(CLI::App& command, std::string& table);
void addRunFlags(CLI::App& command, RunArguments& arguments);

/// Returns false after printing the help or the version. Throws BadInput for a wrong command line.
bool parseFlags(CLI::App& program, int argc, char** argv);

} // namespace frontlab
