/* The libraries have no hooks, so the program defines malloc, calloc and realloc itself, and the
 * dynamic linker gives them to every library. Each passes the call on to the real one. */
#include "cli/allocator.h"

#include "support/memory.h"

#include <dlfcn.h>
#include <malloc.h>

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)

/* A sanitizer takes the allocator's place itself, and reports a failure in its own way. */
void allocator_guard(void) {}

#else

/* Global, since malloc takes no context. It is last written before any thread starts. */
static struct {
    void *(*malloc)(size_t size);
    void *(*calloc)(size_t count, size_t size);
    void *(*realloc)(void *block, size_t size);
    bool sought, guarded;
} real;

/* Libraries allocate before main. So may dlsym, which then copes with being refused. */
static bool found(void) {
    if (!real.sought) {
        real.sought = true;
        real.malloc = (void *(*)(size_t))dlsym(RTLD_NEXT, "malloc");
        real.calloc = (void *(*)(size_t, size_t))dlsym(RTLD_NEXT, "calloc");
        real.realloc = (void *(*)(void *, size_t))dlsym(RTLD_NEXT, "realloc");
    }
    return real.realloc != NULL;
}

static void *checked(void *block, bool wanted) {
    if (!block && wanted && real.guarded)
        memory_fail();
    return block;
}

#pragma GCC visibility push(default)
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void *malloc(size_t size) { return found() ? checked(real.malloc(size), size > 0) : NULL; }

void *calloc(size_t count, size_t size) {
    return found() ? checked(real.calloc(count, size), count > 0 && size > 0) : NULL;
}

void *realloc(void *block, size_t size) {
    return found() ? checked(real.realloc(block, size), size > 0) : NULL;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
#pragma GCC visibility pop

/* By default malloc comes to keep blocks of up to 32 MB, such as those that a list has outgrown. */
void allocator_guard(void) {
    enum { RETURNED_FROM = 2 << 20, SPARE = 16 << 20 };
    mallopt(M_MMAP_THRESHOLD, RETURNED_FROM);
    mallopt(M_TRIM_THRESHOLD, SPARE);
    real.guarded = found();
}

#endif
