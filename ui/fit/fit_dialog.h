#pragma once

#include "ui/figure/figure_dialog.h"
#include "ui/fit/live_fit.h"

class QCheckBox;
class QPushButton;
class QToolButton;

namespace frontlab::ui {

/// The sliders that a fit may move, each with a tick and afterwards its error. The ticks are named
/// "vary:KEY", and the errors "error:KEY".
class FitDialog : public FigureDialog {
    Q_OBJECT

public:
    FitDialog(Document& document, QWidget* parent);

private:
    struct Row {
        std::string key;
        QCheckBox* tick;
        QLabel* error;
    };

    void listKeys();
    std::vector<std::string> tickedKeys() const;
    void startOrStop();
    void refresh();

    Document& document_;
    LiveFit fit_;
    QWidget* list_ = nullptr;
    std::vector<Row> rows_;
    QLabel* warnings_;
    QLabel* summary_;
    QPushButton* run_ = nullptr;
    QPushButton* copy_ = nullptr;
};

/// For the side panel. It is there only while the scenario has a profile to fit.
QToolButton* fitButton(Document& document);

} // namespace frontlab::ui
