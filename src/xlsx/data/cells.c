#include "xlsx/data/cells.h"

#include <stdlib.h>
#include <string.h>

#include "figure/plots/data_pairs.h"
#include "figure/plots/solution.h"
#include "xlsx/data/observed.h"

enum { ROWS_ABOVE_PAIRS = 2 };

/* One coordinate of each point. */
struct source {
    const char *name;
    int column;
    long *rows;
    double *values;
};

struct pair_list {
    struct source sources[2];
    long count;
    long first_row; /* once it has rows of its own */
    struct pair_list *next;
};

/* A chart leaves out #N/A, as it should a value that has been cleared. */
static void write_pairs(struct page *page, const void *context)
{
    const struct pair_list *list = context;
    struct buffer link = {0};
    page_line(page, "Observed at the same time, for a chart", CELL_HEADING);
    for (int i = 0; i < 2; i++)
        page_name(page, POINT_TIME_COLUMN + i, list->sources[i].name, CELL_COLUMN);
    page->row++;
    for (long point = 0; point < list->count; point++, page->row++) {
        for (int i = 0; i < 2; i++) {
            const struct source *source = &list->sources[i];
            int letter = 'A' + source->column;
            long row = source->rows[point] + 1;
            buffer_cut(&link, 0);
            buffer_format(&link, "IF(ISNUMBER(%c%ld),%c%ld,NA())", letter, row, letter, row);
            page_number(page, POINT_TIME_COLUMN + i, link.data, source->values[point], CELL_LINKED);
        }
    }
    buffer_free(&link);
}

static struct source source_for(struct book *book, int plotted, long count)
{
    return (struct source){.name = column_symbol(book->model, plotted)->name,
                           .column = plotted == 0 ? POINT_TIME_COLUMN : POINT_OBSERVED_COLUMN,
                           .rows = arena_alloc(&book->arena, (size_t)count, sizeof(long)),
                           .values = arena_alloc(&book->arena, (size_t)count, sizeof(double))};
}

static struct pair_list *list_pairs(struct book *book, const struct figure_series *series)
{
    const struct problem *problem =
        book->observed->problems[series->index - book->request->cases.first];
    const long *source_rows = book->observed->source_rows;
    struct data_pairs pairs = data_pairs_find(problem, series->x, series->y);
    struct pair_list *list = arena_alloc(&book->arena, 1, sizeof *list);
    long count = (long)pairs.count;
    *list = (struct pair_list){
        .sources = {source_for(book, series->x, count), source_for(book, series->y, count)},
        .count = count};
    struct source *x = &list->sources[0], *y = &list->sources[1];
    for (long i = 0; i < count; i++) {
        x->rows[i] = source_rows[pairs.x_set - book->model->data] + (long)pairs.items[i].x;
        y->rows[i] = source_rows[pairs.y_set - book->model->data] + (long)pairs.items[i].y;
        x->values[i] = series->points[i].x;
        y->values[i] = series->points[i].y;
    }
    free(pairs.items);
    return list;
}

static bool is_in_order(const struct source *source, long count)
{
    for (long i = 1; i < count; i++) {
        if (source->rows[i] != source->rows[0] + i)
            return false;
    }
    return true;
}

static struct chart_data cells_of(struct book *book, const struct source *source, int column,
                                  long first_row, long count)
{
    struct chart_data data = chart_data_for(&book->data->place, column, first_row, count);
    if (data.values)
        memcpy(data.values, source->values, (size_t)count * sizeof *data.values);
    return data;
}

static bool are_same(const struct pair_list *a, const struct pair_list *b)
{
    size_t size = (size_t)a->count * sizeof(long);
    return a->count == b->count && memcmp(a->sources[0].rows, b->sources[0].rows, size) == 0 &&
           memcmp(a->sources[1].rows, b->sources[1].rows, size) == 0;
}

/* Cases and compared runs that show the same pairs share their rows. */
static long place_pairs(struct book *book, struct pair_list *list)
{
    for (const struct pair_list *at = book->observed->pair_lists; at; at = at->next) {
        if (are_same(at, list))
            return at->first_row;
    }
    list->first_row = data_sheet_reserve(book, ROWS_ABOVE_PAIRS + list->count, write_pairs, list) +
                      ROWS_ABOVE_PAIRS;
    list->next = book->observed->pair_lists;
    book->observed->pair_lists = list;
    return list->first_row;
}

struct series_cells data_cells_of(struct book *book, const struct figure_series *series)
{
    struct pair_list *list = list_pairs(book, series);
    const struct source *x = &list->sources[0], *y = &list->sources[1];
    long count = list->count;
    if (is_in_order(x, count) && is_in_order(y, count))
        return (struct series_cells){cells_of(book, x, x->column, x->rows[0], count),
                                     cells_of(book, y, y->column, y->rows[0], count)};
    long row = place_pairs(book, list);
    return (struct series_cells){cells_of(book, x, POINT_TIME_COLUMN, row, count),
                                 cells_of(book, y, POINT_TIME_COLUMN + 1, row, count)};
}
