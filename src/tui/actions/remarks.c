#include "tui/actions/remarks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/mark/sheet_check.h"
#include "spreadsheet/cells/formula_text.h"
#include "table/results/check_prose.h"
#include "tui/state/key_hints.h"

enum { ROWS_LEFT = 4 }; /* for the table, in a window that has room for both */
/* The sheet and the table may order their arithmetic differently. */
static const double same_value = 1e-9;

static bool remarks_are_shown(const struct context *context)
{
    return context->source.book && context->checked &&
           strcmp(buffer_text(&context->document.text), buffer_text(&context->source.text)) == 0;
}

/* The column after the variables that has the value in this row, or -1. */
static int column_with_value(const struct session *session, long row, double value)
{
    const double *slots = run_row(session->run, row);
    for (int i = FIRST_VALUE_COLUMN + session->model->variable_count;
         i < session->table->column_count; i++) {
        if (!table_shows_data(session->table, i) &&
            fabs(table_value(session->table, slots, i) - value) <= same_value * fabs(value))
            return i;
    }
    return -1;
}

/* A variable's own; for a cell of working, the one with the value that it should have, if it is on
 * screen; else that of the variable that stands nearest in the sheet. */
static int column_of(const struct context *context, const struct sheet_remark *remark, long row)
{
    const struct stepping_table *table = &context->checked->table;
    int nearest = 0, own = remark->cell.column;
    for (int i = 1; i < table->variable_count; i++) {
        if (abs(table->variables[i].column - own) < abs(table->variables[nearest].column - own))
            nearest = i;
    }
    if (own == table->time_column)
        return context->session.table->column_of_slot[SLOT_TIME];
    int by_value = column_with_value(&context->session, row, remark->expected);
    if (table->variables[nearest].column != own && by_value >= 0)
        return by_value;
    return nearest < context->session.model->variable_count ? FIRST_VALUE_COLUMN + nearest
                                                            : FIRST_VALUE_COLUMN;
}

static void go_to_remark(struct context *context)
{
    const struct stepping_table *table = &context->checked->table;
    struct session *session = &context->session;
    if (context->remark == table->remark_count)
        return;
    const struct sheet_remark *remark = &table->remarks[context->remark];
    if (remark->cell.sheet != table->sheet || table->last_row == table->first_row)
        return;
    /* A sheet may give several rows to a step. */
    int64_t rows_down = remark->cell.row - table->first_row;
    long row = (long)(rows_down * session->run->plan.steps / (table->last_row - table->first_row));
    run_reach(session->run, row, NULL);
    session_go_to_row(session, row);
    session->column = column_of(context, remark, session->row);
}

void remarks_open(struct context *context)
{
    checked_table_free(context->checked);
    context->checked = NULL;
    if (!context->source.book || context->broken)
        return;
    struct sheet_check check = sheet_check_open(context->source.book, context->source.table);
    context->checked = sheet_check_close(&check);
    /* A correct sheet is told so first, whatever else there is to say. */
    bool correct = context->checked->verdict == TABLE_CORRECT;
    context->remark = correct ? context->checked->table.remark_count : 0;
    if (remarks_are_shown(context))
        go_to_remark(context);
}

void remarks_next(struct context *context)
{
    if (remarks_are_shown(context)) {
        context->remark = (context->remark + 1) % (context->checked->table.remark_count + 1);
        go_to_remark(context);
    } else if (context->source.book) {
        context_say(context,
                    "The model is no longer the sheet's; u undoes, and b opens it afresh.");
    } else {
        context_say(context, "This model is not from a workbook; o opens one.");
    }
}

void remarks_prepare(struct context *context)
{
    if (remarks_are_shown(context))
        result_cache_request_check(&context->results, context->source.book, context->source.table);
}

static void add_remark(const struct sheet_remark *remark, struct buffer *heading,
                       struct buffer *words)
{
    static const char *const kinds[] = {
        [REMARK_SLIP] = "Slip", [REMARK_CHANGE] = "Change", [REMARK_NOTE] = "Note"};
    buffer_format(heading, "%s at %s", kinds[remark->kind], address_text(remark->cell).text);
    /* A slip in a formula need not show in the first row that has it. */
    if (remark->kind == REMARK_SLIP && isfinite(remark->expected) &&
        strcmp(remark_number(remark->found).text, remark_number(remark->expected).text) != 0)
        buffer_format(heading, ": the sheet has %s, and should have %s",
                      remark_number(remark->found).text, remark_number(remark->expected).text);
    buffer_add(words, remark->message);
}

static void add_conclusion(const struct context *context, struct buffer *heading,
                           struct buffer *words)
{
    const struct checked_table *measured = context->results.items[RESULT_CHECK];
    const struct checked_table *checked = measured ? measured : context->checked;
    buffer_format(heading, "%s, rows %d to %d", checked->sheet_name, checked->table.first_row + 1,
                  checked->table.last_row + 1);
    check_add_conclusion(checked, words);
}

static void add_keys(const struct context *context, struct buffer *out)
{
    int count = context->checked->table.remark_count, next = context->remark + 1;
    const char *key = action_spec(ACTION_NEXT_REMARK).label;
    if (next < count)
        buffer_format(out, " %s remark %d of %d ", key, next + 1, count);
    else if (next == count)
        buffer_format(out, " %s conclusion ", key);
    else if (count)
        buffer_format(out, " %s %d remark%s ", key, count, plural_ending((size_t)count));
    if (context->source.tables.count > 1)
        buffer_format(out, " %s tables ", action_spec(ACTION_TABLES).label);
}

static void draw_keys(const struct context *context, struct area rule)
{
    struct buffer keys = {0};
    add_keys(context, &keys);
    const char *text = buffer_text(&keys);
    struct area area = area_take_right(&rule, screen_width(context->terminal, text));
    screen_put(context->terminal, area.y, area.x, area.width, INK_PLAIN, text);
    key_hints_mark_prose(context, area, text, action_spec(ACTION_NEXT_REMARK).label, FOR_VIEW);
    key_hints_mark_prose(context, area, text, action_spec(ACTION_TABLES).label, FOR_VIEW);
    buffer_free(&keys);
}

void remarks_draw(const struct context *context, struct area *area)
{
    struct terminal *terminal = context->terminal;
    if (!remarks_are_shown(context))
        return;
    const struct stepping_table *table = &context->checked->table;
    struct buffer heading = {0}, words = {0};
    bool is_remark = context->remark < table->remark_count;
    if (is_remark)
        add_remark(&table->remarks[context->remark], &heading, &words);
    else
        add_conclusion(context, &heading, &words);
    int rows = 1 + screen_paragraph_rows(terminal, area->width - 2, buffer_text(&heading)) +
               screen_paragraph_rows(terminal, area->width - 2, buffer_text(&words));
    int room = area->height > 2 * ROWS_LEFT ? area->height - ROWS_LEFT : area->height / 2;
    struct area pane = area_inset(area_take_bottom(area, rows < room ? rows : room), 1);
    if (pane.height > 2) {
        struct area rule = area_take_top(&pane, 1);
        screen_rule(terminal, rule);
        draw_keys(context, rule);
    }
    bool is_slip = is_remark && table->remarks[context->remark].kind == REMARK_SLIP;
    area_take_top(&pane, screen_paragraph(terminal, pane, is_slip ? INK_ERROR : INK_BOLD,
                                          buffer_text(&heading)));
    screen_paragraph(terminal, pane, INK_PLAIN, buffer_text(&words));
    buffer_free(&heading);
    buffer_free(&words);
}
