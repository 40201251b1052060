#include "ui/figure/editor_pane.h"

#include "ui/controls/small_widgets.h"

#include <QDialog>
#include <QScrollArea>
#include <QSplitter>
#include <QVBoxLayout>

namespace frontlab::ui {

void showInPlaceOf(QDialog& editor, QWidget& panel) {
    auto& splitter = dynamic_cast<QSplitter&>(*panel.parentWidget());
    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    QLabel* heading = plainLabel(editor.windowTitle());
    heading->setStyleSheet("font-weight: 600; padding: 11px 9px 0");
    heading->setWordWrap(true);
    layout->addWidget(heading);
    auto* scroller = new QScrollArea;
    layout->addWidget(scroller);
    editor.setWindowFlags(Qt::Widget);
    scroller->setWidgetResizable(true);
    scroller->setWidget(&editor);
    constexpr int scrollBar = 10;
    const bool wasHidden = panel.isHidden();
    const int width = std::max(wasHidden ? panel.minimumWidth() : panel.width(),
                               editor.minimumSizeHint().width() + scrollBar);
    const int place = splitter.indexOf(&panel);
    QList<int> sizes = splitter.sizes();
    sizes[place + 1] -= width - sizes[place];
    sizes.insert(place, width);
    panel.hide();
    splitter.insertWidget(place, pane);
    pane->setMinimumWidth(panel.minimumWidth());
    pane->show();
    splitter.setSizes(sizes);
    QObject::connect(&editor, &QDialog::finished, &panel, [pane, &panel, wasHidden] {
        pane->hide();
        pane->deleteLater();
        if (!wasHidden)
            panel.show();
    });
}

} // namespace frontlab::ui
