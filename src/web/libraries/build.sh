#!/bin/sh
# Compiles one unpacked source package to WebAssembly, and installs its archive and headers.
#   build.sh PACKAGE FOLDER PREFIX
# The C files are compiled directly. Each test of a configure script takes a second under
# emscripten, and the packages' build systems change from one Debian to the next.
# shellcheck disable=SC2046,SC2086 # lists of files and of flags are split into words
set -eu

# compile FILE... with $flags. One call takes them all, since emcc is slow to start. It writes into
# the present folder, and each call has its own because names of files recur.
compile() {
    for file; do
        set -- "$@" "$top/$file"
        shift
    done
    (cd "$(mktemp -d "$objects/XXXXXX")" && emcc -c -O2 -ffp-contract=off -Wno-everything \
        -Werror=implicit-function-declaration -DHAVE_CONFIG_H -I"$objects" $flags \
        -I"$prefix/include" "$@")
}

# archive NAME: all that was compiled.
archive() {
    rm -f "$prefix/lib/lib$1.a"
    emar qcs "$prefix/lib/lib$1.a" "$objects"/*/*.o
    rm -r "${objects:?}"/*/
}

# headers FOLDER FILE...
headers() {
    folder=$prefix/include/$1
    shift
    mkdir -p "$folder"
    cp -R "$@" "$folder"
}

# defines NAME[=VALUE]... prints a header.
defines() {
    printf '%s\n' "$@" | sed -e '/=/!s/$/=1/' -e 's/=/ /' -e 's/^/#define /'
}

# except PATTERN FILE... prints the files whose names do not match.
except() {
    pattern=$1
    shift
    printf '%s\n' "$@" | grep -Ev "$pattern"
}

# quietly COMMAND... shows its output only if it fails.
quietly() {
    MAKEFLAGS='' "$@" >"$objects/log" 2>&1 || {
        cat "$objects/log" >&2
        return 1
    }
}

# from_template HEADER MAJOR MINOR MICRO: HEADER.in, with the package's version under those names.
from_template() {
    IFS=.-+ read -r major minor micro _ <<END
$(sed 's/.* //' .origin)
END
    sed -e "s/@$2@/$major/g" -e "s/@$3@/$minor/g" -e "s/@$4@/$micro/g" "$1.in" >"$1"
}

build_zlib() {
    flags='-DHAVE_UNISTD_H'
    compile adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c \
        uncompr.c zutil.c
    archive z
    headers . zlib.h zconf.h
    flags='-DNOCRYPT -DNOUNCRYPT'
    compile contrib/minizip/ioapi.c contrib/minizip/unzip.c contrib/minizip/zip.c
    archive minizip
    headers minizip contrib/minizip/ioapi.h contrib/minizip/unzip.h contrib/minizip/zip.h
}

build_expat() {
    defines BYTEORDER=1234 XML_CONTEXT_BYTES=1024 XML_DEV_URANDOM XML_DTD XML_GE XML_NS \
        >"$objects/expat_config.h"
    # Some are included by others. Newer versions have a file for each source of random numbers.
    compile $(except 'xmltok_|xcsinc|random_(arc4|get|rand_s)' expat/lib/*.c)
    archive expat
    headers . expat/lib/expat.h expat/lib/expat_external.h
}

# gsl_sources FOLDER: the files of its library, and not its templates or tests.
gsl_sources() {
    grep '_la_SOURCES' "$1/Makefile.am" | grep -Eo '[[:alnum:]_]+\.c\b' | sed "s|^|$1/|"
}

build_gsl() {
    headers gsl gsl_*.h ./*/gsl_*.h
    defines HAVE_INLINE HAVE_C99_INLINE HAVE_IEEE_COMPARISONS HAVE_IEEE_DENORMALS \
        HAVE_DECL_ISFINITE HAVE_DECL_ISINF HAVE_DECL_ISNAN GSL_RANGE_CHECK=0 \
        'GSL_COERCE_DBL(x)=(x)' 'DISCARD_POINTER(p)=(void)(p);' \
        'RETURN_IF_NULL(x)=if (!(x)) return;' >"$objects/config.h"
    flags="-I$top"
    for part in blas block complex eigen err linalg matrix min multifit_nlinear multiroots \
        ode-initval2 permutation poly roots sys vector; do
        compile $(gsl_sources $part)
    done
    compile cblas/d*.c cblas/idamax.c cblas/xerbla.c
    compile rng/default.c rng/inline.c rng/mt.c rng/rng.c
    archive gsl
}

# Without USE_DTOA_LIBRARY, like Debian's: it would write other digits than the terminal program.
build_libxlsxwriter() {
    flags="-I$top/include -DUSE_SYSTEM_MINIZIP -DUSE_STANDARD_TMPFILE -DUSE_NO_MD5"
    compile src/*.c
    archive xlsxwriter
    headers . include/xlsxwriter.h include/xlsxwriter
}

# ncurses generates much of its source, and does need its configure. That is run for this machine,
# whose C library answers as musl would but for the answers given here.
build_ncurses() {
    mkdir configured
    cd configured
    quietly ../configure CC=cc CFLAGS=-O0 CPPFLAGS= LDFLAGS= --enable-widec --enable-ext-colors \
        --disable-database --with-fallbacks=xterm-256color --disable-sigwinch \
        --disable-home-terminfo --disable-db-install --enable-overwrite --without-ada \
        --without-cxx --without-cxx-binding --without-debug --without-dlsym --without-gpm \
        --without-manpages --without-progs --without-tests \
        ac_cv_func_getttynam=no ac_cv_header_ttyent_h=no ac_cv_func_getauxval=no \
        ac_cv_header_sys_auxv_h=no ac_cv_func_setfsuid=no ac_cv_header_termio_h=no
    quietly make -C include
    quietly make -C ncurses sources
    cd ..
    # shellcheck disable=SC2016 # make fills it in
    files=$(MAKEFLAGS='' make -s --no-print-directory -C configured/ncurses \
        --eval 'list: ; @echo $(C_SRC:%=configured/ncurses/%)' list)
    flags="-I$top/configured/ncurses -I$top/configured/include -I$top/ncurses -I$top/include
        -DBUILDING_NCURSES -DNDEBUG -D_GNU_SOURCE"
    compile $files
    archive ncursesw
    headers . configured/include/curses.h configured/include/ncurses_dll.h \
        configured/include/term.h configured/include/unctrl.h
}

build_libpng() {
    : >"$objects/config.h"
    cp scripts/pnglibconf.h.prebuilt pnglibconf.h
    compile $(except pngtest png*.c)
    archive png
    headers . png.h pngconf.h pnglibconf.h
}

build_freetype() {
    config=include/freetype/config
    sed -Ei '/^FT_USE_MODULE/{/tt_driver|sfnt_module|smooth_renderer|raster1_renderer/!d}' \
        $config/ftmodule.h
    unused='USE_LZW|USE_ZLIB|MAC_FONTS|SVG|POSTSCRIPT_NAMES|BDF|ENVIRONMENT_PROPERTIES'
    sed -Ei "/^#define (FT|TT)_CONFIG_OPTION_($unused)\b/d" $config/ftoption.h
    flags="-I$top/include -DFT2_BUILD_LIBRARY"
    compile src/raster/raster.c src/sfnt/sfnt.c src/smooth/smooth.c src/truetype/truetype.c \
        $(printf 'src/base/ft%s.c\n' base bbox bitmap debug glyph init mm synth system)
    archive freetype
    headers . include/ft2build.h include/freetype
}

build_pixman() {
    defines PACKAGE=pixman PIXMAN_NO_TLS HAVE_BUILTIN_CLZ >"$objects/config.h"
    cp "$objects/config.h" "$objects/pixman-config.h"
    from_template pixman/pixman-version.h PIXMAN_VERSION_MAJOR PIXMAN_VERSION_MINOR \
        PIXMAN_VERSION_MICRO
    flags="-I$top/pixman"
    compile $(except 'arm-|mips-|mmx|sse|vmx|rvv|region\.c' pixman/pixman*.c)
    archive pixman
    headers . pixman/pixman.h pixman/pixman-version.h
}

# cairo 1.16 flattens a curve by calling functions of two arguments with three, through a cast.
# WebAssembly traps on that, so each of them gets an adapter.
adapt_cairo_curves() {
    cast='\(cairo_spline_add_point_func_t\) ?'
    sed -Ei "/${cast}cpf->line_to/{N;s/cpf->line_to.*/_cpf_line_to, cpf,/}" src/cairo-path-fixed.c
    line_to='([a-z_]*_)?line_to[a-z_]*'
    grep -Eo "$cast$line_to" src/cairo-path-*.c | sed -E "s/:$cast/ /" | sort -u >"$objects/casts"
    while read -r file name; do
        adapter="static cairo_status_t adapted_$name(void *closure, const cairo_point_t *point,"
        adapter="$adapter const cairo_slope_t *tangent)"
        sed -Ei -e "s/$cast$name\b/adapted_$name/" \
            -e "/^#include \"cairoint.h\"/a $adapter;" "$file"
        echo "$adapter { return $name(closure, point); }" >>"$file"
    done <"$objects/casts"
}

# Its null surface likewise casts one function to five types. Each typedef becomes a function.
adapt_cairo_null_surface() {
    typedef='typedef (cairo_int_status_t)\s*\(\*(_[a-z_]+_func)\)([^;]*);'
    sed -Ezi -e 's/\((_[a-z_]+_func)\) _return_success/\1/g' \
        -e "s/$typedef/static \1 \2\3 { return _return_success(); }/g" \
        src/cairo-analysis-surface.c
}

build_cairo() {
    adapt_cairo_curves
    adapt_cairo_null_surface
    defines CAIRO_NO_MUTEX SIZEOF_INT=4 SIZEOF_LONG=4 SIZEOF_LONG_LONG=8 SIZEOF_VOID_P=4 \
        $(printf 'HAVE_%s\n' ALLOCA_H CTIME_R CXX11_ATOMIC_PRIMITIVES GMTIME_R LOCALTIME_R \
            STDINT_H STRNDUP UINT64_T UNISTD_H) \
        $(printf 'HAVE_FT_%s\n' DONE_MM_VAR GET_VAR_DESIGN_COORDINATES GET_X11_FONT_FORMAT \
            GLYPHSLOT_EMBOLDEN GLYPHSLOT_OBLIQUE LOAD_SFNT_TABLE) >"$objects/config.h"
    defines CAIRO_FEATURES_H $(printf 'CAIRO_HAS_%s\n' FT_FONT IMAGE_SURFACE PDF_SURFACE \
        PNG_FUNCTIONS RECORDING_SURFACE SVG_SURFACE USER_FONT) >src/cairo-features.h
    # In 1.16 the one in src/ is a placeholder.
    [ ! -f cairo-version.h ] || cp cairo-version.h src
    # A cast that the adapters missed must fail here, and not in the page.
    flags='-D_GNU_SOURCE -DCAIRO_COMPILATION -Werror=incompatible-function-pointer-types
        -Werror=cast-function-type -Wno-cast-function-type-strict'
    unused='cogl|directfb|egl|gl|glx|image-mask|os2|ps|quartz|script|tee|vg|wgl|xcb|xlib|xml'
    compile $(except "cairo-($unused)-" src/cairo*.c)
    archive cairo
    headers . $(printf 'src/cairo%s.h\n' '' -deprecated -features -ft -pdf -svg -version)
}

build_fribidi() {
    from_template lib/fribidi-config.h FRIBIDI_MAJOR_VERSION FRIBIDI_MINOR_VERSION \
        FRIBIDI_MICRO_VERSION
    sed -i -e 's/@SIZEOF_INT@/4/' -e '/^@/d' lib/fribidi-config.h
    defines HAVE_STDLIB_H HAVE_STRING_H HAVE_STRINGS_H HAVE_STRINGIZE STDC_HEADERS \
        >"$objects/config.h"
    flags="-I$top/lib"
    compile lib/fribidi*.c
    archive fribidi
    headers . lib/fribidi*.h
}

build_fmtlib() {
    headers . include/fmt
}

prefix=$(cd "$3" && pwd)
cd "$2"
objects=$PWD/.objects
top=../.. # the package's folder, from where emcc runs
flags=''
mkdir -p "$objects" "$prefix/include" "$prefix/lib"
"build_${1%%[0-9]*}" # libpng1.6 has a number in its name
