byte levels[N], victims[N], inside;

inline change(by) {
  old = inside;
  d_step { inside = old + by; old = 0 }
}

/* What follows a shared access is in one step with it, as in the Orc program. */
inline look_from(first) {
  other = (first == _pid -> first + 1 : first);
  if
  :: other < N -> goto look
  :: else -> other = 0; level++; if :: level < N -> goto announce :: else -> level = 1; goto critical fi
  fi
}

active [N] proctype contender() {
  byte level = 1, other, old;
announce:
  levels[_pid] = level;
  atomic { victims[level] = _pid; look_from(0) }
look:
  atomic { if :: levels[other] < level -> look_from(other + 1) :: else fi }
  atomic { if :: victims[level] == _pid -> goto look :: else -> look_from(N) fi }
critical:
  change(1);
  assert(inside < 2);
  change(-1);
  levels[_pid] = 0;
  goto announce
}
