/* A branch of `|` calls a method, is answered and goes on to its next race, whatever the other
 * branches are. So the rules are run on that branch alone, and the terms around it are built once
 * and not after every step. The program owns the terms, and the rules' arena the trails. */
#pragma once

#include "explore/reduce/trail.h"

/* Adds the moves of the ready call at `at`. False, having done nothing, unless it calls a method
 * within a `|`, in a search of the states of a program that has no `atomic`. `steps` is empty
 * working space. */
bool call_in_thread(Reducer *reducer, Move move, const Focus *at, Steps *steps, Moves *out);
