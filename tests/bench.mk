# make bench, or make bench BENCH=medium: see docs/performance.md
# make test-threads, make twins: see CONTRIBUTING.md

TWINS ?= 500
THREADED ?= tests/support/sharing.c tests/explore/engines.c tests/explore/runs.c tests/api/library.c

.PHONY: bench test-threads twins

twins:
	@scripts/packages install build bench
	@$(MAKE) all
	@ORA=$(abspath $(BUILD)/ora) JOBS=$(JOBS) tests/twins/run $(TWINS)

bench:
	@scripts/packages install build test bench
	@$(MAKE) all
	@ORA=$(abspath $(BUILD)/ora) tests/bench/run '$(BENCH)'

test-threads:
	@for file in $(THREADED); do \
	    CK_RUN_CASE=$$file CK_TIMEOUT_MULTIPLIER=10 PROGRAMS=$${PROGRAMS:-100} TSAN_OPTIONS=halt_on_error=1 \
	    $(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g1 -fsanitize=thread' MPI= run-tests || exit; done
