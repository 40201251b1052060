#pragma once

#include "ui/document/document.h"

#include <QDialog>
#include <QPointer>

class QMenu;

namespace frontlab::ui {

class PlotGrid;

/// Keeps the plots and the scenario's `figure` and `data` keys in step, so that all that is done to a plot is
/// saved and can be undone.
class FigureEditor : public QObject {
    Q_OBJECT

public:
    FigureEditor(Document& document, PlotGrid& grid);
    ~FigureEditor() override;

    Document& document() const { return document_; }
    /// The entries of the menu bar. They act on the plot that last had the focus.
    void addTo(QMenu& menu);
    /// The entries of one plot's own menu.
    void fillMenu(QMenu& menu, const QString& plot);

    /// Takes it over, and closes the one that is open.
    void showDialog(QDialog* dialog);
    void editPlot(const QString& plot);
    /// Puts a table on a plot, and opens its settings. With no plot named, it takes a likely one.
    /// A refusal goes through the document.
    void addData(const QString& path, const QString& plot = {});
    void resetZoom();
    /// Puts a zoom that is still under way into the scenario.
    void finishZooming();

signals:
    /// The window finds the editor a place.
    void opened(QDialog& editor);

private:
    void followDocument();
    void store(const QString& plot, const QString& what);
    void askForData(const QString& plot);
    void addDataEntries(QMenu& menu, const QString& plot);
    QString likelyPlot() const;

    Document& document_;
    PlotGrid& grid_;
    QPointer<QDialog> dialog_;
};

} // namespace frontlab::ui
