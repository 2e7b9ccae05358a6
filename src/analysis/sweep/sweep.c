#include "analysis/sweep/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double sweep_axis_shown(const struct sweep_axis *axis, double value)
{
    enum { DIGITS = 13 }; /* that survive the way to radians and back */
    return axis->in_degrees && value != 0 ? number_to_digits(value * 180 / M_PI, DIGITS) : value;
}

const char *sweep_axis_sign(const struct sweep_axis *axis)
{
    return axis->in_degrees ? "°" : "";
}

struct numeral sweep_axis_write(const struct sweep_axis *axis, double value)
{
    struct numeral numeral = number_brief(sweep_axis_shown(axis, value), SWEEP_NOTE_DIGITS);
    const char *sign = sweep_axis_sign(axis);
    memcpy(numeral.text + numeral.length, sign, strlen(sign) + 1);
    numeral.length += strlen(sign);
    return numeral;
}

const struct sweep_axis *sweep_last_axis(const struct sweep *sweep)
{
    return &sweep->axes[sweep->axis_count - 1];
}

double sweep_value(const struct sweep *sweep, size_t row, int axis)
{
    for (int i = sweep->axis_count - 1; i > axis; i--)
        row /= sweep->axes[i].count;
    return sweep->axes[axis].values[row % sweep->axes[axis].count];
}

void sweep_add_setting(const struct model *model, const struct sweep *sweep, size_t row,
                       int axis_count, struct buffer *out)
{
    for (int i = 0; i < axis_count; i++)
        buffer_format(out, "%s%s = %s", i ? ", " : "", model->symbols[sweep->axes[i].symbol].name,
                      sweep_axis_write(&sweep->axes[i], sweep_value(sweep, row, i)).text);
}

void sweep_add_line_prefix(const struct model *model, const struct sweep *sweep, size_t row,
                           struct buffer *out)
{
    if (sweep->axis_count == 1)
        return;
    buffer_add(out, "with ");
    sweep_add_setting(model, sweep, row, sweep->axis_count - 1, out);
    buffer_add(out, ": ");
}

void sweep_add_names(const struct model *model, const struct sweep *sweep, struct buffer *out)
{
    for (int i = 0; i < sweep->axis_count; i++)
        buffer_format(out, "%s%s", list_separator(i, sweep->axis_count),
                      model->symbols[sweep->axes[i].symbol].name);
}

bool sweep_has_stop(const struct model *model)
{
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        if (statement_is_setting(at, SETTING_STOP))
            return true;
    }
    return false;
}

int sweep_column_count(const struct model *model)
{
    return model_series_count(model) + sweep_has_stop(model);
}

bool sweep_column_is_time(const struct model *model, int column)
{
    return column == model_series_count(model);
}

const struct symbol *sweep_column_symbol(const struct model *model, int column)
{
    if (sweep_column_is_time(model, column))
        return &model->symbols[MODEL_TIME];
    return model_series(model, column);
}

double sweep_comparable(const struct sweep_result *result, size_t row, int column)
{
    return result->unstopped[row] ? NAN : sweep_row(result, row)[column];
}

const double *sweep_row(const struct sweep_result *result, size_t row)
{
    return result->ends + row * (size_t)result->column_count;
}

void sweep_result_free(struct sweep_result *result)
{
    if (!result)
        return;
    arena_free(&result->arena);
    free(result);
}
