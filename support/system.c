#include "support/system.h"

#include "support/cgroup.h"
#include "support/memory.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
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

size_t memory_available(void) {
    size_t physical = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE),
           space = address_space_limit(), group = cgroup_memory("");
    return MIN(physical, MIN(space, group));
}

size_t cores_available(void) {
    cpu_set_t cores;
    size_t allowed =
               sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1,
           quota = cgroup_cores("");
    return MIN(allowed, quota);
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
