#include "cli/saving.h"

#include "support/file.h"
#include "support/path.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_sent_to(int descriptor, const char *path) {
    struct stat stream, file;
    return fstat(descriptor, &stream) == 0 && S_ISREG(stream.st_mode) && stat(path, &file) == 0 &&
           stream.st_dev == file.st_dev && stream.st_ino == file.st_ino;
}

int stream_of_path(const char *path) {
    int named = strcmp(path, "-") == 0 ? STDOUT_FILENO : path_descriptor(path);
    if (named == STDOUT_FILENO || named == STDERR_FILENO)
        return named;
    return is_sent_to(STDOUT_FILENO, path)   ? STDOUT_FILENO
           : is_sent_to(STDERR_FILENO, path) ? STDERR_FILENO
                                             : -1;
}

int write_output(Invocation *invocation, const char *path, Text *contents) {
    int stream = stream_of_path(path), error = 0;
    if (stream >= 0)
        write_stream(invocation, stream, contents);
    else
        error = file_write(path, text_chars(contents));
    text_free(contents);
    return error;
}

ExitStatus save_file(Invocation *invocation, const char *path, Text *contents) {
    int error = write_output(invocation, path, contents);
    if (error == 0)
        return EXIT_HOLDS;
    remark(invocation, "ora: error: cannot write %s: %s", path, strerror(error));
    return EXIT_FAILED;
}
