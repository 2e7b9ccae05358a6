#include "tui/actions/practice.h"

#include <stdlib.h>
#include <string.h>

#include "language/model/print.h"
#include "table/working/answer.h"
#include "table/working/explain.h"
#include "tui/actions/change.h"
#include "tui/prompt/prompt.h"

static bool take_answer(struct context *context, void *data, const char *text, struct error *error);

bool practice_is_on(const struct context *context)
{
    return context->prompt->accept == take_answer;
}

bool practice_hides(const struct context *context, long row, int column)
{
    return practice_is_on(context) && column >= FIRST_VALUE_COLUMN &&
           session_is_ahead(&context->session, row, column);
}

static struct explanation explain_cursor(const struct context *context)
{
    const struct session *session = &context->session;
    return explain_cell(session->table, session->row, session->column, context->decimals,
                        context->terminal->ascii);
}

static bool give_rule(struct context *context, void *data, const struct key *key)
{
    (void)data;
    if (key->code != '?' && key->code != PRESS_HELP)
        return false;
    struct explanation explanation = explain_cursor(context);
    /* A variable's trial values may be the very answer. */
    bool at_trial_point =
        context->session.table->columns[context->session.column].role == ROLE_STAGE;
    context_say(context, "%s %s", buffer_text(&explanation.rule),
                at_trial_point ? buffer_text(&explanation.where) : "");
    explanation_free(&explanation);
    return true;
}

static void ask(struct context *context)
{
    struct explanation explanation = explain_cursor(context);
    const char *rule = buffer_text(&explanation.rule);
    prompt_text(context->prompt, take_answer, NULL, "", "%.*s=", (int)strcspn(rule, "="), rule);
    context->prompt->guide = "Type the value. ? gives the rule, Enter alone the answer. Esc ends.";
    context->prompt->intercept = give_rule;
    explanation_free(&explanation);
}

/* False, with the cursor where it was, if there is none. */
static bool go_to_next_question(struct session *session)
{
    long row = session->row;
    int column = session->column;
    /* The next question may be a row down, and its slips read the row below that. */
    run_reach(session->run, row + 2, NULL);
    session_go_to_row(session, row);
    while (session_go_to_next_cell(session)) {
        if (answer_is_wanted(session->table, session->row, session->column))
            return true;
    }
    session_go_to_row(session, row);
    session->column = column;
    return false;
}

static bool is_right(const struct context *context, const char *text, struct error *error)
{
    const struct session *session = &context->session;
    const struct number_column *shapes = context->layout->table.shapes;
    int count = session->table->column_count;
    struct number_format *shown = memory_alloc((size_t)count, sizeof *shown);
    for (int i = 0; i < count; i++)
        shown[i] = shapes ? shapes[i].notation : (struct number_format){false, context->decimals};
    bool right = answer_mark(
        &(struct question){session->table, session->row, session->column, shown}, text, error);
    free(shown);
    return right;
}

static bool take_answer(struct context *context, void *data, const char *text, struct error *error)
{
    (void)data;
    bool given_up = !text[strspn(text, " ")];
    if (!given_up && !is_right(context, text, error)) {
        /* Asked afresh, so that Enter alone still gives the answer. */
        context_complain(context, "%.40s? %s", text, error->message);
        ask(context);
        return true;
    }
    struct explanation worked = explain_cursor(context);
    bool more = go_to_next_question(&context->session);
    context_say(context, "%s%s%s%s = %s.%s", given_up ? "" : "Right: ", buffer_text(&worked.rule),
                worked.numbers.length ? " = " : "", buffer_text(&worked.numbers),
                buffer_text(&worked.result), more ? "" : " That was the last cell.");
    explanation_free(&worked);
    if (more)
        ask(context);
    return true;
}

void practice_start(struct context *context)
{
    struct session *session = &context->session;
    const struct method *method = session->run->plan.method;
    if (!change_is_allowed(context))
        return;
    if (method_is_adaptive(method)) {
        context_say(context, "%s chooses its own steps. To practise, take another method with m.",
                    method->title);
    } else if (go_to_next_question(session)) {
        session_set_side_by_side(session, false);
        layout_forget_widths(context->layout);
        ask(context);
    } else {
        context_say(context, "No cell lies ahead to practise on. Home goes to the first row.");
    }
}

static void add_givens(const struct problem *problem, struct buffer *out)
{
    const struct model *model = problem->model;
    struct lines givens = {0};
    model_print_equations(model, true, &givens);
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind == SYMBOL_PARAMETER && symbol->used)
            lines_add(&givens, "%s = %s", symbol->name,
                      number_brief(problem->values[i].value, 10).text);
    }
    for (int i = 0; i < problem->events.count; i++) {
        const struct statement *event = problem->events.items[i];
        size_t end = event[event->event->assignment_count].whole.end;
        lines_add(&givens, "%.*s", (int)(end - event->whole.start),
                  model->text + event->whole.start);
    }
    for (size_t i = 0; i < givens.count; i++)
        buffer_format(out, "%s%s", i ? ";  " : "", givens.items[i]);
    lines_free(&givens);
}

void practice_draw_givens(const struct context *context, struct area *area)
{
    struct buffer givens = {0};
    add_givens(context->session.problem, &givens);
    struct area room = area_inset(*area, 1);
    room.height /= 2;
    int used = screen_paragraph(context->terminal, room, INK_PLAIN, buffer_text(&givens));
    area_take_top(area, used + (used < room.height));
    buffer_free(&givens);
}
