# The Makefile's rules for the page: the same sources, compiled again by emscripten.

WEB := $(BUILD)/web
PAGE := $(BUILD)/eulertab.html
WEB_LIBRARIES ?= $(WEB)/libraries
# Debian's emscripten keeps its modules where only Debian's own Node looks.
EMSCRIPTEN := NODE_PATH=/usr/share/nodejs
WEB_CONFIG = PKG_CONFIG_LIBDIR=$(WEB_LIBRARIES)/lib/pkgconfig $(PKG_CONFIG) eulertab-web
WEB_DEFINES := -Iinclude -D_GNU_SOURCE -DEULERTAB_VERSION='"$(VERSION)"'
# A page on a disk can have no threads.
WEB_STANDARD := $(filter-out -pthread,$(C_STANDARD))
WEB_CFLAGS := -O2 $(filter -Werror,$(CFLAGS))

NATIVE_SOURCES := $(wildcard src/*/native/*.c src/*/*/native/*.c)
WEB_SOURCES := $(filter-out $(NATIVE_SOURCES) src/cli/%,$(SOURCES)) $(BROWSER_SOURCES)
WEB_OBJECTS := $(WEB_SOURCES:%.c=$(WEB)/%.o) $(WEB)/src/system/browser/digits.o $(WEB)/catalog.o
DRAWING_FONTS = $(shell grep -o '/usr/share/fonts/[^"]*' src/report/drawing/browser/fonts.c)

# Asyncify lets the program wait for a key, and lets fibers take turns. It slows every function that
# calls through a pointer, and all their callers, in case the call waits. These never do: none of
# them can be on the stack during a report of progress or a wait for keys.
NEVER_WAITING := execute,builtin_value,builtin_partials,memory_run_out,gsl_error,deflate
NEVER_WAITING := $(NEVER_WAITING),printf_core,__vfprintf_internal,__fwritex
# A write through a null pointer does not trap in WebAssembly. So that no library can go on after
# a failed allocation, and write a wrong file, malloc aborts.
WEB_LINK = -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=createProgram -sINVOKE_RUN=0 \
	-sEXPORTED_FUNCTIONS=_main,_malloc -sEXPORTED_RUNTIME_METHODS=FS,callMain,stackRestore \
	-sDYNAMIC_EXECUTION=0 -sFORCE_FILESYSTEM -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB \
	-sALLOW_MEMORY_GROWTH -sABORTING_MALLOC -sASYNCIFY -sASYNCIFY_STACK_SIZE=65536 \
	-sASYNCIFY_REMOVE=$(NEVER_WAITING) -Wl,--wrap=read,--wrap=poll \
	$(foreach font,$(DRAWING_FONTS),--embed-file $(font)@$(font))

.PHONY: web web-test web-lint

web: ## build the page, build/eulertab.html, installing what is missing (Debian)
	@$(PACKAGES) install web
	@$(MAKE) -s $(PARALLEL) -f src/web/libraries/Makefile PREFIX=$(WEB_LIBRARIES)
	@$(MAKE) -s $(PARALLEL) $(PAGE)
	@echo "The page is $(PAGE)"

# emcc is a script that takes longer to start than most files take to compile. So its clang is
# called directly, with the flags that it would pass.
$(WEB)/clang: src/web/rules.mk $(WEB_LIBRARIES)/lib/pkgconfig/eulertab-web.pc
	@mkdir -p $(@D)
	echo "$$(em-config LLVM_ROOT)/clang-$$(em-config CLANG_ADD_VERSION) $$($(EMSCRIPTEN) emcc --cflags)" \
		$(patsubst -I%,-isystem %,$(shell $(WEB_CONFIG) --cflags)) > $@

WEB_COMPILE = $(WEB_LAUNCHER) $$(cat $(WEB)/clang) $(WEB_DEFINES) $(WEB_CFLAGS) -MMD -MP -c -o $@ $<

$(WEB)/%.o: %.c Makefile $(WEB)/clang
	@mkdir -p $(@D)
	$(WEB_COMPILE) $(WEB_STANDARD) $(C_WARNINGS)

$(WEB)/%.o: %.cpp Makefile $(WEB)/clang
	@mkdir -p $(@D)
	$(WEB_COMPILE) -std=c++17 $(WARNINGS)

$(WEB)/catalog.o: $(BUILD)/catalog.c $(WEB)/clang
	$(WEB_COMPILE) $(WEB_STANDARD) $(C_WARNINGS)

# This writes program.wasm too.
$(WEB)/program.js: $(WEB_OBJECTS)
	$(EMSCRIPTEN) em++ $(WEB_CFLAGS) $(WEB_LINK) -o $@ $(WEB_OBJECTS) $$($(WEB_CONFIG) --libs)

# npm_install OPTIONS: the locked packages, into the folder of the target.
npm_install = mkdir -p $(@D) && cp src/web/package.json src/web/package-lock.json $(@D) && \
	npm ci --prefix $(@D) --ignore-scripts --no-audit --no-fund --loglevel=error $1 && touch $@

$(WEB)/node_modules: src/web/package-lock.json
	$(call npm_install,--omit=dev)

$(WEB)/lint/node_modules: src/web/package-lock.json
	$(call npm_install,--include=dev)

$(PAGE): $(WEB)/program.js $(WEB)/node_modules $(wildcard src/web/*.*)
	"$$($(PACKAGES) python)" -B src/web/assemble.py $(VERSION) $(WEB) $(WEB_LIBRARIES) $@

web-test: web ## run the page's tests in Chromium, installing what is missing (Debian)
	@$(PACKAGES) install build test web-test
	@$(MAKE) -s $(PARALLEL) all
	EULERTAB_PAGE=$(abspath $(PAGE)) $(PYTEST) tests/web -n $(JOBS) $(PYTEST_ARGS)

# 'make lint' has the rest of the page's code: its Python, its shell, and the format of its C.
web-lint: web $(WEB)/lint/node_modules ## lint and type-check the page's own C and JavaScript
	@$(PACKAGES) install lint
	printf '%s\n' $(BROWSER_SOURCES) | xargs -P $(JOBS) -I FILE clang-tidy --quiet FILE -- \
		$$(cut -d ' ' -f 2- $(WEB)/clang) $(WEB_DEFINES) $(WEB_STANDARD) $(C_WARNINGS)
	clang-tidy --quiet src/system/browser/digits.cpp -- \
		$$(cut -d ' ' -f 2- $(WEB)/clang) $(WEB_DEFINES) -std=c++17 $(WARNINGS)
	rm -f $(WEB)/lint/*.js $(WEB)/lint/*.ts
	cp $(wildcard $(addprefix src/web/,*.js *.mjs *.ts tsconfig*.json)) $(WEB)/lint
	cd $(WEB)/lint && PATH=$$PWD/node_modules/.bin:$$PATH && eslint --max-warnings 0 . && \
		tsc -p tsconfig.json && tsc -p tsconfig.worker.json

-include $(WEB_OBJECTS:.o=.d)
