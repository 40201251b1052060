#include "core/tables/data_reading.h"

#include "core/base/text.h"
#include "core/settings/quantity.h"
#include "core/tables/data_layout.h"
#include "core/tables/data_points.h"
#include "core/tables/headings.h"
#include "core/tables/row_filter.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

namespace frontlab {
namespace {

class DataReader {
public:
    DataReader(const Settings& settings, const std::string& name, DataReading& reading)
        : settings_(settings), name_(name), reading_(reading) {}

    void read() {
        layOut();
        const bool matrix = reading_.layout != "columns" && reading_.layout != "rows";
        if (matrix) {
            auto [table, roles] =
                unrolled(table_, reading_.layout,
                         [this](std::size_t count, const Fields& stated) { return timesOf(count, stated); });
            table_ = std::move(table);
            reading_.roles = std::move(roles);
        }
        const std::vector<std::size_t> filtered =
            keepRowsWhere(table_, given<Fields>("where").value_or(Fields{}));
        DataColumns columns{.x = 0, .y = 1, .time = table_.columnNamed("t")};
        if (!matrix) {
            columns = chooseColumns(filtered);
            takeTimes(columns);
            table_.checkDecimalMarks({columns.x, columns.y, columns.error.value_or(columns.y)});
        } else {
            table_.checkDecimalMarks({columns.y});
        }
        takePoints(table_, columns, given<std::string>("part"), reading_);
        takeUnits(columns);
        std::ranges::stable_sort(table_.notes, {}, &Note::line);
        reading_.notes = table_.notes;
    }

private:
    template <class T>
    std::optional<T> given(const std::string& leaf) const {
        return settings_.find<T>(dataKey(name_, leaf));
    }

    void layOut() {
        Fields expected{"x", "y", "t", "site"};
        const auto columns = given<Fields>("columns");
        for (const std::string& word : columns.value_or(Fields{}))
            expected.push_back(bareName(word));
        table_ = readUserTable(given<std::string>("file").value_or(""), expected,
                               static_cast<std::size_t>(given<std::int64_t>("block").value_or(0)));
        reading_.table = table_;
        const auto layout = given<std::string>("layout");
        reading_.layout = layout ? *layout : likelyLayout(table_, columns.has_value());
        const auto beyondRows = [&](const std::string& word) {
            return numberIn(word) > static_cast<double>(table_.rows.size());
        };
        if (!layout && columns && std::ranges::any_of(*columns, beyondRows))
            reading_.layout = "columns";
        if (reading_.layout == "rows") {
            table_.turn();
            reading_.table = table_;
        }
        reading_.roles.resize(table_.width());
    }

    DataColumns chooseColumns(std::vector<std::size_t> taken) {
        for (const std::size_t column : taken)
            reading_.roles[column] = "filter";
        std::optional<std::size_t> time;
        if (const auto word = given<Fields>("time_column"); word && !pooled())
            taken.push_back(time.emplace(columnCalled(table_, word->front())));
        const auto words = given<Fields>("columns");
        DataColumns columns = words ? columnsCalled(*words) : likelyColumns(table_, profileAxes(), taken);
        columns.time = time || pooled() ? time : likelyTimes(table_, columns);
        reading_.columns = columns;
        struct Role {
            std::optional<std::size_t> column;
            std::string name;
            std::string spoken;
        };
        Fields choices;
        for (const auto& [column, role, spoken] :
             {Role{columns.x, "x", "x"}, Role{columns.y, "y", "y"}, Role{columns.error, "error", "the error"},
              Role{columns.time, "t", "the time"}}) {
            if (!column)
                continue;
            reading_.roles[*column] = role;
            if (role == "t" ? !time : !words)
                choices.push_back(table_.title(*column) + " for " + spoken);
        }
        std::vector<std::size_t> unused;
        for (std::size_t column = 0; column < table_.width() && !words; ++column)
            if (reading_.roles[column].empty())
                unused.push_back(column);
        if (!choices.empty())
            table_.note(table_.firstLine(),
                        "taking " + joined(choices) +
                            (unused.empty() ? "." : "; not " + table_.titles(unused) + "."));
        return columns;
    }

    DataColumns columnsCalled(const Fields& words) {
        const bool numbers =
            std::ranges::all_of(words, [](const std::string& word) { return numberIn(word).has_value(); });
        DataColumns columns{columnCalled(table_, words[0], numbers), columnCalled(table_, words[1], numbers)};
        if (words.size() > 2)
            columns.error = columnCalled(table_, words[2], numbers);
        // It may be a first row of formulas, such as Sqrt[2].
        const auto isOdd = [](const std::string& name) {
            return name.find_first_of("0123456789") != std::string::npos && unitInHeading(name).empty();
        };
        if (numbers && std::ranges::any_of(table_.names, isOdd))
            table_.note(table_.headerLine, "this line is taken for the header.");
        return columns;
    }

    ProfileAxes profileAxes() const {
        const std::map<std::string, std::string> coordinates{
            {"profile", "x"}, {"rays", "xi"}, {"scaling", "z"}};
        const auto found = coordinates.find(lowerCase(trimmed(given<std::string>("plot").value_or(""))));
        return found == coordinates.end()
                   ? ProfileAxes{}
                   : ProfileAxes{found->second, settings_.get<std::string>("view.observable")};
    }

    bool pooled() const { return given<Fields>("time_column") == Fields{"none"}; }

    Fields timesOf(std::size_t count, const Fields& stated) const {
        const auto listed = given<std::vector<double>>("times");
        if (listed && listed->size() != count)
            throw OpenChoice(table_, "there are " + std::to_string(count) + " profiles, and " +
                                         std::to_string(listed->size()) + " times. Give one time for each.");
        if (!listed && (!stated.empty() || count == 1))
            return stated;
        if (!listed && !given<double>("t_factor"))
            throw OpenChoice(
                table_, "the " + std::to_string(count) +
                            " profiles have no times. Give times, or the step between them as t_factor.");
        Fields times;
        for (std::size_t i = 0; i < count; ++i)
            times.push_back(exactText(listed ? (*listed)[i] : static_cast<double>(i)));
        return times;
    }

    /// Gives each block its time, if the keys have them and the table does not.
    void takeTimes(DataColumns& columns) {
        const std::size_t blocks = table_.rows.back().block;
        const bool listed = given<std::vector<double>>("times").has_value();
        if (columns.time && listed)
            throw OpenChoice(table_,
                             table_.title(*columns.time) +
                                 " gives the times already. Remove times, or choose rows with where.");
        if (!columns.time && (listed || (blocks > 1 && given<double>("t_factor")))) {
            const Fields times = timesOf(blocks, {});
            columns.time = table_.width();
            table_.names.emplace_back("t");
            for (UserRow& row : table_.rows)
                row.fields.push_back(times[row.block - 1]);
        }
        if (!pooled())
            checkNotPooled(table_, columns);
    }

    std::string unitOf(const std::string& axis, std::size_t column) {
        std::string unit = unitInHeading(table_.names[column]);
        const auto own = given<std::string>(axis + "_unit");
        constexpr std::array nameless{"",           "1",       "-",    "a.u.",  "au",    "arb.",
                                      "arb. units", "arb. u.", "site", "sites", "counts"};
        if (own == unit || std::ranges::count(nameless, lowerCase(unit)) > 0)
            return own.value_or("");
        const std::string stated = "the unit " + unit + " of " + axis;
        if (own || std::abs(given<double>(axis + "_factor").value_or(1)) != 1) {
            table_.note(table_.headerLine,
                        stated + " is not used, since " + axis + (own ? "_unit" : "_factor") + " is given.");
            return own.value_or("");
        }
        // Among the laboratory's units, an unknown one is refused when it is to be converted.
        if (isKnownUnit(unit) || given<std::string>("units") == "laboratory")
            return unit;
        table_.note(table_.headerLine,
                    stated + " is taken for the natural one. If it is not, give " + axis + "_factor.");
        return {};
    }

    void takeUnits(const DataColumns& columns) {
        reading_.units = {unitOf("x", columns.x), unitOf("y", columns.y),
                          columns.time ? unitOf("t", *columns.time) : ""};
        const std::string unit = columns.error ? unitInHeading(table_.names[*columns.error]) : "";
        if ((isKnownUnit(unit) || unit == "%") && unit != unitInHeading(table_.names[columns.y]))
            throw OpenChoice(table_, table_.title(*columns.error) + " has another unit than " +
                                         table_.title(columns.y) +
                                         ". Give both the same, or choose no errors.");
    }

    const Settings& settings_;
    const std::string& name_;
    DataReading& reading_;
    UserTable table_;
};

/// All that a reading depends on.
std::string inputOfReading(const Settings& settings, const std::string& name) {
    auto input = settings.get<std::string>("view.observable");
    for (const std::string& key : settings.namesSet())
        if (key.starts_with(dataKey(name, "")) &&
            std::ranges::count(pointLeaves, key.substr(key.rfind('.') + 1)) == 0)
            input += key + valueText(*settings.typed(key));
    return input + readBytes(settings.find<std::string>(dataKey(name, "file")).value_or(""), 256U << 20);
}

} // namespace

std::string dataKey(const std::string& name, const std::string& leaf) {
    return "data." + name + '.' + leaf;
}

std::shared_ptr<const DataReading> readOwnData(const Settings& settings, const std::string& name) {
    static std::mutex mutex;
    static std::map<std::string, std::pair<std::string, std::shared_ptr<const DataReading>>> last;
    const std::scoped_lock lock(mutex);
    const auto reading = std::make_shared<DataReading>();
    try {
        auto& [keptInput, kept] = last[name];
        std::string input = inputOfReading(settings, name);
        if (input == keptInput)
            return kept;
        keptInput = std::move(input);
        kept = reading;
        DataReader(settings, name, *reading).read();
    } catch (const BadInput& fault) {
        reading->fault = fault.what();
        reading->undecided = dynamic_cast<const OpenChoice*>(&fault) != nullptr;
    }
    return reading;
}

} // namespace frontlab
