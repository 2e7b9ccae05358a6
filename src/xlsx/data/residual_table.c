#include "xlsx/data/residual_table.h"

#include <math.h>

#include "reference/residuals.h"
#include "run/events/before.h"

/* A heading and the sums' column names; then a gap and the points' column names. */
enum { ROWS_ABOVE_SUMS = 2, ROWS_ABOVE_POINTS = 2 };

/* The value is that of residuals.h. The rest is what the sheet's working cells show. */
static struct lookup_result look_up(struct run *run, int series, double time)
{
    struct lookup_result result = {1, -1, NAN, NAN, residuals_run_value(run, series, time)};
    if (!isfinite(result.value))
        result.value = NAN;
    if (run->rows < 2) {
        result.fraction = time == run->plan.start ? 0 : -1;
        result.before = result.after = result.value;
        return result;
    }
    long row = run_nearest(run, time);
    if (row > 0 && (row + 1 == run->rows || (time - run_time(run, row)) * run->plan.step < 0))
        row--;
    const double *slots = run_row(run, row);
    double from = slots[SLOT_TIME];
    result.before = slots[SLOT_TIME + 1 + series];
    slots = run_row(run, row + 1);
    result.after = before_row(run->scheme, slots)[1 + series];
    result.place = row + 1;
    result.fraction = (time - from) / (slots[SLOT_TIME] - from);
    if (result.fraction < RESIDUAL_ON_ROW)
        result.after = result.before;
    else if (result.fraction > 1 - RESIDUAL_ON_ROW)
        result.before = result.after = slots[SLOT_TIME + 1 + series];
    return result;
}

static void add_sums(struct residual_sums *whole, struct residual_sums part)
{
    whole->counted += part.counted;
    whole->missed += part.missed;
    whole->squares += part.squares;
    whole->spread += part.spread;
}

static void measure_block(struct residual_block *block, struct run *run)
{
    const struct data_set *set = block->set;
    struct residual_sums *sums = &block->sums;
    double mean = 0;
    for (size_t i = 0; i < set->count; i++) {
        /* A run is quickest to read in its own order. */
        size_t index = run->plan.step > 0 ? i : set->count - 1 - i;
        struct data_point point = set->points[index];
        block->points[index] = look_up(run, block->series, point.time);
        double residual = point.value - block->points[index].value;
        if (isnan(residual)) {
            sums->missed++;
            continue;
        }
        double from_mean = point.value - mean;
        mean += from_mean / (double)++sums->counted;
        sums->spread += from_mean * (point.value - mean);
        sums->squares += residual * residual;
    }
}

void residual_run_measure(struct book *book, struct residual_run *self, struct run *run)
{
    const struct problem *problem = run->problem;
    int series_count = model_series_count(book->model);
    self->rows = run->rows;
    self->backwards = run->plan.step < 0;
    self->blocks = arena_alloc(&book->arena, (size_t)series_count, sizeof *self->blocks);
    for (int i = 0; i < series_count; i++) {
        if (!problem->observed[i])
            continue;
        struct residual_block *block = &self->blocks[self->block_count++];
        *block = (struct residual_block){.set = problem->observed[i], .series = i};
        block->points = arena_alloc(&book->arena, block->set->count, sizeof *block->points);
        measure_block(block, run);
        add_sums(&self->sums, block->sums);
    }
}

void residual_table_place(struct book *book, struct residual_table *table, long *source_rows,
                          data_section_writer *write)
{
    long sums_rows = 0, point_rows = 0;
    for (int i = 0; i < table->run_count; i++) {
        const struct residual_run *run = &table->runs[i];
        sums_rows += run->block_count + (run->block_count > 1);
        point_rows += run->sums.counted + run->sums.missed;
        add_sums(&table->sums, run->sums);
    }
    long top = data_sheet_reserve(
        book, ROWS_ABOVE_SUMS + sums_rows + ROWS_ABOVE_POINTS + point_rows, write, table);
    long sums_row = table->first_sums_row = top + ROWS_ABOVE_SUMS;
    long row = table->first_row = sums_row + sums_rows + ROWS_ABOVE_POINTS;
    table->last_row = row + point_rows - 1;
    for (int i = 0; i < table->run_count; i++) {
        struct residual_run *run = &table->runs[i];
        for (int j = 0; j < run->block_count; j++) {
            struct residual_block *block = &run->blocks[j];
            long *source = &source_rows[block->set - book->model->data];
            if (!*source)
                *source = row;
            block->source_row = *source;
            block->first_row = row;
            block->sums_row = sums_row++;
            row += (long)block->set->count;
        }
        sums_row += run->block_count > 1;
        run->sums_row = sums_row - 1;
    }
}
