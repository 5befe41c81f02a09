/* One function for each command, each in a file of its own. They borrow the invocation. */
#pragma once

#include "cli/invocation.h"

ExitStatus command_explore(Invocation *invocation);
ExitStatus command_check(Invocation *invocation);
ExitStatus command_replay(Invocation *invocation);
ExitStatus command_run(Invocation *invocation);
ExitStatus command_graph(Invocation *invocation);
ExitStatus command_report(Invocation *invocation);
ExitStatus command_hunt(Invocation *invocation);
ExitStatus command_step(Invocation *invocation);
ExitStatus command_laws(Invocation *invocation);
ExitStatus command_prove(Invocation *invocation);
