# make        build build/ora, libora and, if MPI is there, ora-mpi; installs nothing
# make demo   install missing packages, build, and explore an example
# make test   install missing packages, build, and run the tests
# make install, make deb, make dist: see packaging/rules.mk
# make sanitize, make lint, make format: see CONTRIBUTING.md

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
CHECK_PACKAGES ?= yes
JOBS := $(shell nproc 2>/dev/null || echo 2)
# The tests run in this many parts, so that no core waits long for the last. A chosen file runs in
# one, which fails if it has no test.
SHARDS ?= $(if $(CK_RUN_CASE),1,$(shell expr 4 \* $(JOBS)))
MAKEFLAGS += --no-print-directory $(if $(filter 0,$(MAKELEVEL)),-j$(JOBS))

FOLDERS := $(wildcard support semantics explore props graphs api cli)
SOURCES := $(sort $(shell find $(FOLDERS) -name '*.c' ! -path 'cli/mpi/*'))
EMBEDDED := $(sort $(shell find $(FOLDERS) -type f ! -name '*.[ch]' ! -name '*.md' ! -name '*~' ! -name '.*'))
TEST_SOURCES := $(sort $(shell find tests -name '*.c' ! -path 'tests/fuzz/*' ! -path 'tests/limits/*' ! -path 'tests/proof/*' ! -path 'tests/bench/*'))
C_FILES := $(sort $(shell find $(FOLDERS) examples tests -name '*.[ch]'))
SCRIPTS := .ci/run $(shell grep -rlE '^\#!/(usr/)?bin/(env )?(ba)?sh' scripts tests)

OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(filter-out $(BUILD)/cli/%,$(OBJECTS))
# libora needs neither Z3 nor Graphviz.
SHARED_OBJECTS := $(filter-out $(addprefix $(BUILD)/,graphs/% props/laws/% props/hunt/%),$(LIBRARY_OBJECTS))
MPI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard cli/mpi/*.c))
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)
INCLUDES := $(EMBEDDED:%=$(BUILD)/embed/%.inc)

# Expanded only when used, so that they are asked for after the packages are there.
SHARED_LIBRARIES := gmp jansson libutf8proc libxxhash libpcre2-8
LIBRARIES := $(SHARED_LIBRARIES) libcgraph libgvc z3 libedit
LIBRARY_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES)))
LINK_FLAGS = $(shell pkg-config --libs $(LIBRARIES)) -lm -pthread
MPI := $(firstword $(foreach name,mpi-c ompi-c mpich,$(shell pkg-config --exists $(name) 2>/dev/null && echo $(name))))
MPI_FLAGS = $(if $(MPI),$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(MPI))))
SONAME := libora.so.0
# One set of objects serves the command and libora. No library may take one of our names, such as
# the parser's `accept`, for its own.
CODE := -fPIC -fvisibility=hidden
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
LANGUAGE = -std=c17 -D_GNU_SOURCE -DORA_VERSION='"$(VERSION)"' -I. -I$(BUILD)/embed $(LIBRARY_FLAGS)
# The functions that tests/props/planted.c stands in front of.
WRAPPED := slice_before state_merge term_versioned observe tree_try is_safe
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

.PHONY: all packages-present demo test run-tests sanitize lint format clean
.DELETE_ON_ERROR:

all: $(BUILD)/ora $(BUILD)/libora.so $(BUILD)/ora-uninstalled.pc $(if $(MPI),$(BUILD)/ora-mpi)

packages-present:
	@[ $(CHECK_PACKAGES) = no ] || scripts/packages check build

$(BUILD)/ora: $(OBJECTS)
	@echo "  LINK  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS)

$(BUILD)/$(SONAME): $(SHARED_OBJECTS) packaging/libora.map
	@echo "  LINK  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=packaging/libora.map,--gc-sections \
	    -o $@ $(SHARED_OBJECTS) $$(pkg-config --libs $(SHARED_LIBRARIES)) -lm -pthread

$(BUILD)/libora.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

$(MPI_OBJECTS): CPPFLAGS += $(MPI_FLAGS)
$(BUILD)/ora-mpi: $(MPI_OBJECTS) $(filter-out $(BUILD)/cli/main.o,$(OBJECTS))
	@echo "  LINK  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS) $$(pkg-config --libs $(MPI))

$(BUILD)/run-tests: $(TEST_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "  LINK  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS) $$(pkg-config --libs check) $(WRAPPED:%=-Wl,--wrap=%)

$(BUILD)/%.o: %.c | packages-present $(INCLUDES)
	@echo "  CC    $<"
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(if $(filter tests/%,$<),-Wall,$(WARNINGS)) $(CODE) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# A file's bytes and a final NUL, as the inside of a C array.
$(INCLUDES): $(BUILD)/embed/%.inc: %
	@mkdir -p $(@D)
	@{ od -An -v -tx1 $< | sed "s/ \(..\)/'\\\\x\1',/g"; echo 0; } > $@

demo:
	@scripts/packages install build
	@$(MAKE) all
	$(BUILD)/ora explore examples/write-skew.ora

test:
	@scripts/packages install build test
	@$(MAKE) run-tests

run-tests: all $(BUILD)/run-tests
	@seq 0 $$(($(SHARDS) - 1)) | xargs -P $(JOBS) -I{} \
	    env SHARDS=$(SHARDS) SHARD={} ORA=$(abspath $(BUILD)/ora) $(BUILD)/run-tests

# A search for leaks after every test, and the usual quarantine, would each add half to the time.
sanitize:
	@CK_FORK=$${CK_FORK:-no} CK_TIMEOUT_MULTIPLIER=5 ASAN_OPTIONS=quarantine_size_mb=16:$$ASAN_OPTIONS \
	    LSAN_OPTIONS=suppressions=$(CURDIR)/tests/leaks.txt:print_suppressions=0 \
	    $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 $(SANITIZERS)' run-tests

.PHONY: test-interactive
test-interactive: $(BUILD)/ora
	@ORA=$(abspath $<) tests/terminal/step
	@ORA=$(abspath $<) tests/browser/report
	@command -v npm > /dev/null || scripts/packages install npm
	@ORA=$(abspath $<) MODULES=$(abspath $(BUILD))/editors tests/editors/run

format:
	@clang-format -i $(C_FILES)

# One stamp for each file, so that the checks run side by side and only on what has changed.
LINTED := $(addprefix $(BUILD)/lint/,$(filter %.c,$(C_FILES)))

lint: $(LINTED)
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck $(SCRIPTS)
	@scripts/check-includes

$(LINTED): LANGUAGE += $(MPI_FLAGS) -Iapi
$(LINTED): $(BUILD)/lint/%: % .clang-tidy $(filter %.h,$(C_FILES)) | $(INCLUDES)
	@mkdir -p $(@D)
	@$(if $(filter tests/%,$<),true,gcc $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $<)
	@$(if $(filter tests/%,$<),true,clang $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $<)
	@clang-tidy --quiet $< -- $(LANGUAGE) > $@.log 2>&1 || { cat $@.log; false; }
	@touch $@

clean:
	rm -rf $(BUILD)

include packaging/rules.mk

include $(wildcard tests/*.mk)
-include $(OBJECTS:.o=.d) $(MPI_OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d)
