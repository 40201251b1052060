#pragma once

#include "core/base/grid.h"
#include "core/particles/momenta.h"
#include "core/settings/column_table.h"
#include "core/settings/quantity.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace frontlab {

/// The alternatives of `Value`, with `Choice` a text from a fixed list. The last three are tables: of
/// momenta, of an S-matrix, and of any function of one variable.
enum class Kind { Number, Integer, Text, Choice, Numbers, Texts, Table, ScatteringTable, Columns };

using Value = std::variant<double, std::int64_t, std::string, std::vector<double>, std::vector<std::string>,
                           ColumnTable>;

inline constexpr int scenarioFormat = 1;

/// All that is known of one scenario key. Files, `--set` and the window's panel all work from this.
struct Key {
    std::string name; ///< With its section, as in "left.beta".
    Kind kind = Kind::Number;
    std::string label{};
    std::string help{};
    std::optional<Value> fallback{};     ///< The value when neither it nor an alternative is set.
    Interval range{-infinity, infinity}; ///< Of the number, or of each number in the list.
    std::optional<Interval> slider{};    ///< The part of the range that is worth a slider.
    std::string unit{};                  ///< Of a plain number. `dimensionOf` knows the natural ones.
    Interval length{0, infinity};        ///< Of a list.
    std::vector<std::string> choices{};
    std::string group{}; ///< Keys with the same group set the same thing.
    /// Whether it changes what a sample gives. Runs that differ in it cannot be pooled or continued.
    bool physics = true;
    /// The key has an effect only while another one has one of these values.
    struct Condition {
        std::string key;
        std::vector<std::string> values;
    };
    std::optional<Condition> onlyWith{};

    bool takesTable() const {
        return kind == Kind::Table || kind == Kind::ScatteringTable || kind == Kind::Columns;
    }
};

const std::vector<Key>& keys();
/// The part of `keys()` that says what the window shows.
void addViewKeys(std::vector<Key>& all);
/// Ignores letter case. Throws BadInput with the likely key if there is none of this name.
const Key& keyNamed(std::string_view name);
/// Whether it can be the middle word of a key, as in "region.hot.span".
bool isMiddleWord(const std::string& word);
/// The other keys that set the same thing.
std::vector<const Key*> alternativesOf(const Key& key);

/// A pure number unless the key has a natural unit.
Dimension dimensionOf(const Key& key);
/// Whether it is a c, which is measured as θ is, so that its dimension depends on the band.
bool isInteraction(const Key& key);
/// As `quantityIn`, in any dimension that the key can be given in. Throws BadInput with the key.
std::optional<Quantity> quantityFor(const Key& key, const std::string& text);

/// What the key takes, in words: "a number from 0 to 1".
std::string expectedBy(const Key& key);
/// The value in the key's own kind, except that numbers typed as "1/3" or "40 K" stay texts.
/// Throws BadInput if the key cannot take it.
Value checkedFor(const Key& key, Value value);
/// The value as a scenario file writes it. A table is written as its rows.
std::string valueText(const Value& value);
/// The file that a table was read from; empty for any other value.
std::string tableFileOf(const Value& value);

} // namespace frontlab
