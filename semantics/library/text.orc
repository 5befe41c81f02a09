-- Text. A string's pieces'(regex) is its split as a list, and units'() its UTF-16 units.

def split'(s, regex) = listToArray(s.pieces'(regex))

def lines(s) = s.pieces'("\r\n|\n|\r")
def words(s) = s.trim().pieces'("\\s+")
def characters(s) = s.units'()

def unlines([]) = ""
def unlines(_ : _ as xs) = xs.mkString("\n") + "\n"
def unwords([]) = ""
def unwords(_ : _ as xs) = xs.mkString(" ")
