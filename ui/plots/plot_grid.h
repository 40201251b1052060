#pragma once

#include "ui/plots/plot_widget.h"

#include <map>

class QGridLayout;

namespace frontlab::ui {

/// The plots of one view, side by side. Each name keeps its widget, and so its zoom, while others are shown.
class PlotGrid : public QWidget {
    Q_OBJECT

public:
    explicit PlotGrid(QWidget* parent = nullptr);

    /// With `steady`, no axes move up when a legend gets shorter.
    void setPlots(std::vector<Plot> plots, bool steady);
    void setPlotStyle(const PlotStyle& style);
    void resetAll();

    const QStringList& names() const { return names_; }
    /// Makes it if need be. Its object name is "plot:NAME".
    PlotWidget& widget(const QString& name);
    /// All that have been made, shown or not.
    const std::map<QString, PlotWidget*>& widgets() const { return widgets_; }
    /// Empty where there is none.
    QString plotAt(QPoint globalPosition) const;
    /// The plot that last had the focus, or else the first.
    QString current() const;

signals:
    void plotMade(const QString& name);
    void plotsShown();
    void clicked(const QString& name, double x, double y);
    void explanationRequested(const QString& plot, const PlotPart& part);
    void maximiseRequested(const QString& name);
    void menuRequested(const QString& name, QPoint globalPosition);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    int columns() const;
    void arrange(const QStringList& names);
    /// Shrinks the text until the axes have room.
    void fitLettering();
    void alignHeaders(bool steady);

    QGridLayout* grid_;
    std::map<QString, PlotWidget*> widgets_;
    QStringList names_;
    QString focused_;
    std::vector<int> headers_;
    std::size_t labels_ = 0;
    PlotStyle style_;
    PlotStyle fittedStyle_;
};

} // namespace frontlab::ui
