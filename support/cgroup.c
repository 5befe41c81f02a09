#include "support/cgroup.h"

#include "support/file.h"

#include <string.h>

/* The limit that one group sets, or SIZE_MAX. */
typedef size_t LimitReader(const char *group);

/* The first or second number of the file; 0 for "max", -1 or no file. */
static size_t number_in(const char *group, const char *name, bool second) {
    Text path = {0}, contents = {0};
    text_format(&path, "%s/%s", group, name);
    const char *at =
        file_read(text_string(&path), 64, &contents) == 0 ? text_string(&contents) : "";
    long long number = strtoll(at + (second ? strcspn(at, " ") : 0), NULL, 10);
    text_free(&path);
    text_free(&contents);
    return number > 0 ? (size_t)number : 0;
}

static size_t memory_of(const char *group) {
    size_t bytes = number_in(group, "memory.max", false);
    bytes = bytes > 0 ? bytes : number_in(group, "memory.limit_in_bytes", false);
    return bytes > 0 ? bytes : SIZE_MAX;
}

static size_t cores_of(const char *group) {
    size_t quota = number_in(group, "cpu.max", false), period = number_in(group, "cpu.max", true);
    if (quota == 0) {
        quota = number_in(group, "cpu.cfs_quota_us", false);
        period = number_in(group, "cpu.cfs_period_us", false);
    }
    return quota > 0 && period > 0 ? (quota - 1) / period + 1 : SIZE_MAX;
}

/* A container may have only its own part of the tree mounted, so that the start of the group's name
 * is not there. */
static void add_mounted_part(Text *path, const char *group) {
    size_t mount = path->count;
    for (; group; group = strchr(group + 1, '/')) {
        text_add(path, group);
        if (*group == '\0' || is_folder(text_string(path)))
            return;
        path->count = mount;
    }
}

static size_t least_upwards(const char *root, const char *mount, const char *group,
                            LimitReader *limit_of) {
    Text path = {0};
    text_format(&path, "%s/sys/fs/cgroup/%s", root, mount);
    size_t top = path.count, least = limit_of(text_string(&path));
    add_mounted_part(&path, group);
    while (path.count > top) {
        size_t here = limit_of(text_string(&path));
        least = MIN(least, here);
        while (path.count > top && VEC_POP(&path) != '/')
            continue;
    }
    text_free(&path);
    return least;
}

static bool lists(const char *names, const char *name) {
    for (size_t length; *names != '\0'; names += length + (names[length] == ',')) {
        length = strcspn(names, ",");
        if (chars_equal((Chars){names, length}, chars_of(name)))
            return true;
    }
    return false;
}

/* A line is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2. Version 1 is mounted under
 * the names of all the line's controllers, or of each. */
static size_t limit_of_line(const char *root, char *line, const char *controller,
                            LimitReader *limit_of) {
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (!line || (*controllers != '\0' && !lists(controllers, controller)))
        return SIZE_MAX;
    size_t joint = least_upwards(root, controllers, line, limit_of);
    return joint != SIZE_MAX || *controllers == '\0'
               ? joint
               : least_upwards(root, controller, line, limit_of);
}

static size_t least_limit(const char *root, const char *controller, LimitReader *limit_of) {
    Text path = {0}, groups = {0};
    text_format(&path, "%s/proc/self/cgroup", root);
    (void)file_read(text_string(&path), 1 << 16, &groups);
    text_string(&groups);
    size_t own_mount = least_upwards(root, controller, "", limit_of),
           top = least_upwards(root, "", "", limit_of), least = MIN(own_mount, top);
    for (char *rest = groups.items; rest;) {
        size_t here = limit_of_line(root, strsep(&rest, "\n"), controller, limit_of);
        least = MIN(least, here);
    }
    text_free(&path);
    text_free(&groups);
    return least;
}

size_t cgroup_memory(const char *root) { return least_limit(root, "memory", memory_of); }

size_t cgroup_cores(const char *root) { return least_limit(root, "cpu", cores_of); }
