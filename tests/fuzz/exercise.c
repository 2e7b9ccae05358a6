#include "exercise.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/build.h"
#include "language/edit/edit.h"
#include "language/model/print.h"
#include "run/notes.h"
#include "run/problem/exact.h"
#include "spreadsheet/exported/excel_names.h"
#include "table/working/explain.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"

bool exercise_decode(const uint8_t *data, size_t size, struct buffer *text)
{
    struct buffer bytes = {0};
    struct encoding encoding;
    struct error error;
    buffer_add_bytes(&bytes, (const char *)data, size);
    bool decoded = encoding_decode(&bytes, text, &encoding, &error);
    buffer_free(&bytes);
    return decoded;
}

void exercise_error(const struct error *error, const char *text)
{
    struct buffer described = {0};
    error_describe(error, "fuzz", text, &described);
    if (!error->message[0] || strchr(described.data, '\033') ||
        !text_is_valid(described.data, described.length))
        abort();
    buffer_free(&described);
}

static void write_leaf(void *context, const struct expr *leaf, struct buffer *out)
{
    const char **names = context;
    buffer_add(out, leaf->kind == EXPR_SYMBOL && names[leaf->index] ? names[leaf->index] : "A1");
}

static void exercise_table(const struct problem *problem)
{
    struct run *run = run_create(problem, &problem->plan, true);
    struct table *table = table_create(run, DETAIL_LATER_SLOPES);
    struct excel_names excel_names = {0};
    struct lines notes = {0};
    struct error error;
    struct formula_target target = {problem, write_leaf,
                                    excel_names_parameters(&excel_names, problem->model)};
    struct expansion how = {.model = problem->model, .table = table, .margins = true};
    struct arena arena = {0};
    excel_names_sheet(&excel_names, problem->name);
    run->block_rows = run->block_rows < 4 ? run->block_rows : 4;
    run_advance(run);
    run_add_notes(run, &notes);
    exact_check_all(problem, &notes);
    for (int i = 0; i < table->column_count && i < 12; i++) {
        struct explanation explanation = explain_cell(table, run->rows - 1, i, 4, false);
        struct buffer formula = {0};
        struct cell_formula cell = table_formula(table, i);
        how.stage = cell.stage;
        if (cell.expr)
            formula_write(expansion_of(cell.expr, &how, &arena), &target, &formula, &error);
        buffer_free(&formula);
        explanation_free(&explanation);
    }
    arena_free(&arena);
    lines_free(&notes);
    excel_names_free(&excel_names);
    table_free(table);
    run_free(run);
}

static double first_rate(const struct problem *problem)
{
    struct run *run = run_create(problem, &problem->plan, false);
    double rate = stepper_evaluate(run->front)[scheme_slope(run->scheme, 0, 0)];
    run_free(run);
    return rate;
}

static void read_back(const struct problem *problem)
{
    const struct model *model = problem->model;
    const struct statement *equation = model->variables[0].equation;
    if (equation->implicit || model->decimal_commas || model->start_reference_count)
        return;
    struct buffer shown = {0};
    struct error error;
    expr_print(equation->expr, &(struct notation){.model = model}, &shown);
    char *text = edit_replace(model, equation->value, shown.data);
    struct model *again = model_parse(text, &error);
    struct problem *other = again ? problem_create(again, 0, NULL, &error) : NULL;
    /* A model may have taken the name that a built-in is shown by. */
    bool shadowed = false;
    for (size_t i = 0; builtin_at(i); i++)
        shadowed |= names_find(&model->names, builtin_at(i)->name) >= 0;
    if (other && !shadowed && first_rate(problem) != first_rate(other) &&
        !isnan(first_rate(problem)))
        abort();
    problem_free(other);
    model_free(again);
    free(text);
    buffer_free(&shown);
}

void exercise_model(const char *text)
{
    struct error error;
    struct model *model = model_parse(text, &error);
    struct problem *problem = model ? problem_create(model, 0, NULL, &error) : NULL;
    if (problem) {
        exercise_table(problem);
        read_back(problem);
    } else {
        exercise_error(&error, text);
    }
    problem_free(problem);
    model_free(model);
}
