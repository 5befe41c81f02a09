/* Preloaded into the tool, to make its surroundings fail. The environment says how:
 *   FAIL_ALLOCATION=N    the Nth allocation fails, in whichever library asks for it
 *   COUNT_ALLOCATIONS=1  their number is the last line of standard error
 *   FAIL_WRITE=full      the disk fills halfway through a write to a file
 *   FAIL_WRITE=once      Ctrl-C comes there instead
 *   FAIL_WRITE=stuck     the write hangs there, and Ctrl-C comes again and again */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");

static atomic_long allocations;
static long doomed;

/* What the libraries allocate as they are loaded comes before this, and is not counted. */
__attribute__((constructor)) static void start(void) {
    const char *number = getenv("FAIL_ALLOCATION");
    doomed = number ? strtol(number, NULL, 10) : 0;
    allocations = 0;
}

__attribute__((destructor)) static void finish(void) {
    if (getenv("COUNT_ALLOCATIONS"))
        (void)dprintf(STDERR_FILENO, "%ld\n", (long)allocations);
}

static bool fails(void) {
    if (++allocations != doomed)
        return false;
    errno = ENOMEM;
    return true;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void *malloc(size_t size) { return fails() ? NULL : real_malloc(size); }
void *calloc(size_t count, size_t size) { return fails() ? NULL : real_calloc(count, size); }
void *realloc(void *block, size_t size) { return fails() ? NULL : real_realloc(block, size); }

ssize_t write(int descriptor, const void *bytes, size_t length) {
    const char *how = getenv("FAIL_WRITE");
    struct stat file;
    if (!how || descriptor <= STDERR_FILENO || fstat(descriptor, &file) != 0 ||
        !S_ISREG(file.st_mode))
        return syscall(SYS_write, descriptor, bytes, length);
    if (file.st_size == 0)
        return syscall(SYS_write, descriptor, bytes, (length + 1) / 2);
    if (strcmp(how, "full") == 0) {
        errno = ENOSPC;
        return -1;
    }
    do {
        kill(getpid(), SIGINT);
        usleep(50000);
    } while (strcmp(how, "stuck") == 0);
    return syscall(SYS_write, descriptor, bytes, length);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
