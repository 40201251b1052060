#pragma once

#include "core/settings/keys.h"

#include <QString>

namespace frontlab::ui {

// The window names things as a physicist would. The names of the files stay in the tooltips.

/// What stands beside the key's box.
QString captionOf(const Key& key);
/// The caption in full, with its gas: "Left gas: Polarization".
QString spokenName(const Key& key);
/// "Left β".
QString shortNameOf(const Key& key);
/// "O(3)" for o3.
QString choiceLabel(const Key& key, const std::string& choice);
/// The message, with each key that it names replaced by the caption of its box, and likewise its choices.
QString inWordsOfThePanel(QString message);
/// The same, and also for these sets of the user's data and their keys.
QString inWordsOfThePanel(QString message, const std::vector<std::string>& dataSets);
/// "1 sample", "10 000 samples".
QString counted(std::uint64_t count, const QString& noun);
QString groupedDigits(std::uint64_t count);

} // namespace frontlab::ui
