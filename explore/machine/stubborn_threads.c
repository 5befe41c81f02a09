/* Partial-order reduction. A set of threads is stubborn if nothing that the others can ever do
 * before one of them moves would change, enable or disable an access of theirs. Then it is enough
 * to move those. docs/reductions.md gives the argument. */
#include "explore/machine/worker.h"

#include <limits.h>

#define USE(kind) (1U << USE_##kind)

/* Of two sets of one size, that with fewer puts keeps the queues shorter. */
enum { MOVE_COST = 64, PUT_COST = 65 };

/* The methods that an access depends on. One that blocks depends on those that would wake it. */
static Uses rivals_of(UseKind kind, bool blocks) {
    switch (kind) {
    case USE_READ: return USE(WRITE) | USE(OTHER);
    case USE_WRITE: return USE(READ) | USE(WRITE) | USE(OTHER);
    case USE_GET: return (blocks ? USE(PUT) : USE(GET)) | USE(OTHER);
    case USE_PUT: return USE(PUT) | USE(OTHER);
    case USE_ACQUIRE: return (blocks ? USE(RELEASE) : USE(ACQUIRE)) | USE(OTHER);
    case USE_RELEASE: return USE(OTHER);
    default: return ALL_METHODS;
    }
}

static bool may_call(const Footprint *footprint, Uses uses, uint64_t resource) {
    for (unsigned rest = uses; rest != 0; rest &= rest - 1)
        if (footprint->calls[__builtin_ctz(rest)] & resource)
            return true;
    return false;
}

static bool lies_in(const SkeletonInfo *skeleton, uint32_t region, uint32_t cell) {
    while (region != NO_HOME && region > cell)
        region = skeleton->regions[region].parent;
    return region == cell;
}

/* An access that a kill could prevent may be put first only if it shows nothing, and nothing that
 * outlives the kill could tell that it happened. */
static bool survivors_are_blind(const Worker *w, uint32_t cell) {
    if (w->skeleton->footprint.calls_unknown || w->core.m->program->names_site[SITE_SPAWN])
        return false;
    for (size_t i = 0; i < w->current.count; i++) {
        const ThreadInfo *other = w->current.items[i]->info;
        if (other->footprint.calls_unknown && !lies_in(w->skeleton, other->home, cell))
            return false;
    }
    return true;
}

static bool may_show(const AccessResult *result) {
    return result->kind == ACCESS_WIDE || result->output != 0;
}

typedef struct {
    uint64_t needs; /* the threads that must be in any set with this one */
    unsigned moves;
    bool usable;
} Dependence;

/* A transaction can tell the order of any two calls but reads. So can fairness, since it decides
 * whether a third is enabled in between. */
static Uses rivals_of_call(const Worker *w, UseKind kind, bool blocks) {
    const Program *program = w->core.m->program;
    const Watch *watch = w->core.engine->watch;
    if (program_keeps_lines(program) ||
        ((program->has_atomic || (watch && watch->fair)) && kind != USE_READ))
        return ALL_METHODS;
    return rivals_of(kind, blocks);
}

static void add_rivals(const Worker *w, Dependence *d, Uses rivals, uint64_t resources) {
    d->usable = d->usable && !(w->skeleton->stored & resources) &&
                !may_call(&w->skeleton->footprint, rivals, resources);
    for (size_t j = 0; j < w->current.count; j++)
        d->needs |= (uint64_t)may_call(&w->current.items[j]->info->footprint, rivals, resources)
                    << j;
}

/* A plain call must get its chance to meet a transaction, or the premise could fail unnoticed. */
static void add_rivals_of_body(const Worker *w, Dependence *d, const AccessResult *result) {
    bool needs_plain = core_premise(&w->core) != PREMISE_SINGLE;
    d->usable =
        d->usable && result->kind == ACCESS_LOCAL && !(needs_plain && w->skeleton->footprint.plain);
    add_rivals(w, d, ALL_METHODS, result->written);
    add_rivals(w, d, ALL_METHODS & ~USE(READ), result->read);
    for (size_t j = 0; j < w->current.count && needs_plain; j++)
        d->needs |= (uint64_t)w->current.items[j]->info->footprint.plain << j;
}

/* A thread's leaving may let its region halt, now or later, and that may lead to a publication. */
static bool is_visible(const Worker *w, const ThreadView *view, const Access *access,
                       const AccessResult *result) {
    const Watch *watch = w->core.engine->watch;
    uint64_t written = access->begins             ? result->written
                       : access->kind == USE_READ ? 0
                                                  : resource_bit(access->resource);
    return watch && result->kind != ACCESS_BLOCKS &&
           ((written & w->skeleton->watched) ||
            (watch->publications &&
             (may_show(result) || (result->leaves_home && view->info->home != 0))));
}

static const AccessResult *add_access(Worker *w, Dependence *d, const ThreadView *view,
                                      uint32_t thread, PlacedAccess *access) {
    const AccessResult *result = result_of(w, &w->from.parts, thread, access);
    d->usable = d->usable &&
                (w->skeleton->regions[view->info->home].cell == 0 || !may_show(result)) &&
                !is_visible(w, view, &access->access, result);
    if (access->access.begins)
        add_rivals_of_body(w, d, result);
    else if (!access->access.is_own)
        add_rivals(w, d, rivals_of_call(w, access->access.kind, result->kind == ACCESS_BLOCKS),
                   resource_bit(access->access.resource));
    return result;
}

static Dependence dependence_of(Worker *w, size_t place) {
    const ThreadView *view = w->current.items[place];
    Dependence d = {1ULL << place, 0, view->info->simple && !view->info->can_be_woken};
    uint32_t cell = d.usable ? w->skeleton->regions[view->info->home].cell : 0;
    d.usable = d.usable && (cell == 0 || survivors_are_blind(w, cell));
    for (size_t i = 0; d.usable && i < view->info->access_count; i++) {
        PlacedAccess *access = &view->accesses[i];
        const AccessResult *result =
            add_access(w, &d, view, w->from.parts.threads.items[place], access);
        const ThreadView *sequel = sequel_of(w, view, result);
        if (sequel)
            add_access(w, &d, sequel, result->threads.items[0], sequel->accesses);
        d.moves += result->kind == ACCESS_BLOCKS    ? 0
                   : access->access.kind == USE_PUT ? PUT_COST
                                                    : MOVE_COST;
    }
    return d;
}

/* Those that may call anything on a resource depend on everyone who accesses it. If that is so of
 * all, there is nothing to gain, and it is quickly seen. */
static bool all_are_entangled(const Worker *w) {
    uint64_t common = UINT64_MAX, accessed = 0;
    for (size_t i = 0; i < w->current.count; i++) {
        if (w->current.items[i]->info->on_its_own)
            return false;
        common &= w->current.items[i]->info->footprint.calls[USE_OTHER];
        accessed |= w->current.items[i]->info->begins ? w->current.items[i]->info->footprint.held
                                                      : w->current.items[i]->accessed;
    }
    return (accessed & ~common) == 0;
}

uint64_t stubborn_threads(Worker *w) {
    size_t count = w->current.count;
    const Watch *watch = w->core.engine->watch;
    if (count < 2 || count > MOST_THREADS || (watch && w->skeleton->watchers < watch->watchers) ||
        all_are_entangled(w))
        return 0;
    Dependence all[MOST_THREADS];
    for (size_t i = 0; i < count; i++)
        all[i] = dependence_of(w, i);
    uint64_t best = 0, everyone = UINT64_MAX >> (MOST_THREADS - count);
    unsigned fewest = UINT_MAX;
    uint32_t audited = w->core.engine->audited; /* any set must do, and not only the least */
    for (size_t i = 0; i < count && (audited ? best == 0 : fewest > MOVE_COST); i++) {
        size_t seed = audited ? (hash_mix(audited, w->from.base) % count + i) % count : i;
        uint64_t set = 1ULL << seed, done = 0;
        unsigned moves = 0;
        bool usable = all[seed].moves > 0;
        for (size_t next = 0; usable && set != done; done |= 1ULL << next) {
            next = (size_t)__builtin_ctzll(set & ~done);
            set |= all[next].needs;
            moves += all[next].moves;
            usable = all[next].usable && moves < fewest;
        }
        if (usable && set != everyone) {
            best = set;
            fewest = moves;
        }
    }
    return best;
}
