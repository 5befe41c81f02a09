bool room, door, writing;
byte present;

inline take(lock) { d_step { !lock; lock = true } }

active [N] proctype reader() {
  byte old;
  do
  :: take(door);
     old = present;
     if
     :: d_step { old == 0; present = 1 }; take(room)
     :: d_step { old > 0; present = old + 1; old = 0 }
     fi;
     door = false;
     assert(!writing);
     take(door);
     old = present;
     if
     :: d_step { old == 1; present = 0; old = 0 }; room = false
     :: d_step { old > 1; present = old - 1; old = 0 }
     fi;
     door = false
  od
}

active [N] proctype writer() {
  do
  :: take(room); writing = true; writing = false; room = false
  od
}
