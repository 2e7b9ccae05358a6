# Builds the page's libraries from Debian's source packages, with Debian's emscripten:
#   make -j2 -f src/web/libraries/Makefile PREFIX=DIR
# leaves DIR/include, DIR/lib/*.a, DIR/notices.txt and, last, DIR/lib/pkgconfig/eulertab-web.pc.

ifneq ($(origin PREFIX),command line)
$(error Name the folder for the libraries, as in PREFIX=build/web/libraries)
endif

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
# The slowest first, so that the cores finish together.
PACKAGES := ncurses gsl pixman zlib libpng1.6 freetype cairo libxlsxwriter expat fribidi fmtlib

# Debian's emscripten keeps its Node modules where only Debian's Node looks by itself.
export NODE_PATH := /usr/share/nodejs

# What has been done is recorded under a digest of the recipe and the compiler's version. The times
# of files count for nothing, so a fresh clone can use a folder that was kept.
RECIPE := $(addprefix $(HERE),Makefile build.sh eulertab-web.pc fetch.sh notices.sh)
DIGEST := $(shell { cat $(RECIPE); dpkg-query -W emscripten; } 2>&1 | cksum | tr -dc 0-9)
RECORD := $(PREFIX)/.eulertab-web
DONE := $(RECORD)/$(DIGEST)
WORK := $(PREFIX)/work

.PHONY: all
.SILENT:
.SECONDARY:

all: $(DONE)/all
	:

$(DONE)/all: | $(PACKAGES:%=$(DONE)/%.built)
	sh $(HERE)notices.sh $(WORK)/source > $(PREFIX)/notices.txt
	mkdir -p $(PREFIX)/lib/pkgconfig
	cp $(HERE)eulertab-web.pc $(PREFIX)/lib/pkgconfig
	touch $@
	rm -rf $(WORK)

# The folder is emptied, so it must be ours.
$(DONE)/index:
	[ -d $(RECORD) ] || [ -z "$$(ls -A $(PREFIX) 2>/dev/null)" ] || \
		{ echo "$(PREFIX) holds other files. Name a new folder as PREFIX." >&2; exit 1; }
	echo "Building the page's libraries in $(PREFIX). This takes a few minutes, once."
	rm -rf $(RECORD)/* $(addprefix $(PREFIX)/,lib include notices.txt) $(WORK)
	mkdir -p $(DONE)
	sh $(HERE)fetch.sh index $(WORK)/apt
	touch $@

# Unpacked afresh, since a build that was interrupted has changed its source.
$(DONE)/%.built: | $(DONE)/index
	sh $(HERE)fetch.sh unpack $(WORK)/apt $* $(WORK)/source/$*
	sh $(HERE)build.sh $* $(WORK)/source/$* $(PREFIX)
	echo "Built $*."
	touch $@

# Each needs the headers of these.
$(DONE)/libpng1.6.built $(DONE)/libxlsxwriter.built: | $(DONE)/zlib.built
$(DONE)/cairo.built: | $(patsubst %,$(DONE)/%.built,freetype libpng1.6 pixman)
