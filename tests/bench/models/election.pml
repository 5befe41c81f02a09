chan link[N] = [N + 1] of { byte };

active [N] proctype member() {
  byte other;
  xr link[_pid];
  xs link[(_pid + 1) % N];
  link[(_pid + 1) % N]!N - _pid;
  do
  :: link[_pid]?other ->
     if
     :: other == 0 -> if :: _pid > 0 -> link[(_pid + 1) % N]!0 :: else fi; break
     :: other == N - _pid -> c_code { printf("out %d\n", Pmember->other); }; link[(_pid + 1) % N]!0
     :: other > N - _pid -> link[(_pid + 1) % N]!other
     :: else
     fi;
     other = 0
  od
}
