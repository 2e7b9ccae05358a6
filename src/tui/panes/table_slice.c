#include "tui/panes/table_slice.h"

#include <math.h>

#include "language/model/print.h"
#include "run/events/events.h"
#include "tui/actions/practice.h"
#include "tui/actions/scroll.h"
#include "tui/state/layout.h"

enum { WIDEST_HEADING = 20 };

static struct number_column *own_shapes(const struct context *context)
{
    const struct table *table = context->session.table;
    struct table_view_areas *layout = &context->layout->table;
    if (layout->shapes)
        return layout->shapes;
    layout->shapes = memory_alloc((size_t)table->column_count, sizeof *layout->shapes);
    /* The last row's number and time are usually the widest. */
    const double last[FIRST_VALUE_COLUMN] = {
        (double)run_length(table->run) - 1,
        problem_clean_time(table->run->problem, run_end_time(table->run))};
    for (int i = 0; i < FIRST_VALUE_COLUMN; i++)
        number_column_fit(&layout->shapes[i], &table->columns[i].column, &last[i], 1, 0);
    return layout->shapes;
}

struct table_slice table_slice_scroll(const struct context *context, int lines, struct arena *arena)
{
    struct layout *layout = context->layout;
    long rows = context->session.run->rows;
    layout->page_rows = lines;
    layout->table.top = scroll_to_show(layout->table.top, context->session.row, lines, rows);
    struct table_slice slice = {context, context->session.table, own_shapes(context),
                                .lines = rows < lines ? (int)rows : lines};
    slice.rows = arena_alloc(arena, (size_t)slice.lines, sizeof *slice.rows);
    for (int line = 0; line < slice.lines; line++)
        slice.rows[line] = layout->table.top + line;
    table_slice_measure(&slice, arena);
    return slice;
}

void table_slice_measure(struct table_slice *slice, struct arena *arena)
{
    const struct context *context = slice->context;
    const struct table *table = slice->table;
    int lines = slice->lines;
    size_t count = (size_t)table->column_count;
    slice->values = arena_alloc(arena, count * (size_t)lines, sizeof *slice->values);
    slice->widths = arena_alloc(arena, count, sizeof *slice->widths);
    for (int line = 0; line < lines; line++) {
        long row = slice->rows[line];
        const double *slots = row < 0 ? NULL : table_row(table, row);
        for (int i = 0; i < table->column_count; i++)
            slice->values[i * lines + line] =
                slots && !practice_hides(context, row, i) ? table_value(table, slots, i) : NAN;
    }
    for (int i = 0; i < table->column_count; i++) {
        const struct column *column = &table->columns[i].column;
        number_column_fit(&slice->shapes[i], column, &slice->values[(ptrdiff_t)i * lines], lines,
                          context->decimals);
        struct buffer heading = {0};
        expr_add_typeset(&heading, column->name);
        double width = fmin(screen_width(context->terminal, heading.data), WIDEST_HEADING);
        slice->widths[i] = (int)fmax(number_column_width(&slice->shapes[i]), width);
        buffer_free(&heading);
    }
}

static enum ink ink_of(const struct session *session, long row, int column, double value, bool read)
{
    const struct table_column *at = &session->table->columns[column];
    if (row == session->row && column == session->column)
        return INK_CURSOR;
    if (at->role == ROLE_VARIABLE && value < 0 &&
        session->run->negatives[session->model->symbols[at->symbol].position].spurious)
        return INK_ERROR;
    return read ? INK_READ : INK_PLAIN;
}

/* Flags a cell with the mean of several observations, or with one from between rows. */
static void mark_data(struct terminal *terminal, struct area cell, const struct table *table,
                      long row, int column)
{
    if (!table_shows_data(table, column))
        return;
    struct row_data found = table_data_on_row(table->data, row, table_series(table, column));
    if (found.count > 1 || found.strays)
        screen_put(terminal, cell.y, cell.x + cell.width - 1, 1, INK_BOLD, "~");
}

void table_slice_draw_column(const struct table_slice *slice, int column, struct area heading,
                             long read_row)
{
    const struct session *session = &slice->context->session;
    struct terminal *terminal = slice->context->terminal;
    const struct column *shown = &slice->table->columns[column].column;
    struct buffer name = {0};
    expr_add_typeset(&name, shown->name);
    screen_put_right(terminal, heading.y, heading.x + 1, heading.width - 2, INK_BOLD, name.data);
    buffer_free(&name);
    for (int line = 0; line < slice->lines; line++) {
        struct area cell = {heading.y + 1 + line, heading.x, 1, heading.width};
        double value = slice->values[column * slice->lines + line];
        long row = slice->rows[line];
        enum ink ink = INK_PLAIN;
        if (slice->table == session->table)
            ink = ink_of(session, row, column, value, row == read_row);
        if (slice->waiting)
            screen_put_right(terminal, cell.y, cell.x, cell.width - 1, INK_QUIET,
                             screen_glyph(terminal, "…", "."));
        else if (ink == INK_CURSOR && practice_is_on(slice->context))
            screen_put_right(terminal, cell.y, cell.x, cell.width, ink, "[?]");
        else
            number_column_draw(terminal, cell, &slice->shapes[column], shown, value, ink);
        if (row >= 0 && ink != INK_CURSOR)
            mark_data(terminal, cell, slice->table, row, column);
    }
}

void table_slice_draw_marks(const struct table_slice *slice, int y, int x)
{
    struct terminal *terminal = slice->context->terminal;
    struct run *run = slice->table->run;
    for (int line = 0; line < slice->lines; line++) {
        long row = slice->rows[line];
        if (row < 0 || practice_hides(slice->context, row, FIRST_VALUE_COLUMN))
            continue;
        if (run->stopped && row == run->rows - 1)
            screen_put(terminal, y + line, x, 1, INK_BOLD, screen_glyph(terminal, "■", "#"));
        else if (run->problem->events.count && events_acting(run->scheme, run_row(run, row)))
            screen_put(terminal, y + line, x, 1, INK_BOLD, "*");
    }
}
