#include "cli/hunt_shard.h"

#include <errno.h>

/* MPI comes first, since mpirun within a Slurm job passes on the job's variables. */
static const struct {
    const char *rank, *size;
} launchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"PMI_RANK", "PMI_SIZE"},
    {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
    {"SLURM_PROCID", "SLURM_NTASKS"},
};

/* What follows the number and the byte `end`, or NULL. */
static const char *read_number(const char *text, char end, size_t *number) {
    char *rest = NULL;
    errno = 0;
    *number = strtoul(text, &rest, 10);
    return *text >= '0' && *text <= '9' && errno == 0 && *rest == end ? rest + 1 : NULL;
}

static bool from_option(const char *text, Shard *shard, Text *error) {
    const char *count = read_number(text, '/', &shard->index);
    if (!count || !read_number(count, '\0', &shard->count) || shard->count == 0 ||
        shard->index > shard->count) {
        text_format(error, "--shard takes I/N, with I at most N, such as 2/8; not '%s'", text);
        return false;
    }
    shard->index %= shard->count; /* so that counting from 0 and from 1 both cover the campaign */
    return true;
}

bool choose_shard(const Options *options, ShardChoice *choice, Text *error) {
    *choice = (ShardChoice){.shard = {0, 1}};
    Shard *shard = &choice->shard;
    if (option_given(options, OPTION_SHARD)) {
        choice->source = "--shard";
        return from_option(option_text(options, OPTION_SHARD), shard, error);
    }
    for (size_t i = 0; i < COUNT(launchers); i++) {
        const char *rank = getenv(launchers[i].rank), *size = getenv(launchers[i].size);
        if (!rank || !size)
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
