# shellcheck shell=sh disable=SC2034,SC2154 # the variables are those of ./run
# Allocations fail, one in each run, at places spread over the whole of it. ALLOCATIONS=1000 tries
# more places.

# It uses GMP, PCRE2 and utf8proc.
echo 'val r = Ref(1)
      atomic (r := r? * 3 ** 200) | "a1".replaceAll("[0-9]", "é").toUpperCase() >> r?' > varied.ora
ora explore varied.ora --outcome 1 --trace varied.json

starved() {
    fault=COUNT_ALLOCATIONS=1
    ora "$@"
    count=$(tail -n 1 err) places=${ALLOCATIONS:-16}
    holds "ora $*: allocations are counted" [ "$count" -gt "$places" ]
    for place in $(seq "$places"); do
        fault=FAIL_ALLOCATION=$((count * place / places))
        expect 4 'out of memory|Graphviz failed' "$@"
    done
    fault=
}
for command in explore run check graph 'graph --format svg' report step 'explore --json'; do
    # shellcheck disable=SC2086 # a command and its options
    starved $command varied.ora
done
starved explore varied.ora --engine machine --jobs 1
starved replay varied.json
starved laws -e 'f | g == g | f'
starved hunt --programs 2 --jobs 1

# Here nearly every allocation is GMP's.
starved run -e 'def f(0, x) = x :> 0  def f(n, x) = f(n - 1, x * x / 7)  f(12, 3 ** 100)'

fault=FAIL_ALLOCATION=200
expect 4 '^\{"format": 1, "complete": false, "error": \{"message": "out of memory"\}\}$' \
    check varied.ora --json
fault=

# Memory really runs out, with too little room for the watch on it to act first.
starved_or_stopped() { ended 4 'out of memory' || ended 3 'memory limit'; }
for cap in 100000 130000 160000 200000; do
    for command in explore run check; do
        ora $command -e 'def f(n) = f(n * 3) + n  f(3 ** 2000000)'
        holds "ora $command in $cap kB: the status was $status" starved_or_stopped
    done
done
cap=2097152
