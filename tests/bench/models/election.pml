chan link[N] = [N + 1] of { byte };

active [N] proctype member() {
  chan own = link[_pid], next = link[(_pid + 1) % N];
  byte other;
  xr own;
  xs next;
  next!N - _pid;
  do
  :: own?other ->
     if
     :: other == 0 -> if :: _pid > 0 -> next!0 :: else fi; break
     :: other == N - _pid -> c_code { printf("out %d\n", Pmember->other); }; next!0
     :: other > N - _pid -> next!other
     :: else
     fi;
     other = 0
  od
}
