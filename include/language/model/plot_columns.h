/* What a figure plots against what, as in "plot: y against x". All are plain values. */
#ifndef LANGUAGE_MODEL_PLOT_COLUMNS_H
#define LANGUAGE_MODEL_PLOT_COLUMNS_H

#include "language/model/model.h"

enum { PLOT_MOST_COLUMNS = 8 };

enum plotted {
    PLOTTED_VALUE,
    PLOTTED_RATE,  /* y', of a variable */
    PLOTTED_TRUTH, /* exact_y or true_y */
    PLOTTED_ERROR, /* error_y: the value less the true one */
};

/* Time is {0}. */
struct plot_column {
    enum plotted kind;
    int index; /* in a row: time, then the variables, then the derived quantities */
};

struct plot_columns {
    struct plot_column x, y[PLOT_MOST_COLUMNS];
    int count;
};

bool plot_column_is_time(struct plot_column column);
/* By the name that it has in a table. The error names the choices. */
bool plot_column_find(const struct model *model, const char *name, struct plot_column *column,
                      struct error *error);
/* That name. */
void plot_column_add_name(const struct model *model, struct plot_column column, struct buffer *out);
/* Sets y and count from "S, I, R". */
bool plot_columns_read_list(const struct model *model, const char *text,
                            struct plot_columns *columns, struct error *error);
/* The value of a plot setting: a list, and perhaps "against" and a name. */
bool plot_columns_read(const struct model *model, const char *text, struct plot_columns *columns,
                       struct error *error);

#endif
