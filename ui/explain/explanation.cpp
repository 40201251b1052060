#include "ui/explain/explanation.h"

#include "ui/drawing/symbols.h"
#include "ui/explain/present_values.h"
#include "ui/plots/adjustments.h"
#include "ui/plots/math_text.h"

#include <QFile>
#include <QRegularExpression>
#include <toml++/toml.h>

#include <algorithm>

namespace frontlab::ui {
namespace {

struct ExplanationEntry {
    QStringList plots;
    QStringList curves;
    QStringList names;
    QStringList quantities;
    QString needs;
    Explanation words;
};

ExplanationEntry explanationEntryOf(const toml::table& table) {
    const auto textOf = [](const auto& node) {
        return QString::fromStdString(node.value_or(std::string())).simplified();
    };
    const auto listOf = [&](const char* key) {
        QStringList texts;
        if (const toml::array* items = table[key].as_array())
            for (const toml::node& item : *items)
                texts << textOf(item);
        return texts;
    };
    return {listOf("plots"),
            listOf("curves"),
            listOf("names"),
            listOf("quantities"),
            textOf(table["needs"]),
            {textOf(table["title"]), textOf(table["text"]), listOf("formulas"), textOf(table["where"]),
             table.contains("paper") ? textOf(table["paper"]) : "Not in the paper."}};
}

const std::vector<ExplanationEntry>& explanationEntries() {
    static const std::vector<ExplanationEntry> all = [] {
        QFile file(":/explain/explanations.toml");
        if (!file.open(QIODevice::ReadOnly))
            throw std::logic_error("The program was built without its explanations");
        const toml::table document = toml::parse(file.readAll().toStdString());
        std::vector<ExplanationEntry> entries;
        for (const toml::node& entry : *document["entry"].as_array())
            entries.push_back(explanationEntryOf(*entry.as_table()));
        return entries;
    }();
    return all;
}

/// The run and the time whose values are put in.
struct Occasion {
    const Scene& scene;
    const Run& run;
    double t;
};

Occasion presentOf(const Scene& scene, const Run& run) {
    return {scene, run, run.plan->snapshots()[scene.snapshotOf(run)].t};
}

/// A curve may belong to a pinned run, or to one of the earlier times.
Occasion occasionOf(const Series& curve, const Scene& scene) {
    const Run& run = scene.runs.at(curve.id.run);
    return curve.id.t ? Occasion{scene, run, *curve.id.t} : presentOf(scene, run);
}

/// The equations that a formula states before its first value. Empty if there are none.
QString symbolicPartOf(const QString& formula) {
    static const QRegularExpression head(R"(^([^@#]*[=≈→][^@#]*?)(, \\quad [^=@#]*)? [=≈→] [^=≈→@#]*[@#])");
    return head.match(formula).captured(1);
}

template <class Fits>
std::optional<Explanation> firstExplanation(const Occasion& when, const QString& title, Fits fits) {
    const PresentValues values(when.scene, when.run, when.t);
    const auto entry = std::ranges::find_if(explanationEntries(), [&](const ExplanationEntry& one) {
        return fits(one) && (one.needs.isEmpty() || values.has(one.needs));
    });
    if (entry == explanationEntries().end())
        return std::nullopt;
    Explanation told = entry->words;
    told.title = told.title.isEmpty() ? title : told.title;
    told.formulas.clear();
    for (const QString& formula : entry->words.formulas) {
        const auto filled = values.filledIn(formula);
        if (const QString line = filled ? *filled : symbolicPartOf(formula); !line.isEmpty())
            told.formulas << "$\\displaystyle " + line + u'$';
        if (filled && *filled != formula)
            told.caption = "Values at " + timeIs(when.t, when.scene) +
                           (when.scene.comparing() ? ", for " + when.run.label : QString());
    }
    return told;
}

/// What explanations.toml calls the curve.
QString explainedNameOf(const Series& curve) {
    if (curve.id.kind == SeriesId::Data && curve.id.curve.isEmpty())
        return "own";
    return curve.id.curve.isEmpty() ? plainText(curve.keys.value(0))
                                    : QString(curve.id.curve).remove("theory.");
}

} // namespace

std::optional<Explanation> explainPlot(const Plot& plot, const Scene& scene) {
    return firstExplanation(presentOf(scene, scene.main()), plot.title, [&](const ExplanationEntry& entry) {
        return entry.curves.empty() && entry.plots.contains(plot.name);
    });
}

std::optional<Explanation> explainCurve(const Plot& plot, const Series& curve, const Scene& scene) {
    const QString name = explainedNameOf(curve);
    QString title = plot.captionOf(curve);
    if (!title.isEmpty() && title[0].unicode() < 128 && !curve.id.isOwn())
        title[0] = title[0].toUpper();
    const auto admits = [](const QStringList& only, const QString& one) {
        return only.empty() || only.contains(one);
    };
    auto told = firstExplanation(occasionOf(curve, scene), title, [&](const ExplanationEntry& entry) {
        return entry.curves.contains(name) && admits(entry.plots, plot.name) &&
               admits(entry.quantities, quantityOf(plot.y.label));
    });
    // A theory must have an entry of its own.
    if (told || (curve.mark == Mark::Line && name != "followed"))
        return told;
    told = explainPlot(plot, scene);
    if (told && !curve.error.empty())
        told->where =
            (told->where + " The points are simulated, and each bar is one standard error.").trimmed();
    return told;
}

std::optional<Explanation> explainNamed(const QString& name, const Scene& scene) {
    return firstExplanation(presentOf(scene, scene.main()), {},
                            [&](const ExplanationEntry& entry) { return entry.names.contains(name); });
}

} // namespace frontlab::ui
