#include "ui/theme/theme.h"

#include "ui/plots/plot_style.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QProxyStyle>
#include <QRegularExpression>

namespace frontlab::ui {
namespace {

class DirectStyle : public QProxyStyle {
public:
    DirectStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        if (hint == SH_Slider_AbsoluteSetButtons)
            return Qt::LeftButton;
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_UnderlineShortcut)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, data);
    }
};

void drawGlyph(QPainter& painter, Glyph glyph) {
    const auto polygon = [&](const QList<QPointF>& corners) { painter.drawPolygon(QPolygonF(corners)); };
    switch (glyph) {
    case Glyph::Play:
        return polygon({{5.2, 3.5}, {12.6, 8}, {5.2, 12.5}});
    case Glyph::Pause:
        painter.drawRects(QList<QRectF>{{4.6, 3.8, 1.4, 8.4}, {10, 3.8, 1.4, 8.4}});
        return;
    case Glyph::StepBack:
        painter.drawLine(4, 4, 4, 12);
        return polygon({{12, 4.5}, {7, 8}, {12, 11.5}});
    case Glyph::StepForward:
        painter.drawLine(12, 4, 12, 12);
        return polygon({{4, 4.5}, {9, 8}, {4, 11.5}});
    case Glyph::Restart:
        painter.drawArc(QRectF(3, 3.2, 10, 10), 145 * 16, -310 * 16);
        return polygon({{3, 3.2}, {3, 6}, {5.8, 6}});
    case Glyph::Pin:
        painter.drawLine(8, 9, 8, 14);
        return polygon({{6, 2.8}, {10, 2.8}, {9.6, 6.8}, {11.6, 9}, {4.4, 9}, {6.4, 6.8}});
    case Glyph::Close:
        painter.drawLines(QList<QLineF>{{4.5, 4.5, 11.5, 11.5}, {4.5, 11.5, 11.5, 4.5}});
    }
}

class GlyphEngine : public QIconEngine {
public:
    GlyphEngine(Glyph glyph, bool onAccent) : glyph_(glyph), onAccent_(onAccent) {}

    QIconEngine* clone() const override { return new GlyphEngine(glyph_, onAccent_); }
    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour =
            QApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                          onAccent_ ? QPalette::HighlightedText : QPalette::Text);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(colour);
        drawGlyph(*painter, glyph_);
        painter->restore();
    }
    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap image(size);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        paint(&painter, image.rect(), mode, state);
        return image;
    }

private:
    Glyph glyph_;
    bool onAccent_;
};

QMap<QString, QColor> themeColours(bool dark) {
    const PlotStyle plots{.dark = dark};
    const auto either = [dark](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    return {{"paper", plots.paper()},
            {"text", plots.colour(Ink{Ink::Text})},
            {"muted", plots.colour(Ink{Ink::Muted})},
            {"plus", plots.colour(Ink{Ink::Spin, 1})},
            {"minus", plots.colour(Ink{Ink::Spin, -1})},
            {"window", either(0xf4f5f8, 0x131519)},
            {"line", either(0xe2e4ea, 0x2c303a)},
            {"groove", either(0xcfd3dc, 0x414755)},
            {"faint", either(0xa3a9b6, 0x636a79)},
            {"accent", either(0x4a3fb0, 0xa59df7)},
            {"onAccent", either(0xffffff, 0x15132b)},
            {"tint", either(0xeae8f9, 0x2a2945)},
            {"refusal", either(0xc62f3e, 0xff7b86)},
            {"caution", either(0xfcefcf, 0x45381a)}};
}

QString styleSheetText(double scale) {
    QFile file(":/theme/window.qss");
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    const QRegularExpression length(R"(\b(\d+)u\b)");
    for (auto match = length.match(sheet); match.hasMatch(); match = length.match(sheet))
        sheet.replace(match.capturedStart(), match.capturedLength(),
                      QString::number(qRound(scale * match.captured(1).toInt())) + "px");
    return sheet;
}

} // namespace

void applyTheme(bool dark, bool presenting) {
    if (!qApp->styleSheet().isEmpty() && dark == themeIsDark() && qApp->property("presenting") == presenting)
        return;
    qApp->setProperty("presenting", presenting);
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(new DirectStyle);
        QFont font(QStringList{"Inter", QApplication::font().family()});
        font.setPixelSize(13);
        QApplication::setFont(font);
        QApplication::setWindowIcon(QIcon(":/frontlab.svg"));
    }
    const QMap<QString, QColor> colours = themeColours(dark);
    QPalette palette(colours["paper"], colours["window"]);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colours["text"]);
        palette.setColor(QPalette::Disabled, role, colours["faint"]);
    }
    palette.setColor(QPalette::Base, colours["paper"]);
    palette.setColor(QPalette::AlternateBase, colours["window"]);
    palette.setColor(QPalette::PlaceholderText, colours["faint"]);
    palette.setColor(QPalette::Highlight, colours["accent"]);
    palette.setColor(QPalette::HighlightedText, colours["onAccent"]);
    palette.setColor(QPalette::Link, colours["accent"]);
    QApplication::setPalette(palette);

    QString sheet = styleSheetText(presenting ? 1.38 : 1);
    for (const auto& [name, colour] : colours.asKeyValueRange())
        sheet.replace(u'@' + name, colour.name());
    qApp->setStyleSheet(sheet);
}

bool themeIsDark() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128;
}

QIcon glyphIcon(Glyph glyph, bool onAccent) {
    return QIcon(new GlyphEngine(glyph, onAccent));
}

} // namespace frontlab::ui
