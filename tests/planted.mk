# make planted, make planted FAULTS='stubborn-*' PLANTED_SECONDS=10, make audit: see CONTRIBUTING.md

FAULTS ?= *
PLANTED_SECONDS ?= 60
AUDIT_PROGRAMS ?= 135000

PLANTING = COMPILE='$(CC) $(subst ',,$(LANGUAGE)) $(CFLAGS) -w' LINK='$(LINK_FLAGS)' OBJECTS='$(OBJECTS)' \
    TEST_OBJECTS='$(TEST_OBJECTS) $(LIBRARY_OBJECTS)' \
    TEST_LINK="$$(pkg-config --libs check) $(WRAPPED:%=-Wl,--wrap=%)" \
    BUILD='$(BUILD)' JOBS=$(JOBS) SECONDS_EACH=$(PLANTED_SECONDS) tests/planted/run

.PHONY: planted test-planted audit

planted: $(BUILD)/ora $(BUILD)/run-tests
	@$(PLANTING) hunt '$(FAULTS)'

# Each still applies, the hunt finds one of each kind, and a wrong violation is a failure.
test-planted: $(BUILD)/ora
	@$(PLANTING) apply
	@$(PLANTING) hunt 'stubborn-write-read cache-key-token forget-boundary safe-pure-error late-history'
	@$(PLANTING) failure

audit: $(BUILD)/ora
	$(BUILD)/ora hunt --compare --keep-going --programs $(AUDIT_PROGRAMS) || [ $$? = 3 ]
