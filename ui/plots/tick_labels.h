#pragma once

#include <QStringList>

namespace frontlab::ui {

/// The nearest of 1, 2 and 5 times a power of ten.
double roundStep(double rough);

/// Markup for the ticks of one axis, all with as many digits as tell them apart.
QStringList tickLabels(const QList<double>& ticks, bool log);

} // namespace frontlab::ui
