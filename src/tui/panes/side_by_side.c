#include "tui/panes/side_by_side.h"

#include <math.h>

#include "table/rows/timeline.h"
#include "tui/panes/table_rows.h"
#include "tui/panes/table_slice.h"
#include "tui/state/layout.h"

enum { HEADING_ROWS = 2, HEIGHT_FOR_NOTE = 7, ROOMY_PADDING = 4 };

/* A column of one case. They follow each other from left to right. */
struct position {
    int case_index, column;
};

struct window {
    const struct context *context;
    struct arena arena;
    struct area area;
    int lines;
    double *times;              /* by line */
    struct table_slice *slices; /* by case */
    int padding;                /* before each column */
    const bool *reads;
    long read_row;
};

/* A case's values at the times in sight, gathered when they are first wanted. */
static const struct table_slice *slice_of(struct window *window, int index)
{
    const struct session *session = &window->context->session;
    struct table_slice *slice = &window->slices[index];
    if (slice->table)
        return slice;
    struct other_case *other = other_cases_at(session->others, index);
    bool same_way = other->run->plan.step * session->run->plan.step > 0;
    double furthest = window->times[same_way ? window->lines - 1 : 0];
    other_case_want(other, furthest);
    *slice = (struct table_slice){window->context, other->table, other->shapes, window->lines,
                                  .waiting = !other_case_has_reached(other, furthest)};
    slice->rows = arena_alloc(&window->arena, (size_t)window->lines, sizeof *slice->rows);
    for (int line = 0; line < window->lines; line++)
        slice->rows[line] = slice->waiting ? -1 : run_row_at(other->run, window->times[line]);
    table_slice_measure(slice, &window->arena);
    return slice;
}

/* Each returns false, and leaves the position, at the end of the columns. */
static bool move_right(struct window *window, struct position *at)
{
    if (at->column + 1 < slice_of(window, at->case_index)->table->column_count)
        at->column++;
    else if (at->case_index + 1 < window->context->session.model->case_count)
        *at = (struct position){at->case_index + 1, FIRST_VALUE_COLUMN};
    else
        return false;
    return true;
}

static bool move_left(struct window *window, struct position *at)
{
    if (at->column > FIRST_VALUE_COLUMN)
        at->column--;
    else if (at->case_index > 0)
        *at = (struct position){at->case_index - 1,
                                slice_of(window, at->case_index - 1)->table->column_count - 1};
    else
        return false;
    return true;
}

static bool is_before(struct position one, struct position other)
{
    return one.case_index == other.case_index ? one.column < other.column
                                              : one.case_index < other.case_index;
}

/* A case's first column has one more, which parts it from the case before. */
static int width_at(struct window *window, struct position at)
{
    return slice_of(window, at.case_index)->widths[at.column] + window->padding +
           (at.column == FIRST_VALUE_COLUMN);
}

/* The furthest column, one way, that is in sight together with the given one. */
static struct position furthest_from(struct window *window, struct position from, int room,
                                     bool (*move)(struct window *window, struct position *at))
{
    room -= width_at(window, from);
    for (struct position next = from; move(window, &next); from = next) {
        room -= width_at(window, next);
        if (room < 0)
            break;
    }
    return from;
}

static bool shows_all(struct window *window, int room)
{
    struct position last =
        furthest_from(window, (struct position){0, FIRST_VALUE_COLUMN}, room, move_right);
    return !move_right(window, &last);
}

/* Columns close up if that brings every case into sight. */
static void choose_padding(struct window *window, int room)
{
    for (window->padding = ROOMY_PADDING; window->padding > 0; window->padding--) {
        if (shows_all(window, room))
            return;
    }
    window->padding = 2;
}

/* As little as shows the cursor's whole case, or failing that its column. */
static struct position scroll_sideways(struct window *window, int room)
{
    const struct session *session = &window->context->session;
    struct table_view_areas *layout = &window->context->layout->table;
    struct position first = {layout->first_case,
                             (int)fmax(layout->first_case_column, FIRST_VALUE_COLUMN)};
    struct position start = {session->case_index, FIRST_VALUE_COLUMN},
                    end = {session->case_index, session->table->column_count - 1};
    if (is_before(start, furthest_from(window, end, room, move_left)))
        start.column = end.column = (int)fmax(session->column, FIRST_VALUE_COLUMN);
    struct position least = furthest_from(window, end, room, move_left);
    if (is_before(start, first))
        first = start;
    if (is_before(first, least))
        first = least;
    /* An edit may have left fewer columns, and a wider window room for more. */
    first.column =
        (int)fmin(first.column, slice_of(window, first.case_index)->table->column_count - 1);
    struct position last = furthest_from(window, first, room, move_right);
    if (!move_right(window, &last))
        first = furthest_from(window, last, room, move_left);
    layout->first_case = first.case_index;
    layout->first_case_column = first.column;
    return first;
}

static void click_cell(struct context *context, const struct click_target *target)
{
    struct session *session = &context->session;
    const struct other_case *other = target->data;
    int index = (int)(other - session->others->items), column = target->index;
    session_go_to_row(session, target->row + target->y);
    if (index != session->case_index)
        context_load(context, NULL, index);
    session->column = column;
}

/* The numbers end at the right of the area, and a bracket or a flag may stand just past it. */
static void draw_column(struct window *window, struct position at, int x, int width)
{
    const struct context *context = window->context;
    bool is_read = at.case_index == context->session.case_index && window->reads[at.column];
    table_slice_draw_column(slice_of(window, at.case_index), at.column,
                            (struct area){window->area.y + HEADING_ROWS - 1, x, 1, width + 1},
                            is_read ? window->read_row : -1);
    layout_add_target(
        context->layout,
        (struct click_target){.area = {window->area.y + HEADING_ROWS, x, window->lines, width},
                              .click = click_cell,
                              .row = context->layout->table.top,
                              .index = at.column,
                              .data = &context->session.others->items[at.case_index]});
}

/* With its method and step, where they are not those in the title. */
static void draw_name(struct window *window, int index, struct area line)
{
    const struct session *session = &window->context->session;
    struct terminal *terminal = window->context->terminal;
    const struct run *run = slice_of(window, index)->table->run;
    bool own = index == session->case_index;
    struct buffer name = {0};
    buffer_add(&name, session->model->cases[index].name);
    if (!own && (run->plan.method != session->run->plan.method ||
                 (plan_has_fixed_step(&run->plan) && run->plan.step != session->run->plan.step))) {
        buffer_add(&name, ": ");
        problem_describe_plan(run->problem, &run->plan, &name);
    }
    screen_rule(terminal, line);
    int used =
        screen_put(terminal, line.y, line.x, line.width, own ? INK_BOLD : INK_PLAIN, name.data);
    if (used < line.width)
        screen_put(terminal, line.y, line.x + used, 1, INK_PLAIN, " ");
    buffer_free(&name);
}

/* The row's number and its time. Returns their width. */
static int draw_fixed_columns(struct window *window)
{
    int own = window->context->session.case_index, x = window->area.x;
    for (int i = 0; i < FIRST_VALUE_COLUMN; i++) {
        int width = slice_of(window, own)->widths[i] + 1;
        draw_column(window, (struct position){own, i}, x, width);
        x += width;
    }
    return x - window->area.x;
}

static void draw_cases(struct window *window, struct position first, struct position last, int x)
{
    struct terminal *terminal = window->context->terminal;
    struct area area = window->area;
    for (int index = first.case_index; index <= last.case_index; index++) {
        int left = x, from = index == first.case_index ? first.column : FIRST_VALUE_COLUMN;
        int to = index == last.case_index ? last.column
                                          : slice_of(window, index)->table->column_count - 1;
        table_slice_draw_marks(slice_of(window, index), area.y + HEADING_ROWS,
                               x + (window->padding > 1));
        for (struct position at = {index, from}; at.column <= to; at.column++) {
            draw_column(window, at, x, width_at(window, at));
            x += width_at(window, at);
        }
        draw_name(window, index, (struct area){area.y, left + 2, 1, x - left - 2});
    }
    if (move_left(window, &first))
        screen_put(terminal, area.y, area.x, 1, INK_BOLD, "<");
    if (move_right(window, &last))
        screen_put(terminal, area.y, area.x + area.width - 1, 1, INK_BOLD, ">");
}

/* Why a case has blanks, or rows that are not shown. It adds nothing if there is neither. */
static void add_difference(struct window *window, int index, struct buffer *out)
{
    const struct session *session = &window->context->session;
    const struct table_slice *slice = slice_of(window, index);
    struct run *run = slice->table->run, *own = session->run;
    const char *name = session->model->cases[index].name, *time = model_time(session->model);
    double end = run->finished ? run_time(run, run->rows - 1) : run_end_time(run);
    double past_sight = (end - window->times[window->lines - 1]) * own->plan.step;
    bool at_own_end =
        own->finished && window->context->layout->table.top + window->lines == own->rows;
    bool blank = false;
    for (int line = 0; line < window->lines; line++)
        blank |= slice->rows[line] < 0;
    if (slice->waiting)
        return;
    if (blank && run->finished && past_sight < 0)
        buffer_format(out, "%s %s at %s = %s. ", name, run->failed ? "breaks off" : "ends", time,
                      number_brief(end, 6).text);
    else if (blank)
        buffer_format(out, "%s is blank where it has no row. ", name);
    else if (at_own_end && slice->rows[window->lines - 1] < run->rows - 1)
        buffer_format(out, "%s goes on: move into it for the rest. ", name);
    else if (slice->rows[window->lines - 1] - slice->rows[0] >= window->lines)
        buffer_format(out, "%s has rows between these: move into it for those. ", name);
}

void side_by_side_draw(const struct context *context, struct area area, const bool *reads,
                       long read_row)
{
    const struct session *session = &context->session;
    if (area.height <= HEADING_ROWS) {
        table_rows_draw(context, area, 0, reads, read_row);
        return;
    }
    other_cases_rest(session->others, session->case_index);
    struct area note = area_take_bottom(&area, area.height >= HEIGHT_FOR_NOTE);
    struct window window = {.context = context, .area = area, .reads = reads, .read_row = read_row};
    struct table_slice own = table_slice_scroll(context, area.height - HEADING_ROWS, &window.arena);
    window.lines = own.lines;
    window.slices =
        arena_alloc(&window.arena, (size_t)session->model->case_count, sizeof *window.slices);
    window.slices[session->case_index] = own;
    window.times = arena_alloc(&window.arena, (size_t)window.lines, sizeof *window.times);
    for (int line = 0; line < window.lines; line++)
        window.times[line] = run_time(session->run, own.rows[line]);

    int fixed = draw_fixed_columns(&window), room = area.width - fixed - 1;
    choose_padding(&window, room);
    struct position first = scroll_sideways(&window, room);
    struct position last = furthest_from(&window, first, room, move_right);
    draw_cases(&window, first, last, area.x + fixed);

    struct buffer differences = {0};
    for (int i = first.case_index; i <= last.case_index; i++) {
        if (i != session->case_index)
            add_difference(&window, i, &differences);
    }
    screen_paragraph(context->terminal, area_inset(note, 1), INK_QUIET, buffer_text(&differences));
    buffer_free(&differences);
    arena_free(&window.arena);
}

bool side_by_side_cross(struct context *context, bool right)
{
    struct session *session = &context->session;
    int edge = right ? session->table->column_count - 1 : FIRST_VALUE_COLUMN;
    int next = session->case_index + (right ? 1 : -1);
    if (session->column != edge || next < 0 || next == session->model->case_count)
        return false;
    context_load(context, NULL, next);
    session->column = right ? FIRST_VALUE_COLUMN : session->table->column_count - 1;
    return true;
}
