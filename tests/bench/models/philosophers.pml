#define FIRST (_pid == N - 1 -> 0 : _pid)
#define SECOND (_pid == N - 1 -> _pid : _pid + 1)
bool taken[N];

#define take(fork) d_step { !taken[fork]; taken[fork] = true }

active [N] proctype diner() {
  do
  :: take(FIRST); take(SECOND); taken[SECOND] = false; taken[FIRST] = false
  od
}
