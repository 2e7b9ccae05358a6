#include "tui/views/table_view.h"

#include "reference/judgement.h"
#include "run/notes.h"
#include "table/working/data_explanation.h"
#include "table/working/explain.h"
#include "tui/actions/change.h"
#include "tui/actions/practice.h"
#include "tui/actions/remarks.h"
#include "tui/actions/scroll.h"
#include "tui/actions/value_editing.h"
#include "tui/files/opening.h"
#include "tui/panes/marks_pane.h"
#include "tui/panes/side_by_side.h"
#include "tui/panes/side_plot.h"
#include "tui/panes/sparkline.h"
#include "tui/panes/table_rows.h"
#include "tui/panes/warnings_pane.h"

enum { HEIGHT_FOR_FORMULA = 4, HEIGHT_FOR_FULL_FORMULA = 14, MOST_NOTE_ROWS = 3 };

/* On one line if it fits; else the numbers go under the rule. */
static void lay_out(struct terminal *terminal, const struct explanation *explanation,
                    struct area area, struct lines *lines)
{
    const char *numbers = buffer_text(&explanation->numbers),
               *result = buffer_text(&explanation->result);
    struct buffer tail = {0}, whole = {0};
    buffer_format(&tail, "%s%s%s%s", *numbers ? " = " : "", numbers, *result ? " = " : "", result);
    buffer_format(&whole, "%s%s", buffer_text(&explanation->rule), buffer_text(&tail));
    if (area.height == 1 || screen_width(terminal, whole.data) <= area.width) {
        lines_add(lines, "%s", whole.data);
    } else {
        int spare = area.height - 2 - (explanation->where.length && !explanation->where_can_go);
        screen_wrap(terminal, buffer_text(&explanation->rule), area.width, "    ", lines);
        buffer_splice(&tail, 0, 0, "  ");
        screen_wrap(terminal, tail.data, area.width, "    ", lines);
        if ((int)lines->count - 2 > spare) {
            lines_free(lines);
            lines_add(lines, "%s", buffer_text(&explanation->rule));
            lines_add(lines, "%s", tail.data);
        }
    }
    buffer_free(&tail);
    buffer_free(&whole);
}

/* A line that is still too long loses its middle, never its result. */
static void draw_formula(const struct context *context, struct area area,
                         const struct explanation *explanation)
{
    struct terminal *terminal = context->terminal;
    struct lines lines = {0};
    if (area.height < 1)
        return;
    lay_out(terminal, explanation, area, &lines);
    int y = area.y;
    for (size_t i = 0; i < lines.count && y < area.y + area.height; i++, y++) {
        bool cut = i + 1 == lines.count && explanation->result.length &&
                   screen_width(terminal, lines.items[i]) > area.width;
        int kept = cut ? screen_width(terminal, explanation->result.data) + 3 : 0;
        int x =
            area.x + screen_put(terminal, y, area.x, area.width - kept, INK_PLAIN, lines.items[i]);
        if (cut) {
            x += screen_put(terminal, y, x, 3, INK_PLAIN, " = ");
            screen_put(terminal, y, x, kept, INK_PLAIN, explanation->result.data);
        }
    }
    area_take_top(&area, y - area.y);
    screen_paragraph(terminal, area, INK_PLAIN, buffer_text(&explanation->where));
    lines_free(&lines);
}

static void draw_notes(const struct context *context, struct area *area)
{
    const struct session *session = &context->session;
    struct lines notes = {0};
    struct buffer all = {0};
    run_add_notes(session->run, &notes);
    bool alarming = session->run->failed || context->broken;
    if (context->broken) {
        buffer_add(&all, "This is the last table that worked; e mends the text, u undoes. ");
        change_add_fault(context, &all);
    }
    lines_note_all(&notes, NULL, &session->notes);
    lines_note_all(&notes, NULL, &context->source.notes);
    for (size_t i = 0; i < notes.count && !context->broken; i++)
        buffer_format(&all, "%s%s.", i ? " Also, " : "Note: ", notes.items[i]);
    int most = area->height >= HEIGHT_FOR_FULL_FORMULA ? MOST_NOTE_ROWS
                                                       : area->height > HEIGHT_FOR_FORMULA;
    if (all.length)
        screen_footnote(context->terminal, area, most, alarming ? INK_ERROR : INK_PLAIN, all.data);
    lines_free(&notes);
    buffer_free(&all);
}

/* A negative value is flagged only if the true solution stays positive, and a stop is shown with
 * its true time. */
static void prepare(void *data, struct context *context)
{
    (void)data;
    struct session *session = &context->session;
    remarks_prepare(context);
    bool judging = run_needs_judging(session->run);
    if (!judging && !session->run->stopped)
        return;
    const struct reference *reference =
        result_cache_request(&context->results, RESULT_REFERENCE, session->problem, NULL);
    if (reference && judging)
        reference_judge(reference, session->run);
}

/* The rule of a method with several stages needs one more row. */
static int formula_rows(const struct method *method, int height)
{
    if (height < HEIGHT_FOR_FORMULA)
        return 0;
    if (height < HEIGHT_FOR_FULL_FORMULA)
        return 1;
    return method->stages == 1 ? 2 : 3;
}

static struct explanation explain_cursor(const struct context *context)
{
    const struct session *session = &context->session;
    if (table_shows_data(session->table, session->column))
        return data_explanation(session->table, session->row, session->column, context->decimals);
    return explain_cell(session->table, session->row, session->column, context->decimals,
                        context->terminal->ascii);
}

static void draw(void *data, const struct context *context, struct area area)
{
    (void)data;
    const struct session *session = &context->session;
    if (practice_is_on(context)) {
        practice_draw_givens(context, &area);
        table_rows_draw(context, area, 0, NULL, 0);
        return;
    }
    int bar = formula_rows(session->run->plan.method, area.height);
    struct explanation explanation = explain_cursor(context);
    draw_formula(context, area_inset(area_take_top(&area, bar), 1), &explanation);
    draw_notes(context, &area);
    remarks_draw(context, &area);
    warnings_pane(context, &area);
    sparkline_pane(context, &area);
    marks_pane(context, &area);
    if (session->others) {
        side_by_side_draw(context, area, explanation.reads, explanation.row);
    } else {
        int used = table_rows_draw(context, area, side_plot_room(context->terminal),
                                   explanation.reads, explanation.row);
        side_plot_draw(context, area_take_right(&area, area.width - used));
    }
    explanation_free(&explanation);
}

static void switch_side_by_side(struct context *context)
{
    struct session *session = &context->session;
    if (session->model->case_count == 1)
        context_say(context, "There is only one case; A adds another, and D makes a copy.");
    else
        session_set_side_by_side(session, !session->others);
}

static const char *setting(const void *data, const struct context *context, enum action action)
{
    (void)data;
    return action == ACTION_SIDE_BY_SIDE && context->session.others ? "on" : NULL;
}

static bool act(void *data, struct context *context, enum action action)
{
    (void)data;
    struct session *session = &context->session;
    bool sideways = action == ACTION_LEFT || action == ACTION_RIGHT;
    if (sideways && session->others && side_by_side_cross(context, action == ACTION_RIGHT))
        return true;
    if (action == ACTION_SIDE_BY_SIDE)
        switch_side_by_side(context);
    else if (action == ACTION_LEFT)
        session->column -= session->column > 0;
    else if (action == ACTION_RIGHT)
        session->column += session->column + 1 < session->table->column_count;
    else if (action == ACTION_EDIT_VALUE)
        value_editing_cell(context);
    else if (action == ACTION_NEXT_REMARK)
        remarks_next(context);
    else if (action == ACTION_TABLES)
        opening_ask_for_table(context);
    else if (action == ACTION_PRACTISE)
        practice_start(context);
    else if (action == ACTION_NEXT_CELL)
        session_go_to_next_cell(session);
    else
        return scroll_cursor(context, action);
    return true;
}

static const struct hint hints[] = {
    {ACTION_DOWN, "move", "↑↓←→"},
    {ACTION_NEXT_CASE, "case", NULL},
    {ACTION_LARGER_STEP, "step", "+/-"},
    {ACTION_COMPARE, "compare", NULL},
    {ACTION_PLOT, "plot", NULL},
    {ACTION_EXPORT, "export", NULL},
    {ACTION_GO_TO_TIME, "go to time", NULL},
    {ACTION_NEXT_PEAK, "peak", NULL},
    {ACTION_HELP, "help", NULL},
    {ACTION_QUIT, "quit", NULL},
    {0},
};

static const struct hint more_hints[] = {
    {ACTION_FIT, "fit", NULL},
    {ACTION_NEXT_OBSERVATION, "next data", NULL},
    {ACTION_OPEN, "new/open", NULL},
    {ACTION_EDIT_VALUE, "edit", NULL},
    {ACTION_VALUES, "values", NULL},
    {ACTION_EDITOR, "equations", NULL},
    {ACTION_ANALYSIS, "analysis", NULL},
    {ACTION_METHOD, "method", NULL},
    {ACTION_SAVE, "save", NULL},
    {ACTION_UNDO, "undo", NULL},
    {ACTION_SIDE_BY_SIDE, "all cases", NULL},
    {ACTION_MORE_DECIMALS, "decimals", "[ ]"},
    {ACTION_PRACTISE, "practise", NULL},
    {0},
};

const struct view table_view = {
    .place = IN_TABLE,
    .opened_by = ACTION_BACK,
    .tabbed = true,
    .hints = {hints, more_hints},
    .prepare = prepare,
    .setting = setting,
    .draw = draw,
    .act = act,
};
