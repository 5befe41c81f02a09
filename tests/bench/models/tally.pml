#define REFS 1
#define VERSIONS (N * (N + 1) / 2 + 1)
#include "versions.pml"

byte result;

active [N] proctype adder() {
  LOCALS;
  do
  :: begin(); read(0, a); write(0);
     d_step { lost = false; graft(0); if :: !lost -> merge(0, a + _pid + 1); done++ :: else fi; FORGET };
     if :: !lost -> break :: else fi
  od
}

active proctype observer() { LOCALS; done == N; d_step { newest(0, result); c_code { printf("out %d\n", now.result); } } }
