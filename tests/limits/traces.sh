# shellcheck shell=sh disable=SC2034,SC2154 # the variables are those of ./run
# A trace is only data: whatever files it names, replaying it touches none.

mkdir private
echo 'val secret = 42' > private/part.inc
echo 'include "part.inc" secret' > private/main.ora
ora explore private/main.ora --outcome 1 --trace honest.json
echo 'val secret = 43' > private/part.inc

# The files that the last run named in a system call, from when it opened the trace. The kernel's
# are left out: they give the memory in use, and the seed of Jansson's hash tables.
touched() {
    sed -n "\|open.*\"$1\"|,\$p" calls | grep -oE '^[0-9]+ +[a-z0-9_]+\([^"]*"[^"]+"' |
        cut -d '"' -f 2 | grep -vE '^/(proc|sys)/|^/dev/urandom$' | sort -u
}

# alone STATUS PATTERN TRACE
alone() {
    under='strace -f -qq -e trace=%file -o calls'
    expect "$1" "$2" replay "$3"
    holds "replaying $3 touches $(touched "$3")" [ "$(touched "$3")" = "$3" ]
    for command in graph step; do
        expect "$1" . $command "$3"
        holds "ora $command $3 touches $(touched "$3")" [ "$(touched "$3")" = "$3" ]
    done
    under=
}

alone 0 'confirmed: the outcome is 42' honest.json

# The file that it includes is on the disk, but not in the trace.
sed 's|"private/part.inc"|"private/other.inc"|' honest.json > lacking.json
alone 2 'cannot read private/part.inc' lacking.json
sed "s|include \\\\\"part.inc|include \\\\\"$work/private/part.inc|" honest.json > absolute.json
alone 2 "cannot read $work/private/part.inc" absolute.json
sed 's|"property": null|"property": "possible (include \\"private/part.inc\\" secret)"|' \
    honest.json > property.json
alone 2 'property is missing or damaged' property.json

# The check can fail: a program does read what it includes.
under='strace -f -qq -e trace=%file -o calls'
expect 0 '43' explore private/main.ora
under=
holds 'the included file is seen' [ "$(touched private/main.ora | wc -l)" -eq 2 ]

repeat 200000 '[' > deep.json
expect 2 'deep.json is refused' replay deep.json

# Parsed, these 8 MB would take 600.
{ echo '['; repeat 2500000 '{},'; echo '{}]'; } > wide.json
expect 3 'memory limit' replay wide.json --max-memory 60
holds "parsing stops at the limit: a peak of $(cat peak) kB" [ "$(cat peak)" -le 122880 ]
