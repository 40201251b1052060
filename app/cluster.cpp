#include "app/cluster.h"

#include "core/base/text.h"

#include <mpi.h>

namespace frontlab {
namespace {

/// Short enough to save between mpirun's SIGTERM and its SIGKILL a second later.
constexpr std::chrono::milliseconds roundLength(40);
/// MPI's own wait spins, and would take a core from the samples.
constexpr std::chrono::microseconds pollInterval(500);

constexpr int resultTag = 0;
constexpr int demandTag = 1;
constexpr int turnTag = 2;

/// Keeps one rank's pool supplied with turns. Rank 0 has the scheduler, and also answers the others.
class Supply {
public:
    Supply(SamplingPool& pool, std::optional<TurnScheduler> scheduler) : pool_(pool), scheduler_(scheduler) {}

    /// Polls until the condition holds.
    void serveUntil(const std::function<bool()>& condition) {
        for (;; std::this_thread::sleep_for(pollInterval)) {
            scheduler_ ? answer() : fetch();
            if (condition())
                return;
        }
    }
    void stop() {
        pool_.stop();
        if (scheduler_)
            scheduler_->close();
    }
    /// The pool has ended, and no answer is on its way.
    bool finished() const { return pool_.finished() && !asking_; }

private:
    void answer() {
        while (const auto own = pool_.demand())
            pool_.give(scheduler_->next(*own));
        for (;;) {
            int arrived = 0;
            MPI_Status status;
            MPI_Iprobe(MPI_ANY_SOURCE, demandTag, MPI_COMM_WORLD, &arrived, &status);
            if (arrived == 0)
                return;
            MPI_Recv(&demand_, 2, MPI_UINT64_T, status.MPI_SOURCE, demandTag, MPI_COMM_WORLD,
                     MPI_STATUS_IGNORE);
            turn_ = scheduler_->next(demand_);
            MPI_Send(&turn_, 2, MPI_UINT64_T, status.MPI_SOURCE, turnTag, MPI_COMM_WORLD);
        }
    }

    void fetch() {
        if (asking_) {
            int answered = 0;
            MPI_Testall(2, exchange_.data(), &answered, MPI_STATUSES_IGNORE);
            if (answered == 0)
                return;
            pool_.give(turn_);
        }
        const auto wanted = pool_.demand();
        asking_ = wanted.has_value();
        if (!asking_)
            return;
        demand_ = *wanted;
        // The receipt is posted first, so that rank 0 never waits to send.
        MPI_Irecv(&turn_, 2, MPI_UINT64_T, 0, turnTag, MPI_COMM_WORLD, &exchange_.front());
        MPI_Isend(&demand_, 2, MPI_UINT64_T, 0, demandTag, MPI_COMM_WORLD, &exchange_.back());
    }

    SamplingPool& pool_;
    std::optional<TurnScheduler> scheduler_;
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
    const double offered = std::min<double>(platform::coresOfLauncher().count(), jobLimits().cores);
    const double usable = threads > 0 ? std::min<double>(offered, threads * bound.size()) : offered;
    if (used.count() + 1 <= usable)
        say("Warning: the ranks on this machine are bound to " + std::to_string(used.count()) +
            " of the job's " + roundedText(offered, 4) +
            " cores. To use them all, give mpirun --bind-to none, or srun --cpus-per-task.");
}

/// MPI counts in `int`, and a result may reach 4 GB. The pieces are small so that every run needs several.
void inPieces(std::string& bytes, const std::function<void(char* piece, int size)>& transfer) {
    constexpr std::size_t pieceSize = 1 << 16;
    for (std::size_t place = 0; place < bytes.size(); place += pieceSize)
        transfer(&bytes[place], static_cast<int>(std::min(pieceSize, bytes.size() - place)));
}

void sendTo(int rank, std::string bytes) {
    const std::uint64_t length = bytes.size();
    MPI_Send(&length, 1, MPI_UINT64_T, rank, resultTag, MPI_COMM_WORLD);
    inPieces(bytes, [&](char* piece, int size) {
        MPI_Send(piece, size, MPI_CHAR, rank, resultTag, MPI_COMM_WORLD);
    });
}

std::string receivedFrom(int rank) {
    std::uint64_t length = 0;
    MPI_Recv(&length, 1, MPI_UINT64_T, rank, resultTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    std::string bytes(length, '\0');
    inPieces(bytes, [&](char* piece, int size) {
        MPI_Recv(piece, size, MPI_CHAR, rank, resultTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    });
    return bytes;
}

} // namespace

Cluster::Cluster(int& argc, char**& argv) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    if (provided < MPI_THREAD_FUNNELED) {
        MPI_Finalize();
        throw std::runtime_error(
            "This MPI library does not allow threads (MPI_THREAD_FUNNELED). Use one that "
            "does, or run frontlab-cli with --shard.");
    }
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
    inPieces(bytes, [](char* piece, int size) { MPI_Bcast(piece, size, MPI_CHAR, 0, MPI_COMM_WORLD); });
    return bytes;
}

unsigned Cluster::threadsFor(const Job* job, const Result& start, unsigned wanted) const {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &machine);
    int neighbours = 1;
    int place = 0;
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_rank(machine, &place);
    const CoreSet own = platform::coresOfProcess();
    std::vector<CoreSet> bound(neighbours);
    MPI_Allgather(&own, sizeof own, MPI_BYTE, bound.data(), sizeof own, MPI_BYTE, machine);
    MPI_Comm_free(&machine);
    if (leads())
        warnOfBinding(bound, wanted);
    const double cores =
        std::min<double>(divideCores(bound)[place], std::ceil(jobLimits().cores / neighbours));
    const unsigned threads = wanted > 0 ? wanted : static_cast<unsigned>(cores);
    return leads() ? job->threadsWithinMemory(threads, neighbours)
                   : std::min(threads, threadsThatFit(start, neighbours));
}

Result Cluster::pooled(Result own) const {
    for (int distance = 1; distance < size_; distance *= 2) {
        if (rank_ % (2 * distance) != 0) {
            sendTo(rank_ - distance, packResult(own));
            break;
        }
        if (const int other = rank_ + distance; other < size_) {
            // Not `merge`: the ranks' sums are apart, though each lists the samples of a resumed file.
            const Result part =
                unpackResult(receivedFrom(other), "The result of rank " + std::to_string(other));
            own.sums.add(part.sums);
            own.samples.add(part.samples);
        }
    }
    return own;
}

Result Cluster::sampled(Job* job, SamplingPool& pool, std::optional<TurnScheduler> scheduler,
                        const std::stop_token& stop) const {
    Supply supply(pool, scheduler);
    for (std::uint64_t examined = 0;;) {
        const auto deadline = std::chrono::steady_clock::now() + roundLength;
        supply.serveUntil([&] { return supply.finished() || std::chrono::steady_clock::now() > deadline; });
        const Round round =
            summedOverRanks({pool.count(), supply.finished() ? 0U : 1U, stop.stop_requested() ? 1U : 0U,
                             leads() && job->checkpointDue() ? 1U : 0U},
                            supply);
        if (round.working == 0)
            return pooled(pool.finish());
        if (round.interrupted > 0) {
            supply.stop();
            continue;
        }
        const auto checkpoint = round.saving > 0 ? std::optional(pooled(pool.soFar())) : std::nullopt;
        if (!leads())
            continue;
        if (checkpoint)
            job->checkpoint(*checkpoint);
        job->showProgress(round.samples);
        // A copy of the sums is too dear for every round, so it is taken as their count doubles.
        if (pool.count() > 2 * examined) {
            examined = pool.count();
            job->warnEarly(pool.soFar());
        }
    }
}

int Cluster::run(Job* job, const RunArguments& arguments) const {
    const Interruption interruption;
    Result start = unpackResult(agreeOn(leads() ? packResult(job->start()) : ""), "The start of the run");
    if (!leads())
        start.sums = start.plan->emptySums();
    Shard shard = leads() ? job->shard() : Shard{};
    MPI_Bcast(&shard, 2, MPI_UINT64_T, 0, MPI_COMM_WORLD);

    const unsigned threads = threadsFor(job, start, static_cast<unsigned>(agreeOn(arguments.threads)));
    std::uint64_t allThreads = threads;
    MPI_Allreduce(MPI_IN_PLACE, &allThreads, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    const auto scheduler =
        leads() ? std::optional(TurnScheduler(missingFrom(start, shard), allThreads)) : std::nullopt;
    SamplingPool pool(std::move(start), shard, threads);
    const Result total = sampled(job, pool, scheduler, interruption.token());
    const bool interrupted = missingFrom(total, shard).size() > 0;
    return static_cast<int>(
        agreeOn(leads() ? writeOutputs(arguments, total, interrupted, Remarks::BeforeTable) : 0));
}

} // namespace frontlab
