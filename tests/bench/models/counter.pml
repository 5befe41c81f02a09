byte total;

inline add() {
  old = total;
  d_step { total = old + 1; old = 0 }
}

active [N] proctype adder() { byte old; add(); add() }

active proctype observer() { timeout; c_code { printf("out %d\n", now.total); } }
