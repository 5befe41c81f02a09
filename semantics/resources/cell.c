/* 7.7.3: a cell has the states and the merge of a reference. */
#include "semantics/resources/ref.h"

/* CELLSITE, Fig. 7.26:  Cell() creates REF(□, 0) */
static Effect cell_site(Heap *heap, SiteCall call) {
    (void)heap, (void)call;
    return creates(RULE_CELLSITE, (State){.contents = STOP, .writes = 0});
}

/* CELLSETNSITE, Fig. 7.26:  on REF(□, 0), Cellset_R(v) writes REF(v, 1) and gives signal */
static Effect cellset_n_site(Value v) {
    return writes(RULE_CELLSETNSITE, SIGNAL, (State){.contents = v, .writes = 1});
}

/* CELLSETVSITE, Fig. 7.26:  on REF(v, -), Cellset_R(-) gives stop */
static Effect cellset_v_site(void) { return reads(RULE_CELLSETVSITE, STOP); }

static Effect cell_operate(const Operation *operation) {
    if (site_of(operation->call.callee) != SITE_CELL_WRITE)
        return read_site(operation->q);
    return is_stop(operation->q.contents) ? cellset_n_site(operation->call.arguments[0])
                                          : cellset_v_site();
}

const ResourceType cell_type = {ref_rank, ref_merge, cell_site, cell_operate, ref_print};
