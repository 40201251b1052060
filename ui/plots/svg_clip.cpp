#include "ui/plots/svg_clip.h"

#include <QPaintEngine>
#include <QPainter>
#include <QRegularExpression>

namespace frontlab::ui {
namespace {

void leaveSvgNote(QPainter& painter, const QString& note) {
    if (painter.paintEngine()->type() != QPaintEngine::SVG)
        return;
    painter.save();
    painter.setPen(Qt::black);
    painter.drawText(QPointF(), note);
    painter.restore();
}

} // namespace

void beginSvgClip(QPainter& painter, const QRectF& area) {
    const QRectF box = painter.worldTransform().mapRect(area);
    leaveSvgNote(painter,
                 QString("clip_%1_%2_%3_%4").arg(box.x()).arg(box.y()).arg(box.width()).arg(box.height()));
}

void endSvgClip(QPainter& painter) {
    leaveSvgNote(painter, "clip");
}

QByteArray withSvgClips(const QByteArray& svg) {
    // Each change of the painter's state closes one group and opens the next, so a note stands in one group.
    static const QRegularExpression note("<text[^>]*>clip([^<]*)</text>");
    const QString text = QString::fromUtf8(svg);
    QString clipped;
    qsizetype done = 0;
    int count = 0;
    for (const QRegularExpressionMatch& match : note.globalMatch(text)) {
        clipped += QStringView(text).sliced(done, match.capturedStart() - done);
        done = match.capturedEnd();
        const QStringList box = match.captured(1).split(u'_', Qt::SkipEmptyParts);
        clipped += box.empty()
                       ? QString("</g></g><g>")
                       : QString(R"(</g><clipPath id="axes%1"><rect x="%2" y="%3" width="%4" height="%5"/>)"
                                 R"x(</clipPath><g clip-path="url(#axes%1)"><g>)x")
                             .arg(QString::number(++count), box[0], box[1], box[2], box[3]);
    }
    return (clipped + text.mid(done)).toUtf8();
}

} // namespace frontlab::ui
