# make install, make uninstall   under PREFIX, and DESTDIR if it is set
# make deb, make dist            a Debian package and a source tarball, in the build folder
# make test-limits               hard input, failed writes and failed allocation
# make test-packaging            install, uninstall, the package and the tarball
# make test-fresh                the README and the package on new Debian 12 and 13; needs root

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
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

# $(call pkg-config-file,PREFIX,LIBDIR,INCLUDEDIR,FLAGS)
pkg-config-file = sed -e 's|@PREFIX@|$1|; s|@LIBDIR@|$2|; s|@INCLUDEDIR@|$3|; s|@FLAGS@|$4|; s|@VERSION@|$(VERSION)|' \
    packaging/ora.pc.in
under-prefix = $(subst $(PREFIX)/,$${prefix}/,$1)
# A host finds the library where the loader would not look.
RUN_PATH := -Wl,-rpath,$${libdir}

# PKG_CONFIG_PATH=build builds a host against the library where it is.
$(BUILD)/ora-uninstalled.pc: packaging/ora.pc.in
	@mkdir -p $(@D)
	@$(call pkg-config-file,$(CURDIR),$(abspath $(BUILD)),$${prefix}/api,$(RUN_PATH) $(filter -fsanitize=%,$(CFLAGS))) > $@

install: all $(BUILD)/ora.1 $(BUILD)/ora.bash
	install -D -m 755 $(BUILD)/ora "$(DESTDIR)$(BINDIR)/ora"
	$(if $(MPI),install -D -m 755 $(BUILD)/ora-mpi "$(DESTDIR)$(BINDIR)/ora-mpi")
	install -D -m 644 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libora.so"
	install -D -m 644 api/ora.h "$(DESTDIR)$(INCLUDEDIR)/ora.h"
	@$(call pkg-config-file,$(PREFIX),$(call under-prefix,$(LIBDIR)),$(call under-prefix,$(INCLUDEDIR)),$(if $(filter /usr,$(PREFIX)),,$(RUN_PATH))) | \
	    install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/ora.pc"
	install -D -m 644 packaging/libora.3 "$(DESTDIR)$(MANDIR)/man3/libora.3"
	install -D -m 644 $(BUILD)/ora.1 "$(DESTDIR)$(MANDIR)/man1/ora.1"
	install -D -m 644 $(BUILD)/ora.bash "$(DESTDIR)$(COMPLETIONDIR)/ora"
	@echo 'install the manual and the examples in "$(DESTDIR)$(DOCDIR)"'
	@for file in $(DOCUMENTS); do install -D -m 644 $$file "$(DESTDIR)$(DOCDIR)/$$file" || exit; done

# A folder stays if it holds anything that was not installed.
uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/ora" "$(DESTDIR)$(MANDIR)/man1/ora.1" "$(DESTDIR)$(COMPLETIONDIR)/ora"
	rm -f "$(DESTDIR)$(BINDIR)/ora-mpi" "$(DESTDIR)$(MANDIR)/man3/libora.3" "$(DESTDIR)$(INCLUDEDIR)/ora.h"
	rm -f "$(DESTDIR)$(LIBDIR)/$(SONAME)" "$(DESTDIR)$(LIBDIR)/libora.so" "$(DESTDIR)$(LIBDIR)/pkgconfig/ora.pc"
	@echo 'remove the manual and the examples from "$(DESTDIR)$(DOCDIR)"'
	@for file in $(DOCUMENTS); do rm -f "$(DESTDIR)$(DOCDIR)/$$file" || exit; done
	@for folder in $$(printf '%s\n' $(DOCUMENT_FOLDERS) | LC_ALL=C sort -r) ''; do \
	    folder="$(DESTDIR)$(DOCDIR)/$$folder"; \
	    [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder" || exit; \
	done

# Without ora-mpi, which belongs to the MPI that it was built with.
deb: all
	@[ $(CHECK_PACKAGES) = no ] || scripts/packages install deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR=$(BUILD)/deb/debian/ora PREFIX=/usr MPI= > /dev/null
	@packaging/deb $(VERSION) $(BUILD)/deb $(BUILD)

dist:
	@mkdir -p $(BUILD)
	@packaging/dist $(VERSION) $(BUILD)

$(BUILD)/faults.so: tests/limits/faults.c
	@$(CC) -std=c17 -D_GNU_SOURCE -Wall -O1 -shared -fPIC -o $@ $<

test-limits: $(BUILD)/ora $(BUILD)/faults.so
	@ORA=$(abspath $(BUILD)/ora) FAULTS=$(abspath $(BUILD)/faults.so) tests/limits/run

test-packaging: all
	+@BUILD=$(BUILD) VERSION=$(VERSION) tests/packaging/run

test-fresh:
	@scripts/packages install fresh
	@tests/packaging/fresh
