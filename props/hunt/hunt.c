#include "props/hunt/hunt.h"

#include "props/properties/parse.h"

enum { EXPLAINING_STATES = 200000 };

static void explain_breach(Hunt *hunt, ClaimQuestion question) {
    question.claims = 0;
    Decision decision = search_claims(hunt->program, &question);
    text_format(&hunt->account, "    %s\n", text_string(&decision.breach));
    decision_free(&decision);
}

static void explain_smallest(Hunt *hunt, const HuntOptions *options) {
    const Finding *finding = &hunt->tally.findings.items[0];
    const ClaimQuestion *question = &options->question;
    Program *program = hunt->program = program_new(&hunt->budget);
    if (!program_compile_text(program, "<found>", finding->source, DIALECT_ORA))
        return;
    if (options->compare) {
        hunt->budget.max_states = options->campaign.max_states;
        compare_engines(&hunt->engines, program,
                        (Case){1U << finding->fault, finding->variant, NULL}, &hunt->account);
    } else if (finding->fault == FAULT_OF_CONTRACT) {
        explain_breach(hunt, *question);
    } else {
        CheckOptions check = {{question->rules, .reduction = question->reduction},
                              question->max_events,
                              .time_is_given = true};
        parse_properties(program, "<property>", claim_name((Claim)finding->fault),
                         &hunt->properties);
        hunt->results = check_properties(program, &check, &hunt->properties);
    }
}

Hunt *run_hunt(HuntOptions *options, Budget *budget) {
    Hunt *hunt = NEW(Hunt, 1);
    if (options->compare)
        hunt->engines = engine_trial(options->question.rules, options->varies);
    else
        hunt->claims = claim_trial(options->question);
    options->campaign.trial = options->compare ? &hunt->engines.trial : &hunt->claims.trial;
    hunt->tally = run_campaign(&options->campaign, budget);
    hunt->stop = budget_stopped(budget);
    hunt->budget =
        (Budget){budget, .max_states = MAX(options->campaign.max_states, EXPLAINING_STATES)};
    if (hunt->tally.findings.count > 0 && !hunt->stop)
        explain_smallest(hunt, options);
    return hunt;
}

void hunt_free(Hunt *hunt) {
    results_free(&hunt->results);
    VEC_FREE(&hunt->properties);
    text_free(&hunt->account);
    program_free(hunt->program);
    tally_free(&hunt->tally);
    free(hunt);
}
