#define REFS N
#define VERSIONS (N + 1)
#include "versions.pml"

byte result;

active [N] proctype adder() {
  LOCALS;
  begin(); read(_pid, a); write(_pid);
  d_step { graft(_pid); merge(_pid, a + 1); result = result + a + 1; done++; FORGET }
}

active proctype observer() { LOCALS; done == N; d_step {  c_code { printf("out %d\n", now.result); } } }
