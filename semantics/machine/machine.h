/* The token machine: tokens walk the DAG, in a tree of regions, over the resource trees of
 * chapter 6. docs/machine.md describes it.
 *
 * The machine takes by itself every step that races with nothing. At a race a token stops, and a
 * scheduler or a search chooses what happens (races.h). A Machine borrows its program, and owns
 * its DAG and all its objects. Each of these starts with the collector's mark. */
#pragma once

#include "semantics/machine/dag.h"
#include "semantics/resources/resource.h"
#include "semantics/rules/rules.h"
#include "support/pool.h"

typedef struct Token Token;
typedef struct Region Region;
typedef struct Definition Definition;
typedef struct Transaction Transaction;
typedef struct Courier Courier;

typedef enum { SLOT_RESPONSE, SLOT_REGION, SLOT_DEFINITION } SlotKind;

/* What a variable is bound to. A region is a cell, or the mark of a `;` around the token. */
typedef struct {
    SlotKind kind;
    union {
        uint32_t version; /* of a response */
        uint32_t index;   /* of a function in its definition's group */
    };
    union {
        Value response;
        Region *region;
        Definition *definition;
    };
} Slot;

/* A list of slots, the last first. Tokens share the older part of their contexts. */
typedef struct Context {
    bool marked;
    uint32_t length;
    Slot slot;
    struct Context *outer;
} Context;

/* A number that one pass over the machine gives an object. It counts only in that pass. */
typedef struct {
    uint32_t pass, number;
} Note;

/* Functions that have free variables still unbound. */
struct Definition {
    bool marked, closed;
    const Function *group;
    Context *captured;
    Region *blocked_on;
    Note note;
};

/* A caller, waiting for any number of values. */
typedef struct Frame {
    bool marked;
    const Vertex *next;
    Context *context;
    struct Frame *caller;
    Note note;
} Frame;

/* A token or a region, as one of those that keep a region from halting. */
typedef struct Member {
    Region *region;
    struct Member *previous, *next;
    Token *token;  /* either this, */
    Region *inner; /* or this */
} Member;

typedef enum {
    TOKEN_READY,
    TOKEN_PENDING,   /* on a variable */
    TOKEN_DORMANT,   /* halted, but with a choice of versions */
    TOKEN_RACING,    /* at a call, a choke or an `atomic` */
    TOKEN_SUSPENDED, /* on a timer, a virtual clock or a site that never answers */
    TOKEN_SAVED,     /* held by a region, to go on from when that ends */
    TOKEN_DEAD,
    TOKEN_AWAY, /* its call is on an errand */
} TokenState;

struct Token {
    bool marked;
    bool issued;  /* its call goes on even if it is killed. It then has no region. */
    bool in_line; /* at its resource */
    TokenState state;
    uint32_t version;
    uint32_t pass;   /* the last over the machine that met it */
    uint32_t number; /* for a search; or of its errand */
    uint32_t turn;   /* for one that follows it while it waits; 0 once it has moved */
    Member member;
    const Vertex *at;
    Context *context;
    Frame *caller;
    Transaction *transaction;
    Value value;   /* that it brings */
    Context *call; /* if not NULL: the callee and the arguments, in place of the vertex's */
    Value deadline;
    Token *behind; /* in line */
};

typedef struct Waiter {
    bool marked;
    Token *token;
    struct Waiter *next;
} Waiter;

typedef enum {
    REGION_ROOT,
    REGION_CELL,
    REGION_OTHERWISE,
    REGION_TRANSACTION,
    REGION_CLOCK
} RegionKind;

struct Region {
    bool marked;
    bool ended;    /* bound, left, halted or killed */
    bool killable; /* it is, or lies in, a cell or a transaction */
    bool shared;   /* a search keeps its members apart */
    RegionKind kind;
    uint32_t version; /* the latest at which a member halted; once a cell has ended, its value's */
    uint32_t count;
    Member member, *first;
    Value value;     /* of a cell, or the time of a clock */
    Waiter *waiters; /* on a cell */
    Token *saved;
    Context *frozen;          /* a transaction's publications */
    const Vertex *at;         /* that opened it */
    Transaction *transaction; /* of its members */
    Note note;
};

typedef enum { TRANSACTION_RUNNING, TRANSACTION_COMMITTED, TRANSACTION_DEAD } TransactionStatus;

/* A node of the transaction tree (6.1). The root stands for being in none. */
struct Transaction {
    bool marked;
    TransactionStatus status;
    uint32_t initial, last_child, commit_version;
    uint32_t holders; /* its region, and the calls left behind in it or below */
    uint32_t number;  /* for a search */
    Transaction *parent;
    Region *region;
    Context *participants;
};

/* A resource tree (6.2.1), as the entries and boundary numbers of all its nodes. */
typedef struct {
    Transaction *node;
    uint32_t version;
    bool tied; /* with another state of the same rank, after a late call */
    State state;
} Entry;

typedef struct {
    Transaction *node;
    uint32_t number;
} Boundary;

typedef struct {
    bool alive, marked;
    bool mixed; /* its line holds different calls */
    VEC(Entry) entries;
    VEC(Boundary) boundaries;
    Token *first, *last; /* the waiting set */
} Resource;

typedef enum {
    SHOWN_PUBLISHED,
    SHOWN_PRINTED,
    SHOWN_ERROR,
    SHOWN_EXTERNAL_CALL,
    /* Only if the machine is logging */
    SHOWN_PROCESSED,
    SHOWN_WAITED,
    SHOWN_BEGAN,
    SHOWN_COMMITTED,
    SHOWN_ABORTED,
    SHOWN_PRUNED,
} ShownKind;

typedef struct {
    ShownKind kind;
    const Origin *origin;
    Value value;
    Value site, arguments;
    uint32_t version; /* of a publication */
} Shown;

/* See errands.h. */
typedef struct {
    Token *token; /* NULL once it is killed, or the errand is over */
    Courier *courier;
    bool rests;   /* nothing more will come of it before the clock moves, or the host answers */
    size_t round; /* that it has reached, as the scheduler counts them */
} Errand;

typedef VEC(Token *) TokenList;

typedef struct Machine {
    Program *program;
    Heap *heap;
    Dag *dag;
    RuleOptions options;
    Rules *names;             /* of resources, as the rules give them */
    struct Machine *original; /* that owns the DAG and the names: itself, unless it is a twin */
    Lock naming;
    bool sampled;   /* some call has had more results than were listed */
    bool exploring; /* every choice is wanted, and not just one */
    bool logging;
    bool observing; /* for a property: every call that is not pure, and makes no resource, races */

    /* Only in a run. */
    Courier *couriers;
    VEC(Errand) errands;
    Ids dismissed, spare_errands;
    size_t working; /* the errands that do not rest */
    size_t hosted;  /* those that wait for the host */
    bool has_slaves;
    Value alarm; /* the earliest time that an errand waits for, or STOP */
    Value kept;  /* from the collector */
    /* A confined machine does part of another's work. A token that needs the other waits. */
    bool confined, wants_home;

    Region *root;
    Transaction *outside;
    VEC(Transaction *) transactions; /* those that have holders, oldest first */
    VEC(Resource) resources;         /* by R */
    Ids first_free; /* by origin: no lower number is free for a resource made there */
    Value now;

    /* Killing leaves a token in these lists. It is passed over when it is next met. */
    TokenList ready, yielded, racing, timers; /* the last is a heap */
    VEC(Shown) shown;
    size_t calls; /* of functions, so far */
    uint32_t pass;

    Pool tokens, regions, contexts, frames, waiters, definitions, nodes;
    VEC(Slot) slots; /* working space */
    Values values;
} Machine;

Machine *machine_new(Program *program, const Term *goal, RuleOptions options);
/* An empty machine for another thread. It borrows the original's DAG and names of resources. */
Machine *machine_twin(Machine *original);
/* An empty machine for a twin of the DAG's program. It borrows both. */
Machine *machine_apart(Program *twin, Dag *dag, RuleOptions options);
/* Empties it. Its root has no member, and no resource is alive. */
void machine_clear(Machine *m);
/* Puts a token on each root of the goal. */
void machine_start(Machine *m);
void machine_free(Machine *m);
void machine_each_pool(Machine *m, void (*action)(Pool *pool));

/* Moves the ready tokens until each has stopped or has called a function. Those that have are
 * `yielded`, so that a loop cannot keep the others waiting. */
void machine_drain(Machine *m);
/* Makes the yielded tokens ready. */
void machine_resume(Machine *m);

static inline bool machine_halted(const Machine *m) { return m->root->count == 0; }
/* The root's own, for the root. */
static inline const Transaction *outermost(const Transaction *transaction) {
    while (transaction->parent && transaction->parent->parent)
        transaction = transaction->parent;
    return transaction;
}
static inline bool is_orphan(const Token *token) { return !token->member.region; }
