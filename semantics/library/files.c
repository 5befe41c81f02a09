#include "semantics/library/files.h"

static const char collections_orc[] = {
#include "semantics/library/collections.orc.inc"
};
static const char core_orc[] = {
#include "semantics/library/core.orc.inc"
};
static const char folds_orc[] = {
#include "semantics/library/folds.orc.inc"
};
static const char idioms_orc[] = {
#include "semantics/library/idioms.orc.inc"
};
static const char lists_orc[] = {
#include "semantics/library/lists.orc.inc"
};
static const char numbers_orc[] = {
#include "semantics/library/numbers.orc.inc"
};
static const char sorting_orc[] = {
#include "semantics/library/sorting.orc.inc"
};
static const char state_orc[] = {
#include "semantics/library/state.orc.inc"
};
static const char text_orc[] = {
#include "semantics/library/text.orc.inc"
};
static const char time_orc[] = {
#include "semantics/library/time.orc.inc"
};

#define FILE_OF(name)                                                                              \
    {                                                                                              \
        "<library>/" #name ".orc", { name##_orc, sizeof(name##_orc) - 1 }                          \
    }

const LibraryFile *library_files(void) {
    static const LibraryFile files[] = {FILE_OF(core),
                                        FILE_OF(folds),
                                        FILE_OF(idioms),
                                        FILE_OF(lists),
                                        FILE_OF(numbers),
                                        FILE_OF(sorting),
                                        FILE_OF(state),
                                        FILE_OF(text),
                                        FILE_OF(time),
                                        FILE_OF(collections),
                                        {0}};
    return files;
}
