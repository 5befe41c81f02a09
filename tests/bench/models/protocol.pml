chan frames = [N] of { bit, byte };
chan acks = [N] of { bit };

active proctype sender() {
  byte item;
  bit ack;
  do
  :: if :: atomic { nfull(frames) -> frames!(item % 2),item } :: skip fi;
     if
     :: atomic { acks?ack -> item = (ack == item % 2 -> (item + 1) % 8 : item); ack = 0 }
     :: empty(acks)
     fi
  od
}

active proctype receiver() {
  byte due, item;
  bit b;
  do
  :: frames?b,item ->
     atomic {
       if :: nfull(acks) -> acks!b :: skip fi;
       if :: b == due % 2 -> assert(item == due); due = (due + 1) % 8 :: else fi;
       b = 0; item = 0
     }
  od
}
