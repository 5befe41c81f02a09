/* Campaigns: what they count, how they divide, and what they find. */
#include "tests/harness.h"

#include "props/hunt/claim_trial.h"
#include "props/hunt/supply.h"
#include "tests/props/planted.h"

/* A trial that looks only at the text, and so takes no time. */
static TrialResult read_text(const Trial *trial, Program *program, Case c) {
    (void)trial;
    const char *text = program->source->text.bytes;
    if (c.fired)
        c.fired[RULE_PARL]++;
    Faults faults = (strstr(text, "++") != NULL) | (strstr(text, "lambda") != NULL) << 1;
    return (TrialResult){faults & c.wanted, strstr(text, "q.get") ? STOP_STATES : STOP_NONE, true,
                         1};
}

static const Trial textual = {.run = read_text, .wanted = 3, .needs_atomic = true};

static Campaign campaign_of(const Trial *trial, size_t programs) {
    return (Campaign){.trial = trial,
                      .size = 20,
                      .programs = programs,
                      .max_states = 500,
                      .shard = {0, 1},
                      .jobs = 1};
}

static const char *summary(Campaign campaign) {
    Tally tally = run_campaign(&campaign, &(Budget){0});
    ck_assert_uint_eq(tally.programs, tally.passed + tally.limited + tally.violated);
    ck_assert_uint_eq(tally.programs, tally.fired[RULE_PARL]);
    Text text = {0};
    text_format(&text, "%d %zu %zu %zu %zu\n", tally.end, tally.passed, tally.limited,
                tally.violated, tally.forms);
    for (size_t i = 0; i < tally.findings.count; i++)
        text_format(&text, "%zu %zu %s", tally.findings.items[i].number,
                    tally.findings.items[i].times, tally.findings.items[i].source);
    tally_free(&tally);
    return keep(&text);
}

TEST_TIMES(the_result_does_not_depend_on_the_jobs, 6) {
    Campaign campaign = campaign_of(&textual, 600);
    campaign.seed = (uint64_t)row;
    campaign.keep_going = row == 0;
    const char *alone = summary(campaign);
    campaign.jobs = 5;
    ck_assert_str_eq(summary(campaign), alone);
    campaign.seed += 100;
    ck_assert_str_ne(summary(campaign), alone);
}

TEST(going_on_counts_every_violation) {
    Campaign campaign = campaign_of(&textual, 600);
    campaign.keep_going = true;
    Tally tally = run_campaign(&campaign, &(Budget){0});
    ck_assert(tally.end == HUNT_COUNTED && tally.programs == 600);
    ck_assert(tally.limited > 0 && tally.limited == tally.limited_by[STOP_STATES]);
    ck_assert(tally.violated_by[0] > 1 && tally.violated_by[1] > 1);
    size_t times = 0;
    for (size_t i = 0; i < tally.findings.count; i++)
        times += tally.findings.items[i].times;
    ck_assert_uint_eq(times, tally.violated);
    ck_assert_uint_lt(tally.findings.count, times);
    ck_assert_str_eq(tally.findings.items[0].source, "stop ++ stop\n");
    tally_free(&tally);
}

/* Returns how many programs were given. */
static size_t gather(const Campaign *campaign, Texts *texts) {
    Supply supply = {.campaign = campaign, .budget = &(Budget){0}};
    Arena arena = {0};
    Text text = {0};
    size_t count = 0;
    for (; supply_next(&supply, &arena, &text); count++)
        texts_intern(texts, text_chars(&text));
    text_free(&text);
    arena_free(&arena);
    supply_free(&supply);
    return count;
}

/* At this size a seed repeats itself often. */
TEST_TIMES(shards_divide_the_campaign_exactly, 2) {
    Campaign campaign = campaign_of(&textual, 500);
    campaign.size = 4;
    campaign.enumerate = row;
    Texts texts = {0};
    size_t given = 0;
    for (campaign.shard = (Shard){0, 3}; campaign.shard.index < 3; campaign.shard.index++) {
        size_t share = gather(&campaign, &texts);
        ck_assert_uint_gt(share, 100);
        given += share;
    }
    ck_assert(given == 500 && texts.texts.count == 500);
    campaign.shard = (Shard){0, 1};
    ck_assert(gather(&campaign, &texts) == 500 && texts.texts.count == 500);
    texts_free(&texts);
}

typedef struct {
    Campaign campaign;
    Budget budget;
} Stopping;

static void stop_at_ten(Campaign *campaign, const Tally *tally) {
    if (tally->programs == 10)
        budget_stop(&((Stopping *)campaign)->budget, STOP_INTERRUPT);
}

TEST(a_stopped_campaign_says_what_it_covered) {
    Stopping stopping = {.campaign = campaign_of(&textual, 0)};
    stopping.campaign.keep_going = true;
    stopping.campaign.progress = stop_at_ten;
    Tally tally = run_campaign(&stopping.campaign, &stopping.budget);
    ck_assert(tally.end == HUNT_STOPPED && tally.programs == 10);
    tally_free(&tally);
}

static const struct {
    Fault fault;
    Claim claim;
} planted[] = {
    {FAULT_SNAPSHOT_SEES_TOO_MUCH, CLAIM_BUBBLE},
    {FAULT_COMMIT_IGNORES_CONFLICT, CLAIM_CONSISTENCY},
    {FAULT_VERSION_DROPPED, CLAIM_VERSIONS},
    {FAULT_STALE_READ, CLAIM_COHERENCE},
};

TEST_TABLE(a_hunt_finds_each_planted_fault, planted) {
    ClaimTrial claims = claim_trial((ClaimQuestion){
        .claims = 1U << planted[row].claim, .rules.repairs = ALL_REPAIRS, .max_events = 120});
    Campaign campaign = campaign_of(&claims.trial, 300);
    plant_fault(planted[row].fault);
    Tally tally = run_campaign(&campaign, &(Budget){0});
    plant_fault(FAULT_NONE);
    ck_assert(tally.end == HUNT_FOUND && tally.findings.count == 1);
    Finding finding = tally.findings.items[0];
    ck_assert(finding.minimal && finding.fault == planted[row].claim);
    ck_assert_uint_lt(finding.size, finding.original_size);
    Budget budget = {0};
    Program *program = compile(&budget, finding.source, DIALECT_ORA);
    ck_assert_uint_eq(claims.trial.run(&claims.trial, program, (Case){claims.trial.wanted}).faults,
                      0);
    program_free(program);
    tally_free(&tally);
}
