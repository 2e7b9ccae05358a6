#include "tui/panes/table_rows.h"

#include <math.h>

#include "tui/actions/practice.h"
#include "tui/panes/table_slice.h"
#include "tui/state/layout.h"

enum { FIXED_COLUMNS = FIRST_VALUE_COLUMN, ROOMY_CELL = 14, ROOMY_FIXED_CELL = 8 };

struct window {
    const struct context *context;
    const struct table *table;
    struct area area;
    int *widths; /* by column, with the cursor's brackets */
    int *x;      /* by column; -1 when it is out of sight */
    bool more_left, more_right;
};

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

static void click_cell(struct context *context, const struct click_target *target)
{
    context->session.column = target->index;
    session_go_to_row(&context->session, target->row + target->y);
}

int table_rows_draw(const struct context *context, struct area area, int wanted_room,
                    const bool *reads, long read_row)
{
    const struct session *session = &context->session;
    if (area.height < 2)
        return area.width;
    int count = session->table->column_count;
    struct arena scratch = {0};
    struct table_slice slice = table_slice_scroll(context, area.height - 1, &scratch);
    struct window window = {.context = context,
                            .table = session->table,
                            .area = area,
                            .widths = slice.widths,
                            .x = arena_alloc(&scratch, (size_t)count, sizeof(int))};
    for (int i = 0; i < count; i++) {
        /* Practice needs the slopes in sight beside the values. */
        bool hidden = practice_is_on(context) && table_shows_data(session->table, i);
        window.widths[i] = hidden ? 0 : slice.widths[i] + 2;
    }
    spread(&window, wanted_room);
    arrange(&window);
    /* The margin is drawn first, so that the cursor's bracket may cover it. */
    table_slice_draw_marks(&slice, area.y + 1, area.x);
    for (int i = 0; i < count; i++) {
        if (window.x[i] < 0)
            continue;
        table_slice_draw_column(&slice, i, (struct area){area.y, window.x[i], 1, window.widths[i]},
                                reads && reads[i] ? read_row : -1);
        if (reads)
            layout_add_target(context->layout,
                              (struct click_target){
                                  .area = {area.y + 1, window.x[i], slice.lines, window.widths[i]},
                                  .click = click_cell,
                                  .row = context->layout->table.top,
                                  .index = i});
    }
    if (window.more_left)
        screen_put(context->terminal, area.y, area.x, 1, INK_BOLD, "<");
    if (window.more_right)
        screen_put(context->terminal, area.y, area.x + area.width - 1, 1, INK_BOLD, ">");
    int used = (int)fmin(total_width(&window, 0, count - 1), area.width);
    arena_free(&scratch);
    return used;
}
