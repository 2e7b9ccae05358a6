#include "run/problem/exact.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "run/problem/exact_ends.h"

enum { SAMPLES = 24 };

/* The formula of `variable`; or with `derivative`, its slope. */
static bool check(struct exact_point *point, int variable, bool derivative, struct lines *notes)
{
    const struct problem *problem = point->problem;
    const struct model *model = problem->model;
    int checked = variable + derivative;
    const char *own = model_variable(model, variable)->name,
               *name = model_variable(model, checked)->name;
    const struct dual *claimed = &point->claims[checked];
    exact_point_move(point, problem->start);
    if (!exact_point_starts_right(point, checked)) {
        lines_note(notes,
                   "exact %s does not solve this problem: %s starts at %s, but %s starts at %s",
                   own, derivative ? "its slope" : "it", number_brief(claimed->value, 9).text, name,
                   number_brief(problem_start_of(problem, checked), 9).text);
        return false;
    }
    /* The times crowd towards the start, and keep off round numbers, where corners lie. */
    for (int i = 0; i < SAMPLES; i++) {
        double fraction = (i + M_1_PI) / SAMPLES,
               time = problem->start + (problem->until - problem->start) * fraction * fraction;
        exact_point_move(point, time);
        if (exact_point_mismatch(point, checked) > 1) {
            double rate = exact_point_evaluate(point, model->variables[checked].rate);
            lines_note(notes,
                       "exact %s does not solve the equation: at %s = %s it makes %s' %s, but the "
                       "equation gives %s",
                       own, model_time(model), number_brief(time, 3).text, name,
                       number_brief(claimed->slope, derivative ? 5 : 8).text,
                       number_brief(rate, derivative ? 5 : 8).text);
            return false;
        }
    }
    return true;
}

static bool check_doubted(const struct problem *problem, const struct exact_end *ends, int variable,
                          struct lines *notes)
{
    int next = variable + 1;
    bool second_order = next < problem->model->variable_count && !problem->exact[next] &&
                        exact_is_known(problem, next);
    struct exact_point *point = exact_point_create(problem);
    bool sound = (ends[variable].ending != EXACT_DOUBTED || check(point, variable, false, notes)) &&
                 (!second_order || ends[next].ending != EXACT_DOUBTED ||
                  check(point, variable, true, notes));
    exact_point_free(point);
    return sound;
}

static void note_end(const struct problem *problem, int variable, struct exact_end end,
                     struct lines *notes)
{
    /* An end is found only to a blur, which at a time of zero would be all its digits. */
    double time = number_snap(end.time, 1e9 * problem->plan.step);
    lines_note(notes, "exact %s %s at %s = %s, so it is given no value past that",
               model_variable(problem->model, variable)->name,
               end.ending == EXACT_BLOWS_UP ? "blows up" : "stops being the solution",
               model_time(problem->model),
               number_brief(time, fabs(time) > 2 * fabs(time - problem->start) ? 7 : 4).text);
}

void exact_check(const struct problem *problem, bool *sound, struct lines *notes)
{
    struct exact_end *ends = exact_ends_find(problem);
    for (int i = 0; i < problem->model->variable_count; i++) {
        bool solves = problem->exact[i] && check_doubted(problem, ends, i, notes);
        bool ends_early = solves && exact_end_is_passed(problem, ends[i], problem->until);
        if (ends_early)
            note_end(problem, i, ends[i], notes);
        if (sound)
            sound[i] = solves && !(ends_early && ends[i].ending == EXACT_DEPARTS);
    }
    free(ends);
}

void exact_check_all(const struct problem *problem, struct lines *notes)
{
    exact_check(problem, NULL, notes);
}
