/* ora-mpi: `ora run` at rank 0, with the other ranks as its slaves. */
#include "cli/mpi/carrier.h"
#include "cli/start.h"
#include "explore/running/ranks/slave.h"
#include "support/system.h"

#include <mpi.h>
#include <signal.h>
#include <string.h>

typedef VEC(char *) Arguments;

/* With "run" as the command, which may also be given. */
static Arguments as_run(int argc, char **argv) {
    static char run[] = "run";
    Arguments arguments = {0};
    VEC_PUSH(&arguments, argv[0]);
    VEC_PUSH(&arguments, run);
    for (int i = argc > 1 && strcmp(argv[1], run) == 0 ? 2 : 1; i <= argc; i++)
        VEC_PUSH(&arguments, argv[i]);
    return arguments;
}

/* The master's watchdog takes these, so MPI's threads must not. */
static void set_interrupts(int how) {
    sigset_t interrupts;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    pthread_sigmask(how, &interrupts, NULL);
}

static void *serve(void *post) { return serve_master(post) ? post : NULL; }

static ExitStatus be_slave(Invocation *invocation) {
    void *served = NULL;
    set_interrupts(SIG_UNBLOCK);
    pthread_join(start_thread(serve, invocation->post), &served);
    return served ? EXIT_HOLDS
                  : refuse(invocation, EXIT_FAILED, "the ranks run different builds of ora-mpi");
}

static ExitStatus take_part(Invocation *invocation, Text *error) {
    int rank = 0, ranks = 1;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    Post post;
    post_init(&post, (size_t)ranks);
    invocation->post = &post;
    invocation->json = invocation->json && rank == 0;
    Carrier *carrier = carrier_start(&post, (size_t)rank, invocation);
    ExitStatus status = rank == 0 ? carry_out(invocation, error) : be_slave(invocation);
    carrier_stop(carrier, rank > 0 && status != EXIT_HOLDS);
    invocation->post = NULL;
    post_free(&post);
    return status;
}

#ifdef __SANITIZE_ADDRESS__
/* Open MPI frees little of what it allocates. The master and the slaves are also tested without it.
 */
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__attribute__((visibility("default"))) int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void) { return 1; }
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

int main(int argc, char **argv) {
    Arguments arguments = as_run(argc, argv);
    Invocation invocation;
    Text error = {0};
    start_up(&invocation, (int)arguments.count - 1, arguments.items, &error);
    set_interrupts(SIG_BLOCK);
    int level = MPI_THREAD_SINGLE;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level);
    ExitStatus status = level >= MPI_THREAD_SERIALIZED
                            ? take_part(&invocation, &error)
                            : refuse(&invocation, EXIT_FAILED, "this MPI does not allow threads");
    MPI_Finalize();
    wind_up(&invocation, &error);
    VEC_FREE(&arguments);
    return (int)status;
}
