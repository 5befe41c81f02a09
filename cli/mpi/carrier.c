#include "cli/mpi/carrier.h"

#include "support/system.h"

#include <limits.h>
#include <mpi.h>
#include <unistd.h>

enum { TAG_MESSAGE, TAG_PULSE, TAG_FAREWELL };
enum { MOST_IN_FLIGHT = 64, SECONDS_OF_SILENCE = 10 };

/* In seconds. MPI's own waiting spins, and would take a core from the work. */
#define SHORTEST_NAP 0.00002
#define LONGEST_NAP 0.004
#define BETWEEN_PULSES 1.0
/* A longer gap means that this process was stopped, which is not the others' silence. */
#define LONGEST_GAP 0.1

typedef struct {
    MPI_Request request;
    Wire wire;
} Flight;

/* The master's peers are the slaves, and a slave's is the master. */
typedef struct {
    double silence;
    bool has_left;
} Peer;

struct Carrier {
    Post *post;
    Invocation *invocation;
    size_t first_peer, end_of_peers;
    Peer *peers;     /* by rank */
    Messages unsent; /* from `sent` on */
    size_t sent;
    VEC(Flight) flights;
    double pulsed, looked;
    bool took_leave;
    Bell bell;
    atomic_bool leaving, failed;
    pthread_t thread;
};

static _Noreturn void end_job(void) {
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILED);
    _exit(EXIT_FAILED);
}

static void check(Carrier *carrier, int code) {
    if (code == MPI_SUCCESS)
        return;
    char why[MPI_MAX_ERROR_STRING + 1] = "";
    MPI_Error_string(code, why, &(int){0});
    refuse(carrier->invocation, EXIT_FAILED, "the ranks have lost touch: %s", why);
    end_job();
}

static void launch(Carrier *carrier, size_t rank, int tag, Wire wire) {
    Flight flight = {.wire = wire};
    check(carrier, wire.count > INT_MAX
                       ? MPI_ERR_COUNT
                       : MPI_Isend(wire.items, (int)wire.count, MPI_UINT64_T, (int)rank, tag,
                                   MPI_COMM_WORLD, &flight.request));
    VEC_PUSH(&carrier->flights, flight);
}

static void tell_peers(Carrier *carrier, int tag) {
    for (size_t rank = carrier->first_peer; rank < carrier->end_of_peers; rank++)
        launch(carrier, rank, tag, (Wire){0});
}

static bool land_flights(Carrier *carrier) {
    size_t before = carrier->flights.count;
    for (size_t i = before; i-- > 0;) {
        int done = 0;
        check(carrier, MPI_Test(&carrier->flights.items[i].request, &done, MPI_STATUS_IGNORE));
        if (done) {
            VEC_FREE(&carrier->flights.items[i].wire);
            Flight last = VEC_POP(&carrier->flights);
            carrier->flights.items[i] = last;
        }
    }
    return carrier->flights.count < before;
}

static bool send_messages(Carrier *carrier) {
    if (carrier->sent == carrier->unsent.count) {
        VEC_FREE(&carrier->unsent);
        carrier->unsent = mailbag_take(&carrier->post->out);
        carrier->sent = 0;
    }
    size_t before = carrier->sent;
    while (carrier->sent < carrier->unsent.count && carrier->flights.count < MOST_IN_FLIGHT) {
        Message *message = &carrier->unsent.items[carrier->sent++];
        launch(carrier, message->rank, TAG_MESSAGE, message->wire);
        message->wire = (Wire){0};
    }
    return carrier->sent > before;
}

static bool receive(Carrier *carrier) {
    int has_come = 0, count = 0;
    MPI_Status status;
    for (int tries = 0; tries < 2 && !has_come; tries++) /* the first may only make progress */
        check(carrier, MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status));
    if (!has_come)
        return false;
    check(carrier, MPI_Get_count(&status, MPI_UINT64_T, &count));
    Message message = {.rank = (size_t)status.MPI_SOURCE};
    VEC_RESERVE(&message.wire, (size_t)count);
    message.wire.count = (size_t)count;
    check(carrier, MPI_Recv(message.wire.items, count, MPI_UINT64_T, status.MPI_SOURCE,
                            status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE));
    carrier->peers[message.rank] = (Peer){0, status.MPI_TAG == TAG_FAREWELL};
    if (status.MPI_TAG == TAG_MESSAGE)
        mailbag_put(&carrier->post->in, message);
    else if (status.MPI_TAG == TAG_FAREWELL)
        post_close(carrier->post);
    return true;
}

/* Returns whether any peer is still there. */
static bool watch_peers(Carrier *carrier) {
    double now = seconds_now(), gap = MIN(now - carrier->looked, LONGEST_GAP);
    bool any = false;
    carrier->looked = now;
    for (size_t rank = carrier->first_peer; rank < carrier->end_of_peers; rank++) {
        Peer *peer = &carrier->peers[rank];
        any = any || !peer->has_left;
        if (!peer->has_left && (peer->silence += gap) > SECONDS_OF_SILENCE) {
            refuse(carrier->invocation, EXIT_FAILED,
                   "rank %zu is lost: it has been silent for %d seconds", rank, SECONDS_OF_SILENCE);
            end_job();
        }
    }
    return any;
}

/* The master takes leave first, so a slave hears no pulse after that, but must go on giving its
 * own. */
static bool speak(Carrier *carrier) {
    if (carrier->took_leave)
        return false;
    if (carrier->leaving) {
        tell_peers(carrier, TAG_FAREWELL);
        carrier->took_leave = true;
        return true;
    }
    if (seconds_now() - carrier->pulsed > BETWEEN_PULSES) {
        tell_peers(carrier, TAG_PULSE);
        carrier->pulsed = seconds_now();
    }
    return send_messages(carrier);
}

static void *carry(void *argument) {
    Carrier *carrier = argument;
    double nap = SHORTEST_NAP;
    while (watch_peers(carrier) || !carrier->took_leave || carrier->flights.count > 0) {
        if (carrier->failed)
            end_job();
        (void)bell_heard(&carrier->bell);
        bool busy = speak(carrier);
        busy = land_flights(carrier) || busy;
        busy = receive(carrier) || busy;
        nap = busy ? SHORTEST_NAP : MIN(1.25 * nap, LONGEST_NAP);
        if (!busy)
            bell_wait(&carrier->bell, nap);
    }
    return NULL;
}

Carrier *carrier_start(Post *post, size_t rank, Invocation *invocation) {
    Carrier *carrier = NEW(Carrier, 1);
    *carrier = (Carrier){post,
                         invocation,
                         rank == 0,
                         rank == 0 ? post->ranks : 1,
                         NEW(Peer, post->ranks),
                         .looked = seconds_now(),
                         .bell = NEW_BELL};
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN);
    mailbag_set_bell(&post->out, &carrier->bell);
    carrier->thread = start_thread(carry, carrier);
    return carrier;
}

void carrier_stop(Carrier *carrier, bool failed) {
    carrier->failed = failed;
    carrier->leaving = !failed;
    bell_ring(&carrier->bell);
    pthread_join(carrier->thread, NULL);
    mailbag_set_bell(&carrier->post->out, NULL);
    bell_free(&carrier->bell);
    messages_free(&carrier->unsent);
    VEC_FREE(&carrier->flights);
    free(carrier->peers);
    free(carrier);
}
