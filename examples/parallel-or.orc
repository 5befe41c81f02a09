-- Parallel or: true as soon as either side is, even if the other never answers. The strict ||
-- would wait for both.
--
-- Outcomes:
--   [true, true, false]

--@ deadlock-free
--@ deterministic

def either(ask, askToo) =
  Let(Ift(a) >> true | Ift(b) >> true | a || b <a< ask() <b< askToo())

def silent() = Cell()?
def yes() = true
def no() = false

[either(silent, yes), either(yes, no), either(no, no)]
