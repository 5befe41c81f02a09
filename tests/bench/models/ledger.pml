#define REFS N
#define VERSIONS (N * (N + 1) / 2 + 2)
#include "versions.pml"

/* An account holds its difference from 20. */
byte result;

active [N] proctype mover() {
  LOCALS;
  do
  :: begin(); read(_pid, a); write(_pid); read((_pid + 1) % N, b); write((_pid + 1) % N);
     d_step {
       lost = false; graft(_pid); graft((_pid + 1) % N);
       if :: !lost -> merge(_pid, a - _pid - 1); merge((_pid + 1) % N, b + _pid + 1) :: else fi;
       FORGET
     };
     if :: !lost -> break :: else fi
  od
}

active proctype auditor() {
  LOCALS;
  begin();
  do :: version < N -> read(version, a); d_step { b = b + a + 20; a = 0; version++ } :: else -> break od;
  skip;
  d_step { result = b; c_code { printf("out %d\n", now.result); }; result = 0; FORGET }
}
