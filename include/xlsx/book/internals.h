/* What libxlsxwriter has no call for. Only this file touches the fields of its structs, so it is
 * the one to check against a new version. The library frees all that is handed to it here. */
#ifndef XLSX_BOOK_INTERNALS_H
#define XLSX_BOOK_INTERNALS_H

#include <stdbool.h>
#include <xlsxwriter.h>

/* The library would leave a name like A1 or 2024 unquoted in the print titles. */
void internals_quote_sheet_name(lxw_worksheet *sheet, const char *name);
/* False, with errno set, if rows were lost on their way to the sheet's temporary file. */
bool internals_flush_rows(lxw_worksheet *sheet);

/* The library's own setters take text that opens with = for a formula. */
void internals_name_chart(lxw_chart *chart, const char *text);
void internals_name_axis(lxw_chart_axis *axis, const char *text);
void internals_name_series(lxw_chart_series *series, const char *text);

/* The values that a viewer shows if it does not read the cells; NULL for none. Left to itself, the
 * library would store a zero for every formula. */
void internals_cache_series(lxw_chart_series *series, const double *x, const double *y, long count);

#endif
