#include "support/path.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static size_t folder_length(Text *path) {
    const char *slash = strrchr(text_string(path), '/');
    return slash ? (size_t)(slash + 1 - path->items) : 0;
}

/* Leaves the last name as it is. */
static void resolve_folder(Text *path) {
    size_t length = folder_length(path);
    Text resolved = {0};
    text_format(&resolved, "%.*s.", (int)length, path->items);
    char folder[PATH_MAX];
    if (realpath(text_string(&resolved), folder)) {
        resolved.count = 0;
        text_format(&resolved, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder,
                    path->items + length);
        path->count = 0;
        text_add_chars(path, text_chars(&resolved));
    }
    text_free(&resolved);
}

/* The names count even where /dev or /proc is not mounted. */
static int descriptor_named(const char *path) {
    char pattern[128];
    (void)snprintf(pattern, sizeof pattern,
                   "@(/dev|/proc/self|/proc/%ld?(/task/+([0-9])))/fd/+([0-9])", (long)getpid());
    if (fnmatch(pattern, path, FNM_EXTMATCH) == 0)
        return (int)MIN(strtoul(strrchr(path, '/') + 1, NULL, 10), INT_MAX);
    return strcmp(path, "/dev/stdout") == 0   ? STDOUT_FILENO
           : strcmp(path, "/dev/stderr") == 0 ? STDERR_FILENO
                                              : -1;
}

static bool follow_link(Text *path) {
    char target[PATH_MAX];
    ssize_t length = readlink(text_string(path), target, sizeof target);
    if (length <= 0)
        return false;
    path->count = target[0] == '/' ? 0 : folder_length(path);
    text_add_chars(path, (Chars){target, (size_t)length});
    return true;
}

Text path_resolve(const char *path) {
    Text resolved = {0};
    text_add(&resolved, path);
    for (int links = 0; links < MOST_LINKS; links++) {
        resolve_folder(&resolved);
        if (descriptor_named(text_string(&resolved)) >= 0 || !follow_link(&resolved))
            break;
    }
    return resolved;
}

int path_descriptor(const char *path) {
    Text resolved = path_resolve(path);
    int descriptor = descriptor_named(text_string(&resolved));
    text_free(&resolved);
    return descriptor;
}

bool path_has_suffix(const char *path, const char *suffix) {
    const char *last = strrchr(path, '.');
    return last && strcasecmp(last, suffix) == 0;
}
