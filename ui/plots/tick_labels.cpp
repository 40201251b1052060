#include "ui/plots/tick_labels.h"

#include "ui/plots/math_text.h"

#include <cmath>

namespace frontlab::ui {

double roundStep(double rough) {
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    for (const auto& [limit, factor] : {std::pair(1.45, 1), std::pair(3.2, 2), std::pair(7.2, 5)})
        if (rough < limit * decade)
            return factor * decade;
    return 10 * decade;
}

QStringList tickLabels(const QList<double>& ticks, bool log) {
    QStringList labels;
    if (ticks.empty())
        return labels;
    const double largest = std::max(std::abs(ticks.front()), std::abs(ticks.back()));
    const double step = ticks.size() > 1 ? ticks[1] - ticks[0] : std::max(largest, 1e-200);
    int decimals = 0;
    for (double scaled = step;
         decimals < 15 && (scaled < 0.5 || std::abs(scaled - std::round(scaled)) > 1e-3); scaled *= 10)
        ++decimals;
    for (const double tick : ticks) {
        const double power = log ? std::log10(tick) : 0;
        if (log && std::abs(power - std::round(power)) < 1e-9 && (largest > 1000 || ticks.front() < 0.0099))
            labels << QString("$10^{%1}$").arg(qRound(power));
        else if (log)
            labels << numberMarkup(tick, 10);
        else if (std::abs(tick) < 1e-6 * step)
            labels << "0";
        else if (largest >= 1e5 || largest < 1e-3)
            labels << numberMarkup(tick, std::clamp(3 + static_cast<int>(std::log10(largest / step)), 1, 15));
        else
            labels << QString::number(tick, 'f', decimals).replace(u'-', u'−');
    }
    return labels;
}

} // namespace frontlab::ui
