/* An execution as its program's author would tell it: who did what, to which resource, within which
 * calls. While a Story lasts, the execution's rules describe resources by its aliases. It borrows
 * the execution, which must not change, and owns the rest until story_free. */
#pragma once

#include "explore/executions/story/threads.h"

/* A step that matters, or a call that waits at the end. */
typedef struct {
    uint32_t step;       /* that took it, or that issued the call */
    const Event *waiter; /* the call, if it is one that waits */
    uint32_t thread;
    uint32_t activation;
    const Origin *place; /* in the program's own text; or NULL */
} Deed;

typedef struct {
    Execution *execution;
    Provenance provenance;
    Threads threads;
    Aliases aliases;
    VEC(Deed) deeds; /* without those of the library's own business */
    Ids cast;        /* the threads that have deeds, in the order of the program's text */
    Texts names;
    Ids name_of;              /* by thread */
    const Aliases *displaced; /* those that the rules had before */
} Story;

Story *story_of(Execution *execution);
void story_free(Story *story);

/* For any step. A tick is put down to the thread of a timer. */
Deed deed_at(const Story *story, size_t step);
/* `at` is a part of the term with which the loop starts. */
Deed deed_pending_in_loop(const Story *story, const Focus *at);
/* Whether the step is the library's own business, such as the machinery of a class. */
bool is_machinery(const Story *story, size_t step);

/* "main", "proc(0)", "worker(1)#2" or "thread 3" */
Chars thread_name(const Story *story, uint32_t thread);
/* "push(3)", for one that is shown. An argument that never got a value is `_`. */
void tell_activation(Text *out, const Story *story, uint32_t activation);
/* The shown calls that led there, innermost first, with one for each run of a recursion. The
 * caller frees the list. */
Ids calls_around(const Story *story, uint32_t activation);
