#include "ui/figure/figure_settings.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/figure_keys.h"
#include "core/tables/own_data.h"
#include "ui/plots/math_text.h"
#include "ui/views/catalogue.h"

namespace frontlab::ui {
namespace {

using KeyTexts = std::vector<std::string>;
const QString renamingArrow = "->";

std::string stemOfPlot(const QString& plot) {
    return "figure." + plot.toStdString() + '.';
}

std::optional<QString> textUnder(const Settings& settings, const std::string& key) {
    const auto text = settings.find<std::string>(key);
    return text ? std::optional(QString::fromStdString(*text)) : std::nullopt;
}

QStringList textsUnder(const Settings& settings, const std::string& key) {
    QStringList texts;
    for (const std::string& text : settings.find<KeyTexts>(key).value_or(KeyTexts{}))
        texts << QString::fromStdString(text);
    return texts;
}

void storeText(Settings& settings, const std::string& key, const std::optional<QString>& text) {
    setOrUnset(settings, key, text ? std::optional(text->toStdString()) : std::nullopt);
}

void storeTexts(Settings& settings, const std::string& key, const QStringList& texts) {
    KeyTexts all;
    for (const QString& text : texts)
        all.push_back(text.toStdString());
    setOrUnset(settings, key, all.empty() ? std::nullopt : std::optional(all));
}

AxisAdjustments axisUnder(const Settings& settings, const std::string& stem) {
    AxisAdjustments axis{.label = textUnder(settings, stem + "_label"),
                         .quantity = textUnder(settings, stem + "_quantity").value_or(QString())};
    if (const auto ends = settings.find<std::vector<double>>(stem + "_range"))
        axis.range = {ends->front(), ends->back()};
    if (settings.isSet(stem + "_scale"))
        axis.log = settings.get<std::string>(stem + "_scale") == "log";
    return axis;
}

void storeAxis(Settings& settings, const std::string& stem, const AxisAdjustments& axis) {
    setOrUnset(settings, stem + "_range",
               axis.range ? std::optional(std::vector{axis.range->low, axis.range->high}) : std::nullopt);
    storeText(settings, stem + "_scale",
              axis.log ? std::optional<QString>(*axis.log ? "log" : "linear") : std::nullopt);
    storeText(settings, stem + "_label", axis.label);
    const bool bound = (axis.range || axis.label) && !axis.quantity.isEmpty();
    storeText(settings, stem + "_quantity", bound ? std::optional(axis.quantity) : std::nullopt);
}

SeriesChoices choicesUnder(const Settings& settings, const std::string& stem) {
    SeriesChoices choices{.hidden = textsUnder(settings, stem + "hide")};
    for (const QString& entry : textsUnder(settings, stem + "rename"))
        choices.renamed[entry.section(renamingArrow, 0, 0).trimmed()] =
            entry.section(renamingArrow, 1).trimmed();
    for (const QString& entry : textsUnder(settings, stem + "style"))
        choices.styles[entry.section(renamingArrow, 0, -2).trimmed()] =
            SeriesStyle::fromWords(entry.section(renamingArrow, -1));
    return choices;
}

void storeChoices(Settings& settings, const std::string& stem, const SeriesChoices& choices) {
    storeTexts(settings, stem + "hide", choices.hidden);
    QStringList renamed;
    for (const auto& [entry, words] : choices.renamed.asKeyValueRange())
        renamed << entry + u' ' + renamingArrow + u' ' + words;
    storeTexts(settings, stem + "rename", renamed);
    QStringList styles;
    for (const auto& [series, style] : choices.styles.asKeyValueRange())
        styles << series + u' ' + renamingArrow + u' ' + style.words();
    storeTexts(settings, stem + "style", styles);
}

void checkPlotNamed(const Settings& settings, const std::string& key, const std::string& plot) {
    std::vector<std::string> known;
    for (const Tab& tab : tabs())
        for (const QString& name : tab.plots + tab.extras)
            known.push_back(name.toStdString());
    if (std::ranges::find(known, plot) == known.end())
        settings.reject(key, key + ": there is no plot called " + plot + ". " + chooseFrom(plot, known));
}

void checkPlotKey(const Settings& settings, const std::string& key) {
    if (key.ends_with("_range")) {
        const AxisAdjustments axis = axisUnder(settings, key.substr(0, key.rfind('_')));
        if (!isRange(axis.range, false))
            settings.reject(key, key + " must rise from its first number to its second.");
        if (!isRange(axis.range, axis.log.value_or(false)))
            settings.reject(key, key + " must start above zero, as its axis is logarithmic.");
    }
    const bool style = key.ends_with(".style");
    for (const QString& entry :
         style || key.ends_with(".rename") ? textsUnder(settings, key) : QStringList()) {
        const std::string refusal = key + " cannot hold \"" + entry.toStdString() + "\". ";
        if (!entry.contains(renamingArrow))
            settings.reject(key, refusal + "Write the entry, -> and its new words.");
        try {
            SeriesStyle::fromWords(style ? entry.section(renamingArrow, -1) : QString());
        } catch (const BadInput& fault) {
            settings.reject(key, refusal + fault.what());
        }
    }
}

/// The markup that a key of the figure holds, if any.
QStringList labelsUnder(const Settings& settings, const std::string& key) {
    if (key.ends_with(".title") || key.ends_with(".remark") || key.ends_with("label"))
        return {textUnder(settings, key).value_or(QString())};
    QStringList labels =
        key.ends_with(".rename") || key == "figure.run_names" ? textsUnder(settings, key) : QStringList();
    for (QString& label : labels)
        label = key.ends_with(".rename") ? label.section(renamingArrow, 1) : label;
    return labels;
}

} // namespace

Adjustments adjustmentsOf(const Settings& settings, const QString& plot) {
    const std::string stem = stemOfPlot(plot);
    Adjustments own{.x = axisUnder(settings, stem + "x"),
                    .y = axisUnder(settings, stem + "y"),
                    .colours = axisUnder(settings, stem + "colour"),
                    .title = textUnder(settings, stem + "title"),
                    .remark = textUnder(settings, stem + "remark"),
                    .everywhere = choicesUnder(settings, "figure."),
                    .here = choicesUnder(settings, stem)};
    if (const auto place = settings.find<std::string>(stem + "legend")) {
        const KeyTexts& places = keyNamed(stem + "legend").choices;
        own.legend = static_cast<LegendPlace>(std::ranges::find(places, *place) - places.begin());
    }
    return own;
}

void storeAdjustments(Settings& settings, const QString& plot, const Adjustments& adjustments) {
    const std::string stem = stemOfPlot(plot);
    storeAxis(settings, stem + "x", adjustments.x);
    storeAxis(settings, stem + "y", adjustments.y);
    storeAxis(settings, stem + "colour", adjustments.colours);
    storeText(settings, stem + "title", adjustments.title);
    storeText(settings, stem + "remark", adjustments.remark);
    settings.unset(stem + "legend");
    if (adjustments.legend)
        settings.set(stem + "legend",
                     keyNamed(stem + "legend").choices[static_cast<std::size_t>(*adjustments.legend)]);
    storeChoices(settings, "figure.", adjustments.everywhere);
    storeChoices(settings, stem, adjustments.here);
}

std::string whyNoLaboratoryUnits(const Settings& settings) {
    return "Laboratory units need " + unitKeysMissing(givenUnits(settings), dimensions::diffusivity) + ".";
}

void showResiduals(Settings& settings, bool shown) {
    storeText(settings, "figure.residuals", shown ? std::optional<QString>("shown") : std::nullopt);
}

void placeData(Settings& settings, const std::string& name, const Plot& plot, bool asProfile) {
    asProfile = asProfile && plot.profile;
    storeText(settings, dataKey(name, "plot"), asProfile ? std::nullopt : std::optional(plot.name));
    settings.set(dataKey(name, "quantity"),
                 asProfile ? plot.profile->quantity : quantityOf(plot.y.label).toStdString());
    settings.unset(dataKey(name, "against"));
    for (const char* leaf : {"resolution", "shots"})
        if (!asProfile)
            settings.unset(dataKey(name, leaf));
}

void forgetSeries(Settings& settings, const QString& name) {
    SeriesChoices choices = choicesUnder(settings, "figure.");
    choices.hidden.removeAll(name);
    choices.renamed.remove(name);
    choices.styles.remove(name);
    storeChoices(settings, "figure.", choices);
}

QStringList checkLabels(const Settings& settings, const Settings& saved) {
    QStringList passed;
    for (const Key* key : figureKeysAmong(settings.namesSet())) {
        for (const QString& label : labelsUnder(settings, key->name)) {
            checkLettering(key->name, label.toStdString());
            const QString fault = markupFault(label);
            if (fault.isEmpty())
                continue;
            passed << QString::fromStdString(key->name) + u' ' + fault;
            if (saved.typed(key->name) != settings.typed(key->name))
                settings.reject(key->name, passed.back().toStdString());
        }
    }
    return passed;
}

void checkFigure(const Settings& settings) {
    for (const std::string& key : settings.namesSet()) {
        const std::vector<std::string> words = split(key, '.');
        if (words.size() == 3 && words[0] == "figure")
            checkPlotNamed(settings, key, words[1]);
        if (words[0] == "figure")
            checkPlotKey(settings, key);
        for (const QString& label : isFigureKey(key) ? labelsUnder(settings, key) : QStringList())
            checkLettering(key, label.toStdString());

        if (key.ends_with(".units") && settings.get<std::string>(key) == "laboratory" && !unitsOf(settings))
            settings.reject(key, whyNoLaboratoryUnits(settings) + " Or set " + key + " to natural.");
    }
    for (const std::string& name : ownDataNames(settings)) {
        checkOwnData(settings, name);
        const std::string key = dataKey(name, "plot");
        if (settings.isSet(key))
            checkPlotNamed(settings, key, lowerCase(trimmed(settings.get<std::string>(key))));
    }
    for (const QString& plot : textsUnder(settings, "figure.panels"))
        checkPlotNamed(settings, "figure.panels", plot.toLower().toStdString());
    checkLettering("title", settings.get<std::string>("title"));
}

} // namespace frontlab::ui
