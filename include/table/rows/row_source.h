/* Anything that can be reported as rows under named columns. Rows come one at a time, so a row
 * source can be far larger than memory. Each kind embeds this struct first, and row_source_free
 * frees it. */
#ifndef TABLE_ROWS_ROW_SOURCE_H
#define TABLE_ROWS_ROW_SOURCE_H

#include "base/number_format.h"
#include "base/progress.h"

enum style {
    STYLE_VALUE,
    STYLE_WHOLE,
    STYLE_TIME,   /* with the column's decimals, where they show it in full */
    STYLE_GIVEN,  /* a step or a swept value, shown as it was typed */
    STYLE_UNLIKE, /* the same, in a column of different quantities: each has its own notation */
    STYLE_TEXT,
};

struct column {
    const char *name; /* with an ASCII prime */
    enum style style;
    int decimals;
};

struct cell {
    double number; /* not finite for an empty cell */
    const char *text;
};

struct row_source {
    struct arena arena;
    const char *caption;
    struct column *columns;
    int column_count;
    /* The next row's cells, or NULL at the end; the row after that is the first again. */
    const struct cell *(*next)(struct row_source *source);
    void (*release)(struct row_source *source);
    const char *remark; /* on the row just given, or NULL */
    struct lines notes; /* complete once every row has been given */
    bool run_failed;
    struct progress *progress; /* once it is cancelled, the rows end early */
};

void row_source_add_column(struct row_source *source, const char *name, enum style style,
                           int decimals);
void row_source_add_columns(struct row_source *source, const struct column *columns, size_t count);
void row_source_free(struct row_source *source);
/* A number as people should see it. Of the notation, a given value follows only `scientific`, and
 * times and counts nothing. */
struct numeral column_write(const struct column *column, double value,
                            struct number_format notation);

/* A row source held in memory: add the columns, then the rows. */
struct grid {
    struct row_source source;
    struct cell *cells;
    size_t row_count;
    size_t given;
};

struct grid *grid_create(const char *caption);
/* A row of empty cells, valid until the next is added. */
struct cell *grid_add_row(struct grid *grid);
const struct cell *grid_row(const struct grid *grid, size_t row);
/* The one notation that suits all of a column. */
struct number_format grid_format(const struct grid *grid, int column, int decimals);

/* Which of a long run's rows to give. The first and last always stay, unless `last_only`. */
struct thinning {
    long every;
    bool last_only;
};

/* The row wanted after `row`, which is -1 at the start. It may lie past the end. */
long thinning_next(struct thinning thinning, long row);

#endif
