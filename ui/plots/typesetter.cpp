#include "ui/plots/typesetter.h"

#include <QFontMetricsF>
#include <QTransform>

#include <algorithm>
#include <array>
#include <cmath>

namespace frontlab::ui {
namespace {

// Lengths are in ems, and y runs downwards.
constexpr double mathAxis =
    0.26; ///< The height of a minus sign, on which fractions and brackets are centred.
constexpr double ruleThickness = 0.05;

enum class TypeSize { Display, Text, Script, Tiny };

bool isScript(const MathNode& node) {
    return node.kind == MathNode::Subscript || node.kind == MathNode::Superscript;
}

bool endsOperand(MathNode::Kind kind) {
    return kind == MathNode::Ordinary || kind == MathNode::Closing || kind >= MathNode::Group;
}

double gapBetween(MathNode::Kind left, MathNode::Kind right, double typed) {
    using enum MathNode::Kind;
    if (left == Opening || right == Closing || right == Punctuation)
        return 0;
    if (left == Relation || right == Relation)
        return left == right ? 0 : 0.28;
    if (left == Binary || right == Binary)
        return 0.22;
    if (left == Function && (right == Opening || right == Fenced))
        return right == Fenced ? 0.06 : 0;
    const auto isOperator = [](MathNode::Kind kind) { return kind == Function || kind == BigOperator; };
    return left == Punctuation || isOperator(left) || isOperator(right) ? 0.17 : typed;
}

TypeBox boxOfShape(QPainterPath shape, double width) {
    shape.setFillRule(Qt::WindingFill);
    const QRectF bounds = shape.boundingRect();
    return {.shapes = {shape}, .width = width, .height = -bounds.top(), .depth = bounds.bottom()};
}

class Typesetter {
public:
    Typesetter(const QFont& font, TypeSize size, double smallest)
        : font_(font), size_(size), smallest_(smallest),
          em_(std::max(smallest, font.pixelSize() *
                                     std::array{1.0, 1.0, 0.74, 0.58}.at(static_cast<std::size_t>(size)))) {}

    TypeBox row(std::span<const MathNode> nodes) const {
        TypeBox all;
        auto before = MathNode::Opening;
        double typed = 0;
        while (!nodes.empty()) {
            // A script with nothing before it stands on an empty group.
            const MathNode nothing;
            const MathNode& node = isScript(nodes[0]) ? nothing : nodes[0];
            nodes = nodes.subspan(&node == &nothing ? 0 : 1);
            if (node.kind == MathNode::Blank || node.kind == MathNode::Space) {
                node.kind == MathNode::Blank ? typed = node.ems : all.width += node.ems * em_;
                continue;
            }
            // With no operand before it, a minus is the sign of what follows.
            const bool unary = node.kind == MathNode::Binary && !endsOperand(before);
            const double gap =
                gapBetween(before, unary ? MathNode::Ordinary : node.kind, std::exchange(typed, 0));
            TypeBox box = withScripts(node, nodes);
            const double lean = box.lean;
            all.put(std::move(box), {all.width + (size_ > TypeSize::Text ? 0.2 : 1) * gap * em_, 0});
            all.lean = lean;
            before = unary ? MathNode::Opening : node.kind;
        }
        all.width += before == MathNode::Relation ? typed * em_ : 0;
        return all;
    }

private:
    Typesetter smaller() const {
        return {font_, size_ > TypeSize::Text ? TypeSize::Tiny : TypeSize::Script, smallest_};
    }

    TypeBox single(const MathNode& node) const {
        switch (node.kind) {
        case MathNode::Group:
            return row(node.parts);
        case MathNode::Display:
            return Typesetter(font_, TypeSize::Display, smallest_).row(node.parts);
        case MathNode::Fraction:
            return fraction(node);
        case MathNode::Root:
            return root(row(node.parts));
        case MathNode::Accent:
            return accented(row(node.parts), node.text.front());
        case MathNode::Fenced:
            return fenced(row(node.parts), node.text);
        case MathNode::BigOperator:
            return bigOperator(node);
        default:
            return node.ems > 0 ? delimiter(node.text.front(), node.ems * em_) : letters(node);
        }
    }

    TypeBox letters(const MathNode& node, double scale = 1) const {
        QFont face = font_;
        face.setPixelSize(std::max(1, qRound(scale * em_)));
        face.setItalic(node.italic);
        if (node.bold)
            face.setBold(true);
        const bool words = node.kind == MathNode::Words;
        const QString text = words ? node.text : QString(node.text).replace(u'*', u'∗').replace(u'\'', u'′');
        const QFontMetricsF metrics(face);
        TypeBox box{.letters = {{QStaticText(text), face, metrics.ascent(), {}}},
                    .width = metrics.horizontalAdvance(text),
                    .height = 0.7 * em_,
                    .depth = 0.22 * em_};
        box.letters[0].text.setTextFormat(Qt::PlainText);
        // Measuring the ink is slow, and nothing is stacked on words.
        if (words)
            return box;
        const QRectF ink = metrics.tightBoundingRect(text);
        box.height = -ink.top();
        box.depth = ink.bottom();
        box.lean = node.italic ? std::clamp(ink.right() - box.width + 0.02 * em_, 0.03 * em_, 0.16 * em_) : 0;
        // The tail of an italic j or f reaches back under its neighbour.
        box.letters[0].at.rx() = node.italic ? std::clamp(-ink.left() - 0.03 * em_, 0.0, 0.12 * em_) : 0;
        box.width += box.lean + box.letters[0].at.x();
        return box;
    }

    /// Takes the scripts with which `rest` begins.
    TypeBox withScripts(const MathNode& node, std::span<const MathNode>& rest) const {
        std::array<TypeBox, 2> scripts;
        auto& [below, above] = scripts;
        for (; !rest.empty() && isScript(rest[0]); rest = rest.subspan(1)) {
            TypeBox& script = rest[0].kind == MathNode::Subscript ? below : above;
            script.put(smaller().row(rest[0].parts), {script.width, 0});
        }
        TypeBox base = single(node);
        if (below.width == 0 && above.width == 0)
            return base;
        if (size_ == TypeSize::Display && QStringList{"∑", "∏", "lim", "max", "min"}.contains(node.text))
            return withLimits(std::move(base), std::move(below), std::move(above));
        const double up = std::max({0.36 * em_, base.height - 0.4 * em_, above.depth + 0.12 * em_});
        double down = std::max({0.2 * em_, base.depth - 0.1 * em_, below.height - 0.38 * em_});
        if (above.width > 0)
            down = std::max(down, below.height + above.depth + 0.1 * em_ - up);
        const double end = base.width;
        if (below.width > 0)
            base.put(std::move(below), {end - base.lean, down});
        if (above.width > 0)
            base.put(std::move(above), {end, -up});
        base.width += 0.03 * em_;
        base.lean = 0;
        return base;
    }

    TypeBox withLimits(TypeBox base, TypeBox below, TypeBox above) const {
        const double width = std::max({base.width, below.width, above.width});
        const double down = base.depth + 0.14 * em_ + below.height;
        const double up = base.height + 0.14 * em_ + above.depth;
        TypeBox all;
        for (const auto& [part, y] : {std::pair(&base, 0.0), std::pair(&below, down), std::pair(&above, -up)})
            if (const double x = (width - part->width) / 2; part->width > 0)
                all.put(std::move(*part), {x, y});
        return all;
    }

    TypeBox bigOperator(const MathNode& node) const {
        if (node.text == "∫" || node.text == "∮") {
            TypeBox sign = stretched(node.text.front(), (size_ == TypeSize::Display ? 2.1 : 1.15) * em_);
            sign.lean = 0.4 * sign.width;
            return sign;
        }
        TypeBox sign = letters(node, size_ == TypeSize::Display ? 1.35 : 0.95);
        const double drop = (sign.height - sign.depth) / 2 - mathAxis * em_;
        TypeBox centred;
        centred.put(std::move(sign), {0, drop});
        return centred;
    }

    TypeBox fraction(const MathNode& node) const {
        const bool large = size_ == TypeSize::Display && node.text != "tfrac";
        const Typesetter inner = large ? Typesetter(font_, TypeSize::Text, smallest_) : smaller();
        TypeBox over = inner.single(node.parts[0]);
        TypeBox under = inner.single(node.parts[1]);
        const double gap = (large ? 0.17 : 0.11) * em_;
        const double axis = mathAxis * em_;
        const double width = std::max(over.width, under.width) + 0.36 * em_;
        TypeBox all = boxOfShape(stroked({{0.1 * em_, -axis}, {width - 0.1 * em_, -axis}}), width);
        const QPointF top((width - over.width) / 2,
                          -axis - gap - std::max(over.depth, large ? 0.2 * em_ : 0));
        const QPointF bottom((width - under.width) / 2,
                             -axis + gap + std::max(under.height, large ? 0.72 * em_ : 0));
        all.put(std::move(over), top);
        all.put(std::move(under), bottom);
        return all;
    }

    TypeBox root(TypeBox inside) const {
        const double top = -std::max(inside.height + 0.13 * em_, 0.74 * em_);
        const double bottom = std::max(inside.depth, 0.06 * em_);
        const double hook = bottom - std::min(0.5 * (bottom - top), 0.7 * em_);
        const double start = 0.5 * em_ + 0.08 * (bottom - top);
        const double width = start + inside.width + 0.14 * em_;
        const QPointF knee(0.16 * em_, hook);
        const QPointF foot(0.33 * em_, bottom);
        TypeBox all = boxOfShape(
            stroked({{0.05 * em_, hook + 0.07 * em_}, knee, foot, {start, top}, {width - 0.04 * em_, top}}),
            width);
        all.shapes.push_back(stroked({knee + QPointF(0.03, 0.01) * em_, foot + QPointF(0.015, -0.06) * em_}));
        all.put(std::move(inside), {start + 0.04 * em_, 0});
        return all;
    }

    TypeBox accented(TypeBox base, QChar accent) const {
        const bool slants = base.lean > 0;
        const double middle = (base.width - base.lean) / 2 + (slants ? 0.17 * base.height : 0);
        const double half =
            accent == u'\u0305' ? base.width / 2 : std::max(0.17 * em_, base.width / 2 - 0.25 * em_);
        const QPointF foot(accent == u'\u0305' ? half : middle, -base.height - 0.11 * em_);
        const auto at = [&](double across, double up) { return foot + QPointF(across * half, -up * em_); };
        QPainterPath mark;
        switch (accent.unicode()) {
        case 0x302:
            mark = stroked({at(-0.9, 0), at(0, 0.15), at(0.9, 0)});
            break;
        case 0x30c:
            mark = stroked({at(-0.9, 0.15), at(0, 0), at(0.9, 0.15)});
            break;
        case 0x303:
            mark.moveTo(at(-1.1, 0));
            mark.cubicTo(at(-0.4, 0.24), at(0.4, -0.13), at(1.1, 0.11));
            mark = outlineOf(mark);
            break;
        case 0x307:
            mark.addEllipse(at(0, 0.05), 0.055 * em_, 0.055 * em_);
            break;
        case 0x308:
            for (const double side : {-0.6, 0.6})
                mark.addEllipse(at(side, 0.05), 0.055 * em_, 0.055 * em_);
            break;
        case 0x20d7:
            mark = stroked({at(-1.2, 0.07), at(1.2, 0.07)});
            mark.addPath(stroked({at(1.2, 0.15) - QPointF(0.12 * em_, 0), at(1.2, 0.07),
                                  at(1.2, -0.01) - QPointF(0.12 * em_, 0)}));
            break;
        default:
            mark = stroked({at(-1, 0.02), at(1, 0.02)});
        }
        base.put(boxOfShape(mark, 0), {});
        return base;
    }

    TypeBox fenced(TypeBox inside, const QString& signs) const {
        const double height = 2 * std::max(inside.height - mathAxis * em_, inside.depth + mathAxis * em_);
        TypeBox all = delimiter(signs.front(), height);
        all.put(std::move(inside), {all.width, 0});
        all.put(delimiter(signs.back(), height), {all.width, 0});
        return all;
    }

    TypeBox delimiter(QChar sign, double height) const {
        if (sign == u'.')
            return {};
        if (height < 1.1 * em_)
            return letters({MathNode::Ordinary, sign});
        if (sign != u'[' && sign != u']')
            return stretched(sign, height);
        // Stretching would thicken the arms of a square bracket.
        const double back = (sign == u'[' ? 0.14 : 0.28) * em_;
        const double tip = (sign == u'[' ? 0.38 : 0.04) * em_;
        const double top = -mathAxis * em_ - height / 2;
        return boxOfShape(stroked({{tip, top}, {back, top}, {back, top + height}, {tip, top + height}}),
                          0.42 * em_);
    }

    /// The font's own glyph, made taller and a little wider, and centred on the axis.
    TypeBox stretched(QChar sign, double height) const {
        constexpr int drawnSize = 200;
        QFont face = font_;
        face.setPixelSize(drawnSize);
        face.setHintingPreference(QFont::PreferNoHinting);
        QPainterPath glyph;
        glyph.addText(QPointF(), face, sign);
        const QRectF ink = glyph.boundingRect();
        if (ink.isEmpty())
            return letters({MathNode::Ordinary, sign});
        const double across = em_ / drawnSize * (sign == u'|' ? 1 : std::pow(height / em_, 0.35));
        QTransform place = QTransform::fromTranslate(0.07 * em_, -mathAxis * em_);
        place.scale(across, height / ink.height()).translate(-ink.left(), -ink.center().y());
        return boxOfShape(place.map(glyph), across * ink.width() + 0.14 * em_);
    }

    QPainterPath stroked(const QList<QPointF>& corners) const {
        QPainterPath line;
        line.addPolygon(corners);
        return outlineOf(line);
    }

    QPainterPath outlineOf(const QPainterPath& line) const {
        QPainterPathStroker pen;
        pen.setWidth(std::max(ruleThickness * em_, 0.9));
        pen.setCapStyle(Qt::FlatCap);
        return pen.createStroke(line);
    }

    const QFont& font_;
    TypeSize size_;
    double smallest_;
    double em_;
};

} // namespace

void TypeBox::put(TypeBox other, QPointF at) {
    for (Letters& run : other.letters) {
        run.at += at;
        letters.push_back(std::move(run));
    }
    for (const QPainterPath& shape : other.shapes)
        shapes.push_back(shape.translated(at));
    width = std::max(width, at.x() + other.width);
    height = std::max(height, other.height - at.y());
    depth = std::max(depth, other.depth + at.y());
}

TypeBox typeset(std::span<const MathNode> nodes, const QFont& font, double smallest) {
    return Typesetter(font, TypeSize::Text, smallest).row(nodes);
}

} // namespace frontlab::ui
