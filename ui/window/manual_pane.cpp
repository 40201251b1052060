#include "ui/window/manual_pane.h"

#include "ui/controls/small_widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QBoxLayout>
#include <QDesktopServices>
#include <QListWidget>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QTimer>

namespace frontlab::ui {
namespace {

constexpr int manualLineWidth = 860;

class ManualPage : public QTextBrowser {
public:
    explicit ManualPage(const QDir& folder) : folder_(folder) {}

    /// Pictures are made for print, and Qt would shrink them coarsely.
    QVariant loadResource(int /*type*/, const QUrl& name) override {
        QImage picture(folder_.filePath(name.path()));
        const int width = picture.width() > 1100 || name.path().endsWith(".gif") ? 760 : 440;
        picture = picture.scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(devicePixelRatioF());
        return picture;
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        const int margin = std::max(0, width() - manualLineWidth) / 2;
        setViewportMargins(margin, 0, margin, 0);
        QTextBrowser::resizeEvent(event);
    }

private:
    QDir folder_;
};

void styleManualPage(QTextDocument& page, const QPalette& palette) {
    QTextCursor all(&page);
    all.beginEditBlock();
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            format.setTopMargin(22);
            format.setBottomMargin(8);
        }
        if (format.headingLevel() == 0 && format.bottomMargin() > 0)
            format.setBottomMargin(10);
        if (format.hasProperty(QTextFormat::BlockCodeFence)) {
            format.setBackground(palette.alternateBase());
            format.setNonBreakableLines(false);
        }
        QTextCursor(block).setBlockFormat(format);
    }
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderBrush(palette.placeholderText());
            format.setCellPadding(5);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    all.endEditBlock();
}

} // namespace

ManualPane::ManualPane()
    : manual_(QApplication::applicationDirPath()), search_(new QLineEdit), list_(new QListWidget),
      text_(new ManualPage(manual_.folder())) {
    setObjectName("manual");
    search_->setObjectName("manual:search");
    search_->setPlaceholderText("Search the manual");
    search_->setAccessibleName(search_->placeholderText());
    list_->setObjectName("manual:contents");
    list_->setAccessibleName("Contents");
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    text_->setObjectName("manual:page");
    text_->setAccessibleName("Manual");
    text_->setOpenLinks(false);
    text_->document()->setDocumentMargin(18);
    QToolButton* close = toolButton("manual:close", "Back to the plots", "Close the manual (Esc).");
    close->setProperty("role", "primary");
    close->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    auto* side = new QWidget;
    side->setFixedWidth(300);
    auto* column = new QVBoxLayout(side);
    column->addWidget(close);
    column->addWidget(search_);
    column->addWidget(list_, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(side);
    layout->addWidget(text_, 1);
    setFocusProxy(search_);

    connect(close, &QToolButton::clicked, this, &ManualPane::closeRequested);
    // Typesetting a page would hold up the typing.
    auto* typed = new QTimer(this);
    typed->setSingleShot(true);
    connect(search_, &QLineEdit::textChanged, typed, [typed] { typed->start(250); });
    connect(typed, &QTimer::timeout, this, &ManualPane::list);
    connect(search_, &QLineEdit::returnPressed, this,
            [this] { list_->setCurrentRow((list_->currentRow() + 1) % std::max(1, list_->count())); });
    connect(list_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item)
            open(item->data(Qt::UserRole).toString());
    });
    connect(text_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        if (!link.isRelative())
            QDesktopServices::openUrl(link);
        else if (link.path().isEmpty() || link.path().endsWith(".md"))
            open(link.toString());
        else
            QDesktopServices::openUrl(QUrl::fromLocalFile(manual_.folder().filePath(link.path())));
    });
    list();
}

QStringList ManualPane::searchWords() const {
    return search_->text().split(u' ', Qt::SkipEmptyParts);
}

void ManualPane::list() {
    const QStringList words = searchWords();
    list_->clear();
    for (const Manual::Section& section : words.empty() ? manual_.sections() : manual_.search(words)) {
        const bool isPage = section.heading == section.pageTitle;
        const QString before = words.empty() ? "    " : section.pageTitle + ": ";
        auto* item = new QListWidgetItem((isPage ? "" : before) + section.heading, list_);
        item->setData(Qt::UserRole, section.place());
        QFont font = list_->font();
        font.setBold(isPage && words.empty());
        item->setFont(font);
    }
    if (list_->count() == 0 && !words.empty())
        (new QListWidgetItem("No section has all these words.", list_))->setFlags(Qt::NoItemFlags);
    else if (!words.empty())
        list_->setCurrentRow(0);
    markSearchWords();
}

void ManualPane::open(const QString& place) {
    if (manual_.sections().empty()) {
        text_->setPlainText("The manual is missing. Its folder docs belongs beside the program, or in "
                            "share/doc/frontlab. Unpack or install Frontlab again.");
        return;
    }
    if (const QString page = place.section(u'#', 0, 0); !page.isEmpty())
        page_ = page;
    text_->setMarkdown(manual_.textOf(page_));
    QTextDocument& page = *text_->document();
    styleManualPage(page, palette());
    QTextBlock block = page.begin();
    const QString anchor = place.section(u'#', 1);
    while (block.isValid() && (block.blockFormat().headingLevel() == 0 || anchorOf(block.text()) != anchor))
        block = block.next();
    // The cursor says where the reader is, and asking for the last block lays out the whole page.
    text_->setTextCursor(QTextCursor(block.isValid() ? block : page.begin()));
    page.documentLayout()->blockBoundingRect(page.lastBlock());
    text_->verticalScrollBar()->setValue(
        qRound(page.documentLayout()->blockBoundingRect(text_->textCursor().block()).top()) - 18);
    markSearchWords();
    const QSignalBlocker quiet(list_);
    const QString shown = page_ + u'#' + anchorOf(text_->textCursor().block().text());
    for (int row = 0; row < list_->count(); ++row)
        if (list_->item(row)->data(Qt::UserRole) == shown)
            list_->setCurrentRow(row);
}

void ManualPane::markSearchWords() {
    QTextCharFormat marked;
    marked.setBackground(palette().highlight());
    marked.setForeground(palette().highlightedText());
    QList<QTextEdit::ExtraSelection> marks;
    const QTextDocument& page = *text_->document();
    for (const QString& word : searchWords())
        for (QTextCursor hit = page.find(word); word.size() > 1 && !hit.isNull(); hit = page.find(word, hit))
            marks.append({hit, marked});
    text_->setExtraSelections(marks);
}

} // namespace frontlab::ui
