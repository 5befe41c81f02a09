/* The catalogue of built-in sites: their names, argument counts and classes. The table is static.
 */
#pragma once

#include "semantics/values/resource_table.h"
#include "semantics/values/value.h"

#define MAKER_SITE(id, ...) SITE_##id,
#define METHOD_SITE(maker, id, ...) SITE_##maker##_##id,

typedef enum {
    /* Operators */
    SITE_ADD,
    SITE_SUBTRACT,
    SITE_MULTIPLY,
    SITE_DIVIDE,
    SITE_REMAINDER,
    SITE_POWER,
    SITE_NEGATE,
    SITE_EQUAL,
    SITE_UNEQUAL,
    SITE_LESS,
    SITE_GREATER,
    SITE_AT_MOST,
    SITE_AT_LEAST,
    SITE_AND,
    SITE_OR,
    SITE_NOT,
    SITE_PREPEND,
    /* What the translation calls */
    SITE_IFT,
    SITE_IFF,
    SITE_TUPLE,
    SITE_CONS,
    SITE_NIL,
    SITE_LIST,
    SITE_RECORD,
    SITE_MATCH_EQUAL,
    SITE_MATCH_TUPLE,
    SITE_MATCH_CONS,
    SITE_MATCH_NIL,
    SITE_MATCH_RECORD,
    SITE_MATCH_FIELD,
    /* Other pure sites */
    SITE_LET,
    SITE_ERROR,
    SITE_WRITE,
    SITE_FLOOR,
    SITE_CEIL,
    SITE_READ,
    SITE_READ_JSON,
    SITE_WRITE_JSON,
    SITE_RESULT,
    SITE_TIME_ORDER,
    SITE_CHECK_ORDER,
    SITE_GATHER,
    /* Pure sites that are bound to something */
    SITE_CONSTRUCT,
    SITE_DECONSTRUCT,
    SITE_CONSTANT,
    SITE_HOST_METHOD,
    /* Resources. A maker's methods follow it. */
    RESOURCE_TABLE(MAKER_SITE, METHOD_SITE, METHOD_SITE)
    /* Sites with rules of their own */
    SITE_ABORT,
    SITE_PRINT,
    SITE_PRINTLN,
    SITE_RANDOM,
    SITE_URANDOM,
    SITE_UUID,
    SITE_RWAIT,
    SITE_RTIME,
    SITE_VCLOCK,
    SITE_VAWAIT,
    SITE_VTIME,
    SITE_SPAWN,
    SITE_SPREAD,
    SITE_GATHERED,
    SITE_SPLIT,
    SITE_EXTERNAL,
    SITE_ASSERT,
    /* Only a property can name these, and only its evaluator calls them. */
    SITE_PERMITS,
    SITE_ITEMS,
    SITE_COUNT
} Site;

/* Which rule processes a call. */
typedef enum {
    CLASS_PURE,   /* also any value that is called and is no site: PURESITE */
    CLASS_MAKER,  /* creates a resource */
    CLASS_METHOD, /* operates on the resource that it is bound to */
    CLASS_ABORT,
    CLASS_PRINT,
    CLASS_CHANCE,
    CLASS_TIMER,
    CLASS_CLOCK,
    CLASS_EXTERNAL,
    CLASS_SPAWN,
    /* These two never reach the environment. */
    CLASS_VIRTUAL, /* asks the nearest virtual clock */
    CLASS_FORWARD, /* stands for another call */
} SiteClass;

typedef enum {
    SITE_NAMED = 1,   /* a program can name it */
    SITE_SURPLUS = 2, /* ignores arguments past those it takes, as in Orc 2.1 */
    SITE_READS = 4,   /* a method that never changes its resource */
    SITE_HALTS = 8,   /* where it would block */
    SITE_HALTS_IF_SEALED = 16,
    SITE_TAKES = 32,     /* waits for a permit or an item */
    SITE_CHAPTER_7 = 64, /* a resource or a method of the dissertation's */
    SITE_IMPORTED = 128, /* a maker that only `import class` can name */
} SiteFlag;

enum { ANY_COUNT = UINT16_MAX };

typedef struct {
    const char *name;
    SiteClass class;
    uint16_t least, most; /* arguments */
    unsigned flags;
    Site maker; /* of a method's resource */
    const char *awaits;
} SiteInfo;

extern const SiteInfo site_table[SITE_COUNT];

static inline const SiteInfo *site_info(Site site) { return &site_table[site]; }
/* SITE_COUNT if no site that a program can name has this name. */
Site site_named(const char *name);
/* SITE_COUNT if the maker's resources have no such method. */
Site site_method(Site maker, Chars name);

Value site_value(Heap *heap, Site site);
Value site_bound(Heap *heap, Site site, Value to);
/* For a method that only the library calls, what the program called. Otherwise `name` itself. */
const char *public_name(const char *name);
void site_print(Text *out, Value site);

static inline Site site_of(Value site) { return (Site)value_tag(site); }
static inline bool is_site(Value v, Site site) {
    return value_kind(v) == VALUE_SITE && site_of(v) == site;
}
static inline Site resource_maker(Value resource) {
    return (Site)small_of(value_item(resource, 0));
}
static inline bool is_of_chapter_7(Site site) {
    return (site_info(site)->flags & SITE_CHAPTER_7) != 0;
}
static inline bool is_collection(Site maker) {
    return maker != SITE_COUNT && (site_info(maker)->flags & SITE_IMPORTED) != 0;
}
/* Of an array or a bounded channel. */
static inline Value resource_size(Value resource) { return value_item(resource, 1); }
/* The R of a method M_R. */
static inline uint32_t method_resource(Value method) { return value_tag(value_item(method, 0)); }

/* V(v...) */
typedef struct {
    Value callee;
    const Value *arguments;
    size_t count;
} SiteCall;

static inline bool call_fits(SiteCall call) {
    const SiteInfo *info = site_info(site_of(call.callee));
    if (call.count == 1 && value_kind(call.arguments[0]) == VALUE_FIELD)
        return false;
    return call.count >= info->least &&
           (call.count <= info->most || info->most == ANY_COUNT || (info->flags & SITE_SURPLUS));
}

/* A call with the wrong number of arguments is CLASS_PURE, since all it does is fail. */
static inline SiteClass call_class(SiteCall call) {
    if (value_kind(call.callee) != VALUE_SITE || !call_fits(call))
        return CLASS_PURE;
    return site_info(site_of(call.callee))->class;
}

Answer arity_error(Heap *heap, const char *name, size_t least, size_t most, size_t given);
/* "Ift takes a boolean, not an integer" */
Answer argument_error(Heap *heap, SiteCall call, const char *wanted, Value given);
/* What a method that blocks is waiting for: "a permit", "an item", ... */
const char *method_awaits(Site method);
