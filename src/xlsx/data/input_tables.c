#include "xlsx/data/input_tables.h"

#include <math.h>
#include <string.h>

#include "spreadsheet/exported/tables.h"
#include "xlsx/data/sheet.h"
#include "xlsx/formulas/input_place.h"

static void write_head(struct page *page, const struct lookup *lookup)
{
    const struct model *model = page->book->model;
    struct buffer title = {0};
    exported_tables_add_title(model, lookup, &title);
    page_line(page, title.data, CELL_HEADING);
    buffer_free(&title);
    page_line(page,
              "Straight lines join these points, and the end values hold outside them. Keep the "
              "first column rising.",
              CELL_QUIET);
    page_line(page,
              "A formula looks up the last point at or before its argument, and goes on by that "
              "point's slope.",
              CELL_QUIET);
    page_name(page, EXPORTED_TIME_COLUMN, lookup_argument(lookup, model_time(model)), CELL_COLUMN);
    page_name(page, EXPORTED_VALUE_COLUMN, lookup->name, CELL_COLUMN);
    page_label(page, EXPORTED_SLOPE_COLUMN, "slope", CELL_COLUMN);
    page->row++;
}

/* From this row to the next, in one column. */
static void add_change(struct buffer *out, const struct page *page, int column)
{
    buffer_format(out, "(%s-%s)", page_address(page->row + 1, column).text,
                  page_address(page->row, column).text);
}

static void write_point(struct page *page, const struct lookup *lookup, size_t index)
{
    page_exact_number(page, EXPORTED_TIME_COLUMN, lookup->points[index].time, CELL_INPUT);
    page_exact_number(page, EXPORTED_VALUE_COLUMN, lookup->points[index].value, CELL_INPUT);
    struct buffer slope = {0};
    if (index + 1 < lookup->count) {
        add_change(&slope, page, EXPORTED_VALUE_COLUMN);
        buffer_add_char(&slope, '/');
        add_change(&slope, page, EXPORTED_TIME_COLUMN);
    }
    page_value(page, EXPORTED_SLOPE_COLUMN, slope.data, lookup->slopes[index], false);
    buffer_free(&slope);
}

static void write_table(struct page *page, const void *context)
{
    enum { LEAST_WIDTH = 10 };
    const struct lookup *lookup = context;
    for (int column = 0; column <= EXPORTED_SLOPE_COLUMN; column++)
        page_widen(page, column, LEAST_WIDTH);
    write_head(page, lookup);
    for (size_t i = 0; i < lookup->count; i++, page->row++)
        write_point(page, lookup, i);
}

void input_tables_reserve(struct book *book)
{
    const struct model *model = book->model;
    if (model->lookup_count)
        data_sheet_name(book);
    for (int i = 0; i < model->lookup_count; i++)
        data_sheet_reserve(book, input_place_rows(model->lookups[i]), write_table,
                           model->lookups[i]);
}

/* A round number that takes all of this size well above zero. */
static double lift_for(double size)
{
    return size > 0 ? number_ladder(2 * size, true) : 1;
}

/* The numbers are lifted, lest they cancel and leave only rounding to compare. Each value is
 * weighted by its time, so that a change up and a change down seldom balance. */
static void add_checksum(struct book *book, const struct lookup *lookup, struct inputs *watched)
{
    double latest = 0, largest = 0;
    for (size_t i = 0; i < lookup->count; i++) {
        latest = fmax(latest, fabs(lookup->points[i].time));
        largest = fmax(largest, fabs(lookup->points[i].value));
    }
    double time_lift = lift_for(latest), value_lift = lift_for(largest);
    long double sum = 0;
    for (size_t i = 0; i < lookup->count; i++)
        sum += (lookup->points[i].time + time_lift) * (lookup->points[i].value + value_lift);
    const struct page *page = &book->data->place;
    long top = input_place_first_point(book->model, lookup), bottom = top + (long)lookup->count - 1;
    watched->items[watched->count++] =
        (struct input){.name = arena_format(&book->arena, "%s (checksum)", lookup->name),
                       .cell = arena_format(&book->arena, "SUMPRODUCT((%s+%s)*(%s+%s))",
                                            page_range(page, EXPORTED_TIME_COLUMN, top, bottom),
                                            number_exact(time_lift).text,
                                            page_range(page, EXPORTED_VALUE_COLUMN, top, bottom),
                                            number_exact(value_lift).text),
                       .value = (double)sum};
}

void input_tables_watch(struct book *book, struct inputs *watched)
{
    const struct model *model = book->model;
    if (!model->lookup_count || book->failed)
        return;
    struct input *items = arena_alloc(
        &book->arena, (size_t)watched->count + (size_t)model->lookup_count, sizeof *items);
    watched->items = memcpy(items, watched->items, (size_t)watched->count * sizeof *items);
    for (int i = 0; i < model->lookup_count; i++)
        add_checksum(book, model->lookups[i], watched);
}
