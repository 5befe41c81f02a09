# shellcheck shell=sh
# Sources that are too large, too deep or no programs at all, and large ones that must be taken.

bad() { expect 2 "$@"; }
good() { expect 0 "$@"; }

# refused FILE PATTERN
refused() {
    each bad "$2" "$1"
    expect 2 "$2" step "$1"
    expect 2 "$1" replay "$1"
    expect 2 "$1" laws "$1"
}

{ repeat 200000 '('; echo 1; repeat 200000 ')'; } > parentheses.ora
refused parentheses.ora 'parentheses.ora:1:[0-9]+: error: .*nested deeper than the limit'
{ repeat 20000 '1 >> '; echo 1; } > chain.ora
refused chain.ora 'chain.ora:1:[0-9]+: error: .*nested deeper than the limit'
echo 'include "itself.ora" 1' > itself.ora
refused itself.ora 'itself.ora:1:9: error: itself.ora includes itself'
: > empty.ora
refused empty.ora 'empty.ora:1:1: error: expected an expression'
head -c 100000 "$ORA" > binary.ora
refused binary.ora 'binary.ora is not a text file'
mkdir folder.ora
refused folder.ora 'folder.ora: (Is a directory|there is no .ora or .orc file)'
refused missing.ora 'missing.ora: No such file'
expect 2 'larger than the limit of 16 MB' explore /dev/zero
expect 2 '/dev/zero' replay /dev/zero

for depth in $(seq 40); do
    echo "include \"deep$((depth + 1)).ora\"" > "deep$depth.ora"
done
expect 2 'deep[0-9]+.ora:1:9: error: .*limit of 32' explore -e 'include "deep1.ora" 1'

# Each form that nests has a path of its own through the parser and the translation.
for opening in '[' '-(' '1 + ' '1 : ' 'f(' 'atomic (' 'if true then 1 else ' 'lambda () = ' \
    'val x = 1 # ' '{. a = ' '1 ; ' 'x <x< '; do
    { repeat 50000 "$opening"; echo 1; } > nested.ora
    expect 2 'nested.ora:1:[0-9]+: error: .*limit' explore nested.ora
done

{ repeat 4900 '('; echo 7; repeat 4900 ')'; } > deep.ora
each good . deep.ora

seq -s ' | ' 20000 > branches.ora
for engine in rules machine; do
    expect 0 '^1 outcome, complete' explore branches.ora --engine $engine
    holds "20,000 publications on $engine" [ "$(tail -n 1 out | tr '|' '\n' | wc -l)" -eq 20000 ]
    expect 0 'always 20000: holds' check branches.ora -p 'always 20000' --engine $engine
done
expect 0 '^20000$' run branches.ora
expect 0 '1 distinct graph' graph branches.ora
expect 0 'branches.ora' step branches.ora
# Its execution on the unreduced rules has 20,000 choices at every step.
expect 3 'wrote page.html: 1 outcome' report branches.ora -o page.html --max-memory 200

echo "[$(seq -s ', ' 100000)]" > list.ora
expect 0 ' 99999, 100000]$' explore list.ora --outcome 1 --trace list.json
expect 0 ' 99999, 100000]$' explore list.ora --engine machine
expect 0 ' 99999, 100000]$' run list.ora
expect 0 'deterministic: holds' check list.ora -p deterministic
expect 0 '1 distinct graph' graph list.ora
expect 0 'wrote page.html: 1 outcome' report list.ora -o page.html
expect 0 'list.ora' step list.ora
expect 0 '^confirmed: .* 100000]$' replay list.json
