#include "cli/guard.h"

#include "cli/saving.h"
#include "support/file.h"
#include "support/path.h"

#include <dirent.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The names that the commands give to files in a folder. */
#define NUMBERED "+([0-9])@(.dot|.svg|.png|.pdf|-*.smt2)"

/* False unless it is a regular file, since writing destroys nothing else. */
static bool identify(const char *path, int descriptor, FileIdentity *identity) {
    struct stat status;
    if ((descriptor >= 0 ? fstat(descriptor, &status) : stat(path, &status)) != 0)
        return false;
    *identity = (FileIdentity){status.st_dev, status.st_ino};
    return S_ISREG(status.st_mode);
}

static bool is_same_file(FileIdentity a, FileIdentity b) {
    return a.device == b.device && a.inode == b.inode;
}

void note_input(Invocation *invocation, const char *path) {
    FileIdentity file;
    if (identify(path, is_standard_input(path) ? STDIN_FILENO : -1, &file))
        VEC_PUSH(&invocation->inputs, file);
}

static bool has_program_suffix(const char *path) {
    return path_has_suffix(path, ".ora") || path_has_suffix(path, ".orc") ||
           path_has_suffix(path, ".inc") || path_has_suffix(path, ".laws");
}

static bool leads_to_program(const char *path) {
    char *target = realpath(path, NULL);
    bool program = has_program_suffix(path) || (target && has_program_suffix(target));
    free(target);
    return program;
}

const char *endangered_by(const Invocation *invocation, const char *path) {
    FileIdentity file;
    if (!identify(path, stream_of_path(path), &file))
        return NULL;
    for (size_t i = 0; i < invocation->inputs.count; i++)
        if (is_same_file(file, invocation->inputs.items[i]))
            return "an input";
    return leads_to_program(path) ? "a program" : NULL;
}

/* NULL unless the option is an output, and was given. */
static const char *output_of(const Invocation *invocation, Option option) {
    return option_info(option)->takes == TAKES_FILE ? option_text(&invocation->options, option)
                                                    : NULL;
}

static bool allow_file(Invocation *invocation, Option option, const char *path) {
    const char *victim = endangered_by(invocation, path);
    if (victim)
        refuse(invocation, EXIT_BAD_INPUT, "--%s would write over %s, which is %s",
               option_info(option)->name, path, victim);
    return !victim;
}

static bool allow_output(Invocation *invocation, Option option, const char *path) {
    DIR *folder = stream_of_path(path) < 0 ? opendir(path) : NULL;
    if (!folder)
        return allow_file(invocation, option, path);
    bool allowed = true;
    for (const struct dirent *entry; allowed && (entry = readdir(folder));) {
        Text inner = {0};
        text_format(&inner, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                    entry->d_name);
        allowed = fnmatch(NUMBERED, entry->d_name, FNM_EXTMATCH) != 0 ||
                  allow_file(invocation, option, text_string(&inner));
        text_free(&inner);
    }
    closedir(folder);
    return allowed;
}

bool guard_inputs(Invocation *invocation, const Strings *paths) {
    for (size_t i = 0; i < paths->count; i++)
        note_input(invocation, paths->items[i]);
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *path = output_of(invocation, option);
        if (path && !allow_output(invocation, option, path))
            return false;
    }
    return true;
}

bool guard_includes(Invocation *invocation, const Sources *sources) {
    Strings paths = {0};
    for (size_t i = 0; i < sources->files.count; i++)
        if (sources->files.items[i]->included && !sources->files.items[i]->built_in)
            VEC_PUSH(&paths, sources->files.items[i]->name);
    bool allowed = paths.count == 0 || guard_inputs(invocation, &paths);
    VEC_FREE(&paths);
    return allowed;
}

static bool lead_to_one_place(const char *a, const char *b) {
    Text first = path_resolve(a), second = path_resolve(b);
    bool same_place = chars_equal(text_chars(&first), text_chars(&second));
    text_free(&first);
    text_free(&second);
    return same_place;
}

/* A device such as /dev/null can take any number of files. */
static bool are_one_output(const char *a, const char *b) {
    FileIdentity first, second;
    struct stat status;
    if (identify(a, stream_of_path(a), &first) && identify(b, stream_of_path(b), &second))
        return is_same_file(first, second);
    if (stream_of_path(a) >= 0 || stream_of_path(b) >= 0)
        return stream_of_path(a) == stream_of_path(b);
    return !(stat(a, &status) == 0 && S_ISCHR(status.st_mode)) && lead_to_one_place(a, b);
}

static bool stands_alone(Invocation *invocation, Option option, const char *path) {
    for (Option other = 0; other < option; other++) {
        if (output_of(invocation, other) && are_one_output(output_of(invocation, other), path)) {
            refuse(invocation, EXIT_BAD_INPUT, "--%s and --%s would both write to %s",
                   option_info(other)->name, option_info(option)->name,
                   stream_of_path(path) == STDOUT_FILENO ? "standard output" : path);
            return false;
        }
    }
    return true;
}

/* What -o writes is the command's answer, which --json holds as a field. */
static bool share_standard_output(Invocation *invocation, Option option, const char *path) {
    if (option == OPTION_OUTPUT || stream_of_path(path) != STDOUT_FILENO)
        return true;
    if (invocation->json) {
        refuse(invocation, EXIT_BAD_INPUT, "--%s and --json would both write to standard output",
               option_info(option)->name);
        return false;
    }
    invocation->text_aside = true;
    invocation->colour = wants_colour(STDERR_FILENO);
    return true;
}

bool guard_options(Invocation *invocation) {
    note_input(invocation, "-");
    if (!guard_inputs(invocation, &invocation->options.operands))
        return false;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *path = output_of(invocation, option);
        if (path && !(stands_alone(invocation, option, path) &&
                      share_standard_output(invocation, option, path)))
            return false;
    }
    return true;
}
