/* Finds the table of data in a file: its sheet, whether it runs down or across, and its headings.
 * The layout owns its grid. For src/import only. */
#ifndef IMPORT_DATA_LAYOUT_H
#define IMPORT_DATA_LAYOUT_H

#include "import/data/file.h"
#include "import/data/grid.h"
#include "import/data/headings.h"

struct data_layout {
    struct data_grid grid;
    const struct data_line *header, *units; /* either may be NULL */
    size_t first;                           /* the line after them */
};

/* False if nothing in the file is like a table. The caller frees the grid either way. */
bool data_layout_find(const struct data_file *file, struct data_headings *headings,
                      struct data_layout *layout, struct lines *notes);

#endif
