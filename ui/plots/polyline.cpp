#include "ui/plots/polyline.h"

#include "core/model/grid.h"

#include <cmath>

namespace frontlab::ui {

bool isDrawable(QPointF point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

std::optional<QLineF> clippedTo(const QRectF& box, QPointF from, QPointF to) {
    if (!isDrawable(from) || !isDrawable(to))
        return std::nullopt;
    Interval kept{0, 1};
    const auto cut = [&](double start, double step, double low, double high) {
        if (step == 0)
            return low <= start && start <= high;
        const double first = (low - start) / step;
        const double second = (high - start) / step;
        kept = {std::max(kept.low, std::min(first, second)), std::min(kept.high, std::max(first, second))};
        return kept.low <= kept.high;
    };
    const QPointF step = to - from;
    if (!cut(from.x(), step.x(), box.left(), box.right()) ||
        !cut(from.y(), step.y(), box.top(), box.bottom()))
        return std::nullopt;
    return QLineF(from + kept.low * step, kept.high == 1 ? to : from + kept.high * step);
}

QPolygonF simplified(const QPolygonF& line, double tolerance) {
    constexpr qsizetype longestPiece = 40;
    QPolygonF kept = line.mid(0, 1);
    qsizetype anchor = 0;
    for (qsizetype next = 2; next < line.size(); ++next) {
        const QPointF chord = line[next] - line[anchor];
        const auto strays = [&](QPointF point) {
            const QPointF offset = point - line[anchor];
            const double along =
                std::clamp(QPointF::dotProduct(offset, chord) / QPointF::dotProduct(chord, chord), 0.0, 1.0);
            return !((offset - along * chord).manhattanLength() < tolerance);
        };
        if (next - anchor > longestPiece ||
            std::any_of(line.begin() + anchor + 1, line.begin() + next, strays))
            kept << line[anchor = next - 1];
    }
    return line.size() > 1 ? kept << line.back() : kept;
}

} // namespace frontlab::ui
