#!/bin/sh
# Prints a C file that holds the given .case files as the catalog of source/catalog.h.
set -eu
echo '#include "source/catalog.h"'
n=0
for file; do
    n=$((n + 1))
    echo "static const unsigned char text${n}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
echo 'const struct catalog_entry catalog[] = {'
n=0
for file; do
    n=$((n + 1))
    echo "{\"$(basename "$file" .case)\", (const char *)text$n},"
done
echo '{0, 0}};'
