#include "run/problem/problem.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/expr/lookup.h"
#include "language/model/order.h"

static const double default_step = 0.1;
/* Those of ode45, so that a course's step counts can be reproduced. */
static const double default_rtol = 1e-3, default_atol = 1e-6;
/* Below this, a step's error estimate is mostly rounding. */
static const double least_rtol = 1e-14;
/* A seed is read as a double, which holds whole numbers exactly up to here. */
static const double most_seed = 0x1p53;
enum { DEFAULT_STEPS = 100, DEFAULT_SEED = 1 };

static void take_statement(struct problem *problem, const struct statement *statement)
{
    if (statement->kind == STATEMENT_ASSIGNMENT)
        return;
    if (statement->kind == STATEMENT_EVENT)
        problem->events.items[problem->events.count++] = statement;
    else if (statement->kind == STATEMENT_DEFINITION)
        problem->definitions[statement->symbol] = statement;
    else if (statement->setting == SETTING_EXACT)
        problem->exact[problem->model->symbols[statement->symbol].position] = statement;
    else if (statement->setting < SETTING_COUNT)
        problem->settings[statement->setting] = statement;
}

static const char *text_of(const struct problem *problem, enum setting setting)
{
    return problem->settings[setting] ? problem->settings[setting]->text : "";
}

static void gather(struct problem *problem)
{
    const struct model *model = problem->model;
    const struct statements *all = &model->statements;
    for (int i = 0; i < all->count && all->items[i].section == SECTION_SHARED; i++)
        take_statement(problem, &all->items[i]);
    if (problem->case_index != SECTION_SHARED) {
        const struct model_case *own = &model->cases[problem->case_index];
        for (int i = 0; i < own->count; i++)
            take_statement(problem, &own->statements[i]);
        problem->name = own->name;
    }
    for (size_t i = 0; i < model->data_count; i++) {
        const struct data_set *set = &model->data[i];
        if (set->section == SECTION_SHARED || set->section == problem->case_index)
            problem->observed[model_series_index(model, set->symbol)] = set;
    }
    /* The parameter h stands in for step:, unless the case has its own step: */
    if (model->step_symbol >= 0 && !problem->settings[SETTING_STEP])
        problem->settings[SETTING_STEP] = problem->definitions[model->step_symbol];
    problem->stop = problem->settings[SETTING_STOP] ? problem->settings[SETTING_STOP]->expr : NULL;
    problem->title = text_of(problem, SETTING_TITLE);
    problem->source = text_of(problem, SETTING_SOURCE);
    problem->unit = text_of(problem, SETTING_UNIT);
}

static bool work_out(const struct problem *problem, const struct statement *statement,
                     const struct expr *expr, double *value, struct error *error)
{
    struct scope scope = {.model = problem->model, .symbols = problem->values};
    /* A stream for each name, so that its draws stay as they are when other lines change. */
    if (statement->random)
        scope.random = names_hash(problem->model->symbols[statement->symbol].name) ^
                       problem->seed * 0xD1342543DE82EF95U;
    *value = expr_evaluate(expr, &scope).value;
    if (isfinite(*value))
        return true;
    return error_at(error, expr == statement->at ? statement->inside : statement->value,
                    "this has no value: %s",
                    scope.fault[0] ? scope.fault : "it needs something that is not given");
}

/* Leaves `value` alone when the setting is not given. */
static bool read_setting(const struct problem *problem, enum setting setting, double *value,
                         struct error *error)
{
    const struct statement *statement = problem->settings[setting];
    return !statement || work_out(problem, statement, statement->expr, value, error);
}

static bool read_seed(struct problem *problem, struct error *error)
{
    const struct statement *statement = problem->settings[SETTING_SEED];
    double seed = DEFAULT_SEED;
    if (statement && (statement->use_count || !read_setting(problem, SETTING_SEED, &seed, error) ||
                      seed < 0 || seed > most_seed || seed != floor(seed)))
        return error_at(error, statement->value, "the seed must be a whole number, from 0 to 2^53");
    problem->seed = (unsigned long long)seed;
    return true;
}

static bool refuse_missing(const struct problem *problem, const struct symbol *symbol,
                           struct error *error)
{
    const struct model *model = problem->model;
    const struct statement *header = model->cases[problem->case_index].header;
    if (symbol->kind == SYMBOL_PARAMETER)
        return error_at(error, header->whole,
                        "this case gives no value to %s, which another case does; add %s = ...",
                        symbol->name, symbol->name);
    const char *variable = model_variable(model, symbol->position)->name;
    if (header)
        return error_at(error, header->whole, "%s has no starting value in this case; add %s = ...",
                        variable, symbol->name);
    return error_at(error, model->variables[symbol->position].equation->head,
                    "%s has no starting value; add %s = ...", variable, symbol->name);
}

static bool is_needed(const struct problem *problem, int symbol)
{
    const struct model *model = problem->model;
    return model->symbols[symbol].kind == SYMBOL_START || model->symbols[symbol].used;
}

static const struct override *find_override(const struct override *overrides, int symbol)
{
    while (overrides && overrides->symbol != symbol)
        overrides = overrides->next;
    return overrides;
}

/* Unless it is `strict`, what cannot be worked out is NaN. */
static bool work_out_constants(struct problem *problem, const struct override *overrides,
                               bool strict, struct error *error)
{
    const struct model *model = problem->model;
    for (int i = 0; i < model->symbol_count; i++) {
        int index = problem->order[i];
        const struct symbol *symbol = &model->symbols[index];
        const struct statement *definition = problem->definitions[index];
        double value = NAN;
        if (symbol->kind != SYMBOL_PARAMETER && symbol->kind != SYMBOL_START)
            continue;
        const struct override *own = find_override(overrides, index);
        if (own)
            value = own->value;
        else if (!definition && strict && is_needed(problem, index))
            return refuse_missing(problem, symbol, error);
        else if (definition && !work_out(problem, definition, definition->expr, &value, error) &&
                 strict)
            return false;
        problem->values[index] = dual_of(value);
    }
    return true;
}

static bool find_start(struct problem *problem, struct error *error)
{
    const struct model *model = problem->model;
    const struct statement *first = NULL;
    for (int i = 0; i < model->variable_count; i++) {
        const struct statement *statement = problem->definitions[model->variables[i].start];
        double time;
        if (!statement || !statement->at)
            continue;
        if (!work_out(problem, statement, statement->at, &time, error))
            return false;
        if (first && time != problem->start)
            return error_at(
                error, statement->inside,
                "all variables start at the same time, but this is at %s and line %d is "
                "at %s",
                number_exact(time).text, text_line_number(model->text, first->head.start),
                number_exact(problem->start).text);
        first = first ? first : statement;
        problem->start = time;
    }
    for (size_t i = 0; i < model->start_reference_count; i++) {
        if (model->start_references[i].time != problem->start)
            return error_at(
                error, model->start_references[i].span,
                "only a value at the start, %s = %s, is known beforehand; for a product "
                "put * before the bracket, and for an equation's number put # before it",
                model_time(model), number_exact(problem->start).text);
    }
    return true;
}

static bool read_tolerances(struct problem *problem, struct error *error)
{
    problem->rtol = default_rtol;
    problem->atol = default_atol;
    if (!read_setting(problem, SETTING_RTOL, &problem->rtol, error) ||
        !read_setting(problem, SETTING_ATOL, &problem->atol, error))
        return false;
    if (problem->rtol < least_rtol || problem->rtol >= 1)
        return error_at(error, problem->settings[SETTING_RTOL]->value,
                        "rtol must be at least 1e-14 and below 1");
    if (problem->atol <= 0)
        return error_at(error, problem->settings[SETTING_ATOL]->value, "atol must be above zero");
    return true;
}

/* Places an error from problem_plan or method_find, which know no text, at a setting. */
static bool blame_setting(const struct statement *statement, struct error *error)
{
    return error_move(error, statement ? &statement->value : NULL);
}

static bool read_events(struct problem *problem, struct error *error)
{
    problem->shortest_period = INFINITY;
    for (int i = 0; i < problem->events.count; i++) {
        const struct statement *statement = problem->events.items[i];
        double time;
        if (statement->event->kind == EVENT_WHEN)
            continue;
        if ((statement->at && !work_out(problem, statement, statement->at, &time, error)) ||
            !work_out(problem, statement, statement->expr, &time, error))
            return false;
        if (statement->event->kind == EVENT_AT)
            continue;
        if (time <= 0)
            return error_at(error, statement->value, "the time between events must be above zero");
        problem->shortest_period = fmin(problem->shortest_period, time);
    }
    return true;
}

/* Any two of step, steps and until give the third. */
static bool apply_step_count(struct problem *problem, double *step, struct error *error)
{
    const struct statement *const *settings = problem->settings;
    double count = 0;
    if (!read_setting(problem, SETTING_STEPS, &count, error))
        return false;
    if (count < 1 || count > PLAN_MOST_STEPS || count != floor(count))
        return error_at(error, settings[SETTING_STEPS]->value,
                        "steps is how many to take: a whole number from 1 to 10^9%s",
                        count > 0 && count < 1 ? "; their size is step: ..." : "");
    double span = fabs(problem->until - problem->start);
    if (!settings[SETTING_UNTIL]) {
        problem->until = problem_clean_time(problem, problem->start + count * *step);
        return true;
    }
    /* A case's own step or count wins over a shared one of the other kind. */
    const struct statement *own = settings[SETTING_STEP];
    if (own && own->section > settings[SETTING_STEPS]->section)
        return true;
    if (own && own->section == settings[SETTING_STEPS]->section &&
        fabs(count * fabs(*step) - span) > 1e-9 * span)
        return error_at(
            error, settings[SETTING_STEPS]->whole,
            "%s steps of %s do not lead from %s to %s; give two of step, steps and until",
            number_count((long)count).text, number_brief(*step, 6).text,
            number_brief(problem->start, 6).text, number_brief(problem->until, 6).text);
    /* 0.4/2 is to be the 0.2 that one would type, though 1.4 - 1 is not quite 0.4. */
    double decimal = number_snap(span / count, fmax(fabs(problem->start), fabs(problem->until)));
    *step = fabs(decimal * count - span) <=
                    2 * DBL_EPSILON * (fabs(problem->start) + fabs(problem->until))
                ? decimal
                : span / count;
    return true;
}

static double further(double time, const struct data_point *points, size_t count, double step)
{
    return step > 0 ? fmax(time, points[count - 1].time) : fmin(time, points[0].time);
}

/* The observation furthest from the start in the step's direction, or else such a point of an input
 * function of time. The start if there is none. */
static double last_data(const struct problem *problem, double step)
{
    double observed = problem->start, input = problem->start;
    for (int i = 0; i < model_series_count(problem->model); i++) {
        const struct data_set *set = problem->observed[i];
        if (set)
            observed = further(observed, set->points, set->count, step);
    }
    for (int i = 0; i < problem->model->lookup_count; i++) {
        const struct lookup *lookup = problem->model->lookups[i];
        if (lookup->of_time)
            input = further(input, lookup->points, lookup->count, step);
    }
    return observed != problem->start ? observed : input;
}

static bool read_span(struct problem *problem, double *step, struct error *error)
{
    const struct statement *const *settings = problem->settings;
    *step = default_step;
    if (settings[SETTING_STEP] && settings[SETTING_STEP]->kind == STATEMENT_DEFINITION)
        *step = problem->values[problem->model->step_symbol].value;
    else if (!read_setting(problem, SETTING_STEP, step, error))
        return false;
    problem->open_ended = problem->stop && !settings[SETTING_UNTIL] && !settings[SETTING_STEPS];
    problem->until =
        problem->start + (problem->open_ended ? PROBLEM_OPEN_STEPS : DEFAULT_STEPS) * *step;
    double last = last_data(problem, *step);
    if (!problem->open_ended && last != problem->start)
        problem->until = last;
    if (!read_setting(problem, SETTING_UNTIL, &problem->until, error) ||
        (settings[SETTING_STEPS] && !apply_step_count(problem, step, error)))
        return false;
    if (*step == 0 || (*step < 0 && problem->until > problem->start)) {
        error_set(error, STATUS_USAGE,
                  "the step must be above zero; to run backwards, put until before the start");
        return blame_setting(settings[SETTING_STEP], error);
    }
    if (problem->events.count && problem->until < problem->start)
        return error_at(
            error, problem->events.items[0]->head,
            "an event needs a run that goes forwards, but this one ends before it starts");
    return true;
}

static bool make_plan(struct problem *problem, struct error *error)
{
    const struct statement *const *settings = problem->settings;
    const struct method *method = method_at(0);
    if (settings[SETTING_METHOD] && !(method = method_find(settings[SETTING_METHOD]->text, error)))
        return blame_setting(settings[SETTING_METHOD], error);
    if (method->applies && !method->applies(problem->model, error))
        return blame_setting(settings[SETTING_METHOD], error);
    double step;
    if (!read_span(problem, &step, error))
        return false;
    const struct statement *blamed =
        settings[settings[SETTING_STEP] ? SETTING_STEP : SETTING_UNTIL];
    if (!isfinite(problem->until - problem->start)) {
        error_set(error, STATUS_USAGE, "the span of time is too large");
        return blame_setting(blamed, error);
    }
    return problem_plan(problem, method, fabs(step), &problem->plan, error) ||
           blame_setting(blamed, error);
}

bool problem_rework(struct problem *problem, const struct override *overrides, struct error *error)
{
    int start_time = problem->model->start_time;
    if (start_time)
        problem->values[start_time] = dual_of(NAN);
    if (problem->case_index == SECTION_SHARED)
        return work_out_constants(problem, overrides, false, error);
    /* The starting time may follow from parameters, and a starting value from that time. */
    if (start_time) {
        work_out_constants(problem, overrides, false, error);
        if (find_start(problem, NULL))
            problem->values[start_time] = dual_of(problem->start);
    }
    return work_out_constants(problem, overrides, true, error) && find_start(problem, error) &&
           read_tolerances(problem, error) && read_events(problem, error) &&
           make_plan(problem, error);
}

struct problem *problem_create(const struct model *model, int case_index,
                               const struct override *overrides, struct error *error)
{
    struct problem *problem = memory_alloc(1, sizeof *problem);
    size_t symbols = (size_t)model->symbol_count;
    problem->model = model;
    problem->case_index = case_index;
    problem->definitions = arena_alloc(&problem->arena, symbols, sizeof(void *));
    problem->exact = arena_alloc(&problem->arena, (size_t)model->variable_count, sizeof(void *));
    problem->observed =
        arena_alloc(&problem->arena, (size_t)model_series_count(model), sizeof(void *));
    problem->order = arena_alloc(&problem->arena, symbols, sizeof *problem->order);
    problem->values = arena_alloc(&problem->arena, symbols, sizeof *problem->values);
    problem->events.items = arena_alloc(&problem->arena, MODEL_MOST_EVENTS, sizeof(void *));
    gather(problem);
    if (model_order(model, problem->definitions, problem->order, error) &&
        read_seed(problem, error) && problem_rework(problem, overrides, error))
        return problem;
    problem_free(problem);
    return NULL;
}

void problem_free(struct problem *problem)
{
    if (problem)
        arena_free(&problem->arena);
    free(problem);
}

struct dual *problem_copy_values(const struct problem *problem)
{
    size_t count = (size_t)problem->model->symbol_count, size = sizeof *problem->values;
    return memcpy(memory_alloc(count, size), problem->values, count * size);
}

void problem_note_draws(const struct problem *problem, struct lines *notes)
{
    struct buffer drawn = {0};
    for (int i = 0; i < problem->model->symbol_count; i++) {
        if (problem->definitions[i] && problem->definitions[i]->random)
            buffer_format(&drawn, "%s%s = %s", drawn.length ? ", " : "",
                          problem->model->symbols[i].name,
                          number_brief(problem->values[i].value, 6).text);
    }
    if (drawn.length)
        lines_note(notes, "seed %llu drew %s", problem->seed, drawn.data);
    buffer_free(&drawn);
}

double problem_evaluate(const struct problem *problem, const struct expr *expr)
{
    struct scope scope = {.model = problem->model, .symbols = problem->values};
    return expr_evaluate(expr, &scope).value;
}

double problem_start_of(const struct problem *problem, int variable)
{
    return problem->values[problem->model->variables[variable].start].value;
}

double problem_clean_time(const struct problem *problem, double time)
{
    return number_snap(time, problem->start);
}

void problem_add_time(const struct problem *problem, double time, struct buffer *out)
{
    double span = fabs(problem->until - problem->start);
    /* A short run at a late time, as from 2020.001, differs only in later digits. */
    int digits = fabs(time) > 100 * span ? 12 : 7;
    buffer_format(out, "%s = %s", model_time(problem->model),
                  number_brief(problem_clean_time(problem, time), digits).text);
}

bool problem_plan(const struct problem *problem, const struct method *method, double step,
                  struct plan *plan, struct error *error)
{
    if (method->applies && !method->applies(problem->model, error))
        return false;
    /* An event acts at most once on a row. */
    if (!method_is_adaptive(method) && step > problem->shortest_period * (1 + 1e-12))
        return error_set(error, STATUS_USAGE,
                         "an event comes every %s, more often than the step of %s; take a step no "
                         "longer than that",
                         number_brief(problem->shortest_period, 6).text,
                         number_brief(step, 6).text);
    double until = problem->until;
    if (problem->open_ended)
        until = problem->start + PROBLEM_OPEN_STEPS * copysign(step, until - problem->start);
    return plan_across(problem->start, until, method, step, plan, error);
}

void problem_describe_plan(const struct problem *problem, const struct plan *plan,
                           struct buffer *out)
{
    if (plan_has_fixed_step(plan))
        buffer_format(out, "%s, step %s", plan->method->title,
                      number_brief(fabs(plan->step), 10).text);
    else
        buffer_format(out, "%s, rtol %s", plan->method->title,
                      number_brief(problem->rtol, 10).text);
}
