#include "ui/plots/plot_style.h"

#include <array>
#include <cmath>

namespace frontlab::ui {
namespace {

// A colour keeps its hue in both themes. The first three species have the Okabe–Ito colours of the spins +1,
// −1 and 0. Any two are at least 0.07 apart in OKLab, also under each kind of dichromacy.
constexpr std::array<QRgb, 10> speciesOnLight{0xd55e00, 0x0072b2, 0x009e73, 0x893214, 0xdd99cc,
                                              0x99bb66, 0x775577, 0xa385f8, 0x1b5f44, 0x680b73};
constexpr std::array<QRgb, 10> speciesOnDark{0xf5853f, 0x56b4e9, 0x2edda5, 0x9e6e37, 0xc08eb8,
                                             0xaaee99, 0xa86cf3, 0x7275be, 0x436759, 0xc11e8f};
constexpr std::array<QRgb, 9> categoriesOnLight{0x35237f, 0xc23a7b, 0xe39a1c, 0x1b8a8f, 0x7a5230,
                                                0x5f8fd9, 0xbbaa77, 0x667700, 0x6655cc};
constexpr std::array<QRgb, 9> categoriesOnDark{0x9d95ff, 0xee6fa8, 0xfcd56e, 0x4fd0d6, 0x886633,
                                               0x5566aa, 0xcc9900, 0xaaaa77, 0x8855dd};

QColor alongScale(std::initializer_list<QRgb> stops, double share) {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
    const std::size_t index = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    const auto mixed = [&](int (*channel)(QRgb)) {
        return qRound(
            std::lerp(channel(stops.begin()[index]), channel(stops.begin()[index + 1]), place - index));
    };
    return {mixed(qRed), mixed(qGreen), mixed(qBlue)};
}

} // namespace

QFont PlotStyle::font(double scale) const {
    QFont face(QStringList{"STIX", "STIXGeneral", "STIX Two Text", "Times New Roman", "Liberation Serif"});
    face.setStyleHint(QFont::Serif, QFont::NoSubpixelAntialias);
    face.setPixelSize(qRound(textSize * scale));
    face.setHintingPreference(forPrint ? QFont::PreferNoHinting : QFont::PreferVerticalHinting);
    return face;
}

QFont PlotStyle::titleFont() const {
    if (forPrint)
        return font();
    QFont face;
    face.setPixelSize(qRound(textSize * 0.82));
    face.setWeight(QFont::DemiBold);
    return face;
}

QColor PlotStyle::paper() const {
    return dark ? QColor(0x1b1e25) : QColor(Qt::white);
}

QColor PlotStyle::colour(Ink ink) const {
    const auto& ofSpecies = dark ? speciesOnDark : speciesOnLight;
    const QRgb plus = ofSpecies[0];
    const QRgb minus = ofSpecies[1];
    const QRgb zero = ofSpecies[2];
    switch (ink.role) {
    case Ink::Text:
        return dark ? QColor(0xe4e7ee) : QColor(forPrint ? 0x000000 : 0x1d2230);
    case Ink::Muted:
        return dark ? QColor(0x98a0b0) : QColor(0x687082);
    case Ink::Spin:
        return alongScale({minus, zero, plus}, (ink.level + 1) / 2);
    case Ink::MeanSpin:
        return alongScale({minus, dark ? 0x767c88U : 0xb4b8c0U, plus}, (ink.level + 1) / 2);
    case Ink::Time:
        return dark ? alongScale({0xfcd56e, 0xee6fa8, 0x9d95ff}, ink.level)
                    : alongScale({0xe39a1c, 0xc23a7b, 0x35237f}, ink.level);
    case Ink::Species:
        return {(dark ? speciesOnDark : speciesOnLight)[static_cast<std::size_t>(ink.level) % 10]};
    case Ink::Rgb:
        return {static_cast<QRgb>(ink.level)};
    case Ink::Category:
        break;
    }
    return {(dark ? categoriesOnDark : categoriesOnLight)[static_cast<std::size_t>(ink.level) % 9]};
}

QColor PlotStyle::colour(const Look& look) const {
    QColor result = colour(look.ink);
    result.setAlphaF(static_cast<float>(look.opacity));
    return result;
}

QPen PlotStyle::pen(const Look& look) const {
    static const std::array<QList<qreal>, 10> patterns{{{},
                                                        {4.5, 2.8},
                                                        {1.1, 2},
                                                        {6, 2, 1.1, 2},
                                                        {9, 3},
                                                        {6, 2, 1.1, 2, 1.1, 2},
                                                        {2.5, 2},
                                                        {1.1, 4.5},
                                                        {5, 6},
                                                        {11, 2.5, 2.5, 2.5}}};
    QPen result(colour(look), look.width * unit(), Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    if (look.dash != Dash::Solid)
        result.setDashPattern(patterns[static_cast<std::size_t>(look.dash)]);
    return result;
}

QColor PlotStyle::heat(double share, bool diverging) const {
    if (!diverging)
        return dark ? alongScale({0x1b1e25, 0x4a3a9a, 0xc9508f, 0xf59a62, 0xfdeaa6}, share)
                    : alongScale({0xffffff, 0xf8d48a, 0xe8785f, 0xa82f7c, 0x35237f}, share);
    return dark ? alongScale({0xa5dcfa, 0x2b83bb, 0x1b1e25, 0xc2601f, 0xfcc08f}, share)
                : alongScale({0x0a69a6, 0x74b6de, 0xffffff, 0xf4b07e, 0xcc5a0a}, share);
}

} // namespace frontlab::ui
