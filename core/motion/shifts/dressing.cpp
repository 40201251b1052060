#include "core/motion/shifts/dressing.h"

#include "core/initial/momentum_sampler.h"

#include <Eigen/LU>
#include <boost/math/quadrature/gauss.hpp>

#include <numbers>
#include <utility>

namespace frontlab {
namespace {

/// Gauss–Legendre on −1 ≤ u ≤ 1, by rising node. The count must be even.
template <std::size_t Count>
struct LegendreRule {
    std::array<double, Count> nodes{};
    std::array<double, Count> weights{};
    std::array<double, Count> lagrangeFactors{};

    LegendreRule() {
        using Gauss = boost::math::quadrature::gauss<double, Count>;
        for (std::size_t i = 0; i < Count / 2; ++i) {
            nodes[Count / 2 - 1 - i] = -(nodes[Count / 2 + i] = Gauss::abscissa()[i]);
            weights[Count / 2 - 1 - i] = weights[Count / 2 + i] = Gauss::weights()[i];
        }
        lagrangeFactors.fill(1);
        for (std::size_t i = 0; i < Count; ++i)
            for (std::size_t other = 0; other < Count; ++other)
                lagrangeFactors[i] /= other == i ? 1 : nodes[i] - nodes[other];
    }

    static const LegendreRule& get() {
        static const LegendreRule rule;
        return rule;
    }
};

Grid cutToFit(Interval interval, double widest) {
    return {interval, static_cast<std::size_t>(std::max(1.0, std::ceil(interval.width() / widest)))};
}

Eigen::Map<const Eigen::MatrixXd> asSquareMatrix(const std::vector<double>& columns, std::size_t size) {
    return {columns.data(), static_cast<Eigen::Index>(size), static_cast<Eigen::Index>(size)};
}

/// h^dr for each column h.
Eigen::MatrixXd dressedColumns(Eigen::MatrixXd kernel, const Eigen::MatrixXd& bare) {
    kernel = -kernel;
    kernel.diagonal().array() += 1;
    return Eigen::PartialPivLU<Eigen::MatrixXd>(kernel).solve(bare);
}

/// Power iteration, with a shift that makes all eigenvalues positive.
double highestEigenvalue(const Eigen::MatrixXd& matrix) {
    const double shift = matrix.cwiseAbs().rowwise().sum().maxCoeff();
    Eigen::VectorXd mode = Eigen::VectorXd::LinSpaced(matrix.rows(), 1, 2).normalized();
    double growth = 0;
    for (int step = 0; step < 200 && shift > 1e-100; ++step) {
        mode += matrix * mode / shift;
        const double before = std::exchange(growth, mode.norm());
        mode /= growth;
        if (std::abs(growth - before) < 1e-12)
            break;
    }
    return (growth - 1) * shift;
}

} // namespace

Dressing::Dressing(PhaseShift phase, Momenta left, Momenta right)
    : phase_(std::move(phase)), left_{std::move(left)}, right_{std::move(right)} {
    layOutPanels();
    for (Side* side : {&left_, &right_}) {
        side->edges = side->momenta.panelEdges(samplingDepth);
        std::vector<double> kernel(nodes_.size() * nodes_.size());
        std::vector<Flow> weights(nodes_.size());
        addKernel(*side, support(), kernel);
        addWeights(*side, support(), weights);
        side->kernel = std::move(kernel);
        side->weights = std::move(weights);
    }
}

Interval Dressing::rapiditiesTo(double depth) const {
    const std::vector<double> left = left_.momenta.panelEdges(depth);
    const std::vector<double> right = right_.momenta.panelEdges(depth);
    return hull({left.front(), left.back()}, {right.front(), right.back()});
}

void Dressing::layOutPanels() {
    // The rarer the lines, the wider a panel may be.
    const Interval core = rapiditiesTo(5);
    const Interval flanks = rapiditiesTo(12);
    const Interval all = rapiditiesTo(samplingDepth);
    constexpr double mostCorePanels = 16;
    const double finest = std::max(1.2 * phase_.width(), core.width() / mostCorePanels);
    edges_ = {all.low};
    for (const auto& [end, coarser] :
         {std::pair(flanks.low, 5), std::pair(core.low, 2), std::pair(core.high, 1),
          std::pair(flanks.high, 2), std::pair(all.high, 5)}) {
        const double widest = std::min(coarser * finest, 8 * band().widestPanel());
        const Grid zone = cutToFit({edges_.back(), end}, widest);
        for (std::size_t edge = 1; zone.span.width() > 0 && edge <= zone.bins; ++edge)
            edges_.push_back(zone.edge(edge));
    }
    for (std::size_t number = 0; number < panelCount(); ++number)
        for (const double u : LegendreRule<order>::get().nodes)
            nodes_.push_back(std::lerp(edges_[number], edges_[number + 1], (1 + u) / 2));
}

Dressing::ByNode Dressing::basisAt(std::size_t number, double rapidity) const {
    const auto& rule = LegendreRule<order>::get();
    const double u = 2 * (rapidity - edges_[number]) / panel(number).width() - 1;
    ByNode basis = rule.lagrangeFactors;
    double below = 1;
    double above = 1;
    for (std::size_t up = 0, down = order - 1; up < order; ++up, --down) {
        basis[up] *= below;
        basis[down] *= above;
        below *= u - rule.nodes[up];
        above *= u - rule.nodes[down];
    }
    return basis;
}

template <class Use>
void Dressing::integrate(const Side& side, std::size_t number, Interval part, Use use) const {
    const auto& rule = LegendreRule<8>::get();
    const double widest = std::min(phase_.width(), panel(number).width() / 2);
    for (auto edge = std::upper_bound(side.edges.begin() + 1, side.edges.end(), part.low);
         edge != side.edges.end() && edge[-1] < part.high; ++edge) {
        const Grid cells = cutToFit(overlap(part, {edge[-1], *edge}), widest);
        for (std::size_t point = 0; point < cells.bins * rule.nodes.size(); ++point) {
            const std::size_t node = point % rule.nodes.size();
            const double half = cells.binWidth() / 2;
            const double theta = cells.centre(point / rule.nodes.size()) + half * rule.nodes[node];
            const double weight =
                half * rule.weights[node] * side.momenta(band().momentumAt(theta)) / (2 * std::numbers::pi);
            ByNode basis = basisAt(number, theta);
            for (double& value : basis)
                value *= weight;
            use(theta, basis);
        }
    }
}

void Dressing::addKernel(const Side& side, Interval rapidities, std::vector<double>& kernel) const {
    const auto size = static_cast<Eigen::Index>(nodes_.size());
    Eigen::VectorXd phis(size);
    for (std::size_t number = 0; number < panelCount(); ++number) {
        const std::size_t first = number * order * nodes_.size();
        Eigen::Map<Eigen::MatrixXd> columns(&kernel[first], size, order);
        const Interval part = overlap(rapidities, panel(number));
        if (part == panel(number) && !side.kernel.empty())
            columns += Eigen::Map<const Eigen::MatrixXd>(&side.kernel[first], size, order);
        else if (part.width() > 0)
            integrate(side, number, part, [&](double theta, const ByNode& basis) {
                phase_.visit([&](const auto& phi) {
                    std::ranges::transform(nodes_, phis.data(),
                                           [&](double node) { return phi(node - theta); });
                });
                for (std::size_t node = 0; node < order; ++node)
                    columns.col(static_cast<Eigen::Index>(node)) += basis[node] * phis;
            });
    }
}

void Dressing::addWeights(const Side& side, Interval rapidities, std::vector<Flow>& weights) const {
    const auto add = [&](std::size_t node, double factor, const Flow& more) {
        Flow& sum = weights[node];
        sum = {sum.n + factor * more.n, sum.j + factor * more.j, sum.e + factor * more.e,
               sum.je + factor * more.je};
    };
    for (std::size_t number = 0; number < panelCount(); ++number) {
        const std::size_t first = number * order;
        const Interval part = overlap(rapidities, panel(number));
        if (part == panel(number) && !side.weights.empty()) {
            for (std::size_t node = first; node < first + order; ++node)
                add(node, 1, side.weights[node]);
        } else if (part.width() > 0) {
            integrate(side, number, part, [&](double theta, const ByNode& basis) {
                const double v = band().velocityAt(theta);
                const double energy = band().energy(band().momentumAt(theta));
                for (std::size_t node = 0; node < order; ++node)
                    add(first + node, basis[node], {1, v, energy, energy * v});
            });
        }
    }
}

std::vector<double> Dressing::kernelOf(double split) const {
    std::vector<double> kernel(nodes_.size() * nodes_.size());
    addKernel(left_, {split, infinity}, kernel);
    addKernel(right_, {-infinity, split}, kernel);
    return kernel;
}

std::vector<Flow> Dressing::weightsOf(double split, Interval rapidities) const {
    std::vector<Flow> weights(nodes_.size());
    addWeights(left_, overlap(rapidities, {split, infinity}), weights);
    addWeights(right_, overlap(rapidities, {-infinity, split}), weights);
    return weights;
}

DressedGas Dressing::gasSplitAt(double split, double factor) const {
    Eigen::MatrixXd bare(nodes_.size(), 3);
    for (Eigen::Index node = 0; const double theta : nodes_)
        bare.row(node++) << band().momentumAt(theta), band().slopeAt(theta), 1;
    const Eigen::MatrixXd all = dressedColumns(factor * asSquareMatrix(kernelOf(split), nodes_.size()), bare);
    const auto column = [&](Eigen::Index which) {
        return std::vector(all.col(which).data(), all.col(which).data() + all.rows());
    };
    return {split, column(0), column(1), column(2)};
}

Interval Dressing::eigenvalues(double split) const {
    const Eigen::MatrixXd kernel = asSquareMatrix(kernelOf(split), nodes_.size());
    return {-highestEigenvalue(-kernel), highestEigenvalue(kernel)};
}

Interval Dressing::packing(const DressedGas& gas) const {
    Interval range{infinity, -infinity};
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
        const double own = gas.states[node] / band().slopeAt(nodes_[node]);
        range = hull(range, {own, own});
    }
    return range;
}

double Dressing::effectiveVelocity(const DressedGas& gas, double rapidity) const {
    // Beyond all lines, what the shifts add is taken to stay as it is.
    const double theta = std::clamp(rapidity, edges_.front(), edges_.back());
    const auto number = static_cast<std::size_t>(std::upper_bound(edges_.begin(), edges_.end() - 1, theta) -
                                                 edges_.begin() - 1);
    // Only that part is interpolated, or v_eff would lose digits next to the speed of light.
    double momentum = band().momentumAt(theta);
    double states = band().slopeAt(theta);
    for (std::size_t node = number * order; const double share : basisAt(number, theta)) {
        momentum += share * (gas.momentum[node] - band().momentumAt(nodes_[node]));
        states += share * (gas.states[node] - band().slopeAt(nodes_[node]));
        ++node;
    }
    return momentum / states + (band().velocityAt(rapidity) - band().velocityAt(theta));
}

Flow Dressing::flowOf(const DressedGas& gas, Interval rapidities, double ray) const {
    Flow flow;
    for (std::size_t node = 0; const Flow& weight : weightsOf(gas.split, rapidities)) {
        const double states = gas.states[node];
        flow = {flow.n + weight.n * states, flow.j + weight.j * states, flow.e + weight.e * states,
                flow.je + weight.je * states, flow.rate + weight.n * (gas.momentum[node] - ray * states)};
        ++node;
    }
    return flow;
}

double Dressing::dressedRateOf(const DressedGas& gas, Interval rapidities, double ray) const {
    double rate = 0;
    for (std::size_t node = 0; const Flow& weight : weightsOf(gas.split, rapidities)) {
        rate += weight.n * (gas.momentum[node] - ray * gas.states[node]) * gas.one[node] * gas.one[node];
        ++node;
    }
    return rate;
}

std::vector<LineCourse> Dressing::coursesIn(const DressedGas& gas) const {
    Eigen::MatrixXd phis(nodes_.size(), nodes_.size());
    for (double* phi = phis.data(); const double other : nodes_)
        for (const double theta : nodes_)
            *phi++ = phase_(theta - other);
    const Eigen::MatrixXd dressed = dressedColumns(asSquareMatrix(kernelOf(gas.split), nodes_.size()), phis);
    const std::vector<Flow> weights = weightsOf(gas.split, support());
    std::vector<LineCourse> courses;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
        LineCourse course{gas.momentum[node] / gas.states[node], 0, 0};
        for (std::size_t other = 0; other < nodes_.size(); ++other) {
            const double jump = std::abs(dressed.data()[other * nodes_.size() + node] / gas.states[node]);
            const double rate =
                weights[other].n * (gas.momentum[other] - course.velocity * gas.states[other]);
            course.variance += std::abs(rate) * jump * jump;
            course.jump = std::max(course.jump, jump);
        }
        courses.push_back(course);
    }
    return courses;
}

} // namespace frontlab
