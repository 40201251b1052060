#pragma once

#include <QByteArray>
#include <QRectF>

class QPainter;

namespace frontlab::ui {

// Qt writes no clipping into an SVG before version 6.7. So a painter leaves notes where it begins and ends,
// and `withSvgClips` turns them into clip paths.

void beginSvgClip(QPainter& painter, const QRectF& area);
void endSvgClip(QPainter& painter);
QByteArray withSvgClips(const QByteArray& svg);

} // namespace frontlab::ui
