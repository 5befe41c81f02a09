# make test-proof: what holds the proof of the conjectures to account, and is too slow for make test.

PROOF_TEST_OBJECTS := $(addprefix $(BUILD)/tests/,proof/premises.o proof/command.o harness.o props/planted.o props/proof/smt.o)
-include $(BUILD)/tests/proof/premises.d $(BUILD)/tests/proof/command.d

$(BUILD)/run-proof-tests: $(PROOF_TEST_OBJECTS) $(LIBRARY_OBJECTS)
	@echo "  LINK  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS) $$(pkg-config --libs check) $(WRAPPED:%=-Wl,--wrap=%)

.PHONY: test-proof
test-proof: $(BUILD)/ora $(BUILD)/run-proof-tests
	@ORA=$(abspath $<) tests/proof/confirm
	@seq 0 $$(($(JOBS) - 1)) | xargs -P $(JOBS) -I{} \
	    env SHARDS=$(JOBS) SHARD={} CK_TIMEOUT_MULTIPLIER=10 ORA=$(abspath $<) $(BUILD)/run-proof-tests
