# make coverage: see CONTRIBUTING.md

.PHONY: coverage

coverage:
	@[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	@CK_TIMEOUT_MULTIPLIER=5 $(MAKE) BUILD=$(BUILD)/coverage CC=gcc \
	    CFLAGS='-O0 --coverage -fprofile-update=atomic' run-tests
	@scripts/coverage $(BUILD)/coverage $(SOURCES)
