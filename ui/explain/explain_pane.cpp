#include "ui/explain/explain_pane.h"

#include "ui/controls/small_widgets.h"
#include "ui/explain/present_values.h"
#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollArea>

#include <algorithm>

namespace frontlab::ui {

/// Displayed formulas, one under the other.
class FormulaCard : public QWidget {
public:
    void setFormulas(const QStringList& formulas) {
        formulas_ = formulas;
        QStringList spoken;
        for (const QString& formula : formulas)
            spoken << plainText(formula);
        setAccessibleName(spoken.join("; "));
        setVisible(!formulas.empty());
        arrange();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { arrange(); }

    void paintEvent(QPaintEvent* /*event*/) override {
        const PlotStyle style{.dark = themeIsDark()};
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(style.colour(Look{.ink = {Ink::Muted}, .opacity = 0.09}));
        painter.drawRoundedRect(rect(), 7, 7);
        for (const auto& [line, baseline] : lines_)
            line.draw(painter, {margin, baseline}, style.colour(Ink{}), Glyphs::Cached);
    }

private:
    static constexpr double margin = 11;

    /// All lines have the largest size at which the widest fits.
    void arrange() {
        constexpr int smallest = 11;
        for (int size = qRound(1.4 * fontInfo().pixelSize());; --size) {
            lines_.clear();
            double top = margin;
            double widest = 0;
            for (const QString& formula : formulas_) {
                const MathText line(formula, PlotStyle{.textSize = size}.font());
                const double baseline = std::round(top + std::max(line.height(), 0.8 * size));
                top = baseline + std::max(line.depth(), 0.3 * size) + 0.5 * size;
                widest = std::max(widest, line.width());
                lines_.emplace_back(line, baseline);
            }
            if (widest <= width() - 2 * margin || size <= smallest) {
                setFixedHeight(qRound(top - 0.5 * size + margin));
                return update();
            }
        }
    }

    QStringList formulas_;
    std::vector<std::pair<MathText, double>> lines_;
};

ExplainPane::ExplainPane(PlotGrid& grid) : grid_(grid), formulas_(new FormulaCard) {
    setObjectName("explainPane");
    setAccessibleName("Explanation");
    setFixedWidth(330);
    auto* body = new QWidget;
    body->setObjectName("explanation");
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins(14, 10, 12, 12);
    column->setSpacing(9);
    const auto add = [](QBoxLayout* layout, const char* name, const char* role) {
        QLabel* label = plainLabel({}, role);
        label->setObjectName(name);
        label->setTextFormat(Qt::RichText);
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        layout->addWidget(label);
        return label;
    };
    auto* top = new QHBoxLayout;
    column->addLayout(top);
    title_ = add(top, "explainedTitle", "");
    QToolButton* close = toolButton("closeExplanation", "Close", "Close the explanation");
    close->setIcon(glyphIcon(Glyph::Close));
    close->setProperty("role", "flat");
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    top->addWidget(close, 0, Qt::AlignTop);
    text_ = add(column, "explainedText", "");
    column->addWidget(formulas_);
    caption_ = add(column, "explainedValues", "hint");
    where_ = add(column, "explainedSymbols", "hint");
    paper_ = add(column, "explainedSource", "");
    links_ = add(column, "explainedCurves", "");
    links_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    connect(links_, &QLabel::linkActivated, this,
            [this](const QString& link) { explain(plot_, PlotPart(linked_.at(link.toUInt()))); });
    column->addStretch();
    units_ = add(column, "explainedUnits", "hint");
    auto* scroller = new QScrollArea;
    scroller->setWidgetResizable(true);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setWidget(body);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(scroller);
    connect(&grid, &PlotGrid::explanationRequested, this, &ExplainPane::explain);
    hide();
}

void ExplainPane::watch(QWidget& strip) {
    for (QLabel* label : strip.findChildren<QLabel*>()) {
        label->setCursor(Qt::WhatsThisCursor);
        label->installEventFilter(this);
    }
}

bool ExplainPane::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress)
        explain({}, {.name = watched->objectName()});
    return false;
}

void ExplainPane::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        hide();
    else
        QFrame::keyPressEvent(event);
}

void ExplainPane::follow(const Scene& scene) {
    scene_ = scene;
    if (!isHidden())
        refresh();
}

void ExplainPane::explain(const QString& plot, const PlotPart& part) {
    plot_ = plot;
    part_ = part;
    if (!scene_)
        return;
    show();
    refresh();
}

std::optional<Explanation> ExplainPane::lookUp(const Plot* plot) const {
    if (!part_.name.isEmpty())
        return explainNamed(part_.name, *scene_);
    if (plot == nullptr)
        return std::nullopt;
    // When the time has moved on, the latest curve of the same entry stands for the one that was clicked.
    const Series* curve = nullptr;
    for (const Series& one : plot->series)
        if (!part_.keys.empty() && one.keys.value(0) == part_.keys[0] &&
            (!curve || curve->keys != part_.keys))
            curve = &one;
    return curve ? explainCurve(*plot, *curve, *scene_) : explainPlot(*plot, *scene_);
}

QString ExplainPane::linksOf(const Plot& plot) {
    linked_.clear();
    QStringList links;
    const auto link = [&](const QString& words, const PlotPart& part) {
        links << QString("<a href='%1' style='text-decoration: none'>%2</a>")
                     .arg(linked_.size())
                     .arg(richText(words));
        linked_.push_back(part);
    };
    link("the plot itself", {});
    for (const LegendEntry& entry : plot.legend)
        if (entry.line && std::ranges::any_of(plot.series, [&](const Series& one) {
                return one.mark != Mark::Segments && one.keys.value(0) == entry.key;
            }))
            link(entry.text, {.keys = {entry.key}});
    return links.size() > 1 ? "<b>Explain</b><br>" + links.join(" · ") : QString();
}

void ExplainPane::refresh() {
    if (!plot_.isEmpty() && !grid_.names().contains(plot_)) {
        plot_ = grid_.current();
        part_ = {};
    }
    const Plot* plot = plot_.isEmpty() ? nullptr : &grid_.widget(plot_).source();
    const auto say = [](QLabel* label, const QString& html) {
        label->setText(html);
        label->setVisible(!html.isEmpty());
    };
    say(links_, plot ? linksOf(*plot) : QString());
    say(units_, richText(unitsInWords(*scene_)));
    const Explanation told = lookUp(plot).value_or(
        Explanation{"Explanation", "Click a curve, the title of a plot, or a number in the strip below."});
    if (std::exchange(told_, told) == told)
        return;
    say(title_, richText(told.title));
    say(text_, richText(told.text));
    formulas_->setFormulas(told.formulas);
    say(caption_, told.caption.isEmpty() ? QString() : richText(told.caption + u'.'));
    say(where_, told.where.isEmpty() ? QString() : richText(told.where));
    say(paper_,
        told.paper.isEmpty() ? QString() : "<b>In Kormos, Moca and Zaránd</b><br>" + richText(told.paper));
}

} // namespace frontlab::ui
