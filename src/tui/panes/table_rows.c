#include "tui/panes/table_rows.h"

#include <math.h>

#include "language/model/print.h"
#include "run/events/events.h"
#include "tui/actions/practice.h"
#include "tui/actions/scroll.h"
#include "tui/state/layout.h"

enum {
    FIXED_COLUMNS = FIRST_VALUE_COLUMN,
    WIDEST_HEADING = 20,
    ROOMY_CELL = 14,
    ROOMY_FIXED_CELL = 8
};

struct window {
    const struct context *context;
    const struct table *table;
    struct area area;
    int rows;
    double *values; /* by column, then row */
    int *widths;    /* by column, with the cursor's brackets */
    int *x;         /* by column; -1 when it is out of sight */
    bool more_left, more_right;
};

int table_rows_scroll(const struct context *context, int lines)
{
    struct layout *layout = context->layout;
    long rows = context->session.run->rows;
    layout->page_rows = lines;
    layout->table.top = scroll_to_show(layout->table.top, context->session.row, lines, rows);
    return rows < lines ? (int)rows : lines;
}

struct number_column *table_rows_shapes(const struct context *context)
{
    const struct table *table = context->session.table;
    struct table_view_areas *layout = &context->layout->table;
    if (layout->shapes)
        return layout->shapes;
    layout->shapes = memory_alloc((size_t)table->column_count, sizeof *layout->shapes);
    /* The last row's number and time are usually the widest. */
    const double last[FIXED_COLUMNS] = {
        (double)run_length(table->run) - 1,
        problem_clean_time(table->run->problem, run_end_time(table->run))};
    for (int i = 0; i < FIXED_COLUMNS; i++)
        number_column_fit(&layout->shapes[i], &table->columns[i].column, &last[i], 1, 0);
    return layout->shapes;
}

int table_rows_width(struct terminal *terminal, const struct column *column,
                     const struct number_column *shape)
{
    struct buffer heading = {0};
    expr_add_typeset(&heading, column->name);
    int width = (int)fmin(screen_width(terminal, heading.data), WIDEST_HEADING);
    buffer_free(&heading);
    return (int)fmax(number_column_width(shape), width);
}

void table_rows_draw_heading(struct terminal *terminal, struct area cell,
                             const struct column *column)
{
    struct buffer heading = {0};
    expr_add_typeset(&heading, column->name);
    screen_put_right(terminal, cell.y, cell.x + 1, cell.width - 2, INK_BOLD, heading.data);
    buffer_free(&heading);
}

static void measure(struct window *window)
{
    const struct context *context = window->context;
    const struct table *table = window->table;
    struct number_column *shapes = table_rows_shapes(context);
    for (int row = 0; row < window->rows; row++) {
        long number = context->layout->table.top + row;
        const double *slots = table_row(table, number);
        for (int i = 0; i < table->column_count; i++)
            window->values[i * window->rows + row] =
                practice_hides(context, number, i) ? NAN : table_value(table, slots, i);
    }
    for (int i = 0; i < table->column_count; i++) {
        const struct column *column = &table->columns[i].column;
        number_column_fit(&shapes[i], column, &window->values[(ptrdiff_t)i * window->rows],
                          window->rows, context->decimals);
        window->widths[i] = table_rows_width(context->terminal, column, &shapes[i]) + 2;
        /* Practice needs the slopes in sight beside the values. */
        if (practice_is_on(context) && table_shows_data(table, i))
            window->widths[i] = 0;
    }
}

static int total_width(const struct window *window, int first, int last)
{
    int total = 0;
    for (int i = first; i <= last; i++)
        total += window->widths[i];
    return total;
}

static bool can_grow_to(const struct window *window, int column, int width)
{
    return window->widths[column] > 0 && window->widths[column] < width &&
           (column >= FIXED_COLUMNS || width <= ROOMY_FIXED_CELL);
}

/* Spreads the columns out, as far as they all still fit, and leave the room that is wanted. */
static void spread(struct window *window, int wanted_room)
{
    int count = window->table->column_count,
        spare = window->area.width - total_width(window, 0, count - 1);
    if (spare >= wanted_room)
        spare -= wanted_room;
    for (int least = 1; least <= ROOMY_CELL; least++) {
        int wanted = 0;
        for (int i = 0; i < count; i++)
            wanted += can_grow_to(window, i, least);
        if (wanted > spare)
            return;
        spare -= wanted;
        for (int i = 0; i < count; i++)
            window->widths[i] += can_grow_to(window, i, least);
    }
}

/* The row's number and its time stay put, unless the cursor's column needs their room. */
static void arrange(struct window *window)
{
    int *first = &window->context->layout->table.first_column;
    int count = window->table->column_count, cursor = window->context->session.column;
    int wanted = cursor < FIXED_COLUMNS ? FIXED_COLUMNS : cursor, leftmost = 0;
    while (leftmost < FIXED_COLUMNS && leftmost < cursor &&
           total_width(window, leftmost, FIXED_COLUMNS - 1) + window->widths[wanted] >
               window->area.width)
        leftmost++;
    int room = window->area.width - total_width(window, leftmost, FIXED_COLUMNS - 1);
    if (*first < FIXED_COLUMNS)
        *first = FIXED_COLUMNS;
    if (*first > wanted)
        *first = wanted;
    for (int used = total_width(window, *first, wanted); used > room && *first < wanted;)
        used -= window->widths[(*first)++];
    for (int used = total_width(window, *first, count - 1);
         *first > FIXED_COLUMNS && used + window->widths[*first - 1] <= room;)
        used += window->widths[--*first];
    window->more_left = *first > FIXED_COLUMNS;
    for (int i = 0, x = 0; i < count; i++) {
        bool passed = !window->widths[i] || i < leftmost || (i >= FIXED_COLUMNS && i < *first);
        window->more_right |= !passed && x + window->widths[i] > window->area.width;
        window->x[i] = passed || window->more_right ? -1 : window->area.x + x;
        x += window->x[i] < 0 ? 0 : window->widths[i];
    }
}

static void draw_header(const struct window *window)
{
    struct terminal *terminal = window->context->terminal;
    struct area area = window->area;
    for (int i = 0; i < window->table->column_count; i++) {
        if (window->x[i] >= 0)
            table_rows_draw_heading(terminal,
                                    (struct area){area.y, window->x[i], 1, window->widths[i]},
                                    &window->table->columns[i].column);
    }
    if (window->more_left)
        screen_put(terminal, area.y, area.x, 1, INK_BOLD, "<");
    if (window->more_right)
        screen_put(terminal, area.y, area.x + area.width - 1, 1, INK_BOLD, ">");
}

static void click_cell(struct context *context, const struct click_target *target)
{
    context->session.column = target->index;
    session_go_to_row(&context->session, target->row + target->y);
}

enum ink table_rows_ink(const struct session *session, long row, int column, double value,
                        bool read)
{
    const struct table_column *at = &session->table->columns[column];
    if (row == session->row && column == session->column)
        return INK_CURSOR;
    if (at->role == ROLE_VARIABLE && value < 0 &&
        session->run->negatives[session->model->symbols[at->symbol].position].spurious)
        return INK_ERROR;
    return read ? INK_READ : INK_PLAIN;
}

void table_rows_mark_data(struct terminal *terminal, struct area cell, const struct table *table,
                          long row, int column)
{
    if (!table_shows_data(table, column))
        return;
    struct row_data found = table_data_on_row(table->data, row, table_series(table, column));
    if (found.count > 1 || found.strays)
        screen_put(terminal, cell.y, cell.x + cell.width - 1, 1, INK_BOLD, "~");
}

static void draw_cell(const struct window *window, int row, int column, bool read)
{
    const struct context *context = window->context;
    double value = window->values[column * window->rows + row];
    enum ink ink =
        table_rows_ink(&context->session, context->layout->table.top + row, column, value, read);
    struct area cell = {window->area.y + 1 + row, window->x[column], 1, window->widths[column]};
    if (ink == INK_CURSOR && practice_is_on(context))
        screen_put_right(context->terminal, cell.y, cell.x, cell.width, ink, "[?]");
    else
        number_column_draw(context->terminal, cell, &context->layout->table.shapes[column],
                           &window->table->columns[column].column, value, ink);
    if (ink != INK_CURSOR)
        table_rows_mark_data(context->terminal, cell, window->table,
                             context->layout->table.top + row, column);
}

const char *table_rows_mark(const struct terminal *terminal, struct run *run, long row)
{
    if (run->stopped && row == run->rows - 1)
        return screen_glyph(terminal, "■", "#");
    if (run->problem->events.count && events_acting(run->scheme, run_row(run, row)))
        return "*";
    return NULL;
}

/* In the margin, which is drawn first so that the cursor's bracket may cover it. */
static void draw_marks(const struct window *window)
{
    struct terminal *terminal = window->context->terminal;
    for (int i = 0; i < window->rows; i++) {
        long row = window->context->layout->table.top + i;
        const char *mark = table_rows_mark(terminal, window->table->run, row);
        if (mark && !practice_hides(window->context, row, FIRST_VALUE_COLUMN))
            screen_put(terminal, window->area.y + 1 + i, window->area.x, 1, INK_BOLD, mark);
    }
}

int table_rows_draw(const struct context *context, struct area area, int wanted_room,
                    const bool *reads, long read_row)
{
    const struct session *session = &context->session;
    if (area.height < 2)
        return area.width;
    size_t count = (size_t)session->table->column_count;
    struct arena scratch = {0};
    struct window window = {.context = context,
                            .table = session->table,
                            .area = area,
                            .rows = table_rows_scroll(context, area.height - 1),
                            .widths = arena_alloc(&scratch, count, sizeof(int)),
                            .x = arena_alloc(&scratch, count, sizeof(int))};
    window.values = arena_alloc(&scratch, count * (size_t)window.rows, sizeof(double));
    measure(&window);
    spread(&window, wanted_room);
    arrange(&window);
    draw_header(&window);
    draw_marks(&window);
    for (int i = 0; i < (int)count; i++) {
        if (window.x[i] < 0)
            continue;
        for (int row = 0; row < window.rows; row++)
            draw_cell(&window, row, i,
                      reads && reads[i] && context->layout->table.top + row == read_row);
        if (reads)
            layout_add_target(context->layout,
                              (struct click_target){
                                  .area = {area.y + 1, window.x[i], window.rows, window.widths[i]},
                                  .click = click_cell,
                                  .row = context->layout->table.top,
                                  .index = i});
    }
    int used = (int)fmin(total_width(&window, 0, (int)count - 1), area.width);
    arena_free(&scratch);
    return used;
}
