# make bench, or make bench BENCH=medium: see docs/performance.md
# make test-threads: see CONTRIBUTING.md

.PHONY: bench test-threads

bench:
	@scripts/packages install build bench
	@$(MAKE) all
	@ORA=$(abspath $(BUILD)/ora) tests/bench/run '$(BENCH)'

test-threads:
	@CK_RUN_CASE=tests/explore/engines.c CK_TIMEOUT_MULTIPLIER=10 PROGRAMS=100 TSAN_OPTIONS=halt_on_error=1 \
	    $(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -fsanitize=thread' run-tests
