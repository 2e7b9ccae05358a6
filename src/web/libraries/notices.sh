#!/bin/sh
# Prints the notices that the licences of the page's C libraries ask a binary to carry, in the
# packages' own words.
#   notices.sh FOLDER      which holds each source package unpacked, under its name
set -eu

heading() {
    printf '\n==== %s ====\n\n' "$1"
}

# library NAME PACKAGE
library() {
    heading "$1"
    printf 'Built from %s.\n\n' "$(cat "$2/.origin")"
}

# excerpt FIRST LAST FILE: from a line that matches FIRST to the next that matches LAST, without
# the margin of a comment. It fails if a new version of the file has lost either.
excerpt() {
    awk -v first="$1" -v last="$2" '
        $0 ~ first { open = 1 }
        open { line = $0; sub(/^ ?\*( |$)/, "", line); print line }
        open && $0 ~ last { closed = 1; exit }
        END { exit !closed }' "$3" || {
        echo "The notice was not found in $3." >&2
        exit 1
    }
    echo
}

# holders FILE...: their lines of copyright, each once.
holders() {
    grep -ahE '^[ /*]*Copyright +(©|\([Cc]\)|[0-9])' "$@" |
        sed -E -e 's/^[ /*]*//' -e 's/ *<.*>//' | LC_ALL=C sort -u
    echo
}

# stanza FIRST: the text of the paragraph of emscripten's Debian copyright file that opens so.
stanza() {
    awk -v RS= -v first="^$1" '$0 ~ first { print; found = 1; exit } END { exit !found }' \
        /usr/share/doc/emscripten/copyright
}

cd "$1"

library 'GNU Scientific Library' gsl
echo 'Under the GNU General Public License, version 3 or later, which is given below.'
excerpt 'Copyright' 'Copyright' gsl/gsl_math.h
echo 'Parts are by the other authors whom its source names.'

library cairo cairo
echo 'Under the GNU Lesser General Public License, version 2.1, which is given below, or the'
echo 'Mozilla Public License, version 1.1. Changed where it calls a function through a cast.'
holders cairo/src/cairo.h cairo/src/cairo-ft-font.c cairo/src/cairo-pdf-surface.c \
    cairo/src/cairo-svg-surface.c
echo 'Parts are by the other authors whom its source names.'

library 'GNU FriBidi' fribidi
echo 'Under the GNU Lesser General Public License, version 2.1 or later, which is given below.'
holders fribidi/lib/fribidi-bidi.c

library FreeType freetype
echo 'This software is based in part on the work of the FreeType Team, under the FreeType License.'
excerpt 'Copyright' 'Lemberg' freetype/include/freetype/freetype.h
echo 'Its hash table:'
excerpt 'Copyright 2000 Computing' 'OTHER DEALINGS' freetype/src/base/fthash.c

library pixman pixman
excerpt 'Copyright 1987' 'DEALINGS IN THE SOFTWARE' pixman/COPYING

library libpng libpng1.6
excerpt 'PNG Reference Library License version 2' 'source or altered source' libpng1.6/LICENSE

library 'zlib and MiniZip' zlib
excerpt 'Copyright [(]C[)]' 'from any source distribution' zlib/zlib.h
holders zlib/contrib/minizip/unzip.h

library Expat expat
cat expat/COPYING

library libxlsxwriter libxlsxwriter
excerpt 'Copyright.*McNamara' 'FreeBSD Project' libxlsxwriter/License.txt
excerpt '^Queue.h from' 'SUCH DAMAGE' libxlsxwriter/License.txt
excerpt '^Tree.h from' 'SUCH DAMAGE' libxlsxwriter/License.txt

library ncurses ncurses
excerpt '^Copyright' '^authorization' ncurses/COPYING

library '{fmt}' fmtlib
excerpt '^Copyright' 'OTHER DEALINGS' fmtlib/LICENSE*

emscripten="Debian's package emscripten $(dpkg-query -W -f '${Version}' emscripten)"
heading 'The runtime of Emscripten'
printf 'From %s.\n\n' "$emscripten"
stanza 'Files:[ \n]*[*]\n' |
    sed -n 's/^\(Copyright:\)\{0,1\} *\([0-9].*Emscripten [Aa]uthors\)/Copyright \2/p'
stanza 'License: Expat\n' | sed -e 1d -e 's/^ \.\{0,1\}//' | fmt -w 80

heading musl
printf 'From %s.\n\n' "$emscripten"
musl=/usr/share/emscripten/system/lib/libc/musl/COPYRIGHT
excerpt '^Copyright' 'OTHER DEALINGS' $musl
excerpt '^Much of the math' 'permissive terms' $musl
excerpt '^The smoothsort' 'MIT-style' $musl

heading 'libc++, libc++abi, compiler-rt and dlmalloc'
printf 'From %s.\n\n' "$emscripten"
echo 'The first three are parts of the LLVM Project, under the Apache License 2.0 with the LLVM'
echo 'exceptions, which ask no notice of compiled code. dlmalloc is in the public domain.'

heading 'GNU General Public License, version 3'
cat gsl/COPYING

heading 'GNU Lesser General Public License, version 2.1'
tr -d '\f' <cairo/COPYING-LGPL-2.1
