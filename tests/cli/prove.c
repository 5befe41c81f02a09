/* ora prove. Whole proofs are run by make test-proof. */
#include "tests/harness.h"

static const CommandRow commands[] = {
    {"ora prove a.ora", 2, "", "takes no file"},
    {"ora prove -e 1", 2, "", "ora: error"},
    {"ora prove --rules repaired --timeout 0.001", 3, "6 unknown (rules: repaired); incomplete",
     ""},
    {"ora prove --rules repaired --timeout 0.001 --json", 3, "\"stopped\": \"timeout\"", ""},
    {"ora prove --rules repaired --timeout 0.001 -v", 3, "unknown  HALTARG\n", ""},
    {"touch f; ora prove --smt2 f/q", 4, "", "cannot make the folder"},
    {"ora hunt --rules repaired --programs 20 --max-states 50 | grep checked", 0, "contract", ""},
    {"ora hunt -p contract -j1", 1, "Clause 1 of the contract is broken", ""},
    {"ora hunt -p contract -j1 --repair late-call", 1, "has a lower version than its cause", ""},
};

TEST_COMMANDS(commands_of_the_proof, commands)
