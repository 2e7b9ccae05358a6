#include "table/rows/table_data.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { SUM_DIGITS = 7, TIME_DIGITS = 10 };

/* Of a step: a time this near a row's differs from it only by rounding. */
static const double same_time = 1e-9;

struct table_data *table_data_create(struct run *run)
{
    if (!observations_exist(run->problem))
        return NULL;
    struct table_data *data = memory_alloc(1, sizeof *data);
    struct observations all = observations_gather(run->problem);
    double *model = memory_alloc(all.count, sizeof *model);
    for (size_t i = 0; i < all.count; i++)
        model[i] = NAN;
    data->run = run;
    data->residuals = residuals_from(all, model);
    data->rows = memory_alloc(all.count, sizeof *data->rows);
    data->between = memory_alloc(all.count, sizeof *data->between);
    data->next_free = memory_alloc((size_t)run->block.width, sizeof *data->next_free);
    return data;
}

void table_data_free(struct table_data *data)
{
    if (!data)
        return;
    residuals_free(&data->residuals);
    free(data->rows);
    free(data->between);
    free(data->next_free);
    free(data);
}

bool table_data_place_next(struct table_data *data)
{
    if (!data || table_data_is_settled(data) || !data->run->rows)
        return false;
    struct run *run = data->run;
    struct residuals *residuals = &data->residuals;
    size_t index = data->placed;
    const struct observation *next = &residuals->observations.items[index];
    long row = run_nearest(run, next->time);
    double gap = next->time - run_time(run, row);
    bool past_rows = row + 1 == run->rows && gap * run->plan.step > 0;
    if (past_rows && !run->finished)
        return false;

    double model = residuals_run_value(run, next->series, next->time);
    double step = fmin(fabs(run->plan.step), fabs(run->plan.until - run->plan.start));
    data->between[index] = fabs(gap) > same_time * step;
    data->rows[index] = past_rows && data->between[index] ? LONG_MAX : row;
    data->placed++;
    if (data->rows[index] == row) {
        data->has_strays |= data->between[index];
        data->has_means |= row < data->next_free[next->series];
        data->next_free[next->series] = row + 1;
    }
    if (isfinite(model)) {
        residuals->model[index] = model;
        residuals->sum_of_squares += (next->value - model) * (next->value - model);
        residuals->count++;
    }
    return true;
}

void table_data_place_through(struct table_data *data, long row)
{
    while (data && (!data->placed || data->rows[data->placed - 1] <= row) &&
           table_data_place_next(data))
        continue;
}

bool table_data_is_settled(const struct table_data *data)
{
    return data->placed == data->residuals.observations.count;
}

bool table_data_is_whole(const struct table_data *data)
{
    return data->placed > 0 && data->residuals.count == data->residuals.observations.count;
}

static size_t first_from_row(const struct table_data *data, long row)
{
    size_t low = 0, high = data->placed;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (data->rows[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct row_data table_data_on_row(const struct table_data *data, long row, int series)
{
    struct row_data found = {.first = first_from_row(data, row)};
    for (found.end = found.first; found.end < data->placed && data->rows[found.end] == row;
         found.end++) {
        const struct observation *at = &data->residuals.observations.items[found.end];
        if (series >= 0 && at->series != series)
            continue;
        found.count++;
        found.strays |= data->between[found.end];
        found.value += at->value;
        found.residual += residuals_at(&data->residuals, found.end);
    }
    found.value = found.count ? found.value / (double)found.count : NAN;
    found.residual = found.count ? found.residual / (double)found.count : NAN;
    return found;
}

static void add_series_remark(const struct table_data *data, long row, int series,
                              struct buffer *out)
{
    const struct model *model = data->run->problem->model;
    const char *name = model_series(model, series)->name, *lead = out->length ? "; " : "";
    struct row_data found = table_data_on_row(data, row, series);
    if (found.count > 1)
        buffer_format(out, "%smean of %zu observations of %s", lead, found.count, name);
    for (size_t i = found.first; found.count == 1 && i < found.end; i++) {
        const struct observation *at = &data->residuals.observations.items[i];
        if (at->series == series && data->between[i])
            buffer_format(out, "%s%s observed at %s = %s", lead, name, model_time(model),
                          number_brief(at->time, TIME_DIGITS).text);
    }
}

void table_data_add_remark(const struct table_data *data, long row, struct buffer *out)
{
    const struct problem *problem = data->run->problem;
    const struct model *model = problem->model;
    struct row_data all = table_data_on_row(data, row, -1);
    int series_count = all.count ? model_series_count(model) : 0;
    for (int series = 0; series < series_count; series++) {
        if (problem->observed[series])
            add_series_remark(data, row, series, out);
    }
}

static void note_sum(const struct table_data *data, struct lines *notes)
{
    const struct residuals *residuals = &data->residuals;
    struct numeral total = number_count((long)residuals->observations.count);
    struct numeral sum = number_brief(residuals->sum_of_squares, SUM_DIGITS);
    if (!residuals->count)
        lines_note(notes, "there is no sum of squares: the table has no value at any data point");
    else if (!isfinite(residuals->sum_of_squares))
        lines_note(notes, "the table's sum of squared residuals is too large to be computed");
    else if (table_data_is_whole(data))
        lines_note(notes, "the table's sum of squared residuals is %s, over %s data point%s",
                   sum.text, total.text, plural_ending(residuals->count));
    else
        lines_note(notes,
                   "the table has a value at only %s of the %s data points, so its sum of squared "
                   "residuals is incomplete: %s over those",
                   number_count((long)residuals->count).text, total.text, sum.text);
}

void table_data_add_notes(const struct table_data *data, struct lines *notes)
{
    bool between = false;
    for (size_t i = 0; i < data->placed && data->rows[i] < LONG_MAX; i++)
        between |= data->between[i];
    if (data->residuals.observations.count)
        note_sum(data, notes);
    if (between)
        lines_note(notes, "an observation between two rows stands on the nearer, and its residual "
                          "is from the straight line between them");
    if (data->has_means)
        lines_note(notes, "where several observations share a row, it shows their mean and their "
                          "mean residual; the sum of squares counts each");
}
