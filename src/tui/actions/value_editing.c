#include "tui/actions/value_editing.h"

#include <string.h>

#include "language/model/print.h"
#include "table/working/explain.h"
#include "tui/actions/change.h"
#include "tui/prompt/prompt.h"

/* What the prompt is editing. */
struct edited {
    struct target target;
    enum reach reach;
    size_t reach_length; /* of the words for it, with which the prompt's label begins */
};

static bool accept_value(struct context *context, void *data, const char *text, struct error *error)
{
    const struct edited *edited = data;
    return change_value(context, edited->target, edited->reach, text, error);
}

static void show_reach(struct context *context, struct edited *edited)
{
    const struct session *session = &context->session;
    struct buffer words = {0};
    buffer_add(&words, "In ");
    reach_add_words(session->model,
                    reach_count(session->model, session->case_index, edited->target, edited->reach),
                    &words);
    buffer_add(&words, ", ");
    buffer_splice(&context->prompt->label, 0, edited->reach_length, words.data);
    edited->reach_length = words.length;
    buffer_free(&words);
}

static bool switch_reach(struct context *context, void *data, const struct key *key)
{
    const struct session *session = &context->session;
    struct edited *edited = data;
    if (key->code != PRESS_TAB)
        return false;
    edited->reach = reach_after(session->model, session->case_index, edited->target, edited->reach);
    show_reach(context, edited);
    return true;
}

/* More definitions may follow it, since a new equation often needs a new parameter. */
static bool accept_formula(struct context *context, void *data, const char *text,
                           struct error *error)
{
    const struct edited *edited = data;
    const struct session *session = &context->session;
    const struct statement *statement = session->model->symbols[edited->target.symbol].definition;
    if (change_commit(context,
                      edit_replace(session->model,
                                   statement->implicit ? statement->whole : statement->value, text),
                      CHANGE_EDIT, session->case_index, error))
        return true;
    if (error->kind == ERROR_UNDEFINED_NAME)
        error_set(error, STATUS_USAGE, "%.*s by typing ; %s at the end of this line",
                  (int)error->before_example.start, error->message,
                  error->message + error->before_example.end);
    return false;
}

static struct edited *ask(struct context *context, prompt_accept *accept, struct target target,
                          const char *label, const char *offered)
{
    struct edited *edited = memory_alloc(1, sizeof *edited);
    edited->target = target;
    prompt_text(context->prompt, accept, edited, offered, "%s", label);
    context->prompt->owns_data = true;
    return edited;
}

static void add_span(const struct model *model, struct span span, struct buffer *out)
{
    buffer_add_bytes(out, model->text + span.start, span.end - span.start);
}

void value_editing_ask(struct context *context, struct target target, enum reach reach,
                       const char *label, const char *offered)
{
    const struct statement *statement =
        edit_find(context->session.model, context->session.case_index, target);
    struct buffer typed = {0};
    if (!change_is_allowed(context))
        return;
    if (statement)
        add_span(context->session.model, statement->value, &typed);
    struct buffer question = {0};
    bool is_condition = target.symbol < 0 && target.setting == SETTING_STOP;
    buffer_format(&question, "%s%s", label, is_condition ? ":" : " =");
    struct edited *edited =
        ask(context, accept_value, target, question.data, statement ? typed.data : offered);
    if (context->session.model->case_count > 1) {
        edited->reach = reach;
        show_reach(context, edited);
        context->prompt->intercept = switch_reach;
        context->prompt->guide =
            "Tab switches between this case and all. Enter accepts, Esc cancels.";
    }
    buffer_free(&question);
    buffer_free(&typed);
}

static void ask_for_formula(struct context *context, int symbol)
{
    const struct model *model = context->session.model;
    const struct statement *statement = model->symbols[symbol].definition;
    struct buffer label = {0}, typed = {0};
    if (!change_is_allowed(context))
        return;
    add_span(model, statement->head, &label);
    add_span(model, statement->implicit ? statement->whole : statement->value, &typed);
    buffer_add(&label, statement->lookup ? ":" : " =");
    ask(context, accept_formula, (struct target){.symbol = symbol},
        statement->implicit ? "Equation:" : label.data, typed.data);
    buffer_free(&label);
    buffer_free(&typed);
}

static bool accept_event(struct context *context, void *data, const char *text, struct error *error)
{
    const struct span *whole = data;
    return change_commit(context, edit_replace(context->session.model, *whole, text), CHANGE_EDIT,
                         context->session.case_index, error);
}

static void ask_for_event(struct context *context, const struct statement *event)
{
    const struct model *model = context->session.model;
    if (!change_is_allowed(context))
        return;
    struct span *whole = memory_alloc(1, sizeof *whole);
    *whole = (struct span){event->whole.start, event[event->event->assignment_count].whole.end};
    struct buffer typed = {0};
    add_span(model, *whole, &typed);
    bool shared = model->case_count > 1 && event->section == SECTION_SHARED;
    prompt_text(context->prompt, accept_event, whole, typed.data, "%s",
                shared ? "Event, in all cases:" : "Event:");
    context->prompt->owns_data = true;
    buffer_free(&typed);
}

void value_editing_add_start_label(const struct problem *problem, int variable, struct buffer *out)
{
    expr_add_typeset(out, model_variable(problem->model, variable)->name);
    buffer_format(out, "(%s)", number_brief(problem->start, 6).text);
}

static void explain_computed(struct context *context, const struct table_column *column)
{
    const struct model *model = context->session.model;
    const char *name = model->symbols[column->symbol].name;
    switch (column->role) {
    case ROLE_VARIABLE:
        context_say(
            context,
            "%s is computed here, from %s and its slope in the row above. Edit its starting "
            "value in row 0, "
            "or its equation in the %s′ column.",
            name, name, name);
        break;
    case ROLE_STAGE:
        context_say(
            context,
            "This slope is computed from the equation of %s′, at the trial point shown above.",
            name);
        break;
    case ROLE_EXACT:
    case ROLE_ERROR:
        context_say(context,
                    "This is computed from the line 'exact %s:' of the model, which e edits.",
                    name);
        break;
    case ROLE_DATA:
    case ROLE_RESIDUAL:
        context_say(context, "This comes from the line 'data %s:' of the model, which e edits.",
                    name);
        break;
    case ROLE_STEP:
        context_say(context,
                    "The step is computed from the method's error estimate and rtol, which + and "
                    "- change.");
        break;
    default:
        context_say(context,
                    "This is computed from the start and the step: v changes the step and the "
                    "end, and e the starting time.");
    }
}

void value_editing_cell(struct context *context)
{
    const struct session *session = &context->session;
    const struct table_column *column = &session->table->columns[session->column];
    const struct symbol *symbol = &session->model->symbols[column->symbol];
    const struct statement *event =
        explain_find_event(session->table, session->row, session->column);
    if (column->role == ROLE_VARIABLE && session->row == 0) {
        int variable = session_variable(session);
        struct buffer label = {0};
        value_editing_add_start_label(session->problem, variable, &label);
        value_editing_ask(context,
                          (struct target){.symbol = session->model->variables[variable].start},
                          REACH_AS_WRITTEN, label.data, "");
        buffer_free(&label);
    } else if (event) {
        ask_for_event(context, event);
    } else if (symbol->held && !table_shows_data(session->table, session->column)) {
        /* Its definition is the parameter that it starts from. */
        value_editing_ask(context, (struct target){.symbol = symbol->definition->uses[0]},
                          REACH_AS_WRITTEN, symbol->name, "");
    } else if (column->role == ROLE_RATE || column->role == ROLE_DERIVED) {
        ask_for_formula(context, column->symbol);
    } else {
        explain_computed(context, column);
    }
}
