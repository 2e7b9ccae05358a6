#include "tui/views/editor_view.h"

#include <string.h>

#include "language/model/print.h"
#include "tui/actions/change.h"
#include "tui/actions/scroll.h"
#include "tui/panes/table_rows.h"
#include "tui/panes/warnings_pane.h"
#include "tui/prompt/prompt.h"
#include "tui/prompt/text_field.h"
#include "tui/state/layout.h"

enum {
    GUTTER = 5,
    STATUS_ROWS = 2,
    PREVIEW_ROWS = 5,
    HEIGHT_FOR_PREVIEW = 16,
    WIDTH_FOR_SIDE_PREVIEW = 130
};

struct editor {
    struct text_field field;
    long top;
    bool replacing; /* the example's equation is selected, so typing replaces it */
    int left;       /* columns scrolled out of sight */
    int column;     /* that moving up and down aims for, or -1 */
};

static bool shows_fault(const struct context *context)
{
    return context->broken && !text_check_is_running(&context->typed);
}

static const char *text_of(const struct editor *state)
{
    return buffer_text(&state->field.text);
}

/* The line with this number, counted from 0, or the last. */
static struct span line_numbered(const char *text, long number)
{
    struct span line = text_line_at(text, 0);
    for (; number > 0 && text[line.end]; number--)
        line = text_line_at(text, text_after_line(text, line));
    return line;
}

/* Copies the document's text into the editor. */
static void take_text(struct editor *state, const struct context *context, size_t caret)
{
    struct text_field *field = &state->field;
    text_field_set(field, buffer_text(&context->document.text));
    field->caret = text_whole_prefix(field->text.data, caret);
    /* Never between the halves of a CR LF. */
    field->caret -= field->caret > 0 && field->text.data[field->caret] == '\n' &&
                    field->text.data[field->caret - 1] == '\r';
    state->column = -1;
    state->replacing = false;
}

static void click(struct context *context, const struct click_target *target)
{
    struct editor *state = target->data;
    struct span line = line_numbered(text_of(state), state->top + target->y);
    state->field.caret = text_field_offset_at(context->terminal, text_of(state), line,
                                              state->left + target->x - GUTTER);
    state->column = -1;
    state->replacing = false;
}

/* Draws the part of a line that lies in `part`, where it falls on the screen. */
static void draw_part(const struct editor *state, const struct context *context, struct area row,
                      struct span line, struct span part, enum ink ink)
{
    struct terminal *terminal = context->terminal;
    const char *text = text_of(state);
    size_t first =
        state->left ? text_field_offset_at(terminal, text, line, state->left) : line.start;
    part = (struct span){part.start > first ? part.start : first,
                         part.end < line.end ? part.end : line.end};
    if (part.start > part.end || (part.start == part.end && ink != INK_FAULT))
        return;
    int x = text_field_width(terminal, text, (struct span){first, part.start});
    struct buffer shown = {0};
    buffer_add_bytes(&shown, text + part.start, part.end - part.start);
    screen_put(terminal, row.y, row.x + GUTTER + x, row.width - GUTTER - x, ink,
               shown.length ? shown.data : " ");
    buffer_free(&shown);
}

static void draw_line(const struct editor *state, const struct context *context, struct area row,
                      struct span line, long number)
{
    const char *text = text_of(state);
    struct span fault = context->fault.span;
    bool faulty = shows_fault(context) && context->fault.located && fault.start >= line.start &&
                  fault.start <= line.end;
    screen_put_right(context->terminal, row.y, row.x, GUTTER - 1, faulty ? INK_ERROR : INK_QUIET,
                     number_fixed((double)number + 1, 0).text);
    if (faulty)
        screen_put(context->terminal, row.y, row.x, 1, INK_ERROR, "!");
    enum ink ink = INK_PLAIN;
    if (state->replacing && line.end == state->field.caret)
        ink = INK_BAR;
    else if (text[text_trim(text, line).start] == '#')
        ink = INK_QUIET;
    draw_part(state, context, row, line, line, ink);
    if (faulty)
        draw_part(state, context, row, line, fault, INK_FAULT);
}

static void draw_text(struct editor *state, const struct context *context, struct area area)
{
    const char *text = text_of(state);
    size_t caret = state->field.caret;
    long caret_line = text_line_number(text, caret) - 1;
    int caret_column = text_field_width(context->terminal, text,
                                        (struct span){text_line_at(text, caret).start, caret});
    int room = area.width - GUTTER - 2;
    context->layout->page_rows = area.height;
    state->top = scroll_to_show(state->top, caret_line, area.height,
                                text_line_number(text, state->field.text.length));
    if (caret_column <= room)
        state->left = 0;
    else if (caret_column < state->left || caret_column > state->left + room)
        state->left = caret_column - room / 2;
    struct span line = line_numbered(text, state->top);
    for (int y = 0; y < area.height; y++) {
        draw_line(state, context, (struct area){area.y + y, area.x, 1, area.width}, line,
                  state->top + y);
        if (!text[line.end])
            break;
        line = text_line_at(text, text_after_line(text, line));
    }
    layout_add_target(context->layout,
                      (struct click_target){.area = area, .click = click, .data = state});
    if (!prompt_is_open(context->prompt) && area.height > 0) {
        context->terminal->caret_y = area.y + (int)(caret_line - state->top);
        context->terminal->caret_x = area.x + GUTTER + caret_column - state->left;
    }
}

static void draw_status(const struct context *context, struct area area)
{
    struct buffer status = {0};
    struct lines equations = {0};
    if (text_check_is_running(&context->typed)) {
        buffer_add(&status, "Checking…");
    } else if (context->broken) {
        change_add_fault(context, &status);
    } else {
        model_print_equations(context->session.model, true, &equations);
        for (size_t i = 0; i < equations.count && (int)status.length < 2 * area.width * area.height;
             i++)
            buffer_format(&status, "%s%s", i ? ";  " : "Read as: ", equations.items[i]);
        for (size_t i = 0; i < context->session.notes.count; i++)
            buffer_format(&status, "  Note: %s.", context->session.notes.items[i]);
    }
    screen_paragraph(context->terminal, area_inset(area, 1),
                     shows_fault(context) ? INK_ERROR : INK_PLAIN, buffer_text(&status));
    lines_free(&equations);
    buffer_free(&status);
}

/* An error may take up to half of the area, since its mend comes last. */
static int status_rows(const struct context *context, struct area area)
{
    if (!shows_fault(context))
        return STATUS_ROWS;
    struct buffer message = {0};
    change_add_fault(context, &message);
    int rows = screen_paragraph_rows(context->terminal, area_inset(area, 1).width, message.data);
    rows = rows < area.height / 2 ? rows : area.height / 2;
    buffer_free(&message);
    return rows > STATUS_ROWS ? rows : STATUS_ROWS;
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct editor *state = data;
    bool beside = area.width >= WIDTH_FOR_SIDE_PREVIEW, roomy = area.height >= HEIGHT_FOR_PREVIEW;
    struct area preview = beside ? area_take_right(&area, area.width * 2 / 5)
                                 : area_take_bottom(&area, roomy ? PREVIEW_ROWS + 1 : 0);
    bool is_older = context->broken || text_check_is_running(&context->typed);
    struct area rule = area_take_top(&preview, 1);
    screen_rule(context->terminal, rule);
    if (rule.height)
        screen_put(context->terminal, rule.y, rule.x + 2, rule.width - 2, INK_QUIET,
                   is_older ? " The last table that worked " : " The table ");
    table_rows_draw(context, preview, 0, NULL, 0);
    draw_status(context, area_take_bottom(&area, roomy ? status_rows(context, area) : 1));
    warnings_pane(context, &area);
    screen_rule(context->terminal, area_take_bottom(&area, roomy));
    draw_text(state, context, area);
}

static void move_by_lines(struct editor *state, const struct context *context, long lines)
{
    const char *text = text_of(state);
    size_t caret = state->field.caret;
    if (state->column < 0)
        state->column = text_field_width(context->terminal, text,
                                         (struct span){text_line_at(text, caret).start, caret});
    state->field.caret = text_field_offset_at(
        context->terminal, text, line_numbered(text, text_line_number(text, caret) - 1 + lines),
        state->column);
}

static bool take_key(void *data, struct context *context, const struct key *key)
{
    struct editor *state = data;
    uint32_t code = key->code;
    /* Several pasted lines are a whole model, and replace all of the example. */
    if (state->replacing && code == PRESS_PASTE && strpbrk(key->text, "\r\n") &&
        strchr(key->text, '=') != strrchr(key->text, '='))
        text_field_set(&state->field, "");
    else if (state->replacing && key_is_text(key))
        text_field_key(&state->field, &(struct key){.code = PRESS_CONTROL('U')}, NULL);
    state->replacing = false;
    if (code == PRESS_UP || code == PRESS_DOWN || code == PRESS_CONTROL('P') ||
        code == PRESS_CONTROL('N')) {
        move_by_lines(state, context, code == PRESS_UP || code == PRESS_CONTROL('P') ? -1 : 1);
    } else if (code == PRESS_PAGE_UP || code == PRESS_PAGE_DOWN) {
        move_by_lines(state, context,
                      code == PRESS_PAGE_UP ? -context->layout->page_rows
                                            : context->layout->page_rows);
    } else if (text_field_key(&state->field, key, text_line_end(text_of(state)))) {
        int case_index = context->session.case_index;
        state->column = -1;
        if (document_change(&context->document, text_of(state),
                            code == PRESS_PASTE ? CHANGE_EDIT : CHANGE_TYPING, case_index,
                            case_index))
            change_follow_typing(context);
    }
    return true;
}

static bool act(void *data, struct context *context, enum action action)
{
    struct editor *state = data;
    if (action != ACTION_UNDO && action != ACTION_REDO)
        return false;
    const struct change *change = change_travel(context, action == ACTION_REDO, false);
    if (change)
        take_text(state, context,
                  change->at + strlen(action == ACTION_REDO ? change->inserted : change->removed));
    return true;
}

/* The caret starts at the error, or else at the end of the equation that the cursor was on. */
static void enter(void *data, struct context *context)
{
    struct editor *state = data;
    const struct session *session = &context->session;

    take_text(state, context,
              context->broken
                  ? context->fault.span.start
                  : session->model->variables[session_variable(session)].equation->value.end);
    state->top = text_line_number(text_of(state), state->field.caret) - 3;
    state->replacing = context->select_example;
}

static void clear(void *data)
{
    struct editor *state = data;
    text_field_free(&state->field);
}

static const struct hint hints[] = {
    {ACTION_SAVE, "save", NULL},
    {ACTION_UNDO, "undo", NULL},
    {ACTION_NONE, "cut to start/end", "^U/^K"},
    {ACTION_OUTSIDE_EDITOR, "$EDITOR", NULL},
    {ACTION_BACK, "the table", NULL},
    {ACTION_HELP, "help", NULL},
    {0},
};

const struct view editor_view = {
    .place = IN_EDITOR,
    .opened_by = ACTION_EDITOR,
    .hints = {hints},
    .state_size = sizeof(struct editor),
    .clear = clear,
    .enter = enter,
    .draw = draw,
    .key = take_key,
    .act = act,
};
