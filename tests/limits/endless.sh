# shellcheck shell=sh disable=SC2034,SC2154 # the variables are those of ./run
# Programs that never end, and single steps that would not.

# incomplete PATTERN ARGUMENT...
incomplete() {
    expect 3 "$@"
    holds "ora $*: nothing holds" not grep -q ': holds' out
}

# within MB ARGUMENT...: memory is looked at now and then, so the peak may be somewhat more.
within() {
    most=$1
    shift
    incomplete 'memory limit|outgrew' "$@" --max-memory "$most"
    holds "ora $*: a peak of $(cat peak) kB for $most MB" [ "$(cat peak)" -le $((most * 2048)) ]
}

echo 'def f() = f() | f()  f()' > fork.ora
echo 'def f(n) = 1 + f(n + 1)  f(0)' > recurse.ora
for program in fork.ora recurse.ora; do
    each incomplete 'timeout|outgrew' $program --timeout 0.1
    each within 40 $program
done
each incomplete 'a number or a string outgrew' -e 'def f(s) = f(s + s)  f("a")'
each incomplete 'a number or a string outgrew' -e '9 ** 999999999'

# With no --max-memory, the search stops before the address space runs out.
cap=400000
each incomplete 'memory limit|outgrew' recurse.ora
incomplete 'memory limit' run fork.ora
cap=2097152

# One comparison of 2 ** 60 pairs, which would end in false, and one match that would take hours.
# A step that is cut short has no answer.
echo 'def d(0, x) = x  def d(n, x) = d(n - 1, (x, x))
      (d(60, 1), 2, d(60, 1)) = (d(60, 1.0), 3, d(60, 1.0))' > compare.ora
echo '"a".repeat(100000).replaceAll("(a?){18}a{18}[bc]|a", "").isEmpty()' > match.ora
for program in compare.ora match.ora; do
    each incomplete 'timeout' $program --timeout 0.1
    incomplete 'timeout' run $program --timeout 0.2
    holds "run $program publishes nothing" [ ! -s out ]
    for engine in rules machine; do
        incomplete 'timeout' check $program -p 'never true' -p 'never false' --timeout 0.2 \
            --engine $engine
    done
done

# Z3 and Graphviz
expect 3 'timeout' laws --timeout 0.2
expect 3 'memory limit' laws --max-memory 30
races="val r = Ref(0) # def f(n) = r? >x> r := (x * n + 1) % 7 >> f(n) # f(2) | f(3) | f(5)"
expect 3 'Graphviz did not finish: .*timeout' graph -e "$races" --view states --max-states 400 \
    -o states.png --timeout 1
expect 3 'Graphviz did not finish: .*memory limit' graph -e "$races" --view states \
    --max-states 400 -o states.png --max-memory 40
holds 'half a picture is not written' [ ! -e states.png ]
writes="val r = Ref(0) # $(seq -s ' >> ' -f 'r := %g' 1100)"
expect 2 'too large to lay out.*--format dot' graph -e "$writes" -o large.svg
expect 0 '^digraph' graph -e "$writes" --format dot
