#include "cli/about/version.h"

#include "graphs/graphviz.h"
#include "props/laws/solver.h"

#define PCRE2_CODE_UNIT_WIDTH 8

#include <gmp.h>
#include <histedit.h>
#include <jansson.h>
#include <pcre2.h>
#include <string.h>
#include <utf8proc.h>
#include <xxhash.h>

static void add_pcre2(Text *out) {
    char *version = NEW(char, (size_t)pcre2_config(PCRE2_CONFIG_VERSION, NULL));
    pcre2_config(PCRE2_CONFIG_VERSION, version);
    text_format(out, "PCRE2 %.*s\n", (int)strcspn(version, " "), version); /* a date follows */
    free(version);
}

void version_text(Text *out) {
    text_format(out, "ora %s\nGMP %s\nGraphviz ", ORA_VERSION, gmp_version);
    graphviz_version(out);
    text_format(out, "\nJansson %s\n", jansson_version_str());
    /* libedit cannot be asked, so this is the interface that its header declares. */
    text_format(out, "libedit %d.%d\n", LIBEDIT_MAJOR, LIBEDIT_MINOR);
    add_pcre2(out);
    text_format(out, "utf8proc %s (Unicode %s)\n", utf8proc_version(), utf8proc_unicode_version());
    unsigned hash = XXH_versionNumber();
    text_format(out, "xxHash %u.%u.%u\nZ3 ", hash / 10000, hash / 100 % 100, hash % 100);
    solver_version(out);
    text_add(out, "\n");
}
