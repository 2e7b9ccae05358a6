#include "tui/actions/case_editing.h"

#include <stdlib.h>
#include <string.h>

#include "language/edit/sections.h"
#include "tui/actions/change.h"
#include "tui/actions/value_editing.h"
#include "tui/prompt/prompt.h"

static bool is_taken(const struct model *model, const char *name, int except)
{
    for (int i = 0; i < model->case_count; i++) {
        if (i != except && strcmp(model->cases[i].name, name) == 0)
            return true;
    }
    return false;
}

static bool read_name(const struct model *model, const char *typed, int except, struct buffer *name,
                      struct error *error)
{
    struct span kept = text_trim(typed, (struct span){0, strlen(typed)});
    buffer_add_bytes(name, typed + kept.start, kept.end - kept.start);
    if (!name->length || strstr(name->data, "] # "))
        return error_set(error, STATUS_USAGE, "Type a name for the case, without \"] #\" in it.");
    if (is_taken(model, name->data, except))
        return error_set(error, STATUS_USAGE, "There is a case of that name already.");
    return true;
}

static bool add_case(struct context *context, const char *typed, struct new_case wanted,
                     struct error *error)
{
    const struct model *model = context->session.model;
    struct buffer name = {0};
    bool added = read_name(model, typed, -1, &name, error);
    wanted.name = name.data;
    wanted.like = context->session.case_index;
    added = added && change_commit(context, sections_add(model, &wanted), CHANGE_EDIT,
                                   model->case_count, error);
    buffer_free(&name);
    if (added) {
        session_rewind(&context->session);
        session_go_to_row(&context->session, 0);
    }
    return added;
}

static bool accept_added(struct context *context, void *data, const char *text, struct error *error)
{
    (void)data;
    if (!add_case(context, text, (struct new_case){0}, error))
        return false;
    value_editing_cell(context);
    return true;
}

static bool accept_duplicate(struct context *context, void *data, const char *text,
                             struct error *error)
{
    (void)data;
    return add_case(context, text,
                    (struct new_case){.with_overrides = true, .own_parameters = true}, error);
}

static bool has_timed_event(const struct problem *problem)
{
    for (int i = 0; i < problem->events.count; i++) {
        if (problem->events.items[i]->event->kind != EVENT_WHEN)
            return true;
    }
    return false;
}

/* The clock starts again, unless the equations, the events or the data depend on it. */
static bool accept_from_row(struct context *context, void *data, const char *text,
                            struct error *error)
{
    (void)data;
    const struct problem *problem = context->session.problem;
    const double *slots = run_row(context->session.run, context->session.row);
    bool timed_events = has_timed_event(problem);
    bool timed =
        timed_events || model_depends_on_time(problem->model) || observations_exist(problem);
    double start = timed ? problem_clean_time(problem, slots[SLOT_TIME]) : problem->start;
    struct new_case wanted = {
        .with_overrides = true,
        .state = slots + SLOT_TIME + 1,
        .start = start,
        .own_until = timed && !problem->open_ended,
        .until = problem_clean_time(problem, start + (problem->until - problem->start))};
    if (!add_case(context, text, wanted, error))
        return false;
    if (timed_events)
        context_say(context,
                    "Events start afresh: 'every' counts from here unless it has a 'from', "
                    "and one that is due at this very time acts again.");
    return true;
}

static bool accept_renamed(struct context *context, void *data, const char *text,
                           struct error *error)
{
    (void)data;
    const struct session *session = &context->session;
    struct buffer name = {0};
    bool renamed =
        read_name(session->model, text, session->case_index, &name, error) &&
        change_commit(context, sections_rename(session->model, session->case_index, name.data),
                      CHANGE_EDIT, session->case_index, error);
    buffer_free(&name);
    return renamed;
}

static void delete_case(struct context *context)
{
    const struct session *session = &context->session;
    struct error error;
    char *name = memory_text(session->problem->name);
    if (session->model->case_count == 1)
        context_complain(context, "This is the only case, so it stays.");
    else if (change_commit(context, sections_delete(session->model, session->case_index),
                           CHANGE_EDIT, session->case_index, &error))
        context_say(context, "Deleted %s. u brings it back.", name);
    else
        context_complain(context, "%s", error.message);
    free(name);
}

static void carry_out(struct context *context, enum action action)
{
    const struct model *model = context->session.model;

    struct buffer offered = {0};
    for (int number = model->case_count + 1; !offered.length || is_taken(model, offered.data, -1);
         number++) {
        buffer_cut(&offered, 0);
        buffer_format(&offered, "Case %d", number);
    }
    if (action == ACTION_ADD_CASE)
        prompt_text(context->prompt, accept_added, NULL, offered.data,
                    "First, a name for the case:");
    else if (action == ACTION_DUPLICATE_CASE)
        prompt_text(context->prompt, accept_duplicate, NULL, offered.data, "Name of the copy:");
    else if (action == ACTION_CASE_FROM_ROW)
        prompt_text(context->prompt, accept_from_row, NULL, offered.data,
                    "Name of the case from row %ld:", context->session.row);
    else if (action == ACTION_RENAME_CASE)
        prompt_text(context->prompt, accept_renamed, NULL, context->session.problem->name,
                    "Rename the case to:");
    else
        delete_case(context);
    buffer_free(&offered);
}

bool case_editing_act(struct context *context, enum action action)
{
    if (action < ACTION_ADD_CASE || action > ACTION_DELETE_CASE)
        return false;
    if (change_is_allowed(context))
        carry_out(context, action);
    return true;
}
