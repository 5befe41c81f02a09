/* The courier that takes calls of external sites to the host's functions. It borrows the sites and
 * the run. A request is shared with the host, and is freed when both have done with it. */
#pragma once

#include "api/ora.h"
#include "explore/running/run.h"
#include "semantics/machine/errands.h"

typedef struct {
    const ora_site *sites; /* they end with one that has no name */
    bool insists;          /* an external site that has neither a function nor answers fails */
    /* For a host with no thread to answer from. If not NULL, it is called when nothing else can
     * move, and now and then otherwise. */
    void (*poll)(void *data);
    void *data;
} Hosting;

typedef VEC(ora_request *) Requests;

typedef struct {
    Courier courier;
    Hosting hosting;
    Run *run;
    Requests by_errand;
    size_t polled;        /* the round */
    double since;         /* the deferred calls have held the clock back */
    pthread_mutex_t lock; /* over the answered */
    Requests answered;
} HostSites;

/* It must not move. */
void host_sites_begin(HostSites *sites, Run *run, Hosting hosting);
/* After the run's errands have been dismissed. */
void host_sites_free(HostSites *sites);
