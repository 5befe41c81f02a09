-- Numbers, and counting by publication.

def abs(x) = if x <: 0 then -x else x
def signum(x) = if x :> 0 then 1 else if x <: 0 then -1 else 0
def min(x, y) = if x <= y then x else y
def max(x, y) = if x <= y then y else x
def sqrt(x) = x ** 0.5

def for(from, below) = Ift(from <: below) >> (from | from + 1 >next> for(next, below))
def upto(below) = for(0, below)
def signals(n) = upto(n) >> signal
