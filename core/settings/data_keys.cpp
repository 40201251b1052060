#include "core/settings/data_keys.h"

namespace frontlab {

// clang-format off
void addDataKeys(std::vector<Key>& all) {
    all.insert(all.end(), {
        {.name = "data.NAME.plot", .kind = Kind::Text, .label = "Plot",
         .help = "The one plot that shows the data. Unset, they are a profile, and are drawn in every plot of it."},
        {.name = "data.NAME.quantity", .kind = Kind::Text, .label = "Quantity",
         .help = "What a profile holds, m unless it is set. With a plot, what its y axis must show."},
        {.name = "data.NAME.label", .kind = Kind::Text, .label = "Label", .help = "The legend entry."},
        {.name = "data.NAME.file", .kind = Kind::Text, .label = "File",
         .help = "The table to read, unless x and y are given."},
        {.name = "data.NAME.dataset", .kind = Kind::Text, .label = "Dataset",
         .help = "The matrix, the table or the group of lists to read from an HDF5 file."},
        {.name = "data.NAME.columns", .kind = Kind::Texts, .label = "Columns",
         .help = "The file's columns of x, y and perhaps the error, by name or by number from 1.",
         .length = {2, 3}},
        {.name = "data.NAME.layout", .kind = Kind::Choice, .label = "Layout",
         .help = "Whether the quantities stand in columns, in rows, or in a matrix of sites and times.",
         .choices = {"columns", "rows", "row-per-time", "column-per-time", "t-then-sites", "x-then-times"}},
        {.name = "data.NAME.block", .kind = Kind::Integer, .label = "Block",
         .help = "One of the blocks that empty lines part, counted from 1.", .range = {1, 1e9}},
        {.name = "data.NAME.where", .kind = Kind::Texts, .label = "Only rows with",
         .help = "Keeps the rows with these values, as in \"t = 20\".", .length = {0, 200}},
        {.name = "data.NAME.time_column", .kind = Kind::Texts, .label = "Column of times",
         .help = "By name or by number from 1, or \"none\" to draw all rows together.", .length = {1, 1}},
        {.name = "data.NAME.times", .kind = Kind::Numbers, .label = "Times",
         .help = "One for each block, or for each profile of a matrix.", .range = anyCoordinate,
         .length = {1, mostDataRows}},
        {.name = "data.NAME.part", .kind = Kind::Choice, .label = "Part", .help = "What is drawn of a complex y.",
         .choices = {"real", "imaginary", "modulus"}},
    });
    for (const std::string axis : {"x", "y", "t"})
        all.insert(all.end(), {
            {.name = "data.NAME." + axis + "_offset", .label = "Offset of " + axis,
             .help = "Added to the column before its factor.", .range = {-1e50, 1e50}},
            {.name = "data.NAME." + axis + "_factor", .label = "Factor of " + axis,
             .help = "Multiplies the column.", .range = {-1e50, 1e50}},
            {.name = "data.NAME." + axis + "_unit", .kind = Kind::Text, .label = "Unit of " + axis,
             .help = "Of the column after its factor, in place of the header's. Empty for none."},
        });
    all.insert(all.end(), {
        {.name = "data.NAME.units", .kind = Kind::Choice, .label = "Units",
         .help = "Of the numbers, after their factors.", .choices = {"natural", "laboratory"}},
        {.name = "data.NAME.resolution", .label = "Resolution",
         .help = "The σ of the Gaussian that blurred a profile, in the units of its x. Curves are blurred alike.",
         .range = {0, 1e15}, .unit = "ħc/Δ"},
        {.name = "data.NAME.shots", .kind = Kind::Integer, .label = "Shots",
         .help = "The profile is the mean of this many snapshots, in pixels as wide as the spacing of its x.",
         .range = {1, 1e15}},
        {.name = "data.NAME.against", .kind = Kind::Text, .label = "Compare with",
         .help = "The series that gives the residuals, or \"nothing\". Unset, it is the plot's theory."},
        {.name = "data.NAME.x", .kind = Kind::Numbers, .label = "x", .help = "The places of the points.",
         .range = anyCoordinate, .length = {1, mostDataRows}},
        {.name = "data.NAME.y", .kind = Kind::Numbers, .label = "y", .help = "Their values.",
         .range = anyCoordinate, .length = {1, mostDataRows}},
        {.name = "data.NAME.error", .kind = Kind::Numbers, .label = "Error", .help = "Their standard errors.",
         .range = {0, anyCoordinate.high}, .length = {1, mostDataRows}},
        {.name = "data.NAME.t", .kind = Kind::Numbers, .label = "t", .help = "Their times.",
         .range = anyCoordinate, .length = {1, mostDataRows}},
    });
}
// clang-format on

} // namespace frontlab
