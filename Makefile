# Builds eulertab under build/. 'make help' lists the targets.

VERSION := 1.2.0
PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)
PKG_CONFIG ?= pkg-config

# zlib follows its users: a static libxlsxwriter or minizip needs it, and may not say so.
LIBRARIES := ncursesw xlsxwriter minizip zlib expat gsl
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla -Wwrite-strings
# An enum is C's way to name a whole number, but a newer clang takes it for a type of its own.
C_WARNINGS := $(WARNINGS) -Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition \
	-Wno-enum-float-conversion
# A fused multiply-add would round differently from a spreadsheet.
C_STANDARD := -std=c11 -ffp-contract=off -pthread
DEFINES = -Iinclude -D_GNU_SOURCE -D_DARWIN_C_SOURCE -DEULERTAB_VERSION='"$(VERSION)"' \
	$(LIBRARY_INCLUDES) $(DRAWING_INCLUDES)
# Some minizip.pc files name the folder that holds unzip.h, and others the folder above it.
MINIZIP_FOLDER := $(wildcard $(shell $(PKG_CONFIG) --variable=includedir minizip 2>/dev/null)/minizip)
LIBRARY_INCLUDES := $(MINIZIP_FOLDER:%=-I%) \
	$(shell $(PKG_CONFIG) --cflags-only-I $(LIBRARIES) 2>/dev/null)
# Only report/ draws, and it loads these libraries when it does. The headers count as the system's,
# since GLib's do not pass our warnings.
DRAWING_INCLUDES := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I pangocairo 2>/dev/null))
# One function of the C++ library is used. Loading all of it would be a sixth of every start.
CXX_LIBRARY := $(or $(wildcard $(shell $(CXX) -print-file-name=libstdc++.a 2>/dev/null)),-lstdc++)
LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lm -ldl -pthread \
	$(if $(filter Darwin,$(shell uname)),-liconv -lc++,$(CXX_LIBRARY))

named = $(sort $(shell find src include tests -name '$1' -not -path '*/node_modules/*'))
# A header that has two sources has one in native/ and one in browser/. web/ is the page's alone.
BROWSER_SOURCES := $(wildcard src/web/*.c src/*/browser/*.c src/*/*/browser/*.c)
SOURCES := $(filter-out $(BROWSER_SOURCES),$(filter src/%,$(call named,*.c)))
CASES := cases/usf.case $(filter-out cases/usf.case,$(sort $(wildcard cases/*.case)))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/src/base/digits.o $(BUILD)/catalog.o
CORE := $(filter-out $(BUILD)/src/cli/main.o,$(OBJECTS))
UNITS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
PACKAGES := sh .ci/packages
COMPILE = $(CC) $(C_STANDARD) $(C_WARNINGS) $(DEFINES) $(CPPFLAGS) $(CFLAGS) -MMD -MP
JOBS := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
PARALLEL = $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS)) --no-print-directory

.PHONY: all run test run-tests objects sanitize races run-races bench fuzz lint format install uninstall \
	dist deb clean help check-packages print-tarball
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/eulertab ## build build/eulertab; installs nothing

check-packages:
	@CC='$(CC)' CXX='$(CXX)' PKG_CONFIG='$(PKG_CONFIG)' $(PACKAGES) check build

$(BUILD)/eulertab: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(LDLIBS)

$(BUILD)/%.o: %.c Makefile | check-packages
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: %.cpp Makefile | check-packages
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -Iinclude $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/catalog.c: src/source/embed.sh cases $(CASES)
	@mkdir -p $(@D)
	sh src/source/embed.sh $(CASES) > $@

$(BUILD)/catalog.o: $(BUILD)/catalog.c | check-packages
	$(COMPILE) -c -o $@ $<

run: ## install what is missing (Debian), build, and start; ARGS='meadow' passes arguments
	@$(PACKAGES) install build
	@$(MAKE) -s $(PARALLEL) all
	@$(BUILD)/eulertab $(ARGS)

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(CORE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs cmocka 2>/dev/null) $(LIBS) $(LDLIBS)

test: ## install what is missing (Debian), and run every test but the page's
	@$(PACKAGES) install build test
	@$(MAKE) $(PARALLEL) run-tests

# More workers than cores, since the tests of the screen mostly wait; under a sanitizer, less so.
SPARE_WORKERS = $(if $(findstring -fsanitize,$(CFLAGS)),1,3)
PYTEST = env EULERTAB=$(abspath $(BUILD)/eulertab) "$$($(PACKAGES) python)" -B -m pytest \
	-q -p no:cacheprovider
NATIVE_TESTS = tests --ignore=tests/web -n $$(($(JOBS) + $(SPARE_WORKERS)))

run-tests: $(BUILD)/eulertab $(UNITS)
	@for unit in $(UNITS); do $$unit || exit 1; done
	$(PYTEST) $(NATIVE_TESTS) $(PYTEST_ARGS)

SANITIZERS := -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

sanitize: ## the same tests under ASan and UBSan
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)'

races: ## the tests of the screen and of threads, under ThreadSanitizer
	@$(PACKAGES) install build test races
	@$(MAKE) $(PARALLEL) run-races BUILD=$(BUILD)/races CFLAGS='-O1 -g1 -fsanitize=thread'

# An older ThreadSanitizer cannot start where the kernel randomises addresses widely. A container
# may forbid switching that off, and then the tests are tried as they are.
run-races: $(BUILD)/eulertab
	$$(setarch -R true 2>/dev/null && echo setarch -R) $(PYTEST) $(NATIVE_TESTS) \
		-m "screen or threads" $(PYTEST_ARGS)

$(BUILD)/tests/bench/loop: $(BUILD)/tests/bench/loop.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

bench: web ## measure speed, and the page's, beside GNU ode, XPPAUT, XlsxWriter and a C loop
	@$(PACKAGES) install build test bench web-test
	@$(MAKE) -s $(PARALLEL) all $(BUILD)/tests/bench/loop
	@EULERTAB=$(abspath $(BUILD)/eulertab) EULERTAB_PAGE=$(abspath $(PAGE)) \
		"$$($(PACKAGES) python)" -B tests/bench/bench.py $(BUILD)/eulertab $(BUILD)/tests/bench/loop $(ARGS)

FUZZ_SECONDS ?= 600
READERS := case csv data ode workbook

fuzz: ## run libFuzzer on each of the five readers for FUZZ_SECONDS (600)
	@$(PACKAGES) install build fuzz
	@$(MAKE) $(PARALLEL) $(READERS:%=run-fuzz-%) BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' CXXFLAGS=-O2

$(BUILD)/tests/fuzz/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/exercise.o $(CORE)
	$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBS) $(LDLIBS)

run-fuzz-%: $(BUILD)/tests/fuzz/fuzz_%
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=20 -verbosity=0 -print_funcs=0 \
		-print_final_stats=1 -artifact_prefix=$(BUILD)/$*- \
		$(BUILD)/corpus/$* tests/fuzz/$* $(if $(filter case,$*),cases)

C_FILES = $(filter-out $(BROWSER_SOURCES),$(call named,*.c))
FORMATTED = $(call named,*.c) $(call named,*.cpp) $(call named,*.h)
SCRIPTS = $(wildcard .ci/*) $(call named,*.sh) $(call named,*.bash)

# All the C there is, that of the tests too, for CI to compile with warnings as errors.
objects: $(OBJECTS) $(C_FILES:%.c=$(BUILD)/%.o)

lint: ## check format, lint and types, with warnings as errors
	@$(PACKAGES) install build test lint
	clang-format --dry-run -Werror $(FORMATTED)
	printf '%s\n' $(C_FILES) | xargs -P $(JOBS) -I FILE \
		clang-tidy --quiet FILE -- $(C_STANDARD) $(C_WARNINGS) $(DEFINES)
	clang-tidy --quiet src/base/digits.cpp -- -std=c++17 $(WARNINGS) -Iinclude
	"$$($(PACKAGES) python)" -m flake8 src tests
	shellcheck $(SCRIPTS)
	zsh -n src/cli/completion.zsh
	mandoc -Tlint man/eulertab.*

format: ## rewrite the C sources in the project's format
	clang-format -i $(FORMATTED)

include src/web/rules.mk

MANUALS := 1 5 7
ROOT = $(DESTDIR)$(PREFIX)
BASH_COMPLETIONS = $(ROOT)/share/bash-completion/completions
ZSH_COMPLETIONS = $(ROOT)/share/zsh/site-functions
EXAMPLES = $(ROOT)/share/eulertab/cases

install: $(BUILD)/eulertab ## install under PREFIX (/usr/local), within DESTDIR
	install -d '$(ROOT)/bin' '$(EXAMPLES)' '$(BASH_COMPLETIONS)' '$(ZSH_COMPLETIONS)'
	install -m 755 $(BUILD)/eulertab '$(ROOT)/bin'
	install -m 644 $(CASES) '$(EXAMPLES)'
	install -m 644 src/cli/completion.bash '$(BASH_COMPLETIONS)/eulertab'
	install -m 644 src/cli/completion.zsh '$(ZSH_COMPLETIONS)/_eulertab'
	for n in $(MANUALS); do install -d '$(ROOT)'/share/man/man$$n && \
		install -m 644 man/eulertab.$$n '$(ROOT)'/share/man/man$$n || exit 1; done

uninstall: ## remove what install put there
	rm -f '$(ROOT)/bin/eulertab' '$(BASH_COMPLETIONS)/eulertab' '$(ZSH_COMPLETIONS)/_eulertab' \
		$(foreach n,$(MANUALS),'$(ROOT)/share/man/man$n/eulertab.$n') \
		$(foreach file,$(notdir $(CASES)),'$(EXAMPLES)/$(file)')
	rmdir '$(EXAMPLES)' '$(ROOT)/share/eulertab' 2>/dev/null || true

RELEASE := eulertab-$(VERSION)

dist: ## build the source tarball, under build/
	rm -rf $(BUILD)/$(RELEASE) && mkdir -p $(BUILD)/$(RELEASE)
	cp -R Makefile README.md src include cases tests man .ci .clang-format .clang-tidy .flake8 \
		$(BUILD)/$(RELEASE)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --exclude=__pycache__ -C $(BUILD) $(RELEASE)
	rm -rf $(BUILD)/$(RELEASE)

print-tarball:
	@echo $(BUILD)/$(RELEASE).tar.gz

deb: $(BUILD)/eulertab ## build a Debian package, under build/
	@$(PACKAGES) check deb
	rm -rf $(BUILD)/deb $(BUILD)/eulertab_*.deb
	@$(MAKE) -s install PREFIX=/usr DESTDIR='$(abspath $(BUILD))/deb' \
		ZSH_COMPLETIONS='$(abspath $(BUILD))/deb/usr/share/zsh/vendor-completions'
	sh .ci/deb '$(abspath $(BUILD))/deb' $(VERSION) $(BUILD)

clean: ## remove build/
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' Makefile src/web/rules.mk | \
		awk -F'|' '{ printf "make %-10s %s\n", $$1, $$2 }'

-include $(OBJECTS:.o=.d) $(wildcard $(BUILD)/tests/*/*.d)
