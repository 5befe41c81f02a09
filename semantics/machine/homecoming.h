/* Lends a call to a confined machine, and later takes back all that it has become. Both run on the
 * thread of the machine at home, while no thread uses the other. Neither keeps memory. */
#pragma once

#include "semantics/machine/border.h"

/* The machine abroad must be empty. It gets one ready token, with the errand's call. */
void send_abroad(Machine *m, uint32_t errand, Abroad *abroad);
/* Its tokens, regions and resources take the place of the errand's token, which halts. */
void bring_home(Machine *m, uint32_t errand, Abroad *abroad);
