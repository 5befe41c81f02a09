# awk -v seed=N -f twin.awk
# Writes one random program twice, as twin.ora and twin.pml, with the same formulas in both.
function below(n) { return int(rand() * n) }

function both(orc, promela) { ORC = ORC orc; PROMELA = PROMELA promela }

function formula(depth,    kind, v, c, sign) {
    kind = depth == 0 ? -1 : below(9)
    if (kind < 0) {
        v = below(2) ? "x" : "y"; c = below(3)
        both("{" v "? = " c "}", "(" v " == " c ")")
        return
    }
    split("!,[],<>,[] <>,<> [], U , && , || , -> ", sign, ",")
    both("(", "(")
    if (kind >= 5) formula(below(depth))
    both(sign[kind + 1] " ", sign[kind + 1] " ")
    formula(depth - 1)
    both(")", ")")
}

# One place in a thread's code. The place past the last is its end.
function place(thread, at, places,    v, c, to, other, kind) {
    v = below(2) ? "x" : "y"; c = below(3); kind = below(5)
    to = below(3) ? (at + 1) % (places + (below(3) == 0)) : below(places); other = below(places + 1)
    printf "def p%d_%d() = ", thread, at > "twin.ora"
    printf "at%d: ", at > "twin.pml"
    if (kind < 2) {
        printf "%s := %d >> p%d_%d()\n", v, c, thread, to > "twin.ora"
        printf "%s = %d; goto at%d;\n", v, c, to > "twin.pml"
    } else if (kind < 4) {
        printf "if %s? = %d then p%d_%d() else p%d_%d()\n", v, c, thread, to, thread, other > "twin.ora"
        printf "if :: %s == %d -> goto at%d :: %s != %d -> goto at%d fi;\n", v, c, to, v, c, other > "twin.pml"
    } else {
        printf "s.acquire() >> %s := %d >> s.release() >> p%d_%d()\n", v, c, thread, to > "twin.ora"
        printf "atomic { s > 0 -> s-- }; %s = %d; s++; goto at%d;\n", v, c, to > "twin.pml"
    }
}

BEGIN {
    srand(seed)
    print "val x = Ref(0)\nval y = Ref(0)\nval s = Semaphore(1)" > "twin.ora"
    # With -f, SPIN's verifier misses the endless stay in a last state, unless something moves there.
    print "byte x, y, s = 1;\nactive proctype rest() { do :: timeout od }" > "twin.pml"
    threads = 2 + below(2)
    for (thread = 0; thread < threads; thread++) {
        places = 2 + below(3)
        printf "active proctype p%d() {\n", thread > "twin.pml"
        for (at = 0; at < places; at++) place(thread, at, places)
        printf "def p%d_%d() = stop\n", thread, places > "twin.ora"
        printf "at%d: false\n}\n", places > "twin.pml"
        goal = goal (thread ? " | " : "") "p" thread "_0()"
    }
    print "#\n" goal > "twin.ora"
    for (i = 0; i < 2; i++) {
        ORC = PROMELA = ""
        if (i == 1 && below(2)) { both("[] <> ", "[] <> "); formula(below(2)) }
        else formula(1 + below(3))
        if (ORC == first) ORC = "(" ORC ")" # a property that is repeated is checked once
        first = ORC
        print "--@ ltl " ORC "\n--@ fair ltl " ORC > "twin.ora"
        print "ltl f" i " { " PROMELA " }" > "twin.pml"
    }
}
