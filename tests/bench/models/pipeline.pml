chan raw = [2 * N] of { byte };
chan relayed = [2 * N] of { byte };

active [2] proctype source() {
  byte left = N;
end:
  do
  :: atomic { left > 0; raw ! (_pid + 1) * N - left + 1; left-- }
  od
}

active [2] proctype relay() {
  byte item;
end:
  do
  :: raw ? item; atomic { relayed ! item; item = 0 }
  od
}

active proctype sink() {
  byte taken, sum, item;
  xr relayed;
  do
  :: taken == 2 * N; break
  :: atomic { relayed ? item; taken++; sum = (3 * sum + item) % 7; item = 0 }
  od;
  c_code { printf("out %d\n", Psink->sum); }
}
