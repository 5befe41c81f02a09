byte level[N], victim[N];
bool inside[N];

inline look_from(first) {
  other = (first == _pid -> first + 1 : first);
  if
  :: other < N -> goto look
  :: else -> other = 0; at++; if :: at < N -> goto announce :: else -> at = 1; goto critical fi
  fi
}

active [N] proctype contender() {
  byte at = 1, other;
announce:
  level[_pid] = at;
  atomic { victim[at] = _pid; look_from(0) }
look:
  atomic { if :: level[other] < at -> look_from(other + 1) :: else fi }
  atomic { if :: victim[at] == _pid -> goto look :: else -> look_from(N) fi }
critical:
  inside[_pid] = true;
  inside[_pid] = false;
  level[_pid] = 0;
  goto announce
}

ltl served { [] (level[0] > 0 -> <> inside[0]) }
