#include "core/tables/data_points.h"

#include "core/base/text.h"
#include "core/settings/figure_keys.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace frontlab {
namespace {

constexpr std::size_t mostPointsAtOneTime = 20'000;

class PointTaker {
public:
    PointTaker(UserTable& table, DataReading& reading) : table_(table), reading_(reading) {}

    void take(const DataColumns& columns, const std::optional<std::string>& part) {
        const std::vector<double> x = realsIn(columns.x);
        std::vector<Cell> y = table_.cellsIn(columns.y);
        takePart(y, columns.y, part);
        std::vector<double> errors = realsIn(columns.error);
        if (!columns.error &&
            std::ranges::any_of(y, [](const Cell& cell) { return !std::isnan(cell.error); }))
            std::ranges::transform(y, std::back_inserter(errors), &Cell::error);
        const std::vector<double> t = realsIn(columns.time);
        std::vector<std::size_t> gaps;
        for (std::size_t i = 0; i < x.size(); ++i) {
            if (std::isnan(x[i]) || std::isnan(y[i].value) || (columns.time && std::isnan(t[i])))
                gaps.push_back(table_.rows[i].line);
            else
                addPoint(table_.rows[i].line, x[i], y[i].value,
                         errors.empty() ? std::nullopt : std::optional(std::isnan(errors[i]) ? 0 : errors[i]),
                         columns.time ? std::optional(t[i]) : std::nullopt);
        }
        if (reading_.points.x.empty())
            throw OpenChoice(table_, "no row has numbers for both " + table_.title(columns.x) + " and " +
                                         table_.title(columns.y) + ". Choose other columns.");
        reading_.gaps = gaps.size();
        if (!gaps.empty())
            table_.note(
                gaps[0],
                "this row has no value and is left out" +
                    (gaps.size() == 1 ? "." : ", with " + std::to_string(gaps.size() - 1) + " more."));
    }

private:
    std::vector<double> realsIn(std::optional<std::size_t> column) const {
        std::vector<double> values;
        for (const Cell& cell : column ? table_.cellsIn(*column) : std::vector<Cell>()) {
            if (cell.imaginary != 0)
                rejectLine(table_.source, table_.rows[values.size()].line,
                           table_.title(*column) + " is complex. Only y may be.");
            values.push_back(cell.value);
        }
        return values;
    }

    void takePart(std::vector<Cell>& cells, std::size_t column, const std::optional<std::string>& part) {
        double real = 0;
        double imaginary = 0;
        for (Cell& cell : cells) {
            reading_.complex = reading_.complex || cell.complex;
            real = std::fmax(real, std::abs(cell.value));
            imaginary = std::fmax(imaginary, std::abs(cell.imaginary));
            if (cell.isNumber() && part.value_or("real") != "real")
                cell.value = part == "imaginary" ? cell.imaginary : std::hypot(cell.value, cell.imaginary);
        }
        if (part || !reading_.complex)
            return;
        if (imaginary > 1e-5 * real)
            throw OpenChoice(table_, table_.title(column) +
                                         " is complex. Choose its part: real, imaginary or modulus.");
        table_.note(table_.firstLine(),
                    table_.title(column) +
                        " is complex. Taking the real part, as the imaginary one is at most " +
                        roundedText(imaginary, 2) + ".");
    }

    void addPoint(std::size_t line, double x, double y, std::optional<double> error,
                  std::optional<double> t) {
        static const Key& limits = figureKeyNamed("data.any.x");
        DataPoints& points = reading_.points;
        for (const double number : {x, y, error.value_or(0), t.value_or(0)})
            if (!limits.range.contains(number))
                rejectLine(table_.source, line,
                           "a number is too large to draw. Remove the row, or write nan for a gap.");
        if (error && *error < 0)
            rejectLine(table_.source, line,
                       "an error cannot be " + exactText(*error) + ". Choose another column, or none.");
        if (++pointsByTime_[t.value_or(0)] > mostPointsAtOneTime ||
            !limits.length.contains(static_cast<double>(points.x.size() + 1)))
            rejectLine(table_.source, line,
                       "a plot takes 20000 points at one time, and 1000000 in all. Use fewer.");
        points.x.push_back(x);
        points.y.push_back(y);
        if (error)
            points.error.push_back(*error);
        if (t)
            points.t.push_back(*t);
    }

    UserTable& table_;
    DataReading& reading_;
    std::map<double, std::size_t> pointsByTime_;
};

} // namespace

void takePoints(UserTable& table, const DataColumns& columns, const std::optional<std::string>& part,
                DataReading& reading) {
    PointTaker(table, reading).take(columns, part);
}

} // namespace frontlab
