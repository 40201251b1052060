#include "app/cluster.h"

#include "core/io/result_file.h"

#include <mpi.h>

#include <future>

namespace frontlab {
namespace {

/// Short enough to save between mpirun's SIGTERM and its SIGKILL a second later.
constexpr std::chrono::milliseconds roundLength(40);

/// MPI's own wait spins, and would take a core from the samples.
void awaitQuietly(MPI_Request request) {
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;)
        std::this_thread::sleep_for(std::chrono::microseconds(200));
}

/// One rank's share, sampled in the background while its main thread talks to the others.
class Share {
public:
    Share(const Result& empty, RunOptions options) : latest_(std::make_shared<const Result>(empty)) {
        options.publish = [this](std::shared_ptr<const Result> soFar) { keep(std::move(soFar)); };
        options.publishInterval = std::chrono::milliseconds(200);
        sampling_ = std::async(std::launch::async, [this, empty, options] {
            keep(std::make_shared<const Result>(simulate(empty, options, stop_.get_token())));
        });
    }
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share() { stop_.request_stop(); }

    /// Waits for a round at most. Rethrows what the sampling has thrown.
    bool finished() {
        const bool ready = sampling_.wait_for(roundLength) == std::future_status::ready;
        if (ready)
            sampling_.get();
        return ready;
    }
    void stop() {
        stop_.request_stop();
        sampling_.get();
    }
    std::shared_ptr<const Result> latest() const {
        const std::lock_guard lock(mutex_);
        return latest_;
    }

private:
    void keep(std::shared_ptr<const Result> result) {
        const std::lock_guard lock(mutex_);
        latest_ = std::move(result);
    }

    mutable std::mutex mutex_;
    std::shared_ptr<const Result> latest_;
    std::stop_source stop_;
    std::shared_future<void> sampling_;
};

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

unsigned Cluster::coresPerRank() const {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &machine);
    int neighbours = 1;
    MPI_Comm_size(machine, &neighbours);
    MPI_Comm_free(&machine);
    return std::clamp(std::thread::hardware_concurrency() / neighbours, 1U, availableCores());
}

Result Cluster::pooled(Result own) const {
    for (int distance = 1; distance < size_; distance *= 2) {
        if (rank_ % (2 * distance) != 0) {
            const std::string bytes = packResult(own);
            MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_CHAR, rank_ - distance, 0,
                     MPI_COMM_WORLD);
            break;
        }
        if (rank_ + distance >= size_)
            continue;
        MPI_Status status;
        MPI_Probe(rank_ + distance, 0, MPI_COMM_WORLD, &status);
        int length = 0;
        MPI_Get_count(&status, MPI_CHAR, &length);
        std::string bytes(length, '\0');
        MPI_Recv(bytes.data(), length, MPI_CHAR, rank_ + distance, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        addApart(own, unpackResult(bytes, "The result of rank " + std::to_string(rank_ + distance)));
    }
    return own;
}

int Cluster::run(Batch* batch, unsigned threads) const {
    const Interruption interruption;
    const Result start =
        unpackResult(agreeOn(leads() ? packResult(batch->start()) : ""), "The start of the run");
    const auto agreed = [&](std::uint64_t Shard::* field) {
        return static_cast<std::uint64_t>(
            agreeOn(leads() ? static_cast<std::int64_t>(batch->shard().*field) : 0));
    };
    const Shard whole{agreed(&Shard::index), agreed(&Shard::count)};
    const unsigned cores = coresPerRank();
    Share share(Result(start.plan),
                {.threads = threads > 0 ? threads : cores,
                 .shard = whole.part({static_cast<std::uint64_t>(rank_), static_cast<std::uint64_t>(size_)}),
                 .elsewhere = start.samples});
    const auto everything = [&] {
        Result total = pooled(*share.latest());
        if (leads())
            addApart(total, start);
        return total;
    };

    for (;;) {
        // Summed over the ranks: samples, ranks still at work, ranks told to stop, and rank 0's wish to save.
        std::array<std::uint64_t, 4> state{share.latest()->sums.count, share.finished() ? 0U : 1U,
                                           interruption.token().stop_requested() ? 1U : 0U,
                                           leads() && batch->checkpointDue() ? 1U : 0U};
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Iallreduce(MPI_IN_PLACE, state.data(), state.size(), MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD,
                       &request);
        awaitQuietly(request);
        const auto [samples, working, interrupted, saving] = state;
        if (working == 0 || interrupted > 0) {
            share.stop();
            const Result total = everything();
            return static_cast<int>(agreeOn(leads() ? batch->finish(total, working > 0) : 0));
        }
        if (leads()) {
            batch->showProgress(start.sums.count + samples);
            batch->warnEarly(*share.latest());
        }
        if (saving > 0)
            if (const Result total = everything(); leads())
                batch->checkpoint(total);
    }
}

} // namespace frontlab
