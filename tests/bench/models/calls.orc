-- n calls of one method.
def class Echo() =
  def say(v) = v
  stop
val echo = Echo()
upto(n) >i> echo.say(i) >> stop ; n
