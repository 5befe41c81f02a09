/* A comment that was meant to be read gets a warning, and an ordinary one gets none. */
#include "tests/harness.h"

#include "props/properties/parse.h"
#include "props/properties/property.h"

static const char *said_of(const char *comment) {
    Budget budget = {0};
    Program *program =
        compile(&budget, format("%s\nimport site Vote = \"a.Vote\"\nVote()", comment), DIALECT_ORA);
    Properties properties = {0};
    annotated_properties(program, &properties);
    const char *said = diagnostics_of(&program->sources);
    VEC_FREE(&properties);
    program_free(program);
    return said;
}

static const struct {
    const char *comment, *warning;
} slips[] = {
    {"-- @ never 7", "t:1:4: warning: this is only a comment, and is not checked; a property is a "
                     "comment of its own, written '--@ never 7'"},
    {"---@ not terminates", "'--@ not terminates'"},
    {"{-@ possible [1, 2] -}", "'--@ possible [1, 2]'"},
    {"{- Notes\n - @bubble\n-}", "t:2:4: warning"},
    {"{-\n--@ always Some(1)\n-}", "t:2:3: warning"},
    {"--\xC2\xA0@Deadlock free", "only a comment"},
    {"-- @ determinstic", "only a comment"},
    {"-- the claim --@ error-free", "'--@ error-free'"},
    {"--! outcomes [1]", "'--@ outcomes [1]'"},
    {"-- ! Vote answers 1", "t:1:4: warning: this line has no effect; it should start with '--! V"},
    {"{-! Vote answers yes -}", "should start with '--! Vote answers'"},
    {"---! Vote: 1, never", "should start with '--! Vote answers'"},
    {"--! vote Answers 1", "did you mean '--! Vote answers'"},
    {"-- ! Ballot answers 1", "names no external site"},
    {"--! Ballot answer 1", "names no external site"},
    {"--! Vote answers 1\n--! Vote answers 2", "t:2:1: warning: this line has no effect, since"},
    {"{- OUTPUT:\n1\n-}", "t:1:4: warning: this is only a comment, and is not checked; an OUTPUT"},
    {"{-\n  OUTPUT:\n  1\n-}", "t:2:3: warning"},
    {"{-\noutput:\nsome text\n-}", "t:2:1: warning"},
    {"{-\n Output:\n   1\n-}", "t:2:2: warning"},
    {"{-\nOUTPUT\n1\n-}", "t:2:1: warning"},
    {"{-\nOUTPUT PERMUTABLE\n1\n-}", "t:2:1: warning"},
    {"{- OUTPUT: 1 -}", "t:1:4: warning"},
    {"-- output:\n-- 1", "t:1:4: warning"},
    {"{-\nOUTPUT:\n1 -}", "t:2:1: warning: this block does not end with its comment"},
    {"{-\nOUTPUT:\n1\n -}\n{-\n-}", "does not end with its comment"},
    {"{-\nOUTPUT: 1\n-}", "what follows 'OUTPUT:' is ignored"},
    {"{-\nOUTPUT:permutable\n1\n-}", "what follows 'OUTPUT:' is ignored"},
    {"{-\nOUTPUT:\n1\nOUTPUT:\n2\n-}", "t:4:1: warning: this is read as a result"},
    {"--@ terminates\n{-\nOUTPUT:\n1\n-}", "add '--@ output'"},
};

TEST_TABLE(a_slip_is_pointed_out, slips) {
    assert_contains(said_of(slips[row].comment), slips[row].warning);
}

static const char *const ordinary[] = {
    "-- @author someone",
    "{--\n@param n\n@output the sum\n@file a\n@site f(Integer)\n--}",
    "-- @never call this twice",
    "-- never 1\n-- terminates",
    "-- mail me@live 1",
    "-- write --@ never 1 to ask that, or --@ live V for a value V",
    "-- output: the sum",
    "-- output: 5",
    "-- outputs",
    "{- INPUT: a list\n   OUTPUT: its sum -}",
    "{-\nOutput:\n  the sum of the list\n-}",
    "------------\n--!!!!!!!!\n-- @@@@@@\n{---}\n{--}\n--",
    "-- ! nobody answers the phone",
    "-- !!! Vote is slow",
    "-- Vote answers yes or no",
    "--! take care",
    "--! Vote answers 1 -- or so\n--@ output\n{-\nOUTPUT:PERMUTABLE: \noutput: 1\n-}",
    "{-\nOUTPUT:\n-}",
};

TEST_TABLE(an_ordinary_comment_gets_no_warning, ordinary) {
    ck_assert_str_eq(said_of(ordinary[row]), "");
}

TEST(an_included_file_holds_no_property_and_no_block) {
    write_file("b.inc", "--@ never 1\nval x = 1\n{-\nOUTPUT:\n2\n-}");
    write_file("a.ora", "include \"b.inc\"\ninclude \"b.inc\"\nx");
    assert_ran("ora check a.ora", 0, "", "b.inc:1:1: warning: a property in an included file");
    assert_ran("ora check a.ora", 0, "", "b.inc:4:1: warning: an OUTPUT block in an included file");
    assert_ran("ora check a.ora 2>&1 | grep -c warning:", 0, "2\n", "");
}
