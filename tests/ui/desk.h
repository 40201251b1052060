#pragma once

#include "ui/panels/notice_bar.h"
#include "ui/panels/showing.h"
#include "ui/panels/time_bar.h"
#include "ui/plots/plot_grid.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QMessageBox>
#include <QSlider>
#include <QTemporaryDir>

namespace frontlab::test {

/// An application on a 1366×768 screen that needs no display, with preferences of its own.
class Sandbox {
public:
    Sandbox();

private:
    QTemporaryDir home_;
    int argumentCount_ = 1;
    std::string name_ = "frontlab";
    std::array<char*, 2> arguments_{name_.data(), nullptr};
    std::unique_ptr<QApplication> application_;
};

/// A run of a fraction of a second, changed by `--set` assignments with spaces between them.
Settings smallRun(const QString& changes = {});
/// So many samples that the run never ends.
inline const QString endless = "run.samples=1e12";

/// The real window, and what a user does to it. Each starts with fresh preferences.
struct Desk {
    explicit Desk(const Settings& settings = smallRun());

    template <class T = QWidget>
    T& find(const QString& name) const {
        T* found = window->findChild<T*>(name);
        if (!found)
            throw std::logic_error("The window has no " + name.toStdString());
        return *found;
    }
    ui::Stage& stage() const { return window->stage(); }
    ui::PlotWidget& plot(const QString& name) const { return stage().grid().widget(name); }
    const ui::Run& run() const { return window->experiment().mainRun().run(); }
    double number(const char* key) const { return window->document().settings().get<double>(key); }
    QString alert() const { return stage().alerts().text(); }

    // These throw if it takes a minute.
    void waitForPlots() const;
    void waitForSamples(std::uint64_t more = 1) const;
    void waitForEnd() const;

    void click(const QString& name) const;
    /// Into the box of a key, with Enter after it.
    void type(const QString& key, const QString& text) const;
    /// By the entry's name in files, or by the start of its text.
    void choose(const QString& comboBox, const QString& text) const;
    void openPreset(const QString& name) const;
    /// Takes the handle, and moves it by so many pixels in several steps.
    void drag(const QString& slider, int pixels) const;
    /// Opens the plot's menu, and chooses the entry of this name.
    void chooseInMenuOf(const QString& name, const QString& entry) const;
    /// Drops a file on the middle of a widget. Throws if the window does not take it.
    void drop(const QString& path, const QWidget& over) const;

    std::unique_ptr<ui::MainWindow> window;
};

void waitUntil(const std::function<bool()>& done);
/// Presses this button in the next message box.
void answerNextQuestion(QMessageBox::StandardButton button);
/// While the timer lives, accepts the dialogs that come up, and gives a file dialog this path.
void acceptDialogs(QTimer& timer, const QString& path);
/// While the timer lives, lets `choose` loose on the export dialog, presses its button, and gives the path.
void useExportDialog(QTimer& timer, const std::function<void(QDialog&)>& choose, const QString& button,
                     const QString& path = {});
/// The scenario run to its end and frozen, as `--export` does it.
ui::Publication published(const Settings& settings);

const ui::Series& seriesNamed(const ui::Plot& plot, const QString& name);
/// Of the labels, buttons, tabs and lists on screen, those that have less room than their words need.
QStringList cutOffTexts(const QWidget& window);
QByteArray contentsOf(const QString& path);

} // namespace frontlab::test
