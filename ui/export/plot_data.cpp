#include "ui/export/plot_data.h"

#include "core/model/text.h"

namespace frontlab::ui {
namespace {

QByteArray csvField(QString text) {
    if (text.contains(u',') || text.contains(u'"') || text.contains(u'\n'))
        text = u'"' + text.replace("\"", "\"\"") + u'"';
    return text.toUtf8();
}

void addCsvRow(QByteArray& csv, const QByteArray& names, std::initializer_list<double> numbers) {
    csv += names;
    for (const double number : numbers)
        csv.append(',').append(exactText(number).c_str());
    csv += '\n';
}

} // namespace

QByteArray plottedCsv(const std::vector<Plot>& plots) {
    QByteArray csv = "plot,series,x,y,y_err,value\n";
    for (const Plot& plot : plots) {
        const QByteArray name = csvField(plot.name) + ',';
        if (const auto& map = plot.heatmap)
            for (std::size_t cell = 0; cell < map->values.size(); ++cell)
                addCsvRow(csv, name + "map",
                          {map->x.centre(cell % map->x.bins), map->y.centre(cell / map->x.bins), notANumber,
                           map->values[cell]});
        for (const auto* list : {&plot.series, &plot.residuals}) {
            for (const Series& series : *list) {
                const QByteArray names = name + csvField(series.name);
                for (std::size_t i = 0; plot.shows(series) && i < series.x.size(); ++i)
                    addCsvRow(csv, names,
                              {series.x[i], series.y[i], series.error.empty() ? notANumber : series.error[i],
                               notANumber});
            }
        }
    }
    return csv;
}

} // namespace frontlab::ui
