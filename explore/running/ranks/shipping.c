#include "explore/running/ranks/shipping.h"

/* Values and reports name sites, functions and origins by number. */
static uint64_t fingerprint(const Program *program) {
    uint64_t hash = hash_bytes(ORA_VERSION, sizeof ORA_VERSION);
    hash = hash_mix(hash, key_pair(SITE_COUNT, program->origins));
    return hash_mix(hash, program->functions.count);
}

static void pack_source(Packer *packer, const Source *source) {
    pack_word(packer, true);
    pack_chars(packer, chars_of(source->name));
    pack_chars(packer, source->text);
}

void pack_program(Packer *packer, const Program *program, RuleOptions options) {
    pack_word(packer, options.repairs);
    pack_word(packer, options.time);
    pack_word(packer, program->dialect);
    pack_word(packer, program->settings.count);
    for (size_t i = 0; i < program->settings.count; i++)
        pack_chars(packer, chars_of(program->settings.items[i]));
    pack_source(packer, program->source);
    for (size_t i = 0; i < program->sources.files.count; i++)
        if (program->sources.files.items[i]->included)
            pack_source(packer, program->sources.files.items[i]);
    pack_word(packer, false);
    pack_word(packer, fingerprint(program));
}

Program *unpack_program(Unpacker *unpacker, Budget *budget, RuleOptions *options) {
    Program *program = program_new(budget);
    *options = (RuleOptions){.repairs = (unsigned)unpack_word(unpacker)};
    options->time = (TimeModel)unpack_word(unpacker);
    Dialect dialect = (Dialect)unpack_word(unpacker);
    for (size_t count = unpack_word(unpacker); count > 0; count--)
        program_add_setting(program, unpack_chars(unpacker).bytes);
    const Source *main = NULL;
    while (unpack_word(unpacker)) {
        const char *name = unpack_chars(unpacker).bytes;
        const Source *source =
            sources_add(&program->sources, name, unpack_chars(unpacker), (Span){0});
        main = main ? main : source;
    }
    program->sources.sealed = true;
    if (program_compile(program, main, dialect) && unpack_word(unpacker) == fingerprint(program))
        return program;
    program_free(program);
    return NULL;
}
