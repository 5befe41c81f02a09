bool choosing[N];
byte ticket[N], served;

active [N] proctype customer() {
  byte j, mine;
again:
  choosing[_pid] = true;
  do
  :: d_step { j < N -> mine = (ticket[j] > mine -> ticket[j] : mine); j++ }
  :: d_step { j == N && mine > N -> choosing[_pid] = false; j = 0; mine = 0 }; goto done
  :: d_step { j == N && mine <= N -> mine++; ticket[_pid] = mine; j = 0 }; break
  od;
  choosing[_pid] = false;
  do
  :: j < N && !choosing[j] ->
     d_step { !(ticket[j] != 0 && (ticket[j] < mine || ticket[j] == mine && j < _pid)) -> j++ }
  :: d_step { j == N -> served = _pid; j = 0; mine = 0 }; break
  od;
  assert(served == _pid);
  ticket[_pid] = 0;
  goto again;
done:
  skip
}
