byte top, pops, below[3] = {1, 2, 3};
bool taken[3];

#define UNCHANGED (top == seen && pops == count)
#define FORGET seen = 0; count = 0; next = 0

inline take(node) {
  do
  :: d_step { top == 3 -> node = 3 }; break
  :: d_step { top < 3 -> seen = top; count = pops }; next = below[seen];
     if
     :: d_step { UNCHANGED -> node = seen; top = next; pops++; FORGET };
        assert(!taken[node]); taken[node] = true; break
     :: d_step { !UNCHANGED -> FORGET }
     fi
  od; skip
}

inline give(node) {
  if
  :: d_step { node == 3 -> node = 0 }
  :: d_step { node < 3 -> taken[node] = false };
     do
     :: d_step { seen = top; count = pops }; below[node] = seen;
        if
        :: d_step { UNCHANGED -> top = node; node = 0; FORGET }; break
        :: d_step { !UNCHANGED -> FORGET }
        fi
     od; skip
  fi
}

active [N] proctype worker() {
  byte first, second, seen, count, next;
  take(first); take(second); give(first); give(second)
}
