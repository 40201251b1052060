#include "app/cluster.h"

#include "core/base/text.h"
#include "core/io/result_file.h"

#include <mpi.h>
#include <unistd.h>

namespace frontlab {
namespace {

/// Short enough to save between mpirun's SIGTERM and its SIGKILL a second later.
constexpr std::chrono::milliseconds roundLength(40);
/// MPI's own wait spins, and would take a core from the samples.
constexpr std::chrono::microseconds pollInterval(500);

constexpr int resultTag = 0;
constexpr int demandTag = 1;
constexpr int turnTag = 2;

/// Keeps one rank's crew supplied with turns. Rank 0 has the dealer, and also answers the others.
class Supply {
public:
    Supply(Crew& crew, std::optional<Dealer> dealer) : crew_(crew), dealer_(dealer) {}

    /// Polls until the condition holds.
    void serveUntil(const std::function<bool()>& condition) {
        for (;; std::this_thread::sleep_for(pollInterval)) {
            dealer_ ? deal() : fetch();
            if (condition())
                return;
        }
    }
    void stop() {
        crew_.stop();
        if (dealer_)
            dealer_->close();
    }
    /// The crew has ended, and no answer is on its way.
    bool finished() const { return crew_.finished() && !asking_; }

private:
    void deal() {
        while (const auto own = crew_.demand())
            crew_.give(dealer_->next(*own));
        for (;;) {
            int arrived = 0;
            MPI_Status status;
            MPI_Iprobe(MPI_ANY_SOURCE, demandTag, MPI_COMM_WORLD, &arrived, &status);
            if (arrived == 0)
                return;
            MPI_Recv(&demand_, 2, MPI_UINT64_T, status.MPI_SOURCE, demandTag, MPI_COMM_WORLD,
                     MPI_STATUS_IGNORE);
            turn_ = dealer_->next(demand_);
            MPI_Send(&turn_, 2, MPI_UINT64_T, status.MPI_SOURCE, turnTag, MPI_COMM_WORLD);
        }
    }

    void fetch() {
        if (asking_) {
            int answered = 0;
            MPI_Testall(2, exchange_.data(), &answered, MPI_STATUSES_IGNORE);
            if (answered == 0)
                return;
            crew_.give(turn_);
        }
        const auto wanted = crew_.demand();
        asking_ = wanted.has_value();
        if (!asking_)
            return;
        demand_ = *wanted;
        // The receipt is posted first, so that rank 0 never waits to send.
        MPI_Irecv(&turn_, 2, MPI_UINT64_T, 0, turnTag, MPI_COMM_WORLD, &exchange_.front());
        MPI_Isend(&demand_, 2, MPI_UINT64_T, 0, demandTag, MPI_COMM_WORLD, &exchange_.back());
    }

    Crew& crew_;
    std::optional<Dealer> dealer_;
    bool asking_ = false;
    Demand demand_;
    Turn turn_;
    std::array<MPI_Request, 2> exchange_{};
};

/// What each rank reports after a round, and then the sum over all ranks.
struct Round {
    std::uint64_t samples;
    std::uint64_t working;
    std::uint64_t interrupted;
    std::uint64_t saving;
};

Round summedOverRanks(Round round, Supply& supply) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &round, 4, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD, &request);
    supply.serveUntil([&] {
        int done = 0;
        MPI_Test(&request, &done, MPI_STATUS_IGNORE);
        return done != 0;
    });
    return round;
}

/// Open MPI binds each of one or two ranks to a single core, and srun does so unless it is told otherwise.
void warnOfBinding(std::span<const CoreSet> bound, unsigned threads) {
    CoreSet used;
    for (const CoreSet& cores : bound)
        used |= cores;
    // The launcher is not bound, so its cores are those of the job.
    const double offered = std::min<double>(coresOfProcess(getppid()).count(), jobLimits().cores);
    const double usable = threads > 0 ? std::min<double>(offered, threads * bound.size()) : offered;
    if (used.count() + 1 <= usable)
        say("Warning: the ranks on this machine are bound to " + std::to_string(used.count()) +
            " of the job's " + roundedText(offered, 4) +
            " cores. To use them all, give mpirun --bind-to none, or srun --cpus-per-task.");
}

/// The ranks' samples are apart by construction, though their ranges cover those of a resumed file.
void addApart(Result& total, const Result& part) {
    total.sums.add(part.sums);
    total.samples.add(part.samples);
}

} // namespace

Cluster::Cluster(int& argc, char**& argv) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

Cluster::~Cluster() {
    MPI_Finalize();
}

void Cluster::abort() {
    MPI_Abort(MPI_COMM_WORLD, 1);
    std::abort();
}

std::int64_t Cluster::agreeOn(std::int64_t value) const {
    MPI_Bcast(&value, 1, MPI_INT64_T, 0, MPI_COMM_WORLD);
    return value;
}

std::string Cluster::agreeOn(std::string bytes) const {
    bytes.resize(agreeOn(std::ssize(bytes)));
    MPI_Bcast(bytes.data(), static_cast<int>(bytes.size()), MPI_CHAR, 0, MPI_COMM_WORLD);
    return bytes;
}

unsigned Cluster::threadsFor(const Result& start, unsigned wanted) const {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &machine);
    int neighbours = 1;
    int place = 0;
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_rank(machine, &place);
    const CoreSet own = coresOfProcess();
    std::vector<CoreSet> bound(neighbours);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, bound.data(), sizeof own, MPI_BYTE, machine);
    MPI_Comm_free(&machine);
    if (leads())
        warnOfBinding(bound, wanted);
    const double cores =
        std::min<double>(divideCores(bound)[place], std::ceil(jobLimits().cores / neighbours));
    const unsigned threads = wanted > 0 ? wanted : static_cast<unsigned>(cores);
    return leads() ? threadsWithinMemory(start, threads, neighbours)
                   : std::min(threads, threadsThatFit(start, neighbours));
}

Result Cluster::pooled(Result own) const {
    for (int distance = 1; distance < size_; distance *= 2) {
        if (rank_ % (2 * distance) != 0) {
            const std::string bytes = packResult(own);
            MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_CHAR, rank_ - distance, resultTag,
                     MPI_COMM_WORLD);
            break;
        }
        if (rank_ + distance >= size_)
            continue;
        MPI_Status status;
        MPI_Probe(rank_ + distance, resultTag, MPI_COMM_WORLD, &status);
        int length = 0;
        MPI_Get_count(&status, MPI_CHAR, &length);
        std::string bytes(length, '\0');
        MPI_Recv(bytes.data(), length, MPI_CHAR, rank_ + distance, resultTag, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
        addApart(own, unpackResult(bytes, "The result of rank " + std::to_string(rank_ + distance)));
    }
    return own;
}

Result Cluster::sampled(Batch* batch, const Result& start, Crew& crew, std::optional<Dealer> dealer,
                        const std::stop_token& stop) const {
    Supply supply(crew, dealer);
    const auto everything = [&] {
        Result total = pooled(crew.soFar());
        if (leads())
            addApart(total, start);
        return total;
    };

    for (std::uint64_t examined = 0;;) {
        const auto deadline = std::chrono::steady_clock::now() + roundLength;
        supply.serveUntil([&] { return supply.finished() || std::chrono::steady_clock::now() > deadline; });
        const Round round =
            summedOverRanks({crew.count(), supply.finished() ? 0U : 1U, stop.stop_requested() ? 1U : 0U,
                             leads() && batch->checkpointDue() ? 1U : 0U},
                            supply);
        if (round.working == 0)
            return everything();
        if (round.interrupted > 0) {
            supply.stop();
            continue;
        }
        const auto checkpoint = round.saving > 0 ? std::optional(everything()) : std::nullopt;
        if (!leads())
            continue;
        if (checkpoint)
            batch->checkpoint(*checkpoint);
        batch->showProgress(start.sums.count + round.samples);
        // A copy of the sums is too dear for every round, so it is taken as their count doubles.
        if (crew.count() > 2 * examined) {
            examined = crew.count();
            batch->warnEarly(crew.soFar());
        }
    }
}

int Cluster::run(Batch* batch, unsigned wantedThreads) const {
    const Interruption interruption;
    const Result start =
        unpackResult(agreeOn(leads() ? packResult(batch->start()) : ""), "The start of the run");
    Shard shard = leads() ? batch->shard() : Shard{};
    MPI_Bcast(&shard, 2, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    const std::uint64_t seed = start.scenario().seed;
    const std::uint64_t end = shard.sizeBelow(start.scenario().samples);
    const Turn missing{std::min(end, start.samples.completeUpTo(seed, shard)), end};

    const unsigned threads = threadsFor(start, wantedThreads);
    std::uint64_t allThreads = threads;
    MPI_Allreduce(MPI_IN_PLACE, &allThreads, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    Crew crew(start, shard, threads);
    const Result total =
        sampled(batch, start, crew, leads() ? std::optional(Dealer(missing, allThreads)) : std::nullopt,
                interruption.token());
    return static_cast<int>(
        agreeOn(leads() ? batch->finish(total, total.samples.completeUpTo(seed, shard) < end) : 0));
}

} // namespace frontlab
