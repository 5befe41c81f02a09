# make fuzz, or make fuzz-law FUZZ_SECONDS=60: see CONTRIBUTING.md

FUZZ_TARGETS := program property law trace
FUZZ_SECONDS ?= 600
FUZZ_OBJECTS := $(patsubst %,$(BUILD)/tests/fuzz/%.o,$(FUZZ_TARGETS) trial)
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_SEEDS_program := examples tests/programs
FUZZ_LENGTH = $(if $(filter trace,$*),8000,1500)

.PHONY: fuzz fuzzers $(FUZZ_TARGETS:%=fuzz-%)

$(BUILD)/run-tests: $(FUZZ_OBJECTS) $(BUILD)/tests/fuzz/replay.o

$(FUZZ_TARGETS:%=$(BUILD)/fuzzer-%): $(BUILD)/fuzzer-%: tests/fuzz/entry.c $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "  LINK  $@"
	@$(CC) $(LANGUAGE) $(CFLAGS) -fsanitize=fuzzer -DFUZZ_TARGET=fuzz_$* -o $@ $^ $(LINK_FLAGS)

$(BUILD)/fuzzer-trace: tests/fuzz/trace_mutator.c

fuzzers:
	@scripts/packages install build fuzz
	@$(MAKE) BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(FUZZ_TARGETS:%=$(FUZZ_BUILD)/fuzzer-%)

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

# The words that a reader knows are the short strings in its source.
WORDS_program := semantics/syntax/lexer.c semantics/values/site.c semantics/values/resource_table.h \
    $(wildcard semantics/values/host_*.c)
WORDS_property := $(wildcard props/properties/kinds/*.c) props/claims/claims.c props/properties/output_block.c semantics/syntax/lexer.c
WORDS_law := props/laws/identities/law.c semantics/syntax/lexer.c
WORDS_trace := props/traces/load.c $(wildcard props/properties/kinds/*.c) props/claims/claims.c semantics/rules/options.h

# New inputs go to the first folder, so a later run goes on from this one.
$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: fuzzers
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	@grep -ohE '"[^"\\ ]{2,24}"' $(WORDS_$*) | sort -u > $(FUZZ_BUILD)/$*.dict
	$(FUZZ_BUILD)/fuzzer-$* -max_total_time=$(FUZZ_SECONDS) -max_len=$(FUZZ_LENGTH) -timeout=30 \
	    -dict=$(FUZZ_BUILD)/$*.dict -artifact_prefix=$(FUZZ_BUILD)/$*- -print_final_stats=1 \
	    $(FUZZ_BUILD)/corpus/$* tests/fuzz/inputs/$* $(FUZZ_SEEDS_$*)

-include $(FUZZ_OBJECTS:.o=.d) $(BUILD)/tests/fuzz/replay.d
