chan votes = [N] of { bool };
chan inbox[N] = [2] of { byte };
bool refused;

active [N] proctype participant() {
  chan mine = inbox[_pid];
  byte commits;
  xr mine;
  mine?_;
  if :: votes!true :: refused = true; votes!false fi;
  mine?commits;
  d_step { assert(commits == !refused); commits = 0 }
}

active proctype coordinator() {
  byte i;
  bool all = true, vote;
  xr votes;
  do :: atomic { i < N -> inbox[i]!2; i++ } :: d_step { i == N -> i = 0 }; break od;
  do :: atomic { votes?vote -> all = all && vote; vote = false; i++ } :: d_step { i == N -> i = 0 }; break od;
  do :: atomic { i < N -> inbox[i]!all; i++ } :: i == N -> break od
}
