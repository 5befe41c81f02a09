# shellcheck shell=sh disable=SC2034,SC2154 # the variables are those of ./run
# Every way of writing a file or standard output, against every way for that to fail.

echo 'val r = Ref(0) # r := 1 | r?' > race.ora
ora explore race.ora --outcome 1 --trace race.json

# writers FUNCTION PATH
writers() {
    "$1" explore race.ora --outcome 1 --trace "$2"
    "$1" run race.ora --trace "$2"
    "$1" check race.ora -p 'not possible 1' --trace "$2"
    "$1" check race.ora --junit "$2"
    "$1" graph race.ora --format dot -o "$2"
    "$1" graph race.ora --format svg -o "$2"
    "$1" report race.ora -o "$2"
}

unwritable() { expect 4 'cannot write' "$@"; }
for path in /dev/full no/such/folder race.ora/file; do
    writers unwritable $path
done
expect 4 'cannot make' laws -e 'f == f' --smt2 race.ora/queries

old_file() {
    rm -rf kept
    mkdir kept
    echo old > kept/file
}

cut_short() {
    old_file
    expect 4 'cannot write kept/file: (No space left|File too large)' "$@"
    holds "ora $*: the old file alone is there" [ "$(cat kept/*)" = old ]
}
fault=FAIL_WRITE=full
writers cut_short kept/file
fault='' under='prlimit --fsize=1000'
cut_short report race.ora -o kept/file
under=

interrupted() {
    old_file
    ora "$@"
    mv kept/file whole
    old_file
    fault=FAIL_WRITE=once
    ora "$@"
    holds "ora $*: the write ends in spite of Ctrl-C" [ "$(tail -n 1 kept/*)" = "$(tail -n 1 whole)" ]
    fault=
}
writers interrupted kept/file

old_file
fault=FAIL_WRITE=stuck
expect 3 'interrupted' report race.ora -o kept/file
holds 'a second Ctrl-C leaves the old file' [ "$(cat kept/file)" = old ]
fault=

# no_output ARGUMENT...: descriptor 4 is a pipe that nobody reads.
no_output() {
    : > out
    launch "$@" > /dev/full 2> err
    status=$?
    holds "ora $* > /dev/full: the status was $status" ended 4 'standard output: No space left'
    launch "$@" >&4 2> err
    status=$?
    holds "ora $* into a closed pipe: the status was $status" [ $status -eq 4 ]
    holds "ora $* into a closed pipe: it is no error to report" not grep -qE 'error|pipe' err
}
mkfifo pipe
# shellcheck disable=SC2094 # the reader is there only so that opening the writer does not block
exec 3<> pipe 4> pipe 3<&-
for command in explore run check graph report step; do
    no_output $command race.ora
    no_output $command race.ora --json
done
no_output run -e 'def f(n) = n | Rwait(1) >> f(n + 1)  f(0)'
no_output replay race.json
no_output laws -e 'f | f == f'
no_output hunt --programs 1
for option in --help --version --manual --completion; do
    no_output $option
done
exec 4>&-
