#pragma once

#include "core/spins/spins.h"

namespace frontlab {

class Plan;

/// Some lines with the mean spin on each: `shares[i * species + s]` is for `lines[i]`.
struct MeanSpins {
    std::span<const std::uint64_t> lines;
    std::span<const double> shares;
};

/// One configuration at one time, as a probe sees it.
class Configuration {
public:
    /// The spins on the same lines that some probe has asked for; null otherwise.
    struct Companions {
        Spins* withHistories = nullptr;
        Spins* classicalTwin = nullptr;
    };

    Configuration(const Plan& plan, const Lines& lines, Arrangement& now, Spins& spins,
                  Companions companions);

    /// With their present momenta.
    const Lines& lines() const { return lines_; }
    const Arrangement& now() const { return now_; }
    double t() const { return t_; }
    Spins& spins() const { return spins_; }
    /// Only with `Needs::histories`.
    SingleHistories& histories() const { return *companions_.withHistories->histories(); }
    /// Only with `Needs::classicalTwin`.
    Spins& classicalTwin() const { return *companions_.classicalTwin; }

    /// For classical spins: in one history, the charge now right of x less that of the right gas at t = 0, in
    /// units of `Species::step`. Particles that leave their order need `Needs::histories`.
    std::optional<std::int64_t> chargePast(double x) const;

    /// Left of this stretch of x every mean spin is that of the left gas, and right of it that of the right
    /// gas.
    Interval disturbed() const { return now_.centresOver(spins_.disturbed(now_)); }

    // What these three return is valid until the next call of any of them.

    /// The lines whose particles are in an interval now, in no useful order.
    std::span<const std::uint64_t> linesIn(Interval interval);
    /// The same with their mean spins. Asking twice for one interval costs nothing.
    MeanSpins meansIn(Interval interval);
    MeanSpins meansOn(std::span<const std::uint64_t> chosen);

    /// For the observer, which has moved the lines and the spins on.
    void reach(double t) {
        t_ = t;
        lastInterval_.reset();
    }

private:
    const Lines& lines_;
    Arrangement& now_;
    const Species& species_;
    bool keepsOrder_;
    Spins& spins_;
    Companions companions_;
    double t_ = 0;
    std::optional<Interval> lastInterval_;
    MeanSpins last_;
    std::vector<double> shares_;
};

} // namespace frontlab
