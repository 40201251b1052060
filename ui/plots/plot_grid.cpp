#include "ui/plots/plot_grid.h"

#include <QGridLayout>

#include <algorithm>

namespace frontlab::ui {

PlotGrid::PlotGrid(QWidget* parent) : QWidget(parent), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setSpacing(6);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumSize(360, 200);
}

PlotWidget& PlotGrid::widget(const QString& name) {
    PlotWidget*& plot = widgets_[name];
    if (plot)
        return *plot;
    plot = new PlotWidget(this);
    plot->setObjectName("plot:" + name);
    plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    plot->setPlotStyle(fittedStyle_);
    plot->setMinimumSize(60, 60);
    plot->hide();
    connect(plot, &PlotWidget::clicked, this, [this, name](double x, double y) { emit clicked(name, x, y); });
    connect(plot, &PlotWidget::maximiseRequested, this, [this, name] { emit maximiseRequested(name); });
    connect(plot, &PlotWidget::menuRequested, this,
            [this, name](QPoint at) { emit menuRequested(name, at); });
    connect(plot, &PlotWidget::explanationRequested, this,
            [this, name](const PlotPart& part) { emit explanationRequested(name, part); });
    connect(plot, &PlotWidget::focused, this, [this, name] { focused_ = name; });
    // A legend or a title of the user's may need other room.
    connect(plot, &PlotWidget::readjusted, this, [this] { alignHeaders(false); });
    emit plotMade(name);
    return *plot;
}

QString PlotGrid::plotAt(QPoint globalPosition) const {
    for (const auto& [name, plot] : widgets_)
        if (plot->isVisible() && plot->rect().contains(plot->mapFromGlobal(globalPosition)))
            return name;
    return {};
}

QString PlotGrid::current() const {
    return names_.contains(focused_) ? focused_ : names_.value(0);
}

int PlotGrid::columns() const {
    const auto count = static_cast<int>(names_.size());
    if (count > 4)
        return 3;
    // Under the drawing of the initial state, two rows would leave the axes no height.
    if (height() < 26 * style_.textSize && width() > 15 * style_.textSize * count)
        return std::max(count, 1);
    return names_.size() > 1 ? 2 : 1;
}

void PlotGrid::arrange(const QStringList& names) {
    for (const QString& name : std::exchange(names_, names)) {
        grid_->removeWidget(&widget(name));
        if (!names.contains(name)) {
            widget(name).hide();
            emit widget(name).withdrawn();
        }
    }
    const int count = static_cast<int>(names.size());
    // For the moment the grid can take the focus, so that its plots follow it in the tab order.
    setFocusPolicy(Qt::TabFocus);
    QWidget* previous = this;
    for (int i = 0; i < count; ++i) {
        PlotWidget& plot = widget(names[i]);
        grid_->addWidget(&plot, i / columns(), i % columns(), 1,
                         i == count - 1 ? columns() - i % columns() : 1);
        plot.show();
        setTabOrder(std::exchange(previous, &plot), &plot);
    }
    setFocusPolicy(Qt::NoFocus);
    for (int i = 0; i < 4; ++i) {
        grid_->setColumnStretch(i, i < columns() ? 1 : 0);
        grid_->setRowStretch(i, i * columns() < count ? 1 : 0);
    }
    grid_->activate();
    headers_.clear();
}

void PlotGrid::setPlots(std::vector<Plot> plots, bool steady) {
    QStringList names;
    std::size_t labels = 0;
    for (Plot& plot : plots) {
        labels += plot.legend.size() + (plot.residualLabel.isEmpty() ? 0 : 1);
        names << plot.name;
        widget(names.back()).setPlot(std::move(plot));
    }
    const bool relabelled = !steady && std::exchange(labels_, labels) != labels;
    const bool rearranged = names != names_;
    if (rearranged)
        arrange(names);
    if (rearranged || relabelled)
        fitLettering();
    alignHeaders(steady);
    emit plotsShown();
}

void PlotGrid::fitLettering() {
    constexpr int smallestText = 11;
    const auto crowded = [this](const QString& name) {
        const PlotWidget& plot = widget(name);
        const int axes = plot.height() - plot.headerHeight() - 3 * fittedStyle_.textSize;
        return axes < (plot.plot().residualLabel.isEmpty() ? 7 : 10) * fittedStyle_.textSize;
    };
    fittedStyle_ = style_;
    for (;; --fittedStyle_.textSize) {
        for (const QString& name : names_)
            widget(name).setPlotStyle(fittedStyle_);
        if (fittedStyle_.textSize <= smallestText || std::ranges::none_of(names_, crowded))
            return;
    }
}

void PlotGrid::alignHeaders(bool steady) {
    if (!steady)
        headers_.clear();
    headers_.resize(names_.size());
    for (int i = 0; i < names_.size(); ++i)
        headers_[i / columns()] = std::max(headers_[i / columns()], widget(names_[i]).headerHeight());
    for (int i = 0; i < names_.size(); ++i)
        widget(names_[i]).reserveHeader(headers_[i / columns()]);
}

void PlotGrid::setPlotStyle(const PlotStyle& style) {
    style_ = style;
    fitLettering();
    alignHeaders(false);
}

void PlotGrid::resetAll() {
    for (const auto& [name, plot] : widgets_)
        plot->resetAll();
}

void PlotGrid::resizeEvent(QResizeEvent* /*event*/) {
    if (grid_->columnStretch(columns() - 1) == 0 || grid_->columnStretch(columns()) != 0)
        arrange(QStringList(names_));
    fitLettering();
    alignHeaders(false);
}

} // namespace frontlab::ui
