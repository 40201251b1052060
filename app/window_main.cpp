#include "core/frontlab.h"
#include "core/io/files.h"
#include "core/platform/platform.h"
#include "ui/document/paths.h"
#include "ui/panels/notice_bar.h"
#include "ui/theme/fonts.h"
#include "ui/window/launch.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QMessageBox>

#include <iostream>

namespace {

using namespace frontlab;
using namespace frontlab::ui;

/// Windows and macOS always have their one display.
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
constexpr bool displayIsChosen = false;
#else
constexpr bool displayIsChosen = true;
#endif

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

/// Qt aborts when it can reach no display. Until the application exists, this ends with a sentence instead.
void explainDisplayFailure(QtMsgType type, const QMessageLogContext& /*context*/, const QString& text) {
    static QString details;
    if (type != QtFatalMsg) {
        details += "  " + text + u'\n';
        return;
    }
    const char* cause = qEnvironmentVariable("QT_QPA_PLATFORM").startsWith("wayland")
                            ? "The window cannot open on Wayland, and there is no X display to fall back on. "
                              "Install Qt's Wayland plugin (qt6-wayland) or Xwayland."
                            : "The window cannot open on this display. Check DISPLAY, and that Qt's platform "
                              "plugins (qt6-qpa-plugins) are installed.";
    std::cerr << "frontlab: " << cause << " --export and frontlab-cli need no display. Qt said:\n"
              << details.toStdString();
    std::_Exit(1);
}

void chooseDisplay() {
    if (!hasDisplay())
        throw std::runtime_error("There is no display to open a window on. Use --export, or frontlab-cli.");
    // Left alone, Qt tries only X unless the session announces itself as Wayland.
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") && qEnvironmentVariableIsEmpty("DISPLAY"))
        qputenv("QT_QPA_PLATFORM", "wayland");
    qInstallMessageHandler(explainDisplayFailure);
}

int showWindow(const std::optional<Opened>& opened) {
    qInstallMessageHandler(nullptr);
    // Unsaved edits from the last time stay one Undo away.
    const bool newcomer = !opened && isFirstStart();
    const Document::State last = lastScenario();
    const bool direct = opened && !opened->result && !last.modified();
    MainWindow window(direct ? opened->state : last);
    window.show();
    window.stage().alerts().say(fontWarning());
    window.offerEditsSetAside();
    if (newcomer)
        window.stage().introduce(
            "A hot gas of mostly up spins (orange) is joined to a cold gas of down spins (blue).");
    if (opened && !direct)
        window.files().open([&] { return *opened; });
    return QApplication::exec();
}

int run(const Launch& launch, char** argv) {
    if (launch.help || launch.version) {
        std::cout << (launch.help ? usage() : "frontlab " + std::string(programVersion()) + '\n');
        return 0;
    }
    std::optional<Opened> opened;
    if (launch.headless()) {
        if (displayIsChosen)
            qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");
        // Qt would warn of a missing XDG_RUNTIME_DIR, which an export does not use.
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& text) {
            if (type == QtCriticalMsg || type == QtFatalMsg)
                std::cerr << text.toStdString() << '\n';
        });
    } else {
        opened = launch.namesScenario() ? std::optional(launch.open()) : std::nullopt;
        if (displayIsChosen)
            chooseDisplay();
    }
    int count = 1;
    const QApplication application(count, argv);
    QApplication::setOrganizationName("Frontlab");
    QApplication::setApplicationName("Frontlab");
    QApplication::setApplicationVersion(QString::fromStdString(std::string(programVersion())));
    QApplication::setDesktopFileName("frontlab");
    addOwnFonts();
    if (const QString warning = fontWarning(); !warning.isEmpty())
        std::cerr << "frontlab: " + warning.toStdString() + "\n";
    if (!launch.headless())
        return showWindow(opened);
    exportHeadless(launch);
    return 0;
}

/// Then there is no terminal to read a message in.
bool startedFromDesktop() {
    if (!displayIsChosen)
        return !platform::errorsAreRead();
    return hasDisplay() && qgetenv("QT_QPA_PLATFORM") != "offscreen" &&
           (qEnvironmentVariableIsSet("DESKTOP_STARTUP_ID") ||
            qEnvironmentVariableIsSet("XDG_ACTIVATION_TOKEN"));
}

void report(const char* message, char** argv) {
    std::cerr << "frontlab: " << message << '\n';
    if (startedFromDesktop()) {
        int count = 1;
        const QApplication application(count, argv);
        QMessageBox box(QMessageBox::Warning, "Frontlab", message);
        box.setTextFormat(Qt::PlainText);
        box.exec();
    }
}

} // namespace

int main(int argc, char** argv) {
    platform::startProgram(argc, argv);
    findOwnData();
    try {
        QStringList arguments;
        for (int i = 0; i < argc; ++i)
            arguments << textOfBytes(argv[i]);
        return run(Launch(arguments), argv);
    } catch (const BadInput& fault) {
        report(fault.what(), argv);
        return 2;
    } catch (const WriteFailure& fault) {
        report(fault.what(), argv);
        return 2;
    } catch (const std::exception& fault) {
        report(fault.what(), argv);
        return 1;
    }
}
