/* Decides which column of a table of data is the time, and what each of the others is for. The
 * caller frees `items`. For src/import only. */
#ifndef IMPORT_DATA_COLUMNS_H
#define IMPORT_DATA_COLUMNS_H

#include "import/data/layout.h"

struct data_column {
    int place;
    const struct data_cell *cell; /* its heading, or else its first cell */
    const char *title;            /* "the column 'Hare'" or "column 2" */
    bool has_heading;
    struct data_heading heading;
    size_t counts[DATA_CLOCK + 1]; /* of its cells, by kind */
    bool is_time, is_time_of_day;
    bool names_cases;                /* as in a table of several cases that eulertab wrote */
    const struct data_column *time;  /* of a column that gives data; else NULL */
    const struct data_column *clock; /* of a column of dates whose times of day are apart */
};

struct data_columns {
    struct data_column *items;
    size_t count;
};

/* `wanted` is the one name that an unknown heading can only be for, or SUBJECT_NONE. */
bool data_columns_read(struct data_layout *layout, struct data_headings *headings, int wanted,
                       struct data_columns *columns, struct lines *notes, struct error *error);

#endif
