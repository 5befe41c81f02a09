#include "support/machine.h"

#include "support/file.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(__OPTIMIZE__)
enum { STACK_BYTES = 512 << 20 };
#else
enum { STACK_BYTES = 48 << 20 };
#endif

/* Allocates nothing, since it is asked when memory is short. */
static MemoryUse read_memory_use(const char *path) {
    char line[128] = {0}, *rest = line;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return (MemoryUse){0};
    bool got = read(descriptor, line, sizeof line - 1) > 0;
    close(descriptor);
    size_t page = (size_t)sysconf(_SC_PAGESIZE), mapped = got ? strtoul(line, &rest, 10) : 0;
    return (MemoryUse){mapped * page, strtoul(rest, NULL, 10) * page};
}

MemoryUse memory_in_use(void) { return read_memory_use("/proc/self/statm"); }

MemoryUse memory_of_process(pid_t process) {
    char path[64];
    (void)snprintf(path, sizeof path, "/proc/%ld/statm", (long)process);
    return read_memory_use(path);
}

size_t address_space_limit(void) {
    struct rlimit space, data;
    if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return SIZE_MAX;
    return MIN(space.rlim_cur, data.rlim_cur);
}

static size_t limit_in_file(const char *folder, Chars group, const char *name) {
    Text path = {0}, contents = {0};
    text_format(&path, "%s%.*s/%s", folder, (int)group.length, group.bytes, name);
    size_t limit = file_read(text_string(&path), 64, &contents) == 0
                       ? strtoul(text_string(&contents), NULL, 10)
                       : 0;
    text_free(&path);
    text_free(&contents);
    return limit > 0 ? limit : SIZE_MAX;
}

/* The least limit of the group that follows `marker`, and of the groups above it. */
static size_t group_limit(const char *groups, const char *marker, const char *folder,
                          const char *name) {
    const char *found = strstr(groups, marker);
    Chars group = {found ? found + strlen(marker) : "", 0};
    size_t limit = limit_in_file(folder, group, name);
    for (group.length = strcspn(group.bytes, "\n"); group.length > 0; group.length--) {
        if (group.bytes[group.length] == '/' || group.bytes[group.length] == '\n') {
            size_t here = limit_in_file(folder, group, name);
            limit = MIN(limit, here);
        }
    }
    return limit;
}

size_t memory_available(void) {
    Text groups = {0};
    (void)file_read("/proc/self/cgroup", 1 << 16, &groups);
    size_t limits[] = {(size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE),
                       address_space_limit(),
                       group_limit(text_string(&groups), "0::", "/sys/fs/cgroup", "memory.max"),
                       group_limit(text_string(&groups), ":memory:", "/sys/fs/cgroup/memory",
                                   "memory.limit_in_bytes")};
    text_free(&groups);
    return MIN(MIN(limits[0], limits[1]), MIN(limits[2], limits[3]));
}

size_t cores_available(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

pthread_t start_thread(void *(*function)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0 ||
        pthread_attr_setstacksize(&attributes, STACK_BYTES) != 0 ||
        pthread_create(&thread, &attributes, function, argument) != 0)
        memory_fail();
    pthread_attr_destroy(&attributes);
    return thread;
}
