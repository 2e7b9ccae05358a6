/* The stepping tables of any workbook. One that eulertab exported carries its model's text, which
 * is used for each sheet whose recalculated rows still follow it; all other sheets are left to the
 * table finder. The result borrows nothing, and the caller frees it. */
#ifndef CHECK_MARK_WORKBOOK_TABLES_H
#define CHECK_MARK_WORKBOOK_TABLES_H

#include "check/recover/stepping_table.h"

struct stepping_tables workbook_tables_find(const struct spreadsheet *book);

#endif
