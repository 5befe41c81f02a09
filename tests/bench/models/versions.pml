/* Chapter 7's algorithm for Refs, one access a step. A transaction aborts only when it tries to commit. */
typedef Ref { byte at[VERSIONS]; bool has[VERSIONS]; byte bound }
Ref ref[REFS];
byte last, done;

inline begin() { d_step { last++; mine = last } }

inline reach(r) { ref[r].bound = (ref[r].bound < mine -> mine : ref[r].bound) }

inline read(r, into) {
  d_step {
    reach(r);
    i = mine - 1;
    do :: i > 0 && !ref[r].has[i] -> i-- :: else -> break od;
    into = ref[r].at[i];
    i = 0
  }
}

inline write(r) { d_step { reach(r) } }

/* Part of a commit: whether another has written r since the snapshot, and the commit's version. */
inline graft(r) {
  i = mine;
  do :: i < VERSIONS -> lost = lost || ref[r].has[i]; i++ :: else -> break od;
  version = (ref[r].bound > version -> ref[r].bound : version);
  i = 0
}

inline merge(r, v) { ref[r].at[version] = v; ref[r].has[version] = true }

inline newest(r, into) {
  i = VERSIONS - 1;
  do :: i > 0 && !ref[r].has[i] -> i-- :: else -> break od;
  into = ref[r].at[i]
}

#define LOCALS byte mine, version, i; bool lost; byte a, b
#define FORGET mine = 0; version = 0; a = 0; b = 0
