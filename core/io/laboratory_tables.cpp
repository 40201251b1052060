#include "core/io/laboratory_tables.h"

#include "core/model/text.h"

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
        "theta in_a in_b out_a out_b re im balanced"},
    ColumnsOfDimension{dimensions::time, "t tau"},
    ColumnsOfDimension{dimensions::length, "x position width"},
    ColumnsOfDimension{dimensions::velocity, "xi v sigma"},
    ColumnsOfDimension{dimensions::density, "m n q"},
    ColumnsOfDimension{dimensions::rate, "jm jn gamma omega"},
    ColumnsOfDimension{dimensions::diffusivity, "D"},
    ColumnsOfDimension{dimensions::energyDensity, "e"},
    ColumnsOfDimension{dimensions::energyCurrent, "je"},
    ColumnsOfDimension{{.laboratory = "nm/ps^0.5", .time = -0.5, .length = 1}, "z"},
    ColumnsOfDimension{{.laboratory = "1/nm^2", .length = -2}, "C_m C_n"},
    ColumnsOfDimension{{.laboratory = "meV^2/nm^2", .energy = 2, .length = -2}, "C_e"},
    ColumnsOfDimension{{.laboratory = "nm/ps^2", .time = -2, .length = 1}, "K"},
    ColumnsOfDimension{{.laboratory = "ps/nm", .time = 1, .length = -1}, "S"},
    ColumnsOfDimension{{.laboratory = "ps/nm^2", .time = 1, .length = -2}, "S_local"}};
// clang-format on

Dimension knownDimensionOf(std::string_view column) {
    if (const auto dimension = dimensionOfColumn(column))
        return *dimension;
    throw std::logic_error("The column " + std::string(column) + " has no known laboratory unit.");
}

std::string nameWithUnit(std::string_view name, const Dimension& dimension) {
    return std::string(name) +
           (dimension.isPureNumber() ? "" : " [" + std::string(dimension.laboratory) + "]");
}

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

DataTable inLaboratoryUnits(DataTable table, const Units& units) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const Dimension dimension = knownDimensionOf(table.columns[column]);
        const double factor = units.factor(dimension);
        table.columns[column] = nameWithUnit(table.columns[column], dimension);
        for (std::size_t cell = column; cell < table.cells.size(); cell += table.columns.size())
            table.cells[cell] *= factor;
    }
    return table;
}

std::string jsonInLaboratoryUnits(std::string_view json, const Units& units) {
    std::string converted;
    for (auto colon = json.find("\": "); colon != std::string_view::npos; colon = json.find("\": ")) {
        const std::size_t nameStart = json.rfind('"', colon - 1) + 1;
        const std::string_view name = json.substr(nameStart, colon - nameStart);
        converted.append(json.substr(0, nameStart));
        json.remove_prefix(colon + 3);
        const std::string_view value = json.substr(0, json.find_first_of(",}\n"));
        const auto number = numberIn(value);
        const Dimension dimension = number || value == "null" ? knownDimensionOf(name) : dimensions::none;
        converted += nameWithUnit(name, dimension) + "\": ";
        if (number) {
            converted += exactText(*number * units.factor(dimension));
            json.remove_prefix(value.size());
        }
    }
    return converted.append(json);
}

} // namespace frontlab
