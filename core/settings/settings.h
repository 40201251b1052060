#pragma once

#include "core/settings/keys.h"

#include <map>

namespace frontlab {

/// The keys that the user has set, each valid by itself. `validate` makes a Scenario of them.
class Settings {
public:
    /// Replaces the key and its alternatives. `origin` says where it was typed, for messages.
    /// "both.beta" sets left.beta and right.beta. Throws BadInput, and then changes nothing.
    void set(std::string_view name, const Value& value, const std::string& origin = {});
    void unset(std::string_view name);

    bool isSet(std::string_view name) const { return values_.contains(name); }
    std::vector<std::string> namesSet() const;
    /// The value that is set, or else the key's default unless an alternative is set. It has the key's own
    /// kind, and natural units. Throws BadInput for a number with a unit that `checkQuantities` would refuse.
    std::optional<Value> value(std::string_view name) const;
    /// The same, but with "1/3" and "40 K" as the texts that were typed.
    std::optional<Value> typed(std::string_view name) const;
    /// Throws BadInput if a number with a unit is out of its range, or needs a key of `units` that is not
    /// set.
    void checkQuantities() const;

    template <class T>
    std::optional<T> find(std::string_view name) const {
        const auto found = value(name);
        return found ? std::optional<T>(std::get<T>(*found)) : std::nullopt;
    }
    /// For keys that always have a value.
    template <class T>
    T get(std::string_view name) const {
        return find<T>(name).value();
    }

    /// Throws BadInput with the place where the key was set before the message.
    [[noreturn]] void reject(std::string_view name, const std::string& message) const;

    /// For edits that are no longer those of a file.
    void forgetOrigins() { origins_.clear(); }

    bool operator==(const Settings& other) const { return values_ == other.values_; }

private:
    double naturalValue(const Key& key, const std::string& text) const;
    ColumnTable naturalTable(const Key& key, ColumnTable table) const;

    std::map<std::string, Value, std::less<>> values_;
    std::map<std::string, std::string, std::less<>> origins_;
};

/// The keys that a typed name stands for: one, or two for "both.NAME". Throws BadInput.
std::vector<const Key*> keysMeantBy(std::string_view name);

} // namespace frontlab
