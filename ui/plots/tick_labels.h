#pragma once

#include <QStringList>

namespace frontlab::ui {

/// Markup for the ticks of one axis, all with as many digits as tell them apart.
QStringList tickLabels(const QList<double>& ticks, bool log);

} // namespace frontlab::ui
