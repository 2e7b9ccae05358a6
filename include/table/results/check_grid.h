/* Checked files as rows. The caller frees each grid, which borrows the files' texts. */
#ifndef TABLE_RESULTS_CHECK_GRID_H
#define TABLE_RESULTS_CHECK_GRID_H

#include "check/mark/file_check.h"
#include "table/rows/row_source.h"

/* A row for each remark, and one for each table's conclusion. */
struct grid *check_grid_create_remarks(const struct checked_file *file);
/* A row for each file, with its first wrong cell. */
struct grid *check_grid_create_files(const struct checked_file *files, size_t count,
                                     bool with_messages);

#endif
