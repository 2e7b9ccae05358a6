/* The charts beside a run's table: those that the model's plot settings ask for, or else its
 * variables against time and its phase plane. What it points to lives in the book's arena. */
#ifndef XLSX_RUN_CHARTS_H
#define XLSX_RUN_CHARTS_H

#include "figure/plots/plot_choice.h"
#include "table/rows/table.h"
#include "xlsx/book/chart.h"

struct run_charts {
    struct book *book;
    const struct table *table;
    struct plot_choices choices; /* none for the usual charts */
    bool *charted;               /* by column of the table */
    int charted_count;
    struct chart_data *columns; /* likewise; the caller fills in those that are charted */
};

/* -1 if the table has no such column. */
int run_charts_find_column(const struct table *table, struct plot_column wanted);
/* A column that is asked for and is not in the table is left out, with a note. */
struct run_charts run_charts_choose(struct book *book, const struct table *table,
                                    struct lines *notes);
/* The run is finished and traced. Returns the charts of the first figure. */
struct chart_list run_charts_place(const struct run_charts *self, struct page *page, long top_row);

#endif
