#include "table/working/data_explanation.h"

#include <math.h>

#include "language/model/print.h"
#include "run/events/events.h"

/* More would not fit any formula bar. */
enum { MOST_LISTED = 40, GIVEN_DIGITS = 10, EXTRA_DIGITS = 2, LEAST_DIGITS = 4, MOST_DIGITS = 15 };

struct data_cell {
    const struct table_data *data;
    long row;
    int series;
    bool is_residual;
    int digits; /* of a computed number */
    struct row_data found;
};

static void add_number(double value, int digits, struct buffer *out)
{
    expr_add_typeset(out, isfinite(value) ? number_brief(value, digits).text : "no finite value");
}

static void add_time(const struct data_cell *cell, double time, struct buffer *out)
{
    buffer_format(out, "%s = ", model_time(cell->data->run->problem->model));
    add_number(time, GIVEN_DIGITS, out);
}

static void add_series(const struct data_cell *cell, struct buffer *out)
{
    expr_add_typeset(out, model_series(cell->data->run->problem->model, cell->series)->name);
}

static void add_difference(const struct data_cell *cell, size_t index, struct buffer *out)
{
    double model = cell->data->residuals.model[index];
    add_number(cell->data->residuals.observations.items[index].value, GIVEN_DIGITS, out);
    buffer_add(out, model < 0 ? " − (" : " − ");
    add_number(model, cell->digits, out);
    buffer_add(out, model < 0 ? ")" : "");
}

static void explain_one(const struct data_cell *cell, struct explanation *out)
{
    const struct observation *all = cell->data->residuals.observations.items;
    size_t index = cell->found.first;
    while (all[index].series != cell->series)
        index++;
    bool between = cell->data->between[index];
    if (!cell->is_residual) {
        add_series(cell, &out->rule);
        buffer_add(&out->rule, " as observed at ");
        add_time(cell, all[index].time, &out->rule);
        add_number(all[index].value, GIVEN_DIGITS, &out->result);
        buffer_add(&out->where, between ? "This row is the nearest to that time." : "");
        return;
    }
    buffer_add(&out->rule, "observed − model");
    add_difference(cell, index, &out->numbers);
    add_number(cell->found.residual, cell->digits, &out->result);
    if (!between)
        return;
    long before =
        cell->row -
        ((all[index].time - run_time(cell->data->run, cell->row)) * cell->data->run->plan.step < 0);
    buffer_add(&out->where, "at ");
    add_time(cell, all[index].time, &out->where);
    buffer_format(&out->where, ", on the straight line from row %ld to row %ld", before,
                  before + 1);
    struct run *run = cell->data->run;
    if (before + 1 < run->rows && events_acting(run->scheme, run_row(run, before + 1)))
        buffer_add(&out->where, " before its event");
}

static void explain_several(const struct data_cell *cell, struct explanation *out)
{
    buffer_format(&out->rule, "the mean of %zu %s", cell->found.count,
                  cell->is_residual ? "residuals" : "observations");
    add_number(cell->is_residual ? cell->found.residual : cell->found.value, cell->digits,
               &out->result);
    size_t listed = 0;
    for (size_t i = cell->found.first; i < cell->found.end && listed < MOST_LISTED; i++) {
        const struct observation *at = &cell->data->residuals.observations.items[i];
        if (at->series != cell->series)
            continue;
        buffer_add(&out->where, listed++ ? ", " : "");
        if (cell->is_residual)
            add_number(residuals_at(&cell->data->residuals, i), cell->digits, &out->where);
        else
            add_number(at->value, GIVEN_DIGITS, &out->where);
        buffer_add(&out->where, " at ");
        add_time(cell, at->time, &out->where);
    }
    if (listed < cell->found.count)
        buffer_format(&out->where, ", and %zu more", cell->found.count - listed);
}

struct explanation data_explanation(const struct table *table, long row, int column, int decimals)
{
    const struct table_column *at = &table->columns[column];
    struct explanation out = {.row = row,
                              .reads = memory_alloc((size_t)table->column_count, sizeof(bool))};
    struct data_cell cell = {
        .data = table->data,
        .row = row,
        .series = table_series(table, column),
        .is_residual = at->role == ROLE_RESIDUAL,
        .digits = (int)fmin(fmax(decimals + EXTRA_DIGITS, LEAST_DIGITS), MOST_DIGITS)};
    table_data_place_through(table->data, row);
    cell.found = table_data_on_row(table->data, row, cell.series);
    expr_add_typeset(&out.rule, at->column.name);
    if (!cell.found.count) {
        buffer_add(&out.rule, " is empty: this row has no observation of ");
        add_series(&cell, &out.rule);
        return out;
    }
    buffer_add(&out.rule, " = ");
    if (cell.found.count == 1)
        explain_one(&cell, &out);
    else
        explain_several(&cell, &out);
    if (cell.is_residual)
        out.reads[column - 1] = out.reads[table->column_of_slot[at->slot]] = true;
    return out;
}
