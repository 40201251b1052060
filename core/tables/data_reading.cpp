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
#include <span>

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

    Fields chosenDatasets() const {
        if (const auto dataset = given<std::string>("dataset"))
            return {*dataset};
        const std::vector<Dataset>& all = reading_.datasets;
        Fields lists = given<Fields>("columns").value_or(Fields{});
        const auto namesList = [&](const std::string& word) {
            return std::ranges::any_of(
                all, [&](const Dataset& one) { return word == one.name || word == '/' + one.name; });
        };
        if (std::ranges::any_of(lists, namesList)) {
            if (const auto time = given<Fields>("time_column"); time && !pooled())
                lists.push_back(time->front());
            return lists;
        }
        if (all.size() == 1)
            return {all[0].name};
        constexpr std::size_t mostListed = 30;
        Fields choices;
        for (const Dataset& dataset : std::span(all).first(std::min(all.size(), mostListed)))
            choices.push_back(dataset.name + " (" + dataset.description + ")");
        throw OpenChoice(source_ + " is an HDF5 file. Choose " + dataKey(name_, "dataset") +
                         " from: " + joined(choices) + (all.size() > mostListed ? ", and more." : "."));
    }

    /// Those of the key, or for a matrix those of the dataset that is named as its column of times.
    std::optional<std::vector<double>> listedTimes() const {
        const auto word = given<Fields>("time_column");
        if (reading_.datasets.empty() || !word || pooled() || given<std::vector<double>>("times"))
            return given<std::vector<double>>("times");
        UserTable times = userTableInHdf5(bytes_, source_, *word);
        if (times.rows.size() == 1)
            times.turn();
        if (times.width() > 1)
            throw OpenChoice(source_ + ": " + word->front() +
                             " is no list of times. Choose another time_column.");
        return valuesIn(times, 0);
    }

    void layOut() {
        Fields expected{"x", "y", "t", "site"};
        const auto columns = given<Fields>("columns");
        for (const std::string& word : columns.value_or(Fields{}))
            expected.push_back(bareName(word));
        bytes_ = readBytes(source_);
        reading_.datasets = datasetsIn(bytes_, source_);
        if (reading_.datasets.empty() && given<std::string>("dataset"))
            throw BadInput(source_ + " is not an HDF5 file, so it has no datasets. Remove " +
                           dataKey(name_, "dataset") + ".");
        table_ = reading_.datasets.empty()
                     ? userTableInFile(bytes_, source_, expected,
                                       static_cast<std::size_t>(given<std::int64_t>("block").value_or(0)))
                     : userTableInHdf5(bytes_, source_, chosenDatasets());
        reading_.table = table_;
        const auto layout = given<std::string>("layout");
        reading_.layout = layout ? *layout : likelyLayout(table_, columns.has_value());
        // No header says what such a matrix holds.
        if (!reading_.datasets.empty() && !layout && !columns && table_.headerLine == 0 && table_.width() > 3)
            throw OpenChoice(source_ + ": this matrix has " + std::to_string(table_.rows.size()) +
                             " rows of " + std::to_string(table_.width()) +
                             " numbers. Give its layout, such as row-per-time, column-per-time or rows.");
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
        if (!given<std::string>("plot"))
            return {"x", lowerCase(trimmed(given<std::string>("quantity").value_or("m")))};
        const std::map<std::string, std::string> coordinates{
            {"profile", "x"}, {"rays", "xi"}, {"scaling", "z"}};
        const auto found = coordinates.find(lowerCase(trimmed(given<std::string>("plot").value_or(""))));
        return found == coordinates.end()
                   ? ProfileAxes{}
                   : ProfileAxes{found->second, settings_.get<std::string>("view.observable")};
    }

    bool pooled() const { return given<Fields>("time_column") == Fields{"none"}; }

    Fields timesOf(std::size_t count, const Fields& stated) const {
        const auto listed = listedTimes();
        if (listed && listed->size() != count)
            throw OpenChoice(table_, "there are " + std::to_string(count) + " profiles, and " +
                                         std::to_string(listed->size()) + " times. Give one time for each.");
        if (!listed && (!stated.empty() || count == 1))
            return stated;
        if (!listed && !given<double>("t_factor"))
            throw OpenChoice(table_, "the " + std::to_string(count) +
                                         " profiles have no times. Give times, " +
                                         (reading_.datasets.empty() ? "" : "their dataset as time_column, ") +
                                         "or the step between them as t_factor.");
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
        if (const auto remark = pooled() ? std::nullopt : remarkOnRepeats(table_, columns))
            table_.note(table_.firstLine(), *remark);
    }

    std::string unitOf(const std::string& axis, std::size_t column) {
        std::string unit = unitInHeading(table_.names[column]);
        const auto own = given<std::string>(axis + "_unit");
        if (own == unit || namesNoUnit(unit))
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
    std::string source_ = given<std::string>("file").value_or("");
    std::string bytes_;
    UserTable table_;
};

/// The keys that a reading depends on, and the size and time of its file.
std::string inputOfReading(const Settings& settings, const std::string& name) {
    auto input = settings.get<std::string>("view.observable");
    for (const std::string& key : settings.namesSet())
        if (key.starts_with(dataKey(name, "")) &&
            std::ranges::count(pointLeaves, key.substr(key.rfind('.') + 1)) == 0)
            input += key + valueText(*settings.typed(key));
    const Path file = settings.find<std::string>(dataKey(name, "file")).value_or("");
    std::error_code ignored;
    return input + ' ' + std::to_string(std::filesystem::file_size(file, ignored)) + ' ' +
           std::to_string(static_cast<std::int64_t>(
               std::filesystem::last_write_time(file, ignored).time_since_epoch().count()));
}

} // namespace

std::string dataKey(const std::string& name, const std::string& leaf) {
    return "data." + name + '.' + leaf;
}

std::shared_ptr<const DataReading> readOwnData(const Settings& settings, const std::string& name) {
    const auto reading = std::make_shared<DataReading>();
    try {
        DataReader(settings, name, *reading).read();
    } catch (const BadInput& fault) {
        reading->fault = fault.what();
        reading->undecided = dynamic_cast<const OpenChoice*>(&fault) != nullptr;
    }
    return reading;
}

std::shared_ptr<const DataReading> KeptReadings::of(const Settings& settings, const std::string& name) {
    const std::scoped_lock lock(mutex_);
    auto& [keptInput, reading] = byName_[name];
    if (std::string input = inputOfReading(settings, name); input != keptInput) {
        reading = readOwnData(settings, name);
        keptInput = std::move(input);
    }
    return reading;
}

} // namespace frontlab
