# make install, make uninstall   under PREFIX, and DESTDIR if it is set
# make deb, make dist            a Debian package and a source tarball, in the build folder
# make test-limits               hard input, failed writes and failed allocation
# make test-packaging            install, uninstall, the package and the tarball
# make test-fresh                the README and the package on new Debian 12 and 13; needs root

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/ora
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions

DOCUMENTS := README.md CONTRIBUTING.md LICENSE $(sort $(shell find docs editors examples -type f))
DOCUMENT_FOLDERS := $(shell find docs editors examples -type d)
SCRIPTS += packaging/deb packaging/dist tests/checks.sh $(wildcard tests/limits/*.sh) cli/about/completion.bash

.PHONY: install uninstall deb dist test-limits test-packaging test-fresh

$(BUILD)/ora.1: $(BUILD)/ora
	@$< --manual > $@

$(BUILD)/ora.bash: $(BUILD)/ora
	@$< --completion > $@

install: $(BUILD)/ora $(BUILD)/ora.1 $(BUILD)/ora.bash
	install -D -m 755 $(BUILD)/ora "$(DESTDIR)$(BINDIR)/ora"
	install -D -m 644 $(BUILD)/ora.1 "$(DESTDIR)$(MANDIR)/man1/ora.1"
	install -D -m 644 $(BUILD)/ora.bash "$(DESTDIR)$(COMPLETIONDIR)/ora"
	@echo 'install the manual and the examples in "$(DESTDIR)$(DOCDIR)"'
	@for file in $(DOCUMENTS); do install -D -m 644 $$file "$(DESTDIR)$(DOCDIR)/$$file" || exit; done

# A folder stays if it holds anything that was not installed.
uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/ora" "$(DESTDIR)$(MANDIR)/man1/ora.1" "$(DESTDIR)$(COMPLETIONDIR)/ora"
	@echo 'remove the manual and the examples from "$(DESTDIR)$(DOCDIR)"'
	@for file in $(DOCUMENTS); do rm -f "$(DESTDIR)$(DOCDIR)/$$file" || exit; done
	@for folder in $$(printf '%s\n' $(DOCUMENT_FOLDERS) | LC_ALL=C sort -r) ''; do \
	    folder="$(DESTDIR)$(DOCDIR)/$$folder"; \
	    [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder" || exit; \
	done

deb: $(BUILD)/ora
	@[ $(CHECK_PACKAGES) = no ] || scripts/packages install deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR=$(BUILD)/deb/debian/ora PREFIX=/usr > /dev/null
	@packaging/deb $(VERSION) $(BUILD)/deb $(BUILD)

dist:
	@mkdir -p $(BUILD)
	@packaging/dist $(VERSION) $(BUILD)

$(BUILD)/faults.so: tests/limits/faults.c
	@$(CC) -std=c17 -D_GNU_SOURCE -Wall -O1 -shared -fPIC -o $@ $<

test-limits: $(BUILD)/ora $(BUILD)/faults.so
	@ORA=$(abspath $(BUILD)/ora) FAULTS=$(abspath $(BUILD)/faults.so) tests/limits/run

test-packaging: $(BUILD)/ora
	+@BUILD=$(BUILD) VERSION=$(VERSION) tests/packaging/run

test-fresh:
	@scripts/packages install fresh
	@tests/packaging/fresh
