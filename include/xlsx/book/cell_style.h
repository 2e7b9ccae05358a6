/* How cells look: the styles by what they mean, and the library's formats for them, which belong
 * to the workbook. */
#ifndef XLSX_BOOK_CELL_STYLE_H
#define XLSX_BOOK_CELL_STYLE_H

#include <stdbool.h>
#include <xlsxwriter.h>

#include "base/number.h"

enum cell_style {
    CELL_PLAIN,
    CELL_TITLE,
    CELL_QUIET,
    CELL_WARNING,
    CELL_HEADING,
    CELL_LABEL,
    CELL_COLUMN, /* the heading of a column of numbers */
    CELL_TEXT_COLUMN,
    CELL_INDENTED,
    CELL_INDENTED_COLUMN,
    CELL_INPUT,  /* for the reader to change */
    CELL_LINKED, /* a constant that follows from inputs */
    CELL_WHOLE,
    CELL_FIXED,
    CELL_GROUPED,
    CELL_SCIENTIFIC,
    CELL_NEGATIVE,
    CELL_STALE, /* computed for inputs that have since changed */
    CELL_EVENT, /* in a row that an event acts on */
    CELL_PAST_STOP,
    CELL_ALARM, /* a line that must not be missed */
    CELL_STYLE_COUNT,
};

struct cell_formats {
    lxw_workbook *workbook;
    int decimals;
    lxw_format *of[CELL_STYLE_COUNT];
    lxw_format *by_decimals[2][NUMBER_MOST_DECIMALS + 1]; /* rigid and elastic; made when wanted */
};

void cell_formats_set(struct cell_formats *formats, lxw_workbook *workbook, int decimals);
/* With `grouped`, thousands are marked. */
lxw_format *cell_format_for_value(const struct cell_formats *formats, double value, bool grouped);
/* With `elastic`, further digits show where they are needed, as after someone makes dt smaller. */
lxw_format *cell_format_with_decimals(struct cell_formats *formats, int decimals, bool elastic);
/* In characters: room for a number, and for it to grow a little when an input is changed. */
double cell_format_width(const struct cell_formats *formats, const lxw_format *format,
                         double value);
/* Whether numbers of this size are easier to read with their thousands marked. */
bool cell_wants_grouping(double size);

#endif
