#include "api/program.h"

#include "support/system.h"

static Program *hosted_program(const ora_program *p, const Options *options, Budget *budget) {
    Program *program = program_new(budget);
    program->host.is_present = true;
    const Strings *settings = &options->values[OPTION_DEFINE].texts;
    for (size_t i = 0; i < settings->count; i++)
        program_add_setting(program, settings->items[i]);
    for (const ora_site *site = p->sites; site->name; site++)
        program_add_host_site(program, site->name, site->answers);
    return program;
}

Program *compile_again(const ora_program *p, const Options *options, Budget *budget) {
    Program *program = hosted_program(p, options, budget);
    program->host.expression = option_text(options, OPTION_TEXT);
    program_compile(program,
                    sources_copy(&program->sources, &p->compiled->sources, p->compiled->source),
                    options_dialect(options));
    return program;
}

static const char *kept(Arena *arena, const char *text) {
    return text ? arena_string(arena, text) : NULL;
}

static void keep_arguments(ora_program *p, const ora_site *sites, const char *const *words) {
    VEC(ora_site) own_sites = {0};
    Strings own_words = {0};
    for (; sites && sites->name; sites++)
        VEC_PUSH(&own_sites, (ora_site){kept(&p->arena, sites->name), sites->call, sites->cancel,
                                        sites->data, kept(&p->arena, sites->answers)});
    VEC_PUSH(&own_sites, (ora_site){0});
    for (; words && *words; words++)
        VEC_PUSH(&own_words, kept(&p->arena, *words));
    VEC_PUSH(&own_words, NULL);
    ARENA_ADOPT(&p->arena, p->sites, &own_sites);
    ARENA_ADOPT(&p->arena, p->words, &own_words);
}

typedef struct {
    ora_program *program;
    const char *text;
} Compiling;

/* On a thread whose stack fits the limits on depth. */
static void *compile(void *argument) {
    const Compiling *compiling = argument;
    ora_program *p = compiling->program;
    Program *program = p->compiled;
    const Source *source =
        compiling->text
            ? sources_add(&program->sources, p->name, chars_of(compiling->text), (Span){0})
            : sources_open(&program->sources, strcmp(p->name, "-") == 0 ? "./-" : p->name,
                           (Span){0});
    if (!program_compile(program, source, options_dialect(&p->options)))
        return NULL;
    p->dag = dag_compile(program, program->goal);
    for (size_t i = 0; i < program->host.definitions.count; i++)
        texts_intern(&p->definitions, chars_of(program->host.definitions.items[i].name));
    return NULL;
}

char *text_for_host(Text *text) {
    char *string = memory_string(text_string(text));
    text_free(text);
    return string;
}

static char *messages_of(const Sources *sources) {
    Text text = {0};
    for (size_t i = 0; i < sources->diagnostics.count; i++)
        diagnostic_format(&text, &sources->diagnostics.items[i], false);
    return text.count > 0 ? text_for_host(&text) : NULL;
}

ora_program *ora_compile(const char *name, const char *text, const ora_site *sites,
                         const char *const *options, char **messages) {
    ora_program *p = NEW(ora_program, 1);
    pthread_mutex_init(&p->lock, NULL);
    p->name = kept(&p->arena, name ? name : "<text>");
    keep_arguments(p, sites, options);
    Text error = {0};
    bool good = options_take_all(&p->options, p->words, COMPILING_OPTIONS, &error);
    p->compiled = hosted_program(p, &p->options, &p->budget);
    p->compiled->host.calls_in = true;
    if (good)
        pthread_join(start_thread(compile, &(Compiling){p, text}), NULL);
    else
        report_error(&p->compiled->sources, (Span){0}, "%s", text_string(&error));
    text_free(&error);
    if (messages)
        *messages = messages_of(&p->compiled->sources);
    if (p->dag)
        return p;
    ora_destroy(p);
    return NULL;
}

void ora_destroy(ora_program *program) {
    if (!program)
        return;
    spare_runs_free(program->spare);
    if (program->dag)
        dag_free(program->dag);
    program_free(program->compiled);
    texts_free(&program->definitions);
    options_free(&program->options);
    arena_free(&program->arena);
    pthread_mutex_destroy(&program->lock);
    free(program);
}

void ora_free(void *memory) { free(memory); }

const char *ora_version(void) { return ORA_VERSION; }
