#include "props/laws/identities/prover.h"

#include "props/laws/identities/sides.h"
#include "props/laws/identities/statement.h"
#include "props/laws/texts.h"

enum { MULTISET_LEMMAS = 3, MOST_VARIANTS = 256 };

Prover *prover_new(Budget *budget, Solver *solver, const char *lemmas) {
    Prover *prover = NEW(Prover, 1);
    prover->solver = solver;
    prover->patterns.budget = budget;
    prover->lemma_file = law_file_new(budget);
    prover->lemma_file->names_are_values = true;
    if (!law_file_read_text(prover->lemma_file, "<lemmas>", chars_of(lemmas), false)) {
        prover->lemma_status = PROOF_FAILED;
        text_add(&prover->message, "the lemmas cannot be read");
    }
    return prover;
}

void prover_free(Prover *prover) {
    law_file_free(prover->lemma_file);
    terms_free(&prover->patterns);
    VEC_FREE(&prover->lemmas.list);
    text_free(&prover->message);
    free(prover);
}

static ProofStatus check(Prover *prover, const char *name, Schemas *schemas,
                         const Bisimulation *pairs) {
    Text query = {0};
    text_add(&query, law_texts()->rules);
    state_bisimulation(schemas, &query, pairs);
    SolverAnswer answer = solver_check(prover->solver, name, text_string(&query));
    text_free(&query);
    prover->message.count = 0;
    text_add(&prover->message, answer == SOLVER_SAT
                                   ? "Z3 rejects the steps that the engine's rules gave"
                                   : solver_message(prover->solver));
    return answer == SOLVER_UNSAT     ? PROOF_CHECKED
           : answer == SOLVER_GAVE_UP ? PROOF_GAVE_UP
                                      : PROOF_FAILED;
}

static Proof prove_sides(Prover *prover, const char *name, const Law *law, const Sides *sides,
                         Closeness closeness) {
    const Program *program = sides->rules->program;
    Schemas schemas = {sides->rules, .fixed = program->functions.count > 0
                                                  ? (uint32_t)law->placeholders.count
                                                  : 0};
    Bisimulation pairs = {0};
    Proof proof = {.status = PROOF_NOT_FOUND};
    if (sides->terms[LEFT] && !program->names_site[SITE_VCLOCK] &&
        find_bisimulation(&schemas, &prover->lemmas, closeness, sides->terms, &pairs))
        proof = (Proof){check(prover, name, &schemas, &pairs), .pairs = pairs.count};
    VEC_FREE(&pairs);
    schemas_free(&schemas);
    return proof;
}

static const Term *keep_pattern(Terms *patterns, const Term *term) {
    Parts parts;
    parts_copy(&parts, term);
    for (size_t i = 0; i < term->count; i++)
        parts.items[i] = keep_pattern(patterns, term->parts[i]);
    return parts_finish(&parts, patterns, term);
}

static ProofStatus prove_lemma(Prover *prover, const Law *law, Lemma *lemma) {
    Text name = {0};
    text_format(&name, "lemma-%s", law->name);
    Sides sides = sides_open(prover->lemma_file, law, NULL);
    Closeness loosest = prover->lemmas.par_is_multiset ? MATCH_EXPANSION : MATCH_STRONG;
    ProofStatus status = PROOF_NOT_FOUND;
    for (Closeness c = MATCH_STRONG; c <= loosest && status == PROOF_NOT_FOUND; c++) {
        lemma->closeness = c;
        status = prove_sides(prover, text_string(&name), law, &sides, c).status;
    }
    lemma->from = keep_pattern(&prover->patterns, sides.terms[LEFT]);
    lemma->to = keep_pattern(&prover->patterns, sides.terms[RIGHT]);
    sides_close(&sides);
    text_free(&name);
    return status;
}

static void prove_lemmas(Prover *prover) {
    const LawFile *file = prover->lemma_file;
    for (size_t i = 0; i < file->laws.count && prover->lemma_status == PROOF_CHECKED; i++) {
        Lemma lemma;
        prover->lemma_status = prove_lemma(prover, &file->laws.items[i], &lemma);
        if (prover->lemma_status == PROOF_NOT_FOUND) {
            prover->lemma_status = PROOF_FAILED;
            prover->message.count = 0;
            text_format(&prover->message, "the lemma %s has no proof", file->laws.items[i].name);
        }
        if (i >= MULTISET_LEMMAS)
            VEC_PUSH(&prover->lemmas.list, lemma);
        prover->lemmas.par_is_multiset = i + 1 >= MULTISET_LEMMAS;
    }
    prover->prepared = true;
}

/* A hole that is an operand is flattened (2.2.4), but a variable in its place would not be. So
 * each such variable is a case of its own. */
static size_t variants_of(const Placeholder *placeholder) {
    return placeholder->is_operand ? 1 + placeholder->variables.count : 1;
}

static Proof prove_variant(Prover *prover, LawFile *file, const Law *law, size_t variant) {
    Arena arena = {0};
    const Node **instances = ARENA_NEW(&arena, const Node *, law->placeholders.count);
    for (size_t i = 0; i < law->placeholders.count; i++) {
        const Placeholder *placeholder = &law->placeholders.items[i];
        size_t choice = variant % variants_of(placeholder);
        variant /= variants_of(placeholder);
        if (choice > 0)
            instances[i] = arena_copy(&arena,
                                      &(Node){.kind = NODE_NAME,
                                              .span = law->sides[LEFT]->span,
                                              .name = placeholder->variables.items[choice - 1]},
                                      1, sizeof(Node));
    }
    Sides sides = sides_open(file, law, instances);
    Proof proof = prove_sides(prover, law->name, law, &sides, MATCH_WEAK);
    sides_close(&sides);
    arena_free(&arena);
    return proof;
}

Proof prover_prove(Prover *prover, LawFile *file, const Law *law) {
    if (!prover->prepared)
        prove_lemmas(prover);
    size_t variants = 1;
    for (size_t i = 0; i < law->placeholders.count && variants <= MOST_VARIANTS; i++)
        variants *= variants_of(&law->placeholders.items[i]);
    Proof proof = {.status = variants > MOST_VARIANTS ? PROOF_NOT_FOUND : prover->lemma_status};
    for (size_t i = 0; i < variants && proof.status == PROOF_CHECKED; i++) {
        Proof part = prove_variant(prover, file, law, i);
        proof = (Proof){part.status, .pairs = proof.pairs + part.pairs};
    }
    proof.message = text_string(&prover->message);
    return proof;
}
