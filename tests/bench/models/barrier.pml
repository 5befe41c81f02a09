byte arrived, gates[N], flags[N];

inline take(permits) { d_step { permits > 0; permits-- } }

active [N] proctype worker() {
  byte phase = 1;
  do
  :: flags[_pid] = phase;
     arrived++;
     take(gates[_pid]);
     d_step { assert(flags[(_pid + 1) % N] != (phase + 2) % 3); phase = (phase + 1) % 3 }
  od
}

active proctype keeper() {
  byte k;
  do
  :: d_step { k < N && arrived > 0; arrived--; k++ }
  :: d_step { k >= N; gates[2 * N - 1 - k]++; k = (k + 1) % (2 * N) }
  od
}
