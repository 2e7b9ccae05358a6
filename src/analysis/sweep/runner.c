#include "analysis/sweep/runner.h"

#include <math.h>

#include "run/run.h"

static bool report_progress(void *context, const char *task, double fraction_of_run)
{
    (void)task;
    const struct sweep_runner *runner = context;
    return progress_continue(runner->progress, "Sweeping",
                             runner->fraction_done +
                                 fraction_of_run / (double)runner->sweep->count);
}

/* What the stop makes zero is left with the rounding of the rows on either side. */
static double clean_crossing(struct sweep_last_rows rows, int place)
{
    const double rounding_tolerance = 1e-10; /* of the change in one step */
    double value = rows.crossing[place];
    return fabs(value) <= rounding_tolerance * fabs(rows.last[place] - rows.before[place]) ? 0
                                                                                           : value;
}

enum sweep_ending sweep_read_ends(const struct problem *problem, struct sweep_last_rows rows,
                                  int column_count, double *ends)
{
    bool unstopped = problem->stop && !rows.crossing;
    for (int i = 0; i < column_count; i++) {
        int place = sweep_column_is_time(problem->model, i) ? 0 : 1 + i;
        ends[i] = rows.crossing ? clean_crossing(rows, place) : rows.last[place];
        if (isinf(ends[i]))
            ends[i] = NAN;
    }
    if (unstopped)
        ends[column_count - 1] = NAN;
    return unstopped ? SWEEP_UNSTOPPED : SWEEP_ENDED;
}

static struct sweep_last_rows last_rows_of(struct run *run)
{
    const struct block *block = &run->block;
    struct sweep_last_rows rows = {.last = block->values + (block->count - 1) * block->width};
    if (!run->stopped)
        return rows;
    rows.crossing = run->crossing;
    rows.before =
        block->count > 1 ? rows.last - block->width : run_row(run, run->rows - 2) + SLOT_TIME;
    return rows;
}

void sweep_runner_choose(struct sweep_runner *runner, size_t row)
{
    const struct sweep *sweep = runner->sweep;
    for (int i = 0; i < sweep->axis_count; i++)
        runner->overrides[i] =
            (struct override){sweep->axes[i].symbol, sweep_value(sweep, row, i),
                              i + 1 < sweep->axis_count ? &runner->overrides[i + 1] : NULL};
}

static void clear(const struct sweep_runner *runner, double *ends)
{
    for (int i = 0; i < runner->result->column_count; i++)
        ends[i] = NAN;
}

enum sweep_ending sweep_runner_run(struct sweep_runner *runner, double *ends, struct error *reason)
{
    clear(runner, ends);
    struct problem *problem =
        problem_create(runner->model, runner->case_index, runner->overrides, reason);
    if (!problem)
        return SWEEP_FAILED;
    struct run *run = run_create(problem, &problem->plan, false);
    run_finish(run, &(struct progress){.report = report_progress, .context = runner});
    runner->stop_step = run->stopped && plan_has_fixed_step(&run->plan) ? fabs(run->plan.step) : 0;
    enum sweep_ending ending = SWEEP_FAILED;
    if (run->finished && !run->failed)
        ending = sweep_read_ends(problem, last_rows_of(run), runner->result->column_count, ends);
    else
        error_set(reason, STATUS_FAILED, "%s", buffer_text(&run->note));
    run_free(run);
    problem_free(problem);
    return ending;
}

void sweep_runner_probe(struct sweep_runner *runner, double value, double *ends)
{
    runner->overrides[runner->sweep->axis_count - 1].value = value;
    if (progress_is_cancelled(runner->progress) ||
        sweep_runner_run(runner, ends, NULL) != SWEEP_ENDED)
        clear(runner, ends);
}
