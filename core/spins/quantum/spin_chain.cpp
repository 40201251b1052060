#include "core/spins/quantum/spin_chain.h"

#include "core/spins/quantum/canonical_form.h"
#include "core/spins/quantum/site_pair.h"
#include "core/spins/quantum/two_point.h"

#include <algorithm>
#include <cmath>

namespace frontlab {
namespace {

constexpr double harmlessWeight = 1e-6;

Bond bondOfProduct(Charge charge) {
    return {{charge, Eigen::VectorXd::Ones(1)}};
}

} // namespace

struct SpinChain::Tensors {
    std::vector<Bond> bonds; ///< Bond i is left of site i.
    std::vector<SiteTensor> sites;
    std::vector<std::optional<Populations>> weights; ///< By site, once they have been read.
    FusedIndex::Orders orders;
    algebra::Workspace workspace;
};

SpinChain::SpinChain(const SiteType& type, ChainLimits limits)
    : type_(type), limits_(limits), tensors_(std::make_unique<Tensors>()) {}

SpinChain::~SpinChain() = default;

void SpinChain::start(std::span<const Populations> particles, bool inPairs) {
    for (std::size_t place = begin_; place < end_; ++place) {
        tensors_->sites[place] = {};
        tensors_->bonds[place] = {};
    }
    particles_ = particles;
    chargesBefore_.assign(1, {});
    for (const Populations& particle : particles)
        chargesBefore_.push_back(inPairs ? Charge() : chargesBefore_.back() + type_.charge(particle));
    tensors_->sites.resize(particles.size());
    tensors_->bonds.resize(particles.size() + 1);
    tensors_->weights.assign(particles.size(), std::nullopt);
    begin_ = end_ = 0;
    discarded_ = discardedSinceRestored_ = bytes_ = 0;
    largestBond_ = 1;
    // Pairs are entangled before any crossing has reached them.
    for (; inPairs && end_ < particles.size(); end_ += 2)
        makePair(end_);
}

void SpinChain::makePair(std::size_t place) {
    const auto shareOf = [&](std::size_t state) { return particles_[place][type_.species(state)]; };
    std::map<Charge, std::vector<std::size_t>> statesByCharge;
    for (std::size_t state = 0; state < type_.size(); ++state)
        if (shareOf(state) > 0)
            statesByCharge[type_.charge(state)].push_back(state);

    SiteTensor& first = tensors_->sites[place];
    SiteTensor& second = tensors_->sites[place + 1];
    const auto elements = static_cast<algebra::Index>(type_.size() * type_.size());
    first.reset(1, type_.size(), elements);
    second.reset(statesByCharge.size(), type_.size(), elements);
    Bond between;
    std::size_t bondStates = 0;
    for (const auto& [charge, states] : statesByCharge) {
        const algebra::Index count = std::ssize(states);
        Eigen::VectorXd schmidt(count);
        for (algebra::Index i = 0; i < count; ++i) {
            schmidt[i] = std::sqrt(shareOf(states[i]));
            algebra::Complex* const row = first.add(0, states[i], 1, count).data;
            algebra::Complex* const column =
                second.add(between.size(), type_.partnerOf(states[i]), count, 1).data;
            std::fill_n(row, count, 0);
            std::fill_n(column, count, 0);
            row[i] = type_.signInPair(states[i]) * schmidt[i];
            column[i] = 1;
        }
        between.push_back({charge, schmidt});
        bondStates += states.size();
    }
    tensors_->bonds[place] = tensors_->bonds[place + 2] = bondOfProduct({});
    tensors_->bonds[place + 1] = std::move(between);
    bytes_ += first.bytes() + second.bytes();
    largestBond_ = std::max(largestBond_, bondStates);
}

void SpinChain::reach(std::size_t place) {
    if (begin_ == end_) {
        begin_ = end_ = place;
        tensors_->bonds[place] = bondOfProduct(chargesBefore_[place]);
    }
    while (begin_ > place) {
        makeSite(--begin_);
        tensors_->bonds[begin_] = bondOfProduct(chargesBefore_[begin_]);
    }
    while (end_ <= place) {
        makeSite(end_++);
        tensors_->bonds[end_] = bondOfProduct(chargesBefore_[end_]);
    }
}

void SpinChain::makeSite(std::size_t place) {
    SiteTensor& tensor = tensors_->sites[place];
    tensor.reset(1, type_.size(), mostSpecies);
    for (std::size_t state = 0; state < type_.size(); ++state)
        if (const double amplitude = type_.amplitude(state, particles_[place]); amplitude > 0)
            *tensor.add(0, state, 1, 1).data = amplitude;
    bytes_ += tensor.bytes();
}

void SpinChain::cross(std::size_t place, const Amplitudes& amplitudes) {
    reach(place);
    reach(place + 1);
    auto& [bonds, sites, weights, orders, workspace] = *tensors_;
    const bool givenUp = discarded_ > limits_.hopelessWeight || bytes_ > memoryBudget;
    const auto [maxBond, weight] = limits_.truncation;
    bytes_ -= sites[place].bytes() + sites[place + 1].bytes();
    workspace.clear();
    SitePair pair({type_, sites, bonds, orders, workspace}, place);
    pair.cross(amplitudes);
    const double discarded =
        pair.split({givenUp ? std::min(limits_.hopelessBond, maxBond) : maxBond, weight * limits_.signal});
    bytes_ += sites[place].bytes() + sites[place + 1].bytes();
    weights[place] = weights[place + 1] = std::nullopt;

    std::size_t states = 0;
    for (const BondSector& sector : bonds[place + 1])
        states += sector.schmidt.size();
    largestBond_ = std::max(largestBond_, states);
    discarded_ += (1 - discarded_) * discarded;
    discardedSinceRestored_ += discarded;
}

void SpinChain::settle() {
    if (discardedSinceRestored_ <= harmlessWeight * limits_.signal)
        return;
    const auto sites = std::span(tensors_->sites).subspan(begin_, end_ - begin_);
    restoreCanonicalForm({type_, sites, std::span(tensors_->bonds).subspan(begin_, sites.size() + 1),
                          tensors_->orders, tensors_->workspace},
                         harmlessWeight * 1e-4 * limits_.signal);
    std::ranges::fill(tensors_->weights, std::nullopt);
    bytes_ = 0;
    for (const SiteTensor& site : sites)
        bytes_ += site.bytes();
    discardedSinceRestored_ = 0;
}

bool SpinChain::nearlyExact() const {
    return discarded_ <= harmlessWeight * limits_.signal;
}

Populations SpinChain::weightsAt(std::size_t place) const {
    if (place < begin_ || place >= end_)
        return particles_[place];
    if (const auto& known = tensors_->weights[place])
        return *known;
    Populations& weights = tensors_->weights[place].emplace();
    const Bond& bond = tensors_->bonds[place];
    for (std::size_t sector = 0; sector < bond.size(); ++sector)
        for (std::size_t state = 0; state < type_.size(); ++state)
            if (const auto block = tensors_->sites[place].block(sector, state); block.size() > 0)
                weights[type_.species(state)] += (bond[sector].schmidt.asDiagonal() * block).squaredNorm();
    return weights;
}

Populations SpinChain::populationsAt(std::size_t place) const {
    return place < begin_ || place >= end_ ? particles_[place] : normalised(weightsAt(place));
}

Entanglement SpinChain::entanglementAt(std::size_t leftCount) const {
    double entropy = 0;
    if (leftCount > begin_ && leftCount < end_)
        for (const BondSector& sector : tensors_->bonds[leftCount])
            for (const double value : sector.schmidt)
                entropy -= value > 0 ? 2 * value * value * std::log(value) : 0;
    return {entropy, discarded_, largestBond_};
}

IntegerLaw SpinChain::lawOfTransfer(std::size_t countAtStart, std::size_t countNow) const {
    const int atStart = chargesBefore_[countAtStart].spin;
    if (countNow <= begin_ || countNow >= end_)
        return {atStart - chargesBefore_[countNow].spin, {1}};
    IntegerLaw law;
    double total = 0;
    for (const BondSector& sector : tensors_->bonds[countNow]) {
        law.add(atStart - sector.charge.spin, sector.schmidt.squaredNorm());
        total += sector.schmidt.squaredNorm();
    }
    for (double& probability : law.probabilities)
        probability /= total;
    return law;
}

std::vector<IntegerLaw> SpinChain::lawsOfSpinFrom(std::size_t origin,
                                                  std::span<const std::size_t> counts) const {
    const auto nearestBond = [&](std::size_t count) { return std::clamp(count, begin_, end_); };
    const auto sureSpin = [&](std::size_t count) {
        return chargesBefore_[count].spin - chargesBefore_[nearestBond(count)].spin;
    };
    const std::size_t first = nearestBond(std::min(origin, counts.front()));
    std::vector<ObservedSite> sites;
    for (std::size_t place = first; place < nearestBond(std::max(origin, counts.back())); ++place)
        sites.push_back({tensors_->bonds[place], tensors_->sites[place], tensors_->bonds[place + 1]});
    const std::vector<IntegerLaw> atBonds = lawsOfSpinAlong(type_, sites, nearestBond(origin) - first);
    std::vector<IntegerLaw> laws;
    for (const std::size_t count : counts)
        laws.emplace_back(atBonds[nearestBond(count) - first]).first += sureSpin(origin) - sureSpin(count);
    return laws;
}

std::vector<GroupCovariance>
SpinChain::covariances(const Species& species, std::span<const std::optional<std::size_t>> groups) const {
    std::vector<ObservedSite> sites;
    for (std::size_t place = begin_; place < end_; ++place) {
        if (sites.empty() && !groups[place])
            continue;
        sites.push_back(
            {tensors_->bonds[place], tensors_->sites[place], tensors_->bonds[place + 1], groups[place]});
        const double mean = species.meanCharge(populationsAt(place));
        for (std::size_t s = 0; s < species.count(); ++s)
            sites.back().deviation[s] = species.charge(s) - mean;
    }
    while (!sites.empty() && !sites.back().group)
        sites.pop_back();
    return covariancesOf(type_, sites);
}

} // namespace frontlab
