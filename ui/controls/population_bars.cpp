#include "ui/controls/population_bars.h"

#include "ui/drawing/symbols.h"
#include "ui/plots/plot_style.h"
#include "ui/theme/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <numeric>

namespace frontlab::ui {

PopulationBars::PopulationBars() {
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::SizeVerCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void PopulationBars::display(const std::vector<double>& shares, const Scenario& scenario) {
    shares_ = shares;
    species_ = scenario.species;
    for (std::size_t s = 0; s < shares.size(); ++s)
        admitted_[s] = scenario.scattering->admits(s);
    current_ = std::min(current_, shares.size() - 1);
    update();
}

QSize PopulationBars::sizeHint() const {
    return {100, 7 * fontMetrics().height() / 2};
}

QRectF PopulationBars::trackOf(std::size_t species) const {
    const double pitch = static_cast<double>(width()) / static_cast<double>(shares_.size());
    return {pitch * (static_cast<double>(species) + 0.08), 2, 0.84 * pitch,
            height() - 2.0 - fontMetrics().height()};
}

void PopulationBars::paintEvent(QPaintEvent* /*event*/) {
    const PlotStyle look{.dark = themeIsDark()};
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPixelSize(fontInfo().pixelSize() * (shares_.size() > 6 ? 6 : 9) / 10);
    painter.setFont(small);
    for (std::size_t s = 0; s < shares_.size(); ++s) {
        const QRectF track = trackOf(s);
        QColor colour = look.colour(lookOfSpecies(s, species_).ink);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        if (admitted_[s])
            painter.drawRoundedRect(
                track.adjusted(0, std::min((1 - shares_[s]) * track.height(), track.height() - 2), 0, 0), 2,
                2);
        colour.setAlphaF(admitted_[s] ? 0.16F : 0.05F);
        painter.setBrush(colour);
        if (hasFocus() && s == current_)
            painter.setPen(look.colour(Ink{Ink::Text}));
        painter.drawRoundedRect(track, 2, 2);
        painter.setPen(look.colour(Ink{Ink::Muted}));
        painter.drawText(QRectF(track.bottomLeft(), QSizeF(track.width(), fontMetrics().height())),
                         Qt::AlignCenter | Qt::TextDontClip, nameOfSpecies(s, species_).remove("species "));
    }
}

void PopulationBars::choose(double share, const std::vector<double>& others) {
    std::vector<double> weights = others;
    weights[current_] = 0;
    if (std::ranges::max(weights) == 0)
        for (std::size_t s = 0; s < weights.size(); ++s)
            weights[s] = s != current_ && admitted_[s] ? 1 : 0;
    const double own = std::round(100 * std::clamp(share, 0.0, 1.0));
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (!admitted_[current_] || total == 0)
        return;
    // Rounding the running sum keeps the whole at exactly 100.
    std::vector<double> shares;
    shares.reserve(weights.size());
    double sum = 0;
    double given = 0;
    for (const double weight : weights) {
        sum += weight;
        const double upToHere = std::round(sum / total * (100 - own));
        shares.push_back((upToHere - std::exchange(given, upToHere)) / 100);
    }
    shares[current_] = own / 100;
    emit chosen(shares);
}

void PopulationBars::mousePressEvent(QMouseEvent* event) {
    const auto count = static_cast<double>(shares_.size());
    current_ = static_cast<std::size_t>(std::clamp(event->position().x() / width() * count, 0.0, count - 1));
    beforeDrag_ = shares_;
    emit dragStarted();
    mouseMoveEvent(event);
}

void PopulationBars::mouseMoveEvent(QMouseEvent* event) {
    const QRectF track = trackOf(current_);
    if (beforeDrag_.size() == shares_.size())
        choose((track.bottom() - event->position().y()) / track.height(), beforeDrag_);
}

void PopulationBars::mouseReleaseEvent(QMouseEvent* /*event*/) {
    beforeDrag_.clear();
    emit dragEnded();
}

void PopulationBars::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Up || key == Qt::Key_Down)
        choose(shares_[current_] + (key == Qt::Key_Up ? 0.05 : -0.05), shares_);
    else if (key == Qt::Key_Left || key == Qt::Key_Right)
        current_ = (current_ + (key == Qt::Key_Right ? 1 : shares_.size() - 1)) % shares_.size();
    else
        QWidget::keyPressEvent(event);
    update();
}

} // namespace frontlab::ui
