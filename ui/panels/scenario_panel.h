#pragma once

#include "ui/document/document.h"

#include <QScrollArea>
#include <QTimer>

class QBoxLayout;
class QCheckBox;
class QLabel;

namespace frontlab::ui {

class PlotWidget;
class PresetBox;
struct PlotStyle;

/// The preset, the two gases, the S-matrix, and folded away, every other key of the scenario.
class ScenarioPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ScenarioPanel(Document& document);

    void setPlotStyle(const PlotStyle& style);
    void addUnderGases(QWidget* controls);

signals:
    void presetChosen(const QString& name);
    void guidedPathChosen();

private:
    /// A control, and its place in a fold.
    struct Home {
        std::string key;
        QWidget* control;
        QBoxLayout* layout;
    };

    QWidget* field(const std::string& key, bool inColumn = false);
    QWidget* homeOf(const std::string& key);
    QWidget* sides(const std::vector<std::string>& leaves, bool headed);
    void addPresetBox(QBoxLayout& layout);
    QWidget* bandControls();
    void addSystem(QBoxLayout& layout);
    void addScattering(QBoxLayout& layout);
    void takeDelays(bool wanted);
    void addRemainingKeys(QBoxLayout& layout);
    void featureUnusualKeys(bool afresh);
    void refresh();

    Document& document_;
    PresetBox* presets_ = nullptr;
    QLabel* bandSummary_ = nullptr;
    QLabel* ruleSummary_ = nullptr;
    QCheckBox* delays_ = nullptr;
    PlotWidget* outcomes_ = nullptr;
    std::map<std::string, QWidget*> fields_; ///< Alternatives share one.
    QBoxLayout* featured_ = nullptr;         ///< Under the gases, for keys that this scenario is about.
    std::vector<Home> homes_;
    QTimer outcomesDue_;
};

} // namespace frontlab::ui
