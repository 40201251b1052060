#pragma once

#include "ui/views/catalogue.h"

namespace frontlab::ui {

/// A view's plots as a presentation shows them, two at a time.
class Pages {
public:
    /// Opens at the page of this plot, or at the first.
    Pages(const Selection& whole, const Scenario& scenario, const QString& plot = {});

    /// Stays at its page while the view is the same.
    void follow(const Selection& whole, const Scenario& scenario);
    bool has(int further) const;
    void turn(int further) { page_ += further; }
    Selection shown() const;

private:
    Selection whole_;
    QStringList plots_;
    qsizetype page_ = 0;
};

} // namespace frontlab::ui
