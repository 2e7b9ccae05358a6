#include "check/mark/method_match.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/mark/assignment.h"

/* Relative to a value. Another program's arithmetic may differ by the first. One that works in
 * single precision and prints every digit differs by up to the second. */
static const double arithmetic_tolerance = 1e-10, single_tolerance = 1e-6;

/* Chance alone lets a wrong method hit a few more last digits than the right one. */
enum { LEAST_TELLING_CELLS = 3 };

size_t method_match_place(const struct method_match *match, int row, int variable)
{
    const struct value_table *table = match->table;
    return (size_t)((table->skipped + row * table->stride) * table->set->model->variable_count +
                    variable);
}

static double size_near(const struct number_run *column, int row)
{
    return fmax(fabs(column->values[row]), row ? fabs(column->values[row - 1]) : 0);
}

static bool rounds_to(const struct number_run *column, int row, double value)
{
    return fabs(column->values[row] - value) <=
           column->units[row] / 2 + arithmetic_tolerance * size_near(column, row);
}

bool value_is_printed_as(const struct number_run *column, int row, double value)
{
    double dropped = copysign(1, value) * (value - column->values[row]);
    return rounds_to(column, row, value) || (dropped >= 0 && dropped < column->units[row]);
}

/* A value that needed no rounding, as 1.5 may not, passes none on to the next row. */
static double unit_passed_on(const struct method_match *match, int row, int variable)
{
    const struct number_run *column = match->table->columns[variable];
    double gap =
        fabs(column->values[row] - match->carried[method_match_place(match, row, variable)]);
    return gap <= 4 * DBL_EPSILON * size_near(column, row) ? 0 : column->units[row];
}

/* Half a unit for the value's own rounding, and half for that of the row before, or of the change
 * that was added to it. A rounded slope costs half a unit times the step. */
static double plain_tolerance(const struct method_match *match, int row, int variable)
{
    const struct value_table *table = match->table;
    const struct number_run *column = table->columns[variable];
    double unit = column->units[row];
    double before = fmax(unit, row ? unit_passed_on(match, row - 1, variable) : 0);
    double rounding = (unit + before * (1 + fmin(fabs(table->step), 1))) / 2;
    return rounding * sqrt((double)table->stride) + arithmetic_tolerance * size_near(column, row);
}

/* Adds what half a unit in one variable of the row before does to the others, and to itself beyond
 * the half unit that is allowed already. */
static void allow_for_rounding_of(struct method_match *match, int variable)
{
    const struct value_table *table = match->table;
    size_t count = replay_size(&match->replay);
    double *nudged =
        memcpy(memory_alloc(count, sizeof(double)), match->printed, count * sizeof(double));
    for (int row = 0; row < table->rows; row++)
        nudged[method_match_place(match, row, variable)] +=
            unit_passed_on(match, row, variable) / 2;
    double *rows = replay_rows(&match->replay, nudged);
    for (int row = 1; row < table->rows; row++) {
        for (int i = 0; i < table->set->model->variable_count; i++) {
            size_t at = method_match_place(match, row, i);
            double moved = fabs(rows[at] - match->stepped[at]);
            match->tolerance[at] +=
                fmax(0, moved - (i == variable ? unit_passed_on(match, row - 1, i) / 2 : 0));
        }
    }
    free(rows);
    free(nudged);
}

enum closeness method_match_closeness(const struct method_match *match, int row, int variable)
{
    const struct number_run *column = match->table->columns[variable];
    size_t at = method_match_place(match, row, variable);
    double gap = fabs(match->printed[at] - match->stepped[at]);
    if (gap <= match->tolerance[at] || value_is_printed_as(column, row, match->carried[at]))
        return CLOSE_ENOUGH;
    double size = size_near(column, row);
    bool prints_all = column->units[row] < arithmetic_tolerance * size;
    bool nearly = gap <= 2 * match->tolerance[at] + (prints_all ? single_tolerance * size : 0);
    return nearly ? CLOSE_NEARLY : CLOSE_NOT;
}

static void count_misses(struct method_match *match)
{
    const struct value_table *table = match->table;
    int off_carried = 0, off_stepped = 0;
    for (int i = 0; i < table->set->model->variable_count; i++) {
        for (int row = !table->skipped; table->columns[i] && row < table->rows; row++) {
            size_t at = method_match_place(match, row, i);
            match->cells++;
            match->misses += method_match_closeness(match, row, i) != CLOSE_ENOUGH;
            off_carried += !rounds_to(table->columns[i], row, match->carried[at]);
            off_stepped += !rounds_to(table->columns[i], row, match->stepped[at]);
        }
    }
    match->inexact = off_carried < off_stepped ? off_carried : off_stepped;
}

bool method_match_init(const struct value_table *table, const struct method *method, bool with_care,
                       struct method_match *match)
{
    const struct problem *set = table->set;
    *match = (struct method_match){.table = table};
    if (!replay_across(set, method, set->start, table->step,
                       table->skipped + (table->rows - 1) * table->stride, &match->replay))
        return false;
    double *start = replay_blank(replay_size(&match->replay));
    match->printed = replay_blank(replay_size(&match->replay));
    match->tolerance = replay_blank(replay_size(&match->replay));
    for (int i = 0; i < set->model->variable_count; i++) {
        const struct number_run *column = table->columns[i];
        for (int row = 0; column && row < table->rows; row++)
            match->printed[method_match_place(match, row, i)] = column->values[row];
        /* A wrong start is one slip, and the rows that follow from it are not more. */
        if (column && !table->skipped && !value_is_printed_as(column, 0, problem_start_of(set, i)))
            start[i] = column->values[0];
    }
    match->carried = replay_rows(&match->replay, start);
    match->stepped = replay_rows(&match->replay, match->printed);
    for (int i = 0; i < set->model->variable_count; i++) {
        for (int row = 0; table->columns[i] && row < table->rows; row++)
            match->tolerance[method_match_place(match, row, i)] = plain_tolerance(match, row, i);
    }
    for (int i = 0; with_care && i < set->model->variable_count; i++) {
        if (table->columns[i])
            allow_for_rounding_of(match, i);
    }
    count_misses(match);
    free(start);
    return true;
}

void method_match_free(struct method_match *match)
{
    free(match->printed);
    free(match->carried);
    free(match->stepped);
    free(match->tolerance);
}

static bool is_clearly_better(const struct method_match *other, const struct method_match *match)
{
    if (other->misses == 0 && other->inexact == 0)
        return match->misses > 0 || match->inexact >= LEAST_TELLING_CELLS;
    return 2 * other->misses < other->cells && other->misses + 1 < match->misses;
}

bool method_match_best(const struct value_table *table, bool with_care, struct method_match *match)
{
    const struct method *first = assignment_method(table->set);
    if (!method_match_init(table, first ? first : method_at(0), with_care, match))
        return false;
    for (int i = 0; method_at(i) && (match->misses || match->inexact); i++) {
        struct method_match other;
        if (!method_match_init(table, method_at(i), with_care, &other))
            continue;
        bool better = is_clearly_better(&other, match);
        method_match_free(better ? match : &other);
        if (better)
            *match = other;
    }
    return true;
}
