#include "check/mark/sheet_check.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "language/build.h"
#include "spreadsheet/cells/formula_text.h"

/* Of the values on either side of a step. The sheet may order its arithmetic differently, which
 * costs a few of the 16 digits; any slip worth the name costs far more. */
static const double step_tolerance = 1e-9;

struct address sheet_check_cell(const struct sheet_check *check, long step, int variable)
{
    const struct stepping_table *table = &check->checked->table;
    long rows_to_a_step = check->steps ? (table->last_row - table->first_row) / check->steps : 1;
    return (struct address){table->sheet, table->first_row + (int)(step * rows_to_a_step),
                            table->variables[variable].column};
}

static bool load_problem(struct sheet_check *check, struct error *error)
{
    const struct stepping_table *table = &check->checked->table;
    check->model = model_parse(table->model, error);
    struct problem *problem = check->model ? problem_create(check->model, 0, NULL, error) : NULL;
    if (!problem)
        return false;
    long steps = problem->plan.steps;
    if (steps < 1 || (table->last_row - table->first_row) % steps != 0 ||
        check->model->variable_count != table->variable_count) {
        problem_free(problem);
        return error_set(error, STATUS_FAILED, "its rows are not the table's");
    }
    check->problem = problem;
    check->steps = steps;
    return true;
}

/* The sheet's values, laid out as for replay_rows, for the caller to free. */
static double *read_rows(const struct sheet_check *check)
{
    int width = check->model->variable_count;
    double *rows = memory_alloc((size_t)((check->steps + 1) * width), sizeof *rows);
    for (long step = 0; step <= check->steps; step++) {
        for (int i = 0; i < width; i++)
            rows[step * width + i] =
                spreadsheet_value(check->book, sheet_check_cell(check, step, i));
    }
    return rows;
}

/* The place in `rows` of the first value that is not the expected one, or -1. */
static long first_gap(const struct sheet_check *check, const double *rows, const double *expected)
{
    int width = check->model->variable_count;
    for (long at = 0; at < (check->steps + 1) * width; at++) {
        double found = rows[at], before = at < width ? 0 : rows[at - width];
        /* A run that blows up does so in the sheet as well. */
        if (!isfinite(found) && !isfinite(expected[at]))
            continue;
        /* A rate that is 0 but for rounding leaves round-off, to be judged by the other variables.
         */
        double round_off = 0;
        for (int i = 0; i < width; i++)
            round_off = fmax(round_off, 8 * DBL_EPSILON * fabs(rows[at - at % width + i]));
        if (!(fabs(found - expected[at]) <=
              step_tolerance * fmax(fabs(found), fabs(before)) + round_off))
            return at;
    }
    return -1;
}

static void verify(struct sheet_check *check)
{
    struct replay replay = replay_of(check->problem);
    double *rows = read_rows(check), *expected = replay_rows(&replay, rows);
    long gap = first_gap(check, rows, expected);
    int width = check->model->variable_count;
    check->checked->verified = gap < 0;
    if (gap >= 0 && !stepping_table_slips(&check->checked->table)) {
        struct address cell = sheet_check_cell(check, gap / width, (int)(gap % width));
        checked_table_remark(
            check->checked, remark_at(REMARK_NOTE, cell, rows[gap], expected[gap]),
            "%s has %s, where the equations as they were read give %s. No slip was found to "
            "explain it.",
            address_text(cell).text, remark_number(rows[gap]).text,
            remark_number(expected[gap]).text);
    }
    free(rows);
    free(expected);
}

struct sheet_check sheet_check_open(const struct spreadsheet *book,
                                    const struct stepping_table *table)
{
    struct sheet_check check = {.book = book, .checked = checked_table_create(book, table)};
    struct sheet_remark note = remark_at(REMARK_NOTE, sheet_check_cell(&check, 0, 0), NAN, NAN);
    struct error error;
    if (!load_problem(&check, &error)) {
        checked_table_remark(check.checked, note,
                             "The model read from this table cannot be run: %s.", error.message);
        return check;
    }
    checked_table_describe(check.checked, check.problem);
    if (table->method)
        verify(&check);
    else if (!table->remark_count)
        checked_table_remark(check.checked, note,
                             "The rows cannot be verified: their method is not a known one.");
    return check;
}

void sheet_check_measure(struct sheet_check *check, struct progress *progress)
{
    if (!check->problem)
        return;
    /* The true solution of other equations than the sheet's would be a wrong number. */
    if (check->checked->table.method && !check->checked->verified &&
        !stepping_table_slips(&check->checked->table)) {
        check->checked->no_truth = "its formulas do more than these equations say";
        return;
    }
    struct replay replay = replay_of(check->problem);
    checked_table_measure(check->checked, &replay, NULL, progress);
    /* With no method of its own, the model ran by Euler's, which the sheet never meant. */
    for (int i = 0; !check->checked->table.method && i < check->model->variable_count; i++)
        check->checked->finals[i].right = NAN;
}

struct checked_table *sheet_check_close(struct sheet_check *check)
{
    checked_table_conclude(check->checked);
    problem_free(check->problem);
    model_free(check->model);
    return check->checked;
}

struct checked_table *sheet_check_table(const struct spreadsheet *book,
                                        const struct stepping_table *table,
                                        struct progress *progress)
{
    struct sheet_check check = sheet_check_open(book, table);
    sheet_check_measure(&check, progress);
    return sheet_check_close(&check);
}
