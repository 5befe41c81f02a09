#include "props/laws/identities/answers.h"

typedef struct {
    Schemas *schemas;
    const Challenge *challenge;
    size_t most_runs;
    MoveRuns runs;
    Keys seen;
} Answering;

static void add_run(Answering *a, MoveRun run) {
    if (schema_weight(a->schemas, run.move.next) <= HEAVIEST_SCHEMA)
        VEC_PUSH(&a->runs, arena_copy(&a->schemas->rules->scratch, &run, 1, sizeof run));
}

static void extend(Answering *a, const MoveRun *run) {
    FOR_ACTIVE (at, a->schemas->rules, run->move.next) {
        SchemaMove move;
        if (a->runs.count >= a->most_runs ||
            !move_at(a->schemas, at, &a->challenge->assumed, &move))
            continue;
        bool shows = !run->shown && same_label(&move.label, &a->challenge->move.label);
        if ((shows || move.label.kind == LABEL_TAU) &&
            keys_add(&a->seen, key_pair(move.next->id, run->shown || shows)))
            add_run(a, (MoveRun){run, move, run->shown || shows});
    }
}

void find_answers(Schemas *schemas, const Term *term, const Challenge *challenge,
                  Closeness closeness, AnswerEffort *effort, MoveRuns *out) {
    bool halts = challenge->place == 0, silent = halts || challenge->move.label.kind == LABEL_TAU;
    bool may_wait = halts || closeness != MATCH_STRONG;
    bool may_add =
        closeness == MATCH_WEAK || (closeness == MATCH_EXPANSION && challenge->side == RIGHT);
    Answering a = {.schemas = schemas, .challenge = challenge, .most_runs = effort->most_runs};
    add_run(&a, (MoveRun){.move.next = term, .shown = silent && may_wait});
    for (size_t i = 0; i < a.runs.count; i++) {
        const MoveRun *run = a.runs.items[i];
        if (run->shown && (!halts || halted_assuming(schemas, run->move.next, &challenge->assumed)))
            VEC_PUSH(out, run);
        if (a.runs.count < a.most_runs && (may_add || (i == 0 && !halts))) {
            extend(&a, run);
            effort->work += run->move.next->size * run->move.next->depth;
        }
    }
    effort->cut = effort->cut || a.runs.count >= a.most_runs;
    VEC_FREE(&a.runs);
    keys_free(&a.seen);
}
