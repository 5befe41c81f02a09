#define REFS N
#define VERSIONS (N + 1)
#include "versions.pml"

byte result;

active [N] proctype looker() {
  LOCALS;
  begin(); write(_pid); read((_pid + 1) % N, a);
  d_step { graft(_pid); merge(_pid, 1); result = result + a; done++; FORGET }
}

active proctype observer() { LOCALS; done == N; d_step {  c_code { printf("out %d\n", now.result); } } }
