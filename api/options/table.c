#include "api/options/options.h"

#define FOR(command) (1U << COMMAND_##command)
#define EVERY ((1U << COMMAND_COUNT) - 1)
#define ON_PROGRAMS (EVERY & ~FOR(REPLAY) & ~FOR(PROVE))

static const CommandInfo commands[COMMAND_COUNT] = {
    [COMMAND_EXPLORE] =
        {"explore", "FILE", "list every outcome of a program",
         "Follows every execution of the program, and lists the outcomes of those that end: what "
         "they publish and print, their errors, and whether they halt or block."},
    [COMMAND_CHECK] =
        {"check", "FILE...", "check properties, for people and for CI",
         "Checks each program, and each .ora and .orc file in a folder. The properties are those "
         "of -p and those on the program's --@ lines. With none, they are bubble, consistency and, "
         "if it has an OUTPUT block, output. A property is one of: "},
    [COMMAND_REPLAY] =
        {"replay", "TRACE", "check a saved execution rule by rule, and show it",
         "Takes each step of the trace again by the unreduced rules, shows it with its derivation, "
         "and confirms the violation or the outcome. It reads no file but the trace. The exit "
         "status is 0 if the trace is confirmed, and 2 if it is refused."},
    [COMMAND_RUN] =
        {"run", "FILE", "run one execution",
         "Runs the program once on the token machine, writing its publications and its text as "
         "they happen. Time is simulated, and Prompt reads lines from standard input. Errors go to "
         "standard error and leave the exit status 0. "
         "A deadlock is reported with the calls that wait, and gives status 1."},
    [COMMAND_GRAPH] =
        {"graph", "FILE", "draw event graphs",
         "Draws the event graph of a finished execution, and says how many distinct ones there "
         "are. With -o DIR/ it draws them all. --outcome keeps those with one outcome, and -p "
         "draws a violation instead. FILE may also be a trace. The views are: operations on "
         "resources, as in chapter 4; every event of chapter 7; the tree of transactions of "
         "chapter 6; a lane for each thread, of one execution for each outcome; the program's "
         "states; and the token machine's DAG."},
    [COMMAND_REPORT] = {"report", "FILE", "write one HTML page about a program",
                        "Writes one HTML file that works offline: the source, the verdicts of 'ora "
                        "check', the outcomes, and for each violation and outcome an execution to "
                        "step through beside its event graph. The exit status is that of the "
                        "verdicts, or 3 if the outcomes are incomplete."},
    [COMMAND_HUNT] =
        {"hunt", "", "generate programs, look for a violation, and shrink it",
         "Generates programs from a seed, or all up to a size, and checks each exhaustively. A "
         "violation is shrunk to a program from which nothing more can be taken."},
    [COMMAND_STEP] = {"step", "FILE", "choose each step by hand",
                      "Shows the term, the resources, the claims that hold and the steps that the "
                      "rules allow, and reads commands from the keyboard or a pipe; 'help' lists "
                      "them. FILE may also be a trace. -p chooses the claims or adds an "
                      "invariant, and gives status 1 if one is violated at the end."},
    [COMMAND_LAWS] = {"laws", "[FILE]", "prove or refute merge laws and algebraic identities",
                      "Proves each law with Z3, or refutes it with a counterexample that the rules "
                      "have run. With no FILE it takes the built-in laws: those of the five "
                      "resources' merges, and Orc's identities."},
    [COMMAND_PROVE] = {"prove", "", "prove or refute the conjectures, for all programs",
                       "Proves consistency, bubble, bubble-nested, versions, versions-transitive "
                       "and coherence with Z3, for every program and every execution, or refutes "
                       "each with a program that the rules have run. It names each rule whose "
                       "obligation fails. The proofs go through under --rules repaired."},
};

static const OptionInfo options[OPTION_COUNT] = {
    [OPTION_TEXT] = {"expression", 'e', TAKES_TEXT, "TEXT", ON_PROGRAMS & ~FOR(HUNT),
                     "read TEXT instead of a file"},
    [OPTION_DEFINE] =
        {"define", 'D', TAKES_TEXT, "NAME=LITERAL", ON_PROGRAMS & ~FOR(HUNT) & ~FOR(LAWS),
         "replace the right side of the program's outermost 'val NAME'; may be repeated"},
    [OPTION_PROPERTY] = {"property", 'p', TAKES_TEXT, "PROPERTY",
                         FOR(STEP) | FOR(HUNT) | FOR(REPORT) | FOR(GRAPH) | FOR(CHECK),
                         "a property to check as well as the program's own, or to draw a violation "
                         "of; may be repeated"},
    [OPTION_VERBOSE] = {"verbose", 'v', TAKES_NOTHING, NULL,
                        FOR(HUNT) | FOR(CHECK) | FOR(REPLAY) | FOR(GRAPH) | FOR(PROVE),
                        "show every step of an execution, with its derivation; among events, draw "
                        "the pure calls too; list every obligation of a proof"},
    [OPTION_JUNIT] = {"junit", 0, TAKES_FILE, "FILE", FOR(CHECK), "write the results as JUnit XML"},
    [OPTION_TRACE] =
        {"trace", 0, TAKES_FILE, "FILE", FOR(HUNT) | FOR(RUN) | FOR(EXPLORE) | FOR(CHECK),
         "save an execution for 'ora replay': of the outcome chosen, or of the first violation"},
    [OPTION_OUTCOME] = {"outcome", 0, TAKES_COUNT, "N", FOR(GRAPH) | FOR(EXPLORE),
                        "choose the Nth outcome, as 'ora explore' lists them"},
    [OPTION_CORE] = {"core", 0, TAKES_NOTHING, NULL, FOR(EXPLORE),
                     "print the translation into the calculus, and do not search"},
    [OPTION_EXECUTIONS] = {"executions", 0, TAKES_OPTIONAL_NUMBER, "N", FOR(EXPLORE),
                           "count the finished executions and list the first N (default 3); with "
                           "--reduce none these are all the interleavings"},
    [OPTION_SEED] = {"seed", 0, TAKES_NUMBER, "N", ON_PROGRAMS,
                     "where the random choices of run, hunt and laws start; with it, a run takes "
                     "its races in a "
                     "random order"},
    [OPTION_REAL_TIME] = {"real-time", 0, TAKES_NOTHING, NULL, FOR(RUN),
                          "sleep for as long as Rwait says"},
    [OPTION_OUTPUT] =
        {"output", 'o', TAKES_FILE, "PATH", FOR(REPORT) | FOR(GRAPH),
         "write to this file; for graphs, with a final /, one file for each to this folder"},
    [OPTION_FORMAT] = {"format", 0, TAKES_CHOICE, "dot|svg|png|pdf", FOR(GRAPH),
                       "the format (default: by the file's suffix, or else dot)"},
    [OPTION_VIEW] = {"view", 0, TAKES_CHOICE, "operations|events|transactions|lanes|states|dag",
                     FOR(GRAPH), "what to draw (default: operations)"},
    [OPTION_EDGES] = {"edges", 0, TAKES_CHOICE, "causes|herd", FOR(GRAPH),
                      "between operations, draw causality (default), or herd7's po, rf, co and fr"},
    [OPTION_PROGRAMS] = {"programs", 0, TAKES_COUNT, "N", FOR(HUNT), "stop after N programs"},
    [OPTION_SIZE] = {"size", 0, TAKES_COUNT, "N", FOR(HUNT), "the most forms in a program"},
    [OPTION_ENUMERATE] = {"enumerate", 0, TAKES_NOTHING, NULL, FOR(HUNT),
                          "take every program up to --size, and not random ones"},
    [OPTION_COMPARE] =
        {"compare", 0, TAKES_NOTHING, NULL, FOR(HUNT),
         "audit the reductions state by state, and hold the token machine to the rules"},
    [OPTION_KEEP_GOING] = {"keep-going", 'k', TAKES_NOTHING, NULL, FOR(HUNT),
                           "go on past violations, and count them"},
    [OPTION_SHARD] = {"shard", 0, TAKES_TEXT, "I/N", FOR(HUNT) | FOR(CHECK),
                      "take the Ith of N parts of the campaign, or of the files"},
    [OPTION_JOBS] = {"jobs", 'j', TAKES_COUNT, "N",
                     FOR(EXPLORE) | FOR(CHECK) | FOR(REPORT) | FOR(HUNT) | FOR(GRAPH) | FOR(RUN),
                     "use N threads, in a run, a hunt, or a search of the machine or of histories "
                     "(default: the cores "
                     "available; 1 in a run, and on the machine without --engine)"},
    [OPTION_SMT2] = {"smt2", 0, TAKES_FILE, "DIR", FOR(LAWS) | FOR(PROVE),
                     "write every query to DIR, for another solver to check"},
    [OPTION_ENGINE] =
        {"engine", 0, TAKES_CHOICE, "rules|machine",
         FOR(EXPLORE) | FOR(CHECK) | FOR(REPORT) | FOR(RUN) | FOR(GRAPH),
         "search only on the rules, or only on the token machine (default: the rules, until the "
         "search grows); the claims always use the rules"},
    [OPTION_RULES] =
        {"rules", 0, TAKES_CHOICE, "printed|repaired", ON_PROGRAMS | FOR(PROVE),
         "the rules as the dissertation prints them (default), or with all four repairs"},
    [OPTION_REPAIR] = {"repair", 0, TAKES_CHOICE,
                       "late-call|prune-version|abort-version|halt-version",
                       ON_PROGRAMS | FOR(PROVE), "switch on one repair; may be repeated"},
    [OPTION_DIALECT] =
        {"dialect", 0, TAKES_CHOICE, "ora|orc2", ON_PROGRAMS,
         "the language (default: orc2 for a .orc file without atomic, ++ or &, and otherwise ora)"},
    [OPTION_TIME] = {"time", 0, TAKES_CHOICE, "clock|any", ON_PROGRAMS,
                     "the clock moves only when nothing else can (default), or a timer may fire at "
                     "any moment (default for a claim that is asked for by name)"},
    [OPTION_REDUCE] = {"reduce", 0, TAKES_CHOICE, "full|none", ON_PROGRAMS,
                       "branch only at races (default), or take every step of the rules"},
    [OPTION_MAX_STATES] = {"max-states", 0, TAKES_COUNT, "N", EVERY, "stop a search at N states"},
    [OPTION_MAX_EVENTS] =
        {"max-events", 0, TAKES_COUNT, "N", FOR(HUNT) | FOR(REPORT) | FOR(GRAPH) | FOR(CHECK),
         "check the claims on, or draw, executions of up to N events (default: no bound if "
         "every execution ends, and otherwise as far as is quick)"},
    [OPTION_MAX_MEMORY] =
        {"max-memory", 0, TAKES_COUNT, "MB", EVERY,
         "stop at this much memory (default: 4096, or half of what is available if that is less)"},
    [OPTION_TIMEOUT] = {"timeout", 0, TAKES_SECONDS, "SECONDS", EVERY, "stop after this long"},
    [OPTION_JSON] = {"json", 0, TAKES_NOTHING, NULL, EVERY,
                     "write one JSON object, errors included"},
    [OPTION_HELP] = {"help", 'h', TAKES_NOTHING, NULL, EVERY, "show this help"},
};

static const OptionInfo abouts[ABOUT_COUNT] = {
    [ABOUT_VERSION] = {.name = "version", .help = "show the versions of ora and its libraries"},
    [ABOUT_MANUAL] = {.name = "manual", .help = "write the manual page, in roff"},
    [ABOUT_COMPLETION] = {.name = "completion", .help = "write the completion script for bash"},
};

const OptionInfo *about_info(About about) { return &abouts[about]; }

const OptionInfo *option_info(Option option) { return &options[option]; }

const CommandInfo *command_info(Command command) { return &commands[command]; }
