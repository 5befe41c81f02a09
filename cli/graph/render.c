/* Graphviz's layout cannot watch a budget, so it runs in a child process that this one watches. */
#include "cli/graph/render.h"

#include "cli/saving.h"
#include "cli/watchdog.h"
#include "support/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 5, CHUNK = 1 << 16, MESSAGE_BYTES = 2000 };

/* The picture goes to `pipe`, and Graphviz's messages to `log`. It does not outlive its parent. */
static _Noreturn void be_child(const Drawing *drawing, Format format, const char *prefix, int pipe,
                               int log) {
    int nowhere = open("/dev/null", O_WRONLY);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
    dup2(log >= 0 ? log : nowhere, STDERR_FILENO);
    dup2(nowhere, STDOUT_FILENO);
    Text picture = {0};
    bool good = graphviz_render(drawing, format, prefix, &picture);
    for (size_t done = 0; good && done < picture.count;) {
        ssize_t wrote = write(pipe, picture.items + done, picture.count - done);
        good = wrote > 0;
        done += (size_t)wrote;
    }
    _exit(good ? EXIT_HOLDS : EXIT_FAILED);
}

/* Reads to the end of the pipe, unless a limit comes first. */
static StopReason collect(Invocation *invocation, pid_t child, int pipe, Text *out) {
    double most = memory_limit(&invocation->options), since = 0;
    for (;;) {
        if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, TICK_MILLISECONDS) > 0) {
            VEC_RESERVE(out, CHUNK);
            ssize_t got = read(pipe, out->items + out->count, CHUNK);
            if (got <= 0)
                return STOP_NONE;
            out->count += (size_t)got;
        }
        /* This counts what the child shares with its parent, so it is what both use. */
        if ((double)memory_of_process(child).resident > most)
            return STOP_MEMORY;
        if (is_overdue(&invocation->budget, &since))
            return budget_stopped(&invocation->budget);
    }
}

/* With what Graphviz said, on one line. */
static void describe_failure(Text *error, Format format, int status, int log) {
    char said[MESSAGE_BYTES] = {0}, *rest = NULL;
    text_format(error, "Graphviz failed to make the %s", format_name(format));
    if (WIFSIGNALED(status))
        text_format(error, " (%s)", strsignal(WTERMSIG(status)));
    if (pread(log, said, sizeof said - 1, 0) <= 0)
        return;
    const char *separator = ": ";
    for (char *line = strtok_r(said, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        text_format(error, "%s%s", separator, line);
        separator = "; ";
    }
}

static ExitStatus render_in_child(Invocation *invocation, const Drawing *drawing, Format format,
                                  const char *prefix, int log, Text *out, Text *error) {
    int ends[2] = {-1, -1}, status = 0;
    pid_t child = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (child == 0)
        be_child(drawing, format, prefix, ends[1], log);
    if (child < 0)
        text_format(error, "cannot start Graphviz: %s", strerror(errno));
    close(ends[1]);
    StopReason stop = child > 0 ? collect(invocation, child, ends[0], out) : STOP_NONE;
    close(ends[0]);
    if (child < 0)
        return EXIT_FAILED;
    if (stop)
        kill(child, SIGKILL);
    bool good = waitpid(child, &status, 0) == child && status == 0;
    if (stop)
        text_format(error, "Graphviz did not finish: %s", stop_reason_text(stop));
    else if (!good)
        describe_failure(error, format, status, log);
    return stop ? EXIT_INCOMPLETE : good ? EXIT_HOLDS : EXIT_FAILED;
}

ExitStatus render_drawing(Invocation *invocation, const Drawing *drawing, Format format,
                          const char *prefix, Text *out, Text *error) {
    bool large = drawing_size(drawing) > LIMIT_LAYOUT;
    if (large && format != FORMAT_DOT) {
        text_format(error,
                    "the graph is too large to lay out: it has %zu nodes, edges and boxes, and the "
                    "limit is %d",
                    drawing_size(drawing), LIMIT_LAYOUT);
        return EXIT_BAD_INPUT;
    }
    if (!large && format == FORMAT_DOT) {
        if (!graphviz_render(drawing, format, prefix, out))
            memory_fail();
        return EXIT_HOLDS;
    }
    size_t start = out->count;
    /* SIGCHLD may have been inherited as ignored, and the child's status would then be lost. */
    (void)signal(SIGCHLD, SIG_DFL);
    int log = memfd_create("graphviz", MFD_CLOEXEC);
    ExitStatus status = render_in_child(invocation, drawing, format, prefix, log, out, error);
    if (log >= 0)
        close(log);
    if (status != EXIT_HOLDS)
        out->count = start;
    return status;
}

Format format_of_path(const char *path) {
    const char *suffix = strrchr(path, '.');
    if (suffix && strcasecmp(suffix, ".gv") == 0)
        return FORMAT_DOT;
    Format format = 0;
    while (format < FORMAT_COUNT && !(suffix && strcasecmp(suffix + 1, format_name(format)) == 0))
        format++;
    return format;
}

ExitStatus save_execution_graph(Invocation *invocation, Execution *execution, View view,
                                const char *path) {
    Format format = format_of_path(path) == FORMAT_COUNT ? FORMAT_DOT : format_of_path(path);
    Drawing drawing;
    Text picture = {0}, error = {0};
    ExitStatus status = draw_found(execution, (Picture){.view = view}, NULL, &drawing, &error)
                            ? render_drawing(invocation, &drawing, format, "", &picture, &error)
                            : EXIT_INCOMPLETE;
    if (status == EXIT_HOLDS)
        status = save_file(invocation, path, &picture);
    else
        remark(invocation, "ora: %s was not written: %s", path, text_string(&error));
    text_free(&picture);
    text_free(&error);
    drawing_free(&drawing);
    return status;
}
