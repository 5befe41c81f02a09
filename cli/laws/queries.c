#include "cli/laws/queries.h"

#include "cli/guard.h"
#include "cli/saving.h"
#include "support/file.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

static int make_temporary(Text *folder) {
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

static ExitStatus send_queries(Invocation *invocation, const char *folder, int stream) {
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

bool queries_open(Invocation *invocation, QueryFolder *queries) {
    const char *asked = option_text(&invocation->options, OPTION_SMT2);
    *queries = (QueryFolder){.folder = asked, .stream = asked ? stream_of_path(asked) : -1};
    int error = queries->stream >= 0 ? make_temporary(&queries->temporary)
                : asked              ? make_folder(asked)
                                     : 0;
    if (queries->stream >= 0)
        queries->folder = text_string(&queries->temporary);
    if (error != 0) {
        refuse(invocation, EXIT_FAILED, "cannot make the folder %s: %s", queries->folder,
               strerror(error));
        text_free(&queries->temporary);
    }
    return error == 0;
}

ExitStatus queries_close(Invocation *invocation, QueryFolder *queries) {
    ExitStatus status = queries->stream >= 0
                            ? send_queries(invocation, queries->folder, queries->stream)
                            : EXIT_HOLDS;
    text_free(&queries->temporary);
    return status;
}
