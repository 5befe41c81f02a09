#include "cli/shard.h"

#include <errno.h>
#include <unistd.h>

/* Slurm numbers a batch script and the shell of salloc as steps too, above this. */
#define LAST_ORDINARY_STEP 0xFFFFFFF0U

/* What follows the number and the byte `end`, or NULL. */
static const char *read_number(const char *text, char end, size_t *number) {
    char *rest = NULL;
    errno = 0;
    *number = strtoul(text, &rest, 10);
    return *text >= '0' && *text <= '9' && errno == 0 && *rest == end ? rest + 1 : NULL;
}

/* A batch script, and the shell of salloc or of `srun --pty`, have a rank and the job's number of
 * tasks, but no other task runs what they run. */
static bool in_slurm_step(void) {
    const char *step = getenv("SLURM_STEP_ID") ? getenv("SLURM_STEP_ID") : getenv("SLURM_STEPID");
    size_t number = 0;
    if (getenv("SLURM_PTY_PORT") && isatty(STDIN_FILENO))
        return false;
    return step ? read_number(step, '\0', &number) && number <= LAST_ORDINARY_STEP
                : getenv("SLURM_STEP_NUM_TASKS") != NULL;
}

/* MPI comes first, since mpirun within a Slurm job passes on the job's variables. */
static const struct {
    const char *rank, *size;
    bool (*applies)(void); /* NULL if the variables say enough */
} launchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", NULL},
    {"PMI_RANK", "PMI_SIZE", NULL},
    {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS", in_slurm_step},
    {"SLURM_PROCID", "SLURM_NTASKS", in_slurm_step},
};

bool parse_shard(const char *text, Shard *shard, Text *error) {
    const char *count = read_number(text, '/', &shard->index);
    if (!count || !read_number(count, '\0', &shard->count) || shard->count == 0 ||
        shard->index > shard->count) {
        text_format(error, "--shard takes I/N, with I at most N, such as 2/8; not '%s'", text);
        return false;
    }
    shard->index %= shard->count; /* so that counting from 0 and from 1 both cover it all */
    return true;
}

bool choose_shard(const Options *options, ShardChoice *choice, Text *error) {
    *choice = (ShardChoice){.shard = {0, 1}};
    Shard *shard = &choice->shard;
    if (option_given(options, OPTION_SHARD)) {
        choice->source = "--shard";
        return parse_shard(option_text(options, OPTION_SHARD), shard, error);
    }
    for (size_t i = 0; i < COUNT(launchers); i++) {
        const char *rank = getenv(launchers[i].rank), *size = getenv(launchers[i].size);
        if (!rank || !size || (launchers[i].applies && !launchers[i].applies()))
            continue;
        choice->source = launchers[i].rank;
        if (read_number(rank, '\0', &shard->index) && read_number(size, '\0', &shard->count) &&
            shard->index < shard->count)
            return true;
        text_format(error, "%s=%s and %s=%s name no shard; give --shard I/N", launchers[i].rank,
                    rank, launchers[i].size, size);
        return false;
    }
    return true;
}
