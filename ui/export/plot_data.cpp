#include "ui/export/plot_data.h"

#include "core/base/text.h"
#include "ui/plots/math_text.h"

namespace frontlab::ui {
namespace {

QByteArray fieldOf(const QString& text) {
    return QByteArray::fromStdString(csvField(text.toStdString()));
}

void addCsvRow(QByteArray& csv, const QByteArray& names, std::initializer_list<double> numbers,
               const QByteArray& units) {
    csv += names;
    for (const double number : numbers)
        csv.append(',').append(exactText(number).c_str());
    csv += units + '\n';
}

void addCsvSeries(QByteArray& csv, const Plot& plot, const Series& series, const QByteArray& units) {
    const QByteArray names = fieldOf(plot.name) + ',' + fieldOf(series.name);
    for (std::size_t i = 0; !series.hidden && i < series.x.size(); ++i)
        addCsvRow(csv, names,
                  {series.x[i], series.y[i], series.error.empty() ? notANumber : series.error[i], notANumber},
                  units);
}

} // namespace

QByteArray plottedCsv(const std::vector<Plot>& plots, bool withUnits) {
    QByteArray csv = "plot,series,x,y,y_err,value";
    csv += withUnits ? ",x_unit,y_unit,value_unit\n" : "\n";
    const auto unitFields = [withUnits](std::initializer_list<AxisUnit> units) {
        QByteArray fields;
        for (const AxisUnit& unit : units)
            fields += ',' + fieldOf(plainText(unit.markup).replace(u'−', u'-'));
        return withUnits ? fields : QByteArray();
    };
    for (const Plot& plot : plots) {
        const auto& map = plot.heatmap;
        const QByteArray units = unitFields({plot.x.unit, plot.y.unit, map ? map->unit : AxisUnit{}});
        for (std::size_t cell = 0; map && cell < map->values.size(); ++cell)
            addCsvRow(csv, fieldOf(plot.name) + ",map",
                      {map->x.centre(cell % map->x.bins), map->y.centre(cell / map->x.bins), notANumber,
                       map->values[cell]},
                      units);
        for (const Series& series : plot.series)
            addCsvSeries(csv, plot, series, units);
        for (const Series& series : plot.residuals)
            addCsvSeries(csv, plot, series,
                         unitFields({plot.x.unit, plot.residualsInErrors ? AxisUnit{} : plot.y.unit, {}}));
    }
    return csv;
}

} // namespace frontlab::ui
