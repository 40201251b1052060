#include "ui/plots/math_text.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace frontlab::ui {
namespace {

constexpr QStringView integerSigns = u"0123456789−";

bool isInteger(const QString& text) {
    return std::ranges::all_of(text, [](QChar letter) { return integerSigns.contains(letter); });
}

QString raised(QString integer) {
    for (QChar& letter : integer)
        letter = QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹⁻")[integerSigns.indexOf(letter)];
    return integer;
}

QString htmlOf(const MathNode& node) {
    if (node.kind == MathNode::Blank)
        return node.text.isEmpty() ? "" : "&nbsp;";
    const QString text = node.italic ? "<i>" + node.text.toHtmlEscaped() + "</i>" : node.text.toHtmlEscaped();
    return node.bold ? "<b>" + text + "</b>" : text;
}

/// A formula on one line, as plain text or as Qt's rich text.
struct LineWriter {
    bool rich;

    QString operator()(std::span<const MathNode> nodes) const {
        QString line;
        for (const MathNode& node : nodes)
            line += written(node, line.endsWith("10"));
        return line;
    }

    QString written(const MathNode& node, bool afterTen) const {
        switch (node.kind) {
        case MathNode::Group:
        case MathNode::Display:
            return (*this)(node.parts);
        case MathNode::Subscript:
        case MathNode::Superscript:
            return script(node, afterTen);
        case MathNode::Fraction:
            return bracketed(node.parts[0], u" +−/") + u'/' + bracketed(node.parts[1], {});
        case MathNode::Root:
            return u'√' + (*this)(node.parts);
        case MathNode::Accent:
            return (*this)(node.parts) + node.text;
        case MathNode::Fenced:
            return node.text.left(1).remove(u'.') + (*this)(node.parts) + node.text.right(1).remove(u'.');
        default:
            return rich ? htmlOf(node) : node.text;
        }
    }

    QString script(const MathNode& node, bool afterTen) const {
        const bool above = node.kind == MathNode::Superscript;
        const QString text = (*this)(node.parts);
        if (rich)
            return QString("<%1>%2</%1>").arg(above ? "sup" : "sub", text);
        return afterTen && above && isInteger(text) ? raised(text)
                                                    : node.text + bracketed(node.parts[0], u"^_");
    }

    /// If it holds one of the signs; or with none given, unless it is one letter or one number.
    QString bracketed(const MathNode& group, QStringView signs) const {
        const QString plain = LineWriter{false}(group.parts);
        const bool needed =
            signs.empty() ? plain.size() > 1 && !isInteger(plain)
                          : std::ranges::any_of(signs, [&](QChar sign) { return plain.contains(sign); });
        const QString text = rich ? (*this)(group.parts) : plain;
        return needed ? u'(' + text + u')' : text;
    }
};

} // namespace

QString literal(QString text) {
    std::ranges::replace_if(
        text, [](QChar one) { return one.category() == QChar::Other_Control; }, QChar(u' '));
    return text.replace(u'\\', "\\\\").replace(u'$', "\\$");
}

QString markupFault(const QString& markup) {
    return parseMarkup(markup).fault;
}

void checkMarkup(const QString& what, const QString& markup) {
    checkLettering(what.toStdString(), markup.toStdString());
    if (const QString fault = markupFault(markup); !fault.isEmpty())
        throw BadInput((what + u' ' + fault).toStdString());
}

QString plainText(const QString& markup) {
    return LineWriter{false}(parseMarkup(markup).nodes);
}

QString richText(const QString& markup) {
    return "<span>" + LineWriter{true}(parseMarkup(markup).nodes) + "</span>";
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
    QString factor = QString::number(parts[0].toDouble(), 'g', digits) + "×";
    if (factor == "1×" || factor == "-1×")
        factor.chop(2);
    return u'$' + factor + QString("10^{%1}$").arg(parts[1].toInt());
}

QStringList wrappedLines(const QString& markup, const QFont& font, double width, double smallest) {
    static const QRegularExpression unbreakable(R"(\\.|\$(\\.|[^$])*\$?|\X)");
    QStringList lines;
    qsizetype start = 0;
    qsizetype space = 0;
    for (const QRegularExpressionMatch& piece : unbreakable.globalMatch(markup)) {
        const qsizetype at = piece.capturedStart();
        space = markup[at] == u' ' ? at : space;
        if (at > start &&
            MathText(markup.sliced(start, piece.capturedEnd() - start), font, smallest).width() > width) {
            const qsizetype end = space > start ? space : at;
            lines << markup.sliced(start, end - start);
            start = end + (markup[end] == u' ' ? 1 : 0);
        }
    }
    return start < markup.size() ? lines << markup.sliced(start) : lines;
}

QString missingLetters(const QString& markup, const QFont& font) {
    const QFontMetricsF metrics(font);
    QString missing;
    for (const char32_t code : plainText(markup).toUcs4())
        if (const QString letter = QString::fromUcs4(&code, 1);
            QChar::isPrint(code) && !QChar::isSpace(code) && !QChar::isMark(code) &&
            !missing.contains(letter) && !metrics.inFontUcs4(code))
            missing += letter;
    return missing;
}

MathText::MathText(const QString& markup, const QFont& font, double smallest)
    : box_(typeset(parseMarkup(markup).nodes, font, smallest)) {}

void MathText::draw(QPainter& painter, QPointF origin, const QColor& colour, Glyphs glyphs) const {
    painter.setPen(colour);
    for (const QPainterPath& shape : box_.shapes)
        painter.fillPath(shape.translated(origin), colour);
    for (const TypeBox::Letters& run : box_.letters) {
        const QPointF at = origin + run.at;
        if (glyphs == Glyphs::Outlined) {
            QPainterPath path;
            path.setFillRule(Qt::WindingFill);
            path.addText(at, run.font, run.text.text());
            painter.fillPath(path, colour);
            continue;
        }
        painter.setFont(run.font);
        if (glyphs == Glyphs::Cached)
            painter.drawStaticText(at - QPointF(0, run.ascent), run.text);
        else
            painter.drawText(at, run.text.text());
    }
}

} // namespace frontlab::ui
