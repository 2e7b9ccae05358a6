#include "run/notes.h"

#include <math.h>

#include "base/number.h"
#include "language/model/print.h"
#include "run/events/events.h"
#include "run/events/missed_events.h"
#include "run/problem/observations.h"

/* Times a population's start: so far below zero that the plunge is what the user sees. */
static const double runaway = -1e6;
/* Of a step: a time this near a row is on it. */
static const double on_row = 1e-9;

static void note_negatives(const struct run *run, struct lines *notes)
{
    const struct problem *problem = run->problem;
    for (int i = 0; i < problem->model->variable_count; i++) {
        const struct first_negative *negative = &run->negatives[i];
        const char *name = model_variable(problem->model, i)->name;
        struct buffer time = {0};
        problem_add_time(problem, negative->time, &time);
        if (negative->spurious)
            lines_note(notes,
                       "%s turns negative (%s) at row %ld, %s, which the true solution never does: "
                       "an effect of the step size",
                       name, number_brief(negative->value, 4).text, negative->row, time.data);
        else if (negative->row >= 0 && negative->judged && run->failed &&
                 run->front->slots[SLOT_TIME + 1 + i] < runaway * problem_start_of(problem, i))
            lines_note(notes, "%s falls through zero at %s, and later runs away", name, time.data);
        buffer_free(&time);
    }
}

/* Says so if a time that an event is due lies between two rows. */
static bool note_if_between(const struct run *run, const char *name, double time,
                            struct lines *notes)
{
    const struct plan *plan = &run->plan;
    double rows = (time - plan->start) / plan->step, end = run_end_time(run);
    if (!plan_has_fixed_step(plan) || rows < 0 || time >= end ||
        fabs(rows - round(rows)) <= on_row * fmax(1, rows / 1e3))
        return false;
    const char *axis = model_time(run->problem->model);
    lines_note(
        notes,
        "the event '%s' is due at %s = %s, between two rows, and so acts on the next, at %s = %s",
        name, axis, number_brief(time, 7).text, axis,
        number_brief(fmin(plan_time(plan, (long)ceil(rows)), end), 7).text);
    return true;
}

static void note_event(const struct run *run, int index, struct lines *notes)
{
    const struct problem *problem = run->problem;
    const struct statement *statement = problem->events.items[index];
    const struct event *event = statement->event;
    if (run->finished && !run->failed && !run->event_totals[index] &&
        !missed_events_include(run->missed, index))
        lines_note(notes, "the event '%s' never acts in this run%s", event->name,
                   event->kind == EVENT_WHEN ? ", as its condition never turns true" : "");
    if (event->kind == EVENT_WHEN)
        return;
    double time = problem_evaluate(problem, statement->expr);
    if (event->kind == EVENT_AT) {
        note_if_between(run, event->name, time, notes);
        return;
    }
    double first = statement->at ? problem_evaluate(problem, statement->at) : problem->start + time;
    first += time * fmax(0, ceil((problem->start - first) / time));
    /* If two in a row are on rows, all are. */
    if (!note_if_between(run, event->name, first, notes))
        note_if_between(run, event->name, first + time, notes);
}

void run_add_stop_condition(const struct problem *problem, struct buffer *out)
{
    struct span span = problem->settings[SETTING_STOP]->value;
    buffer_add_bytes(out, problem->model->text + span.start, span.end - span.start);
}

static const char *describe_false_stop(const struct run *run)
{
    if (run->stop_judgement == STOP_NEVER_REACHED)
        return "to end the run, stop a little short of that level";
    if (run->stop_judgement == STOP_BY_ROUNDING)
        return "the table gets there by rounding alone";
    return plan_has_fixed_step(&run->plan) ? "the table gets there only because a step overshoots"
                                           : "the table gets there only by its own error";
}

static void note_stop(const struct run *run, struct lines *notes)
{
    struct buffer condition = {0};
    run_add_stop_condition(run->problem, &condition);
    if (run->finished && !run->failed && !run->stopped)
        lines_note(notes, "the condition to stop, %s, does not hold before the end, %s = %s",
                   condition.data, model_time(run->problem->model),
                   number_brief(run->plan.until, 10).text);
    else if (run->stopped && run->rows == 2 && run->crossing[0] == run->plan.start)
        lines_note(notes, "the condition to stop, %s, holds from the very start", condition.data);
    if (run->stop_judgement >= STOP_BY_ROUNDING &&
        run->problem->stop->builtin == builtin_find("or"))
        lines_note(notes, "the run stops on a level of %s that the true solution only tends to; %s",
                   condition.data, describe_false_stop(run));
    else if (run->stop_judgement >= STOP_NEVER_REACHED)
        lines_note(notes, "the true solution never reaches %s, but only tends there; %s",
                   condition.data, describe_false_stop(run));
    buffer_free(&condition);
}

void run_add_own_notes(const struct run *run, struct lines *notes)
{
    const struct problem *problem = run->problem;
    note_negatives(run, notes);
    if (run->plan.method->add_note)
        run->plan.method->add_note(problem->model, notes);
    for (int i = 0; i < problem->events.count; i++)
        note_event(run, i, notes);
    if (run->missed)
        missed_events_add_notes(run->missed, notes);
    if (problem->stop)
        note_stop(run, notes);
    if (plan_is_shortened(&run->plan) && !run->failed &&
        (!run->stopped || run->rows > run->plan.steps))
        lines_note(notes, "the last step is shortened to %s, to land on %s = %s",
                   number_brief(fabs(run->plan.last_step), 6).text, model_time(problem->model),
                   number_brief(problem->until, 10).text);
    observations_note_outside(problem, run->stopped ? run_end_time(run) : run->plan.until, notes);
    observations_note_jump(problem, run->observed_jump, notes);
    if (run->input_watch)
        input_watch_add_notes(run->input_watch, notes);
    if (run->empty_cells)
        empty_cells_add_notes(run->empty_cells, notes);
    if (run->note.length)
        lines_note(notes, "%s", buffer_text(&run->note));
}

void run_add_notes(const struct run *run, struct lines *notes)
{
    run_add_own_notes(run, notes);
    observations_note_late_start(run->problem, notes);
}

void run_note_crossing(const struct run *run, struct lines *notes)
{
    enum { MOST_SHOWN = 6, DIGITS = 6 };
    const struct model *model = run->problem->model;
    struct buffer text = {0};
    if (!run->stopped || run->crossing[0] == run->plan.start)
        return;
    run_add_stop_condition(run->problem, &text);
    buffer_format(&text, " is reached at %s = %s", model_time(model),
                  number_brief(run->crossing[0], DIGITS).text);
    for (int i = 0; i < model->variable_count && i < MOST_SHOWN; i++)
        buffer_format(&text, ", %s%s = %s", i ? "" : "with ", model_variable(model, i)->name,
                      number_brief(run->crossing[1 + i], DIGITS).text);
    bool at_jump = run->crossing[0] == stepper_time(run->front) &&
                   events_acting(run->scheme, run->front->slots);
    if (plan_has_fixed_step(&run->plan) && !at_jump)
        buffer_add(&text, " (on the straight line between the last two rows)");
    lines_note(notes, "%s", text.data);
    buffer_free(&text);
}
