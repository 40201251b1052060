#include "ui/panels/pages.h"

namespace frontlab::ui {
namespace {

constexpr qsizetype plotsOnPage = 2;

/// Without those that this gas does not have, which would make empty pages.
QStringList plotsToPresent(const Selection& selection, const Scenario& scenario) {
    QStringList plots = selection.plots;
    for (const std::string& table : selection.tab->optionalTables)
        if (whyNoTable(scenario, table))
            plots.removeAll(QString::fromStdString(table));
    if (!scenario.initial.isJunction())
        plots.removeIf([&](const QString& plot) { return selection.tab->plotsOfFront.contains(plot); });
    return plots.empty() ? selection.plots : plots;
}

} // namespace

Pages::Pages(const Selection& whole, const Scenario& scenario, const QString& plot)
    : whole_(whole), plots_(plotsToPresent(whole, scenario)),
      page_(std::max<qsizetype>(0, plots_.indexOf(plot)) / plotsOnPage) {}

void Pages::follow(const Selection& whole, const Scenario& scenario) {
    plots_ = plotsToPresent(whole, scenario);
    if (std::exchange(whole_, whole) != whole || !has(0))
        page_ = 0;
}

bool Pages::has(int further) const {
    return page_ + further >= 0 && (page_ + further) * plotsOnPage < plots_.size();
}

Selection Pages::shown() const {
    return {whole_.tab, plots_.mid(page_ * plotsOnPage, plotsOnPage)};
}

} // namespace frontlab::ui
