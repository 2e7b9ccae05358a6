#include "xlsx/book/internals.h"

#include <math.h>
#include <stdlib.h>

#include "base/text.h"

enum { MOST_TITLE_BYTES = 200 };

void internals_quote_sheet_name(lxw_worksheet *sheet, const char *name)
{
    struct buffer quoted = {0};
    buffer_format(&quoted, "'%s'", name);
    free((void *)sheet->quoted_name);
    sheet->quoted_name = buffer_take(&quoted);
}

bool internals_flush_rows(lxw_worksheet *sheet)
{
    FILE *rows = sheet->optimize_tmpfile;
    return !rows || (fflush(rows) == 0 && !ferror(rows));
}

static void set_title(lxw_chart_title *title, const char *text)
{
    struct buffer safe = {0};
    text_add_visible(&safe, text, text_whole_prefix(text, MOST_TITLE_BYTES));
    title->name = buffer_take(&safe);
}

void internals_name_chart(lxw_chart *chart, const char *text)
{
    set_title(&chart->title, text);
}

void internals_name_axis(lxw_chart_axis *axis, const char *text)
{
    set_title(&axis->title, text);
}

void internals_name_series(lxw_chart_series *series, const char *text)
{
    set_title(&series->title, text);
}

static void fill_cache(lxw_series_range *range, const double *values, long count)
{
    range->ignore_cache = LXW_TRUE;
    for (long i = 0; values && i < count; i++) {
        lxw_series_data_point *point = memory_alloc(1, sizeof *point);
        point->no_data = (uint8_t)!isfinite(values[i]);
        point->number = point->no_data ? 0 : values[i];
        STAILQ_INSERT_TAIL(range->data_cache, point, list_pointers);
        range->num_data_points++;
    }
}

void internals_cache_series(lxw_chart_series *series, const double *x, const double *y, long count)
{
    fill_cache(series->categories, x, count);
    fill_cache(series->values, y, count);
}
