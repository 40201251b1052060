#pragma once

#include "ui/document/job.h"
#include "ui/drawing/real_chain.h"

#include <QElapsedTimer>

namespace frontlab::ui {

/// Works out the real chain in the background, one time after the other, and keeps it while the gas stays the
/// same.
class LiveChain {
public:
    /// `arrived` is called for each time that was asked for.
    explicit LiveChain(std::function<void()> arrived);

    /// Begins on those of the times that it lacks, the first one first.
    void request(const Run& run, std::vector<double> times);
    /// What `Scene::chain` should be for this run. Null while no time is asked for.
    std::shared_ptr<const RealChain> knownFor(const Run& run) const;
    /// Whether a time that was asked for is still missing.
    bool busy() const;

private:
    bool isOf(const Run& run) const;
    void startNext();
    void collect();

    std::function<void()> arrived_;
    std::shared_ptr<const Plan> plan_;
    std::shared_ptr<const RealChain> known_;
    std::vector<double> wanted_;
    std::vector<double> ahead_; ///< The frames that the time bar will come to.
    double inHand_ = 0;
    std::shared_ptr<const RealChain::AtTime> finished_;
    QElapsedTimer age_;
    bool quick_ = true;
    Job job_{Job::Priority::Low, [this] { collect(); }};
};

} // namespace frontlab::ui
