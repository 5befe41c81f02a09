-- External sites: mail the first story that either newsroom sends. A newsroom may also halt, or
-- never answer. No call leaves the machine.
--
-- Outcomes:
--   (nothing)  [blocked]  [called BBC("Monday")]  [called CNN("Monday")]
--   "sent"  [called BBC("Monday")]  [called CNN("Monday")]  [called Email("desk@example.org", "calm")]
--   "sent"  [called BBC("Monday")]  [called CNN("Monday")]  [called Email("desk@example.org", "storm")]
--   "sent"  [called BBC("Monday")]  [called Email("desk@example.org", "calm")]
--   "sent"  [called CNN("Monday")]  [called Email("desk@example.org", "storm")]

--@ possible "sent"
--@ not deadlock-free

import site CNN = "news.CNN"
import site BBC = "news.BBC"
import site Email = "mail.Email"
--! CNN answers "storm", stop
--! BBC answers "calm", never
--! Email answers "sent"

val day = "Monday"
val address = "desk@example.org"

Email(address, story) <story< (CNN(day) | BBC(day))
