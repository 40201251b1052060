#include "core/io/laboratory_tables.h"

#include "core/base/bad_input.h"

namespace frontlab {

Units requiredUnits(const Settings& settings, const std::string& asker) {
    if (auto units = unitsOf(settings))
        return std::move(*units);
    throw BadInput(asker + " needs " + unitKeysMissing(givenUnits(settings), dimensions::diffusivity) +
                   ". Give that in the scenario.");
}

DataTable inLaboratoryUnits(DataTable table, const Units& units) {
    for (std::size_t column = 0; column < table.dimensions.size(); ++column) {
        const Dimension& dimension = table.dimensions[column];
        if (dimension.isPureNumber())
            continue;
        table.columns[column] += " [" + units.name(dimension) + "]";
        const double factor = units.factor(dimension);
        for (std::size_t cell = column; cell < table.cells.size(); cell += table.columns.size())
            table.cells[cell] *= factor;
    }
    return table;
}

} // namespace frontlab
