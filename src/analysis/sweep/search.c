#include "analysis/sweep/search.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

#include "analysis/sweep/rows.h"
#include "analysis/sweep/runner.h"
#include "analysis/sweep/survey.h"
#include "run/problem/problem.h"
#include "run/stepping/gsl_errors.h"

/* Halving alone would meet the tolerances in 57 rounds; Brent's method can need more at a jump. */
enum { MOST_REFINEMENTS = 200 };

/* Far finer than the nine digits that are shown, yet some hundreds of roundings wide. */
static const double root_tolerance = 1e-13;
/* A root at 0 meets no relative tolerance, so this fraction of the first bracket ends its search.
 */
static const double bracket_tolerance = 1e-17;
/* At a true zero the result all but vanishes; at a jump or a pole it stays about as large as at
 * the bracket's ends. A millionth lies well clear of both, and of a long run's rounding. */
static const double vanishing_tolerance = 1e-6;

/* One column as a function of the last axis, for a search between the rows of one line. */
struct curve {
    struct sweep_runner *runner;
    int column;
    double *ends; /* room for a row */
    double scale; /* the largest magnitude in any column of the line */
};

static double curve_at(double value, void *context)
{
    const struct curve *curve = context;
    sweep_runner_probe(curve->runner, value, curve->ends);
    return curve->ends[curve->column];
}

/* NaN if a run fails on the way. */
static double find_root(struct curve *curve, double from, double to)
{
    gsl_function function = {curve_at, curve};
    gsl_errors_return();
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    int status = gsl_root_fsolver_set(solver, &function, fmin(from, to), fmax(from, to));
    for (int i = 0; status == GSL_SUCCESS && i < MOST_REFINEMENTS; i++) {
        if (gsl_root_test_interval(solver->x_lower, solver->x_upper,
                                   bracket_tolerance * fabs(to - from),
                                   root_tolerance) != GSL_CONTINUE)
            break;
        status = gsl_root_fsolver_iterate(solver);
    }
    double root = status == GSL_SUCCESS ? solver->root : NAN;
    gsl_root_fsolver_free(solver);
    return root;
}

static struct landmark refine_sign_change(struct curve *curve, size_t from_row, size_t to_row)
{
    struct sweep_runner *self = curve->runner;
    int last = self->sweep->axis_count - 1;
    sweep_runner_choose(self, from_row);
    struct landmark mark = {.kind = LANDMARK_SIGN_CHANGE,
                            .column = curve->column,
                            .row = from_row,
                            .from = sweep_value(self->sweep, from_row, last),
                            .to = sweep_value(self->sweep, to_row, last)};
    mark.at = find_root(curve, mark.from, mark.to);
    if (isnan(mark.at))
        return mark;
    double before = sweep_row(self->result, from_row)[curve->column];
    double after = sweep_row(self->result, to_row)[curve->column];
    /* The second term keeps the scale above rounding when one end is itself almost zero. */
    double scale = fmin(fabs(before), fabs(after)) + vanishing_tolerance * fabs(after - before);
    bool vanishes = fabs(curve_at(mark.at, curve)) <= vanishing_tolerance * scale;
    mark.kind = vanishes ? LANDMARK_ZERO : LANDMARK_JUMP;
    return mark;
}

static double largest_in_line(const struct sweep_runner *runner, size_t first_row, int column)
{
    double largest = 0;
    for (size_t i = 0; i < sweep_last_axis(runner->sweep)->count; i++)
        largest = fmax(largest, fabs(sweep_comparable(runner->result, first_row + i, column)));
    return largest;
}

/* Whether nudges between two rows, too small to change a result, move the column by a good part of
 * `size`. It takes two such moves, since one may be a true jump. */
static bool jitters(struct curve *curve, size_t from_row, size_t to_row, double size)
{
    const double nudge = 1e-9, least_fraction = 0.01;
    enum { NUDGES = 16 }; /* rounding takes few values, and often the same one twice */
    const struct sweep *sweep = curve->runner->sweep;
    double from = sweep_value(sweep, from_row, sweep->axis_count - 1);
    double to = sweep_value(sweep, to_row, sweep->axis_count - 1);
    double middle = (from + to) / 2, distance = nudge * fmax(fabs(from), fabs(to));
    sweep_runner_choose(curve->runner, from_row);
    double previous = curve_at(middle, curve);
    int moves = 0;
    for (int i = 1; i <= NUDGES && moves < 2; i++) {
        double value = curve_at(middle + i * distance, curve);
        moves += fabs(value - previous) > least_fraction * size;
        previous = value;
    }
    return moves == 2;
}

/* Rounding noise, as of a conserved total less its start, is both tiny beside the other columns and
 * jittery. A small quantity is only the first, and a chaotic one only the second. The two rows are
 * those of a change of sign. */
static bool is_noise(struct curve *curve, size_t first_row, size_t from_row, size_t to_row)
{
    const double most_fraction = 1e-9; /* some millions of roundings, all the same way */
    double size = largest_in_line(curve->runner, first_row, curve->column);
    return size < most_fraction * curve->scale && jitters(curve, from_row, to_row, size);
}

/* A row that is exactly zero is stepped over, so that touching zero is no change of sign. */
static void find_sign_changes(struct curve *curve, size_t first_row, int most_landmarks)
{
    struct sweep_runner *self = curve->runner;
    struct sweep_result *result = self->result;
    size_t previous_row = first_row, end = first_row + sweep_last_axis(self->sweep)->count;
    bool is_first = true;
    for (size_t row = first_row + 1; row < end && !progress_is_cancelled(self->progress); row++) {
        double previous = sweep_comparable(result, previous_row, curve->column);
        double value = sweep_comparable(result, row, curve->column);
        if ((value < 0 && previous > 0) || (value > 0 && previous < 0)) {
            if (is_first && is_noise(curve, first_row, previous_row, row))
                return;
            is_first = false;
            if (result->landmark_count == most_landmarks)
                result->landmarks_left_out++;
            else
                result->landmarks[result->landmark_count++] =
                    refine_sign_change(curve, previous_row, row);
        }
        if (value != 0)
            previous_row = row;
    }
}

struct sweep_result *sweep_run(const struct model *model, int case_index, const struct sweep *sweep,
                               struct progress *progress)
{
    struct sweep_result *result = memory_alloc(1, sizeof *result);
    result->column_count = sweep_column_count(model);
    size_t width = (size_t)result->column_count;
    result->ends = arena_alloc(&result->arena, sweep->count * width, sizeof *result->ends);
    result->unstopped = arena_alloc(&result->arena, sweep->count, sizeof *result->unstopped);
    struct sweep_runner self = {.model = model,
                                .case_index = case_index,
                                .sweep = sweep,
                                .progress = progress,
                                .overrides = arena_alloc(&result->arena, (size_t)sweep->axis_count,
                                                         sizeof(struct override)),
                                .result = result};
    sweep_fill_rows(&self);
    double *ends = arena_alloc(&result->arena, width, sizeof *ends);
    for (size_t row = 0; row < sweep->count; row += sweep_last_axis(sweep)->count) {
        int most = result->landmark_count + SWEEP_MOST_LANDMARKS_IN_LINE;
        if (most > SWEEP_MOST_LANDMARKS)
            most = SWEEP_MOST_LANDMARKS;
        double scale = 0;
        for (int column = 0; column < result->column_count; column++)
            scale = fmax(scale, largest_in_line(&self, row, column));
        for (int column = 0; column < result->column_count; column++)
            find_sign_changes(&(struct curve){&self, column, ends, scale}, row, most);
    }
    sweep_survey(&self);
    if (progress_is_cancelled(progress)) {
        sweep_result_free(result);
        return NULL;
    }
    return result;
}
