#pragma once

#include "ui/plots/markup.h"

#include <QFont>
#include <QPainterPath>
#include <QStaticText>

#include <span>

namespace frontlab::ui {

/// Letters and shapes, placed from the left end of their baseline.
struct TypeBox {
    struct Letters {
        QStaticText text;
        QFont font;
        double ascent;
        QPointF at;
    };

    std::vector<Letters> letters{};
    std::vector<QPainterPath> shapes{}; ///< Filled: rules, roots, accents and tall brackets.
    double width = 0;
    double height = 0; ///< Above the baseline.
    double depth = 0;  ///< Below it.
    double lean = 0;   ///< The part of the width that is room for the top of an italic letter.

    /// Grows to hold the other box, with that one's origin at the given place.
    void put(TypeBox other, QPointF at);
};

/// The font's size is in pixels, as is the `smallest` to which scripts shrink.
TypeBox typeset(std::span<const MathNode> nodes, const QFont& font, double smallest);

} // namespace frontlab::ui
