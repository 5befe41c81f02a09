#include "cli/laws/queries.h"

#include "support/file.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

int queries_make_folder(Text *folder) {
    const char *parent = getenv("TMPDIR");
    text_format(folder, "%s/ora-XXXXXX", parent && *parent != '\0' ? parent : "/tmp");
    text_string(folder);
    return mkdtemp(folder->items) ? 0 : errno;
}

static int send_query(Invocation *invocation, const char *folder, const char *name, int stream) {
    Text path = {0}, script = {0};
    text_format(&path, "%s/%s", folder, name);
    text_format(&script, "; %s\n", name);
    int error = file_read(text_string(&path), SIZE_MAX, &script);
    text_add(&script, "(reset)\n");
    if (error == 0)
        write_stream(invocation, stream, &script);
    unlink(text_string(&path));
    text_free(&path);
    text_free(&script);
    return error;
}

static int is_query(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static int by_number(const struct dirent **a, const struct dirent **b) {
    return ORDER(strtoul((*a)->d_name, NULL, 10), strtoul((*b)->d_name, NULL, 10));
}

ExitStatus queries_send(Invocation *invocation, const char *folder, int stream) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_query, by_number), error = count < 0 ? errno : 0;
    for (int i = 0; i < count; i++) {
        int failed = send_query(invocation, folder, entries[i]->d_name, stream);
        error = error != 0 ? error : failed;
        free(entries[i]);
    }
    free(entries);
    rmdir(folder);
    if (error != 0)
        remark(invocation, "ora: error: cannot read the queries in %s: %s", folder,
               strerror(error));
    return error == 0 ? EXIT_HOLDS : EXIT_FAILED;
}
