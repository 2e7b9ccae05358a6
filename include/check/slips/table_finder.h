/* Finds a workbook's stepping tables from the way its cells depend on each other. The result
 * borrows nothing from the workbook, and the caller frees it. */
#ifndef CHECK_SLIPS_TABLE_FINDER_H
#define CHECK_SLIPS_TABLE_FINDER_H

#include "check/recover/stepping_table.h"

struct stepping_tables table_finder_search(const struct spreadsheet *book);

#endif
