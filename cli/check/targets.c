#include "cli/check/targets.h"

#include "support/file.h"
#include "support/path.h"

#include <fts.h>
#include <string.h>
#include <sys/stat.h>

static void add(Targets *targets, const char *path, const char *problem) {
    VEC_PUSH(targets, (Target){memory_string(path), problem ? memory_string(problem) : NULL});
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_program(const char *name) {
    return path_has_suffix(name, ".ora") || path_has_suffix(name, ".orc");
}

/* Every program below the folder, in order of name, passing over what is hidden. */
static void add_folder(Targets *targets, const char *path) {
    char *roots[] = {memory_string(path), NULL};
    size_t before = targets->count;
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    for (FTSENT *entry; walk && (entry = fts_read(walk));) {
        if (entry->fts_level > 0 && entry->fts_name[0] == '.')
            fts_set(walk, entry, FTS_SKIP);
        else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR)
            add(targets, entry->fts_path, strerror(entry->fts_errno));
        else if (!S_ISDIR(entry->fts_statp->st_mode) && is_program(entry->fts_name))
            add(targets, entry->fts_path, NULL);
    }
    if (targets->count == before)
        add(targets, path, "there is no .ora or .orc file in this folder");
    if (walk)
        fts_close(walk);
    free(roots[0]);
}

Targets targets_list(const Options *options) {
    Targets targets = {0};
    if (option_given(options, OPTION_TEXT))
        VEC_PUSH(&targets, (Target){0});
    for (size_t i = 0; i < options->operands.count; i++) {
        const char *path = options->operands.items[i];
        if (!is_standard_input(path) && is_folder(path))
            add_folder(&targets, path);
        else
            add(&targets, path, NULL);
    }
    return targets;
}

void targets_keep_shard(Targets *targets, size_t index, size_t count) {
    Texts names = {0};
    size_t kept = 0;
    for (size_t i = 0; i < targets->count; i++) {
        Target target = targets->items[i];
        if (texts_intern(&names, chars_of(target_name(&target))) % count == index) {
            targets->items[kept++] = target;
        } else {
            free(target.path);
            free(target.problem);
        }
    }
    targets->count = kept;
    texts_free(&names);
}

void targets_free(Targets *targets) {
    for (size_t i = 0; i < targets->count; i++) {
        free(targets->items[i].path);
        free(targets->items[i].problem);
    }
    VEC_FREE(targets);
}

bool target_may_stall(const Target *target) {
    struct stat status;
    return target->path && (strcmp(target->path, "-") == 0 ||
                            (stat(target->path, &status) == 0 && !S_ISREG(status.st_mode)));
}

const char *target_name(const Target *target) {
    return !target->path ? "<text>" : strcmp(target->path, "-") == 0 ? "<stdin>" : target->path;
}
