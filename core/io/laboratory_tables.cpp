#include "core/io/laboratory_tables.h"

#include "core/base/text.h"

namespace frontlab {
namespace {

struct ColumnsOfDimension {
    Dimension dimension;
    /// With spaces between them. A name also stands for those that add `_WORD` to it, unless they are listed.
    std::string_view names;
};

// clang-format off
constexpr std::array columnsByDimension{
    ColumnsOfDimension{dimensions::none,
        "k p line spin probability c1 c2 c3 c4 kurtosis exponent entropy bond discarded_weight passed G_re G_im "
        "drawn population_change trusted"},
    ColumnsOfDimension{dimensions::time, "t tau"},
    ColumnsOfDimension{dimensions::length, "x position width"},
    ColumnsOfDimension{dimensions::velocity, "xi v sigma"},
    ColumnsOfDimension{dimensions::density, "m n q"},
    ColumnsOfDimension{dimensions::rate, "jm jn gamma omega"},
    ColumnsOfDimension{dimensions::diffusivity, "D"},
    ColumnsOfDimension{dimensions::energyDensity, "e"},
    ColumnsOfDimension{dimensions::energyCurrent, "je"},
    ColumnsOfDimension{{.length = 1, .time = -0.5}, "z"},
    ColumnsOfDimension{{.length = -2}, "C_m C_n"},
    ColumnsOfDimension{{.energy = 2, .length = -2}, "C_e"},
    ColumnsOfDimension{{.length = 1, .time = -2}, "K drude"},
    ColumnsOfDimension{{.length = -1, .time = 1}, "S"},
    ColumnsOfDimension{{.length = -2, .time = 1}, "S_local"}};
// clang-format on

} // namespace

std::optional<Dimension> dimensionOfColumn(std::string_view name) {
    if (name.find('.') != std::string_view::npos)
        return dimensionOf(*keysMeantBy(name).front());
    for (;; name = name.substr(0, name.rfind('_'))) {
        for (const auto& [dimension, names] : columnsByDimension)
            if (std::ranges::count(split(names, ' '), name) > 0)
                return dimension;
        if (name.find('_') == std::string_view::npos)
            return std::nullopt;
    }
}

std::pair<std::string, double> inLaboratoryUnits(std::string_view name, double value, const Units& units) {
    const auto dimension = dimensionOfColumn(name);
    if (!dimension)
        throw std::logic_error("The column " + std::string(name) + " has no known laboratory unit.");
    if (dimension->isPureNumber())
        return {std::string(name), value};
    return {std::string(name) + " [" + dimension->laboratory() + "]", value * units.factor(*dimension)};
}

DataTable inLaboratoryUnits(DataTable table, const Units& units) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const auto [name, factor] = inLaboratoryUnits(table.columns[column], 1, units);
        table.columns[column] = name;
        for (std::size_t cell = column; cell < table.cells.size(); cell += table.columns.size())
            table.cells[cell] *= factor;
    }
    return table;
}

} // namespace frontlab
