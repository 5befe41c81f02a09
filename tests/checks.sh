# shellcheck shell=sh
# What the test scripts share. Sourcing it moves to a folder that is removed at the end.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM
cd "$work" || exit
passed=0 failed=0

# holds WHAT COMMAND...: one check. `out` and `err` are shown if it fails.
holds() {
    what=$1
    shift
    if "$@"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $what" >&2
        tail -n 5 "$work/out" "$work/err" 2> /dev/null | cut -c 1-200 >&2
    fi
}

not() { ! "$@"; }

# conclude NAME
conclude() {
    echo "$1: $passed passed, $failed failed"
    [ "$failed" -eq 0 ]
}
