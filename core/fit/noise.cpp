#include "core/fit/noise.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace frontlab {
namespace {

/// The exact theory is good to this share of its values, so nothing is known better.
constexpr double finestShare = 1e-9;
/// Where few particles have been seen, their variance is no guide. No point counts as having less than this
/// share of its set's mean variance.
constexpr double leastVarianceShare = 0.01;

struct DataSet {
    Eigen::Index first = 0;
    Eigen::Index size = 0;
    bool hasShots = false;
    std::vector<double> errors{};
    double largest = 0;
};

std::vector<DataSet> dataSetsOf(const std::vector<Picture>& pictures) {
    std::vector<DataSet> sets;
    for (std::size_t number = 0; number < pictures.size(); ++number) {
        const Picture& picture = pictures[number];
        if (number == 0 || picture.set != pictures[number - 1].set)
            sets.push_back(
                {.first = static_cast<Eigen::Index>(picture.first), .hasShots = picture.shots > 0});
        DataSet& set = sets.back();
        set.size += std::ssize(picture.y);
        if (!set.hasShots)
            set.errors.insert(set.errors.end(), picture.errors.begin(), picture.errors.end());
        for (const double y : picture.y)
            set.largest = std::max(set.largest, std::abs(y));
    }
    for (DataSet& set : sets)
        set.largest = set.largest > 0 ? set.largest : 1;
    return sets;
}

/// An error of 0 becomes the least of the others.
Eigen::VectorXd givenVariances(const DataSet& set) {
    const auto errors = Eigen::ArrayXd::Map(set.errors.data(), set.size);
    return errors.max((errors > 0).select(errors, infinity).minCoeff()).square();
}

} // namespace

Eigen::VectorXd firstWeights(const std::vector<Picture>& pictures) {
    const std::vector<DataSet> sets = dataSetsOf(pictures);
    Eigen::VectorXd weights(pointsIn(pictures));
    const bool allHaveErrors =
        std::ranges::none_of(sets, [](const DataSet& set) { return set.errors.empty(); });
    for (const DataSet& set : sets) {
        weights.segment(set.first, set.size).setConstant(1 / set.largest);
        // A few tiny errors would make the search follow those points alone.
        if (allHaveErrors) {
            const Eigen::ArrayXd variances = givenVariances(set);
            weights.segment(set.first, set.size) =
                variances.max(leastVarianceShare * variances.mean()).rsqrt();
        }
    }
    return weights;
}

FitNoise::FitNoise(const std::vector<Picture>& pictures, const std::vector<Eigen::MatrixXd>& shotScatter,
                   const Misfit& misfit, std::size_t keys)
    : independent_(Eigen::VectorXd::Zero(misfit.values.size())), simulation_(misfit.scatter),
      variances_(simulation_.rowwise().squaredNorm()), weights_(misfit.values.size()) {
    for (std::size_t number = 0; number < pictures.size(); ++number)
        if (const Picture& picture = pictures[number]; picture.shots > 0) {
            shots_.push_back({static_cast<Eigen::Index>(picture.first), static_cast<double>(picture.shots),
                              &shotScatter[number]});
            variances_.segment(shots_.back().first, std::ssize(picture.x)) +=
                shotScatter[number].rowwise().squaredNorm();
        }
    const double freeShare = 1 - static_cast<double>(keys) / static_cast<double>(misfit.values.size());
    for (const DataSet& set : dataSetsOf(pictures)) {
        auto own = independent_.segment(set.first, set.size);
        auto sampled = variances_.segment(set.first, set.size);
        if (!set.errors.empty())
            own = givenVariances(set);
        else if (!set.hasShots)
            own.setConstant(misfit.values.segment(set.first, set.size).cwiseAbs2().mean() / freeShare -
                            sampled.mean());
        own = own.cwiseMax(std::pow(finestShare * set.largest, 2));
        weights_.segment(set.first, set.size) =
            (own + sampled.cwiseMax(leastVarianceShare * sampled.mean())).array().rsqrt();
        sampled += own;
    }
}

Eigen::MatrixXd FitNoise::ofSimulationAlong(const Eigen::MatrixXd& directions) const {
    const Eigen::MatrixXd parts = simulation_.transpose() * (weights_.asDiagonal() * directions);
    return parts.transpose() * parts;
}

Eigen::MatrixXd FitNoise::along(const Eigen::MatrixXd& directions) const {
    const Eigen::MatrixXd weighted = weights_.asDiagonal() * directions;
    const Eigen::MatrixXd alone = independent_.cwiseSqrt().asDiagonal() * weighted;
    Eigen::MatrixXd total = alone.transpose() * alone + ofSimulationAlong(directions);
    for (const auto& [first, count, scatter] : shots_) {
        const Eigen::MatrixXd parts = scatter->transpose() * weighted.middleRows(first, scatter->rows());
        total += parts.transpose() * parts;
    }
    return total;
}

Eigen::MatrixXd FitNoise::draw(Eigen::Index count) const {
    std::mt19937_64 random(1);
    std::normal_distribution<double> normal;
    const auto gaussians = [&](Eigen::Index rows) {
        Eigen::MatrixXd numbers(rows, count);
        std::generate_n(numbers.data(), numbers.size(), [&] { return normal(random); });
        return numbers;
    };
    Eigen::MatrixXd drawn = independent_.cwiseSqrt().asDiagonal() * gaussians(independent_.size());
    drawn += simulation_ * gaussians(simulation_.cols());
    for (const Shots& shots : shots_)
        drawn.middleRows(shots.first, shots.scatter->rows()) +=
            *shots.scatter * gaussians(shots.scatter->cols());
    return weights_.asDiagonal() * drawn;
}

double FitNoise::graininess() const {
    double total = 0;
    for (const auto& [first, count, scatter] : shots_) {
        const Eigen::ArrayXd fourth = scatter->array().square().square().rowwise().sum() * scatter->cols();
        const Eigen::ArrayXd second = scatter->rowwise().squaredNorm();
        total +=
            ((fourth - 3 * second.square()) * weights_.segment(first, scatter->rows()).array().pow(4)).sum() /
            count;
    }
    return total;
}

} // namespace frontlab
