#pragma once

#include "core/scenario/scenario.h"

#include <compare>
#include <map>

namespace frontlab {

/// What every crossing conserves, and what therefore sorts a tensor into blocks.
struct Charge {
    int spin = 0; ///< In units of `Species::step`.
    /// Where crossings only keep or swap species: the number of each, packed. Overflow merges blocks, which
    /// costs only time.
    std::uint64_t numbers = 0;

    Charge operator+(Charge other) const { return {spin + other.spin, numbers + other.numbers}; }
    Charge operator-(Charge other) const { return {spin - other.spin, numbers - other.numbers}; }
    Charge operator-() const { return Charge() - *this; }
    auto operator<=>(const Charge&) const = default;
};

/// √ρ is Hermitian, so each block of its tensors has an image: the complex conjugate block, with the opposite
/// charges, and with kets and bras exchanged. Only the leading one of the two is computed. Pure states have
/// none.
enum class Image : std::uint8_t { None, Other, Itself };

inline std::size_t copiesOf(Image image) {
    return image == Image::Other ? 2 : 1;
}

/// The states of one particle in a chain, and how a crossing acts on two neighbours.
///
/// For pure spins a state is a species. For mixed spins the chain holds the operator √ρ, and a state is
/// |ket⟩⟨bra|. A crossing then acts with S on the kets and with S* on the bras.
class SiteType {
public:
    /// One element of the S-matrix, between two of a `PairBlock`'s pairs.
    struct Term {
        std::uint16_t from;
        std::uint16_t to;
        std::uint8_t inA, inB, outA, outB;
    };

    /// The states of two neighbours that have one total charge.
    struct PairBlock {
        std::vector<std::pair<std::size_t, std::size_t>> pairs;
        std::vector<Term> onKets; ///< Both are sorted by `to`.
        std::vector<Term> onBras; ///< Empty for pure spins.
    };

    explicit SiteType(const Scenario& scenario);

    std::size_t size() const { return states_.size(); }
    Charge charge(std::size_t state) const { return states_[state].charge; }
    /// The species that a measurement finds in this state.
    std::size_t species(std::size_t state) const { return states_[state].ket; }
    /// For a particle whose species has these probabilities. Pure spins need a sure species.
    double amplitude(std::size_t state, const Populations& populations) const;
    Charge charge(const Populations& populations) const;
    /// Two partners of opposite spin start as the sum of sign·√g |state, partner⟩.
    std::size_t partnerOf(std::size_t state) const { return states_[state].partner; }
    double signInPair(std::size_t state) const { return states_[state].signInPair; }
    /// Null if no two states have this charge.
    const PairBlock* pairsWith(Charge total) const;

    bool hasImages() const { return mixed_; }
    /// The states that lead come first.
    std::size_t imageOf(std::size_t state) const { return states_[state].image; }
    Image imageAt(Charge charge) const {
        if (!mixed_)
            return Image::None;
        return charge == -charge ? Image::Itself : Image::Other;
    }
    bool leads(Charge charge) const { return !mixed_ || charge >= -charge; }

    /// Whether the conservation laws show that a crossing leaves two such particles as they are, but for the
    /// weight `tolerance`.
    bool commutesWithCrossings(const Populations& populations, double tolerance) const;

private:
    struct State {
        std::size_t ket;
        std::size_t bra;
        Charge charge;
        std::size_t image = 0;
        std::size_t partner = 0;
        double signInPair = 1;
    };

    void findPartners(const Scenario& scenario);
    void addTerms(PairBlock& block) const;

    bool mixed_;
    std::vector<Charge> speciesCharges_;
    std::vector<State> states_;
    std::map<Charge, PairBlock> pairBlocks_;
};

} // namespace frontlab
