/* Control groups, as a folder that stands for the root of the file system shows them. */
#include "support/cgroup.h"
#include "tests/harness.h"

#define V1(group, quota)                                                                           \
    "put " group "/cpu.cfs_quota_us " quota "; put " group "/cpu.cfs_period_us 100000; "

static const char *root_with(const char *groups, const char *files) {
    write_file("groups", groups);
    Ran ran = shell("put() { f=sys/fs/cgroup/$1; shift; mkdir -p ${f%%/*}; echo \"$*\" > $f; }; "
                    "mkdir -p proc/self; mv groups proc/self/cgroup; %s printf %%s \"$PWD\"",
                    files);
    ck_assert_int_eq(ran.status, 0);
    return ran.out;
}

static const struct {
    const char *groups, *files;
    size_t cores;
} quotas[] = {
    {"", "", SIZE_MAX},
    {"0::/\n", "put cpu.max max 100000;", SIZE_MAX},
    {"0::/\n", "put cpu.max 200000 100000;", 2},
    {"0::/\n", "put cpu.max 1000 100000;", 1},
    {"0::/\n", "put cpu.max 125000 50000;", 3},
    {"0::/\n", "put cpu.max 5 0;", SIZE_MAX},
    {"0::/a/b:c\n", "put a/cpu.max 300000 100000; put a/b:c/cpu.max 800000 100000;", 3},
    {"0::/a/b\n", "put a/cpu.max max 100000; put a/b/cpu.max 400000 100000;", 4},
    {"0::/a\n", "put a/cpu.max max 100000; put other/cpu.max 100000 100000;", SIZE_MAX},
    {"3:cpuset:/x\n2:cpu,cpuacct:/a\n0::/\n", V1("cpu,cpuacct/a", "500000") V1("cpu/x", "1000"), 5},
    {"2:cpuacct,cpu:/a/b\n", V1("cpu/a", "200000") V1("cpu/a/b", "-1"), 2},
    {"1:cpu:/\n", V1("cpu", "-1"), SIZE_MAX},
    {"1:cpu:/docker/id\n", V1("cpu", "600000"), 6},
    {"1:cpu:/docker/id/job\n", V1("cpu", "600000") V1("cpu/job", "150000"), 2},
};

TEST_TABLE(the_least_quota_above_the_process_gives_its_cores, quotas) {
    ck_assert_uint_eq(cgroup_cores(root_with(quotas[row].groups, quotas[row].files)),
                      quotas[row].cores);
}

TEST(the_least_limit_above_the_process_gives_its_memory) {
    ck_assert_uint_eq(
        cgroup_memory(root_with("0::/a/b\n", "put a/memory.max 5000; put a/b/memory.max max;")),
        5000);
    ck_assert_uint_eq(
        cgroup_memory(root_with("4:memory:/c\n", "put memory/c/memory.limit_in_bytes 7000;")),
        7000);
}
