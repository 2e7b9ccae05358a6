/* Which of an .xlsx file's cell styles show a number as a date or a clock time. The caller frees
 * the list. */
#ifndef SPREADSHEET_READ_XLSX_STYLES_H
#define SPREADSHEET_READ_XLSX_STYLES_H

#include "spreadsheet/cells/spreadsheet.h"
#include "spreadsheet/read/xml_archive.h"

struct xlsx_styles {
    unsigned char *shown_as; /* by a cell's style number */
    size_t count;
};

/* A part that is damaged costs only its styles: the cells can still be read. */
struct xlsx_styles xlsx_styles_read(struct xml_archive *archive, const char *part);
enum shown_as xlsx_styles_find(const struct xlsx_styles *styles, int number);

#endif
