/* Tells programs whose parts can all run from those with dead code, roughly and at little cost. */
#include "props/hunt/generator/generating.h"

bool lets_start(const Form *form, Prospect first) {
    switch (form->flow) {
    case FLOW_SEQUENCE: return first.publishes;
    case FLOW_OTHERWISE: return first.silent;
    case FLOW_FALLBACK: /* with no fallback, an Abort would be retried for ever */
        return form_slots(form) > 1 ? first.aborts || first.writes : !first.aborts;
    default: return true;
    }
}

static Prospect ending(bool publishes, bool silent) {
    return (Prospect){.publishes = publishes, .silent = silent};
}

static Prospect ending_of(const Form *form, Prospect f, Prospect g) {
    switch (form->flow) {
    case FLOW_VALUE: return ending(true, false);
    case FLOW_SILENT:
    case FLOW_ABORT: return ending(false, true);
    case FLOW_STRICT:
    case FLOW_SEQUENCE: return ending(f.publishes && g.publishes, f.silent || g.silent);
    case FLOW_PARALLEL: return ending(f.publishes || g.publishes, f.silent && g.silent);
    case FLOW_OTHERWISE: return ending(f.publishes || g.publishes, g.silent);
    case FLOW_FALLBACK: return ending(f.publishes || g.publishes, f.silent || g.silent);
    case FLOW_PRUNE: return ending(f.publishes, f.silent);
    default: return ending(true, true);
    }
}

Prospect prospect_of(const Sketch *sketch) {
    const Form *form = sketch->form;
    Prospect parts[MOST_SLOTS] = {ending(true, false), ending(true, false)};
    for (size_t i = 0; i < form_slots(form); i++)
        parts[i] = prospect_of(sketch->parts[i]);
    Prospect prospect = ending_of(form, parts[0], parts[1]);
    prospect.aborts = form->flow == FLOW_ABORT;
    prospect.writes = (form->uses & (ALL_DECLARED | NAME_LOCAL)) && !form_only_reads(form);
    prospect.wasteful = !lets_start(form, parts[0]);
    for (size_t i = 0; i < form_slots(form); i++) {
        unsigned binds = form->slots[i].binds & ~(unsigned)NAME_W; /* a parameter may go unused */
        prospect.aborts |= parts[i].aborts && (i > 0 || !form_is_atomic(form));
        prospect.writes |= parts[i].writes;
        prospect.wasteful |=
            parts[i].wasteful || (binds && !(free_names(sketch->parts[i]) & binds));
    }
    return prospect;
}
