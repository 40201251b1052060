#include "core/io/laboratory_tables.h"

namespace frontlab {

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
