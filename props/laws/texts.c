#include "props/laws/texts.h"

static const char identities[] = {
#include "props/laws/identities/identities.laws.inc"
};
static const char lemmas[] = {
#include "props/laws/identities/lemmas.laws.inc"
};
static const char rules[] = {
#include "props/laws/identities/rules.smt2.inc"
};
static const char states[] = {
#include "props/laws/merges/states.smt2.inc"
};
static const char merge_laws[] = {
#include "props/laws/merges/laws.smt2.inc"
};
static const char descent[] = {
#include "props/laws/merges/descent.smt2.inc"
};
static const char guard[] = {
#include "props/laws/merges/guard.smt2.inc"
};
static const char ref[] = {
#include "props/laws/merges/ref.smt2.inc"
};
static const char cell[] = {
#include "props/laws/merges/cell.smt2.inc"
};
static const char channel[] = {
#include "props/laws/merges/channel.smt2.inc"
};
static const char semaphore[] = {
#include "props/laws/merges/semaphore.smt2.inc"
};
static const char contents[] = {
#include "props/laws/merges/contents.smt2.inc"
};

const LawTexts *law_texts(void) {
    static const LawTexts texts = {identities, lemmas, rules, states,  merge_laws, descent,
                                   guard,      ref,    cell,  channel, semaphore,  contents};
    return &texts;
}
