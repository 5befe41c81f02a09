#include "props/laws/proof/obligations.h"

#include <ctype.h>

typedef struct {
    Plan plan;
    Obligations list;
} Listing;

static const char *kept(Listing *l, Text *text) {
    const char *string = arena_string(&l->list.arena, text_string(text));
    text_free(text);
    return string;
}

static void assume_one_of(Text *out, unsigned steps) {
    bool several = (steps & (steps - 1)) != 0;
    text_add(out, several ? "(assert (or" : "(assert");
    for (unsigned step = 1; step <= steps; step <<= 1)
        if (steps & step)
            text_format(out, " %s", step_name(step));
    text_add(out, several ? "))\n" : ")\n");
}

static void assume_facts(Listing *l, Text *out, const char *names, unsigned steps) {
    for (Chars name; take_name(&names, &name);) {
        const Fact *fact = plan_find(l->plan, name);
        if (chars_equal(name, chars_of("STEP")))
            assume_one_of(out, steps);
        else
            text_format(out,
                        fact && fact->kind == FACT_INVARIANT ? "(assert (%.*s now))\n"
                                                             : "(assert %.*s)\n",
                        (int)name.length, name.bytes);
    }
}

static void add(Listing *l, const Fact *fact, unsigned steps, const char *rule) {
    Text name = {0}, assumed = {0}, goal = {0};
    bool of_environment = steps != AT_ANY_MOMENT && fact->kind != FACT_OF_PROGRAM;
    text_add(&name, fact->kind == FACT_RULES ? rule : fact->name);
    if (fact->kind == FACT_INVARIANT)
        text_format(&goal, "(%s %s)", fact->name, steps == AT_START ? "now" : "next");
    else
        text_add(&goal, text_string(&name));
    if (of_environment || (rule && fact->kind == FACT_OF_PROGRAM))
        text_format(&name, " at %s", rule ? rule : step_name(steps));
    if (of_environment)
        assume_one_of(&assumed, steps);
    else if (rule && fact->kind == FACT_OF_PROGRAM)
        text_format(&assumed, "(assert ON-%s)\n", rule);
    bool starts = fact->kind == FACT_INVARIANT && steps == AT_START;
    assume_facts(l, &assumed, starts ? "PATHS SNAPSHOT" : fact->uses, steps);
    Obligation made = {fact, steps, kept(l, &name), rule, kept(l, &assumed), kept(l, &goal)};
    VEC_PUSH(&l->list, made);
}

/* Whatever these files define in capitals is a rule, so none can be overlooked. */
static void add_rules(Listing *l, const Fact *fact, const Model *model, const Script *script) {
    for (size_t i = 0; i < script->commands.count; i++) {
        const ScriptCommand *command = &script->commands.items[i];
        const char *name = script_name(script, command);
        for (ModelPart part = MODEL_RULES; part <= MODEL_ADDED; part++)
            if (command->source == model->parts[part] && isupper((unsigned char)*name))
                add(l, fact, AT_ANY_MOMENT, arena_string(&l->list.arena, name));
    }
}

static void add_orchestrations(Listing *l, const Fact *fact) {
    for (size_t i = 0; i < ORCHESTRATION_COUNT; i++) {
        Orchestration rule = orchestration(i);
        if ((rule.steps & ~fact->steps) == 0 && (!fact->rules || has_name(fact->rules, rule.name)))
            add(l, fact, rule.steps, rule.name);
    }
}

static void add_steps(Listing *l, const Fact *fact) {
    if (fact->kind == FACT_INVARIANT && plan_find(l->plan, chars_of(fact->name)) == fact)
        add(l, fact, AT_START, NULL);
    for (unsigned step = 1; step <= fact->steps; step <<= 1)
        if (fact->steps & step)
            add(l, fact, step, NULL);
}

Obligations plan_obligations(Plan plan, const Model *model, const Script *script) {
    Listing l = {.plan = plan};
    for (const Fact *fact = plan.items; fact < plan.items + plan.count; fact++) {
        if (fact->kind < FACT_INVARIANT)
            continue;
        if (fact->kind == FACT_RULES)
            add_rules(&l, fact, model, script);
        else if (fact->steps == AT_ANY_MOMENT)
            add(&l, fact, AT_ANY_MOMENT, NULL);
        else if (fact->kind == FACT_OF_PROGRAM && fact->steps != AT_START)
            add_orchestrations(&l, fact);
        else
            add_steps(&l, fact);
    }
    return l.list;
}

void obligations_free(Obligations *obligations) {
    arena_free(&obligations->arena);
    VEC_FREE(obligations);
}

void obligation_query(Script *script, const Obligation *obligation, const char *more, Text *out) {
    Text assertions = {0};
    text_format(&assertions, "%s%s(assert (not %s))\n", obligation->assumed, more,
                obligation->goal);
    script_query(script, text_string(&assertions), out);
    text_free(&assertions);
}
