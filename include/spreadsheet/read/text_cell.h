/* What the text of a cell holds, and which number. Tables of data, tables of cases and the values
 * that are checked are all read by these rules. Nothing here owns memory. */
#ifndef SPREADSHEET_READ_TEXT_CELL_H
#define SPREADSHEET_READ_TEXT_CELL_H

#include <stdbool.h>

#include "base/error.h"

enum data_kind { DATA_GAP, DATA_TEXT, DATA_NUMBER, DATA_DATE, DATA_CLOCK };

enum data_kind text_cell_kind(const char *text);

/* What a table shows of its decimal mark, which settles whether 1,200 and 1.200 are 1.2 or 1200.
 * Starts as {.delimiter}, and is shown every number of the table before any is read. */
struct decimal_evidence {
    char delimiter;      /* 0 for the texts in a workbook */
    bool other_guess;    /* where it must guess, it takes the less likely reading */
    bool points, commas; /* seen as decimal marks beyond doubt */
    bool doubtful_commas;
    bool guessed_point, guessed_comma;
};

void decimal_evidence_add(struct decimal_evidence *evidence, const char *text);

struct cell_number {
    double value;       /* NaN unless the text is of the kind DATA_NUMBER */
    bool needs_warning; /* it is a guess, and the table's first with that mark */
    bool is_blind; /* not even the delimiter hints at it, so only a caller that can try both may use
                      it */
};

struct cell_number text_cell_number(struct decimal_evidence *evidence, const char *text);
/* For a blind guess. */
bool text_cell_refuse(const char *text, struct error *error);
/* `where` is such as "line 7". */
void text_cell_warn(const char *text, double value, const char *where, struct lines *notes);

#endif
