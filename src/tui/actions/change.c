#include "tui/actions/change.h"

#include <math.h>
#include <stdlib.h>

#include "language/build.h"
#include "tui/actions/method_list.h"

void change_add_fault(const struct context *context, struct buffer *out)
{
    if (context->fault.located)
        buffer_format(
            out, "Line %d: ",
            text_line_number(buffer_text(&context->document.text), context->fault.span.start));
    buffer_add(out, context->fault.message);
}

bool change_is_allowed(struct context *context)
{
    if (context->broken)
        context_complain(context, "The model's text has an error: e mends it, u undoes it.");
    return !context->broken;
}

bool change_commit(struct context *context, char *text, enum change_kind kind, int case_after,
                   struct error *error)
{
    struct model *model = text_check_now(text, NULL, error);
    if (model) {
        document_change(&context->document, text, kind, context->session.case_index, case_after);
        kept_edits_update(&context->kept, &context->source, &context->document);
        context_load(context, model, case_after);
    }
    free(text);
    return model != NULL;
}

/* Without an until:, the end is a count of steps on, and would move with the step. A run that only
 * its condition ends has no end to keep, and one that ends with its data keeps it anyway. */
static char *with_end_kept(const struct session *session, struct target target, enum reach reach,
                           const char *value, struct error *error)
{
    const struct target until = {-1, SETTING_UNTIL};
    const struct problem *problem = session->problem;
    char *text = reach_set(session->model, session->case_index, target, reach, value);
    bool is_step = target.symbol < 0 ? target.setting == SETTING_STEP
                                     : target.symbol == session->model->step_symbol;
    bool ends_with_data = observations_exist(problem) && !problem->settings[SETTING_STEPS];
    bool moves_end =
        is_step && !problem->settings[SETTING_UNTIL] && !problem->open_ended && !ends_with_data;
    struct model *model = moves_end ? model_parse(text, error) : NULL;
    if (!model)
        return text;
    free(text);
    struct buffer end = {0};
    edit_add_number(model, problem_clean_time(problem, problem->until), &end);
    text = reach_set(model, session->case_index, until,
                     reach == REACH_THIS_CASE ? reach : REACH_AS_WRITTEN, end.data);
    buffer_free(&end);
    model_free(model);
    return text;
}

bool change_value(struct context *context, struct target target, enum reach reach,
                  const char *value, struct error *error)
{
    bool trial =
        target.symbol < 0 && (target.setting == SETTING_STEP || target.setting == SETTING_METHOD);
    if (!edit_check_value(value, error))
        return false;
    char *text = with_end_kept(&context->session, target, reach, value, error);
    return change_commit(context, text, trial ? CHANGE_TRIAL : CHANGE_EDIT,
                         context->session.case_index, error);
}

void change_number(struct context *context, struct target target, enum reach reach, double value)
{
    struct buffer text = {0};
    struct error error;
    edit_add_number(context->session.model, value, &text);
    if (change_is_allowed(context) && !change_value(context, target, reach, text.data, &error))
        context_complain(context, "%s", error.message);
    buffer_free(&text);
}

void change_step(struct context *context, enum reach reach, bool larger)
{
    const struct problem *problem = context->session.problem;
    if (!plan_has_fixed_step(&problem->plan)) {
        change_number(context, (struct target){-1, SETTING_RTOL}, reach,
                      number_snap(problem->rtol * (larger ? 10 : 0.1), 0));
        return;
    }
    const struct run *run = context->session.run;
    if (larger && run_length_is_known(run) && run_length(run) <= 2)
        context_say(context, "One step already covers the whole run.");
    else
        change_number(context, (struct target){-1, SETTING_STEP}, reach,
                      number_ladder(fabs(problem->plan.step), larger));
}

static bool take_method(struct context *context, void *data, const struct method *method,
                        struct error *error)
{
    (void)data;
    if (method != context->session.problem->plan.method &&
        !change_value(context, (struct target){-1, SETTING_METHOD}, REACH_AS_WRITTEN, method->name,
                      error))
        return false;
    context_say(context, "%s (%s)", method->title, method->also_called);
    return true;
}

void change_method(struct context *context, const struct method *method)
{
    struct error error;
    if (change_is_allowed(context) && !take_method(context, NULL, method, &error))
        context_complain(context, "%s", error.message);
}

void change_ask_for_method(struct context *context)
{
    if (change_is_allowed(context))
        method_list_open(context, "Method:", context->session.problem->plan.method, take_method,
                         NULL);
}

static void show_checked(struct context *context, struct model *model, int case_index)
{
    context->broken = !model;
    if (model)
        context_load(context, model, case_index);
}

void change_follow_text(struct context *context, int case_index)
{
    const char *text = buffer_text(&context->document.text);
    text_check_drop(&context->typed);
    kept_edits_update(&context->kept, &context->source, &context->document);
    show_checked(context, text_check_now(text, NULL, &context->fault), case_index);
}

void change_follow_typing(struct context *context)
{
    /* A text of this size is read in a few milliseconds. */
    enum { SHORT_TEXT = 8192 };
    const struct buffer *text = &context->document.text;
    if (text->length > SHORT_TEXT && text_check_start(&context->typed, buffer_text(text)))
        kept_edits_update(&context->kept, &context->source, &context->document);
    else
        change_follow_text(context, context->session.case_index);
}

bool change_catch_up(struct context *context, bool wait)
{
    struct text_check *check = &context->typed;
    while (text_check_is_running(check) && (wait || worker_wait(&check->worker, 0))) {
        struct model *model = text_check_finish(check, &context->fault);
        if (!check->outdated) {
            show_checked(context, model, context->session.case_index);
            return true;
        }
        change_follow_typing(context);
    }
    return false;
}

static void say_undone(struct context *context)
{
    struct buffer key = {0};
    action_add_key_label(ACTION_REDO, &key);
    context_say(context, "Undone; %s redoes.", key.data);
    buffer_free(&key);
}

const struct change *change_travel(struct context *context, bool forwards, bool to_sound_text)
{
    const struct change *last = NULL, *change;
    while ((change = (forwards ? document_redo : document_undo)(&context->document))) {
        last = change;
        change_follow_text(context, forwards ? change->case_after : change->case_before);
        if (!context->broken || !to_sound_text)
            break;
    }
    if (!last)
        context_say(context, "Nothing to %s.", forwards ? "redo" : "undo");
    else if (forwards)
        context_say(context, "Redone.");
    else
        say_undone(context);
    return last;
}
