#include "support/file.h"

#include "support/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

int file_read_on(int descriptor, size_t limit, Text *out) {
    while (out->count <= limit) {
        VEC_RESERVE(out, CHUNK);
        ssize_t got = read(descriptor, out->items + out->count, CHUNK);
        if (got <= 0)
            return got == 0 ? 0 : errno;
        out->count += (size_t)got;
    }
    return EFBIG;
}

bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0 ||
           strcmp(path, "/dev/fd/0") == 0 || strcmp(path, "/proc/self/fd/0") == 0;
}

int file_open(const char *path) {
    return is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                   : open(path, O_RDONLY | O_CLOEXEC);
}

int file_read(const char *path, size_t limit, Text *out) {
    int descriptor = file_open(path);
    if (descriptor < 0)
        return errno;
    int error = file_read_on(descriptor, limit, out);
    close(descriptor);
    return error;
}

static int write_and_close(int descriptor, Chars bytes, bool regular) {
    int error = 0;
    for (size_t done = 0; done < bytes.length && error == 0;) {
        ssize_t wrote = write(descriptor, bytes.bytes + done, bytes.length - done);
        if (wrote >= 0)
            done += (size_t)wrote;
        else if (errno != EINTR)
            error = errno;
    }
    if (error == 0 && regular && fsync(descriptor) != 0)
        error = errno;
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    return error;
}

/* Writes beside the file and renames. `old` is the file being replaced, if there is one. */
static int replace(const char *path, Chars bytes, const struct stat *old) {
    Text draft = {0};
    text_format(&draft, "%s.%ld.tmp", path, (long)gettid());
    int descriptor = open(text_string(&draft), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    int error = descriptor < 0 ? errno : write_and_close(descriptor, bytes, true);
    if (error == 0 && old && chmod(text_string(&draft), old->st_mode & 07777) != 0)
        error = errno;
    if (error == 0 && rename(text_string(&draft), path) != 0)
        error = errno;
    if (error != 0 && descriptor >= 0)
        unlink(text_string(&draft));
    text_free(&draft);
    return error;
}

int file_write(const char *path, Chars bytes) {
    int open_already = path_descriptor(path); /* it may be a log, open for appending */
    if (open_already >= 0) {
        int copy = fcntl(open_already, F_DUPFD_CLOEXEC, 0);
        return copy < 0 ? errno : write_and_close(copy, bytes, false);
    }
    struct stat old;
    if (stat(path, &old) != 0)
        return replace(path, bytes, NULL);
    if (!S_ISREG(old.st_mode)) { /* a device or a pipe must stay what it is */
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, bytes, false);
    }
    char *target = realpath(path, NULL); /* and so must a symbolic link */
    int error = !target || access(target, W_OK) != 0 ? errno : replace(target, bytes, &old);
    free(target);
    return error;
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

int make_folder(const char *path) {
    char *part = memory_string(path);
    int error = *path == '\0' ? ENOENT : 0;
    for (size_t end = 1; error == 0 && path[end - 1] != '\0'; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        part[end] = '\0';
        if (!is_folder(part) && mkdir(part, 0777) != 0)
            error = errno == EEXIST ? ENOTDIR : errno;
        part[end] = path[end];
    }
    free(part);
    return error;
}
