#include "tui/state/other_cases.h"

#include <stdlib.h>

/* More cases than fit across any screen. */
enum { KEPT_EACH_SIDE = 32 };

/* Long enough for any classroom run, and short enough for a screenful of them in one frame. */
static const double quick_seconds = 0.002;

struct other_cases *other_cases_create(const struct model *model)
{
    struct other_cases *cases = memory_alloc(1, sizeof *cases);
    cases->model = model;
    cases->items = memory_alloc((size_t)model->case_count, sizeof *cases->items);
    return cases;
}

static void close_case(struct other_case *other)
{
    if (!other->table)
        return;
    table_free(other->table);
    run_free(other->run);
    problem_free(other->problem);
    free(other->shapes);
    *other = (struct other_case){0};
}

void other_cases_free(struct other_cases *cases)
{
    if (!cases)
        return;
    for (int i = 0; i < cases->model->case_count; i++)
        close_case(&cases->items[i]);
    free(cases->items);
    free(cases);
}

struct other_case *other_cases_at(struct other_cases *cases, int index)
{
    struct other_case *other = &cases->items[index];
    if (other->table)
        return other;
    other->problem = problem_create(cases->model, index, NULL, NULL);
    other->run = run_create(other->problem, &other->problem->plan, false);
    other->table = table_create(other->run, DETAIL_LATER_SLOPES);
    table_add_data(other->table, true);
    other->shapes = memory_alloc((size_t)other->table->column_count, sizeof *other->shapes);
    run_advance(other->run);
    return other;
}

void other_cases_rest(struct other_cases *cases, int index)
{
    for (int i = 0; i < cases->model->case_count; i++) {
        cases->items[i].wanted = false;
        if (abs(i - index) > KEPT_EACH_SIDE)
            close_case(&cases->items[i]);
    }
}

bool other_case_has_reached(const struct other_case *other, double time)
{
    const struct run *run = other->run;
    /* A fixed step may land on that time but for rounding, so the row itself must be past it. */
    double reached = plan_has_fixed_step(&run->plan) ? plan_time(&run->plan, run->rows - 1)
                                                     : stepper_time(run->front);
    return run->finished || (reached - time) * run->plan.step > 0;
}

static bool is_behind(const struct other_case *other)
{
    return other->wanted && !other_case_has_reached(other, other->time);
}

static void catch_up(struct other_case *other, double deadline)
{
    while (is_behind(other) && progress_clock() < deadline)
        run_advance(other->run);
}

void other_case_want(struct other_case *other, double time)
{
    other->wanted = true;
    other->time = time;
    catch_up(other, progress_clock() + quick_seconds);
}

bool other_cases_are_busy(const struct other_cases *cases)
{
    for (int i = 0; cases && i < cases->model->case_count; i++) {
        if (is_behind(&cases->items[i]))
            return true;
    }
    return false;
}

void other_cases_work(struct other_cases *cases, double deadline)
{
    for (int i = 0; cases && i < cases->model->case_count; i++)
        catch_up(&cases->items[i], deadline);
}
