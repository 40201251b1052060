#include "ui/plots/math_text.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace frontlab::ui {
namespace {

struct TextState {
    int script = 0; ///< −1 below the line, +1 above.
    bool upright = false;
    bool underRoot = false;
    bool operator==(const TextState&) const = default;
};

struct TextRun {
    QString text;
    TextState state;
};

bool slantsInMath(QChar letter) {
    return letter.isLetter() && (letter.unicode() < 0x391 || letter.unicode() > 0x3a9);
}

std::vector<TextRun> runsOf(const QString& markup) {
    std::vector<TextRun> runs;
    std::vector<TextState> groups{{}};
    bool math = false;
    const auto put = [&](QChar letter) {
        TextState state = groups.back();
        state.upright = state.upright || !math || !slantsInMath(letter);
        if (runs.empty() || runs.back().state != state)
            runs.push_back({{}, state});
        runs.back().text += math && letter == u'-' ? QChar(u'−') : letter;
    };
    for (qsizetype at = 0; at < markup.size(); ++at) {
        const auto takes = [&](QStringView word) {
            const bool found = QStringView(markup).mid(at).startsWith(word);
            at += found ? word.size() - 1 : 0;
            return found;
        };
        const TextState now = groups.back();
        if (takes(u"\\$") || takes(u"\\\\"))
            put(markup[at]); // NOLINT(bugprone-branch-clone): the order of the tests matters.
        else if (takes(u"$"))
            math = !math;
        else if (math && takes(u"_{"))
            groups.push_back({-1, now.upright, now.underRoot});
        else if (math && takes(u"^{"))
            groups.push_back({1, now.upright, now.underRoot});
        else if (math && takes(u"\\rm{"))
            groups.push_back({now.script, true, now.underRoot});
        else if (math && takes(u"\\sqrt{"))
            groups.push_back({now.script, now.upright, true});
        else if (math && groups.size() > 1 && takes(u"}"))
            groups.pop_back();
        else
            put(markup[at]);
    }
    return runs;
}

/// The runs one after another, each as `write` gives it, with a root sign where a root begins.
template <class Write>
QString joinedRuns(const QString& markup, Write write) {
    QString text;
    bool underRoot = false;
    for (const TextRun& run : runsOf(markup)) {
        if (run.state.underRoot && !underRoot)
            text += u'√';
        underRoot = run.state.underRoot;
        text += write(run);
    }
    return text;
}

constexpr double rootWidth = 0.55;

} // namespace

QString literal(QString text) {
    return text.replace(u'\\', "\\\\").replace(u'$', "\\$");
}

QString plainText(const QString& markup) {
    int script = 0;
    return joinedRuns(markup, [&](const TextRun& run) {
        const bool begins = std::exchange(script, run.state.script) != script && script != 0;
        return begins ? (script < 0 ? "_" : "^") + run.text : run.text;
    });
}

QString richText(const QString& markup) {
    const auto tagged = [](const TextRun& run) {
        QString text = run.text.toHtmlEscaped();
        if (!run.state.upright)
            text = "<i>" + text + "</i>";
        return run.state.script == 0 ? text
                                     : QString("<%1>%2</%1>").arg(run.state.script < 0 ? "sub" : "sup", text);
    };
    return "<span>" + joinedRuns(markup, tagged) + "</span>";
}

QString numberMarkup(double value, int digits) {
    if (!std::isfinite(value))
        return std::isnan(value) ? "–" : "∞";
    const double size = std::abs(value);
    if (size == 0 || (size >= 1e-3 && size < 1e5)) {
        const int whole = size < 1 ? 0 : static_cast<int>(std::log10(size + 0.5)) + 1;
        return QString::number(value + 0.0, 'g', std::max(digits, whole)).replace(u'-', u'−');
    }
    const QStringList parts = QString::number(value, 'e', digits - 1).split(u'e');
    const QString factor = QString::number(parts[0].toDouble(), 'g', digits);
    return QString("$%110^{%2}$")
        .replace("%1", factor == "1"    ? ""
                       : factor == "-1" ? "-"
                                        : factor + "×")
        .arg(parts[1].toInt());
}

MathText::MathText(const QString& markup, const QFont& font) : size_(font.pixelSize()) {
    bool underRoot = false;
    for (const TextRun& run : runsOf(markup)) {
        QFont face = font;
        face.setItalic(!run.state.upright);
        if (run.state.script != 0)
            face.setPixelSize(qRound(size_ * 0.74));
        if (run.state.underRoot && !underRoot)
            width_ += rootWidth * size_;
        underRoot = run.state.underRoot;
        const double shift = run.state.script * (run.state.script > 0 ? -0.36 : -0.2) * size_;
        // An italic letter leans into what follows it.
        const double advance =
            QFontMetricsF(face).horizontalAdvance(run.text) + (face.italic() ? 0.05 * size_ : 0);
        // A power stands above an index, as in p₀².
        const bool stacked = run.state.script > 0 && !pieces_.empty() && pieces_.back().offset.y() > 0;
        const double start = stacked ? pieces_.back().offset.x() : width_;
        pieces_.push_back(
            {QStaticText(run.text), face, QFontMetricsF(face).ascent(), {start, shift}, advance, underRoot});
        pieces_.back().text.setTextFormat(Qt::PlainText);
        width_ = std::max(width_, start + advance);
    }
}

void MathText::draw(QPainter& painter, QPointF origin, const QColor& colour, Glyphs glyphs) const {
    painter.setPen(QPen(colour, 0.05 * size_, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    bool underRoot = false;
    for (const Piece& piece : pieces_) {
        const QPointF at = origin + piece.offset;
        if (piece.underRoot) {
            const auto point = [&](double x, double y) {
                return QPointF(at.x() + x * size_, origin.y() - y * size_);
            };
            QPolygonF sign;
            if (!underRoot)
                sign << point(-0.5, 0.3) << point(-0.4, 0.37) << point(-0.25, -0.06);
            painter.drawPolyline(sign << point(-0.02, 0.78) << point(piece.width / size_ + 0.05, 0.78));
        }
        underRoot = piece.underRoot;
        if (glyphs == Glyphs::Outlined) {
            QPainterPath path;
            path.setFillRule(Qt::WindingFill);
            path.addText(at, piece.font, piece.text.text());
            painter.fillPath(path, colour);
            continue;
        }
        painter.setFont(piece.font);
        if (glyphs == Glyphs::Cached)
            painter.drawStaticText(at - QPointF(0, piece.ascent), piece.text);
        else
            painter.drawText(at, piece.text.text());
    }
}

} // namespace frontlab::ui
