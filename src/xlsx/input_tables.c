#include "xlsx/input_tables.h"

#include <math.h>
#include <string.h>

#include "import/exported_tables.h"
#include "language/print.h"
#include "xlsx/exact_number.h"
#include "xlsx/formula.h"
#include "xlsx/printing.h"

enum { TITLE_ROW = EXPORTED_POINTS_ROW - 2, HEADER_ROW = EXPORTED_POINTS_ROW - 1 };

static int column_of(const struct lookup *lookup, int column)
{
    return lookup->index * EXPORTED_BLOCK_WIDTH + column;
}

static void add_fixed_cell(struct buffer *out, const struct lookup *lookup, size_t point,
                           int column)
{
    buffer_add_char(out, '~');
    formula_add_column(out, column_of(lookup, column));
    buffer_format(out, "~%zu", EXPORTED_POINTS_ROW + point + 1);
}

void input_tables_add_spelling(const struct builtin *builtin, struct buffer *out)
{
    const struct lookup *lookup = builtin->lookup;
    struct buffer first = {0}, block = {0};
    buffer_add(&first, EXPORTED_TABLES_SHEET "!");
    add_fixed_cell(&first, lookup, 0, EXPORTED_TIME_COLUMN);
    buffer_format(&block, "%s:", first.data);
    add_fixed_cell(&block, lookup, lookup->count - 1, EXPORTED_SLOPE_COLUMN);
    /* VLOOKUP finds the last point at or before its argument, and fails before the first. */
    if (builtin->kind == BUILTIN_LOOKUP_SLOPE)
        buffer_format(out, "IF($1<%s,0,VLOOKUP(MAX($1,%s),%s,3))", first.data, first.data,
                      block.data);
    else
        buffer_format(out,
                      "(VLOOKUP(MAX($1,%s),%s,2)+VLOOKUP(MAX($1,%s),%s,3)*(MAX($1,%s)-VLOOKUP(MAX($"
                      "1,%s),%s,1)))",
                      first.data, block.data, first.data, block.data, first.data, first.data,
                      block.data);
    buffer_free(&first);
    buffer_free(&block);
}

static void write_head(struct page *page)
{
    const struct model *model = page->book->model;
    page_text(page, 0, "Input functions", CELL_TITLE);
    page->row++;
    page_text(
        page, 0,
        "Each runs in straight lines between its points, and keeps its end values outside them.",
        CELL_QUIET);
    page->row++;
    page_text(page, 0,
              "A formula looks up the last point at or before its argument, and goes on by that "
              "point's slope.",
              CELL_QUIET);
    page->row++;
    page_text(page, 0, "Shaded cells are inputs. Keep the first column of each table rising.",
              CELL_QUIET);
    page->row = TITLE_ROW;
    for (int i = 0; i < model->lookup_count; i++) {
        const struct lookup *lookup = model->lookups[i];
        const char *label = lookup->statement->order ? NULL : model->symbols[lookup->symbol].label;
        struct buffer title = {0};
        expr_add_typeset(&title, lookup->name);
        buffer_format(&title, "(%s)%s%s", lookup_argument(lookup, model_time(model)),
                      label ? ": " : "", label ? label : "");
        page_text(page, column_of(lookup, 0), title.data, CELL_HEADING);
        buffer_free(&title);
    }
    page->row = HEADER_ROW;
    for (int i = 0; i < model->lookup_count; i++) {
        const struct lookup *lookup = model->lookups[i];
        page_name(page, column_of(lookup, EXPORTED_TIME_COLUMN),
                  lookup_argument(lookup, model_time(model)), CELL_COLUMN);
        page_name(page, column_of(lookup, EXPORTED_VALUE_COLUMN), lookup->name, CELL_COLUMN);
        page_label(page, column_of(lookup, EXPORTED_SLOPE_COLUMN), "slope", CELL_COLUMN);
    }
    page->row++;
}

static void write_given(struct page *page, int column, double value)
{
    struct buffer exact = {0};
    if (!exact_number_is_plain(value))
        exact_number_add_formula(&exact, value);
    page_number(page, column, exact.data, value, page->book->formats.of[CELL_INPUT]);
    buffer_free(&exact);
}

/* From this row to the next, in one column. */
static void add_change(struct buffer *out, const struct page *page, int column)
{
    buffer_add_char(out, '(');
    formula_add_column(out, column);
    buffer_format(out, "%ld-", page->row + 2);
    formula_add_column(out, column);
    buffer_format(out, "%ld)", page->row + 1);
}

static void write_point(struct page *page, const struct lookup *lookup, size_t index)
{
    int times = column_of(lookup, EXPORTED_TIME_COLUMN),
        values = column_of(lookup, EXPORTED_VALUE_COLUMN);
    write_given(page, times, lookup->points[index].time);
    write_given(page, values, lookup->points[index].value);
    struct buffer slope = {0};
    if (index + 1 < lookup->count) {
        add_change(&slope, page, values);
        buffer_add_char(&slope, '/');
        add_change(&slope, page, times);
    }
    page_number(page, column_of(lookup, EXPORTED_SLOPE_COLUMN), slope.data, lookup->slopes[index],
                cell_format_for_value(&page->book->formats, lookup->slopes[index], false));
    buffer_free(&slope);
}

static double given(const struct lookup *lookup, size_t index, int column)
{
    return column == EXPORTED_TIME_COLUMN ? lookup->points[index].time
                                          : lookup->points[index].value;
}

/* The numbers are lifted above zero, lest they cancel and leave only rounding to compare; and
 * weighted by their rows, so that a change up and a change down seldom balance. */
static struct input checksum(struct page *page, const struct lookup *lookup, int column)
{
    struct arena *arena = &page->book->arena;
    double lowest = 0;
    for (size_t i = 0; i < lookup->count; i++)
        lowest = fmin(lowest, given(lookup, i, column));
    double lift = lowest < 0 ? number_ladder(-2 * lowest, true) : 0;
    long double sum = 0;
    for (size_t i = 0; i < lookup->count; i++)
        sum += (given(lookup, i, column) + lift) * sqrt((double)(EXPORTED_POINTS_ROW + i + 1));
    const char *range = page_range(page, column_of(lookup, column), EXPORTED_POINTS_ROW,
                                   EXPORTED_POINTS_ROW + (long)lookup->count - 1);
    return (struct input){arena_format(arena, "%s: checksum %d", lookup->name, column + 1),
                          arena_format(arena, "SUMPRODUCT((%s+%s)*SQRT(ROW(%s)))", range,
                                       number_exact(lift).text, range),
                          (double)sum};
}

static void watch_points(struct page *page, struct inputs *watched)
{
    const struct model *model = page->book->model;
    struct input *items =
        arena_alloc(&page->book->arena, (size_t)watched->count + 2 * (size_t)model->lookup_count,
                    sizeof *items);
    watched->items = memcpy(items, watched->items, (size_t)watched->count * sizeof *items);
    for (int i = 0; i < model->lookup_count; i++) {
        items[watched->count++] = checksum(page, model->lookups[i], EXPORTED_TIME_COLUMN);
        items[watched->count++] = checksum(page, model->lookups[i], EXPORTED_VALUE_COLUMN);
    }
}

void input_tables_write(struct book *book, struct inputs *watched)
{
    enum { LEAST_WIDTH = 10, GAP_WIDTH = 3 };
    const struct model *model = book->model;
    if (!model->lookup_count || book->failed)
        return;
    struct page *page =
        page_open(book, EXPORTED_TABLES_SHEET, model->lookup_count * EXPORTED_BLOCK_WIDTH);
    if (!page)
        return;
    for (int i = 1; i <= page->column_count; i++)
        page_widen(page, i - 1, i % EXPORTED_BLOCK_WIDTH ? LEAST_WIDTH : GAP_WIDTH);
    write_head(page);
    size_t rows = 0;
    for (int i = 0; i < model->lookup_count; i++)
        rows = model->lookups[i]->count > rows ? model->lookups[i]->count : rows;
    for (size_t row = 0; row < rows; row++, page->row++) {
        for (int i = 0; i < model->lookup_count; i++) {
            if (row < model->lookups[i]->count)
                write_point(page, model->lookups[i], row);
        }
    }
    watch_points(page, watched);
    page->table_top = EXPORTED_POINTS_ROW;
    page->table_rows = (long)rows;
    page->least_width = 90;
    printing_finish(page, HEADER_ROW, 0, false);
}
