#pragma once

#include "app/batch.h"

/// The commands of frontlab-cli. Each returns the exit status, or throws.
namespace frontlab::commands {

int run(const RunArguments& arguments);
int theory(const ScenarioArguments& scenario, const Output& csv);
int front(const ScenarioArguments& scenario, const Output& json);
int chain(const ScenarioArguments& scenario, unsigned threads, const Output& csv);
int fit(const ScenarioArguments& scenario, const std::vector<std::string>& vary, unsigned threads,
        const Output& json);
int trace(const ScenarioArguments& scenario, const std::string& particles, const Output& csv);
int smatrix(const ScenarioArguments& scenario, bool probabilitiesOnly, const Output& csv);
int merge(const std::vector<std::string>& inputs, const std::string& out);
/// `stored` names a result file.
int exportTable(const ScenarioArguments& stored, const std::string& table, const Output& csv);
int sweep(const ScenarioArguments& scenario, const std::string& vary, unsigned threads, const Output& csv);
int presets(const std::string& name);

} // namespace frontlab::commands
