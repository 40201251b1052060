#include "tests/ui/desk.h"

#include "core/io/scenario_file.h"
#include "core/run/ensemble.h"
#include "ui/document/write_file.h"
#include "ui/panels/showing.h"
#include "ui/theme/fonts.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QSettings>
#include <QStyleOption>
#include <QTest>
#include <QToolButton>

namespace frontlab::test {

Sandbox::Sandbox() {
    const QString screens = home_.filePath("screens.json");
    ui::writeFile(screens, R"({"screens": [{"name": "laptop", "x": 0, "y": 0, "width": 1366, "height": 768,
                                            "logicalDpi": 96, "logicalBaseDpi": 96, "dpr": 1}]})");
    qputenv("QT_QPA_PLATFORM", "offscreen:configfile=" + screens.toLocal8Bit());
    qputenv("XDG_CONFIG_HOME", home_.path().toLocal8Bit());
    qputenv("XDG_RUNTIME_DIR", home_.path().toLocal8Bit());
    qunsetenv("QT_QPA_PLATFORMTHEME");
    application_ = std::make_unique<QApplication>(argumentCount_, arguments_.data());
    ui::addOwnFonts();
    QApplication::setOrganizationName("Frontlab");
    QApplication::setQuitOnLastWindowClosed(false);
}

Settings smallRun(const QString& changes) {
    Settings settings;
    for (const QString& change :
         ("observe.times=20,60 observe.bins=40 run.samples=200 " + changes).split(u' ', Qt::SkipEmptyParts))
        assign(settings, change.toStdString());
    return settings;
}

void waitUntil(const std::function<bool()>& done) {
    for (const QDeadlineTimer deadline(60'000); !done(); QTest::qWait(2))
        if (deadline.hasExpired())
            throw std::runtime_error("Waited a minute in vain");
}

Desk::Desk(const Settings& settings) {
    QSettings().clear();
    window = std::make_unique<ui::MainWindow>(ui::Document::State{settings, settings});
    window->show();
    window->activateWindow();
    waitForPlots();
}

void Desk::waitForPlots() const {
    waitUntil([this] { return stage().upToDate(); });
    // Layouts and repaints are queued.
    QTest::qWait(2);
}

void Desk::waitForSamples(std::uint64_t more) const {
    waitUntil([this, goal = run().samples() + more] {
        const auto& shown = stage().shownScene();
        return shown && shown->main().plan == run().plan && shown->main().samples() >= goal;
    });
}

void Desk::waitForEnd() const {
    waitUntil([this] { return !window->experiment().busy(); });
    waitForPlots();
}

void Desk::click(const QString& name) const {
    QTest::mouseClick(&find(name), Qt::LeftButton);
}

void Desk::type(const QString& key, const QString& text) const {
    auto& box = find<QLineEdit>("box:" + key);
    box.selectAll();
    QTest::keyClick(&box, Qt::Key_Delete);
    QTest::keyClicks(&box, text);
    QTest::keyClick(&box, Qt::Key_Return);
}

void Desk::choose(const QString& comboBox, const QString& text) const {
    auto& box = find<QComboBox>(comboBox);
    const int index = box.findData(text) >= 0 ? box.findData(text) : box.findText(text, Qt::MatchStartsWith);
    if (index < 0)
        throw std::logic_error("There is no choice " + text.toStdString());
    box.setCurrentIndex(index);
    emit box.activated(index);
    emit box.textActivated(box.itemText(index));
}

void Desk::openPreset(const QString& name) const {
    auto* entry = find("presets").findChild<QAction*>("preset:" + name);
    if (!entry)
        throw std::logic_error("There is no preset " + name.toStdString());
    entry->trigger();
}

void Desk::chooseInMenuOf(const QString& name, const QString& entry) const {
    QTest::mouseClick(plot(name).findChild<QWidget*>("plotMenu"), Qt::LeftButton);
    QWidget* menu = QApplication::activePopupWidget();
    QAction* action = menu ? menu->findChild<QAction*>(entry) : nullptr;
    if (!action)
        throw std::logic_error("The menu has no " + entry.toStdString());
    menu->close();
    action->trigger();
    waitForPlots();
}

void Desk::drop(const QString& path, const QWidget& over) const {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    // Older versions of Qt take only whole pixels here, and newer ones warn about those.
    using Place =
        std::conditional_t<std::is_constructible_v<QDragEnterEvent, QPointF, Qt::DropActions, QMimeData*,
                                                   Qt::MouseButtons, Qt::KeyboardModifiers>,
                           QPointF, QPoint>;
    const Place at = over.mapTo(window.get(), over.rect().center());
    QDragEnterEvent enter(at, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    if (!enter.isAccepted())
        throw std::logic_error("The window does not take " + path.toStdString());
    QDropEvent event(at, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &event);
    QTest::qWait(5);
}

void Desk::drag(const QString& slider, int pixels) const {
    auto& control = find<QSlider>(slider);
    const double share =
        static_cast<double>(control.value() - control.minimum()) / (control.maximum() - control.minimum());
    const QPoint start(8 + qRound(share * (control.width() - 16)), control.height() / 2);
    QTest::mousePress(&control, Qt::LeftButton, {}, start);
    for (int step = 1; step <= 5; ++step)
        QTest::mouseMove(&control, start + QPoint(pixels * step / 5, 0));
    QTest::mouseRelease(&control, Qt::LeftButton, {}, start + QPoint(pixels, 0));
}

void answerNextQuestion(QMessageBox::StandardButton button) {
    QTimer::singleShot(5, [button] {
        if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
            box->button(button)->click();
        else
            answerNextQuestion(button);
    });
}

void acceptDialogs(QTimer& timer, const QString& path) {
    QObject::connect(&timer, &QTimer::timeout, [path] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (qobject_cast<QFileDialog*>(dialog))
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        if (dialog)
            dialog->accept();
    });
    timer.start(10);
}

void useExportDialog(QTimer& timer, const std::function<void(QDialog&)>& choose, const QString& button,
                     const QString& path) {
    QObject::connect(&timer, &QTimer::timeout, [=] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (qobject_cast<QFileDialog*>(dialog)) {
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            dialog->accept();
        } else if (dialog) {
            choose(*dialog);
            QTest::mouseClick(dialog->findChild<QWidget*>(button), Qt::LeftButton);
        }
    });
    timer.start(10);
}

ui::Publication published(const Settings& settings) {
    std::vector<ui::Run> runs = ui::showableRuns(settings);
    for (ui::Run& run : runs)
        run.result = std::make_shared<const Result>(simulate(Result(run.plan)));
    return {ui::Scene(settings, runs), ui::selectionOf(settings), settings};
}

const ui::Series& seriesNamed(const ui::Plot& plot, const QString& name) {
    const auto found = std::ranges::find(plot.series, name, &ui::Series::name);
    if (found == plot.series.end())
        throw std::logic_error("The plot has no series " + name.toStdString());
    return *found;
}

/// Empty if all of it fits.
static QString cutOffTextOf(const QWidget* widget) {
    const bool narrow = widget->width() < widget->sizeHint().width();
    if (const auto* label = qobject_cast<const QLabel*>(widget)) {
        const bool cut = label->wordWrap() ? label->height() < label->heightForWidth(label->width()) : narrow;
        return cut ? label->text() : QString();
    }
    if (const auto* box = qobject_cast<const QComboBox*>(widget)) {
        QStyleOptionComboBox option;
        option.initFrom(box);
        const QRect room =
            box->style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, box);
        const QString text = box->currentIndex() < 0 ? box->placeholderText() : box->currentText();
        return box->fontMetrics().horizontalAdvance(text) > room.width() - 2 ? text : QString();
    }
    if (const auto* button = qobject_cast<const QToolButton*>(widget); button && button->icon().isNull())
        return button->fontMetrics().horizontalAdvance(button->text()) > button->width() - 4 ? button->text()
                                                                                             : QString();
    return widget->inherits("QTabBar") && narrow ? widget->objectName() : QString();
}

QStringList cutOffTexts(const QWidget& window) {
    QStringList cut;
    for (const QWidget* widget : window.findChildren<QWidget*>())
        if (widget->isVisible())
            cut << cutOffTextOf(widget);
    cut.removeAll(QString());
    return cut;
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace frontlab::test
