#include "table/results/sweep_extremes.h"

#include <math.h>

#include "base/number.h"

struct writer {
    const struct model *model;
    const struct sweep *sweep;
    const struct sweep_result *result;
    const struct column *columns;
    const char *varied;
    struct lines *notes;
};

static struct numeral brief(double value)
{
    return number_brief(value, SWEEP_NOTE_DIGITS);
}

static struct numeral round_to(double value, double unit)
{
    double units = round(value / unit);
    if (!isfinite(units))
        return brief(value);
    return brief(units == 0 ? 0 : units * unit);
}

static struct numeral place(const struct writer *self, double at)
{
    return sweep_axis_write(sweep_last_axis(self->sweep), at);
}

/* Without the digits that the error could change. */
static struct numeral sure_digits(double value, double error)
{
    /* Rounding to a power of ten may not swallow a value that stands clear of its error. */
    const double clear = 2;
    double unit = pow(10, ceil(log10(error)));
    return round_to(value,
                    fabs(value) > clear * error && fabs(value) < unit / 2 ? unit / 10 : unit);
}

static void add_refined(const struct sweep_axis *axis, const struct sweep_extreme *extreme,
                        struct buffer *out)
{
    double at = sweep_axis_shown(axis, extreme->at),
           error = sweep_axis_shown(axis, extreme->at_error);
    double unit = pow(10, floor(log10(error)));
    const char *sign = sweep_axis_sign(axis);
    if (extreme->ragged)
        buffer_format(out, "%s%s (give or take %s%s)", round_to(at, unit).text, sign,
                      brief(ceil(error / unit + 0.5) * unit).text, sign);
    else
        buffer_format(out, "%s%s", sure_digits(at, error).text, sign);
    buffer_format(out, ", where it is %s", sure_digits(extreme->value, extreme->value_error).text);
}

static const char *why_unrefined(const struct writer *self, const struct line_extreme *found)
{
    if (found->extreme.kind == EXTREME_BY_POLE)
        return "it seems to have no bound";
    if (found->extreme.kind == EXTREME_BY_WAVES)
        return "it swings too fast to follow";
    return sweep_column_symbol(self->model, found->column)->only_shown
               ? "some runs give it no value"
               : "some runs fail or do not stop";
}

static void note_extreme(const struct writer *self, const struct line_extreme *found)
{
    const struct sweep_extreme *extreme = &found->extreme;
    struct buffer note = {0};
    sweep_add_line_prefix(self->model, self->sweep, found->row, &note);
    buffer_format(&note, "%s is %s ", self->columns[found->column].name,
                  found->largest ? "largest" : "smallest");
    if (extreme->kind == EXTREME_INSIDE) {
        buffer_format(&note, "at %s = ", self->varied);
        add_refined(sweep_last_axis(self->sweep), extreme, &note);
    } else if (extreme->kind == EXTREME_LEVEL) {
        buffer_format(&note, "from %s = %s to %s, where it is %s", self->varied,
                      place(self, extreme->at).text, place(self, extreme->to).text,
                      brief(extreme->value).text);
    } else {
        buffer_format(&note, "at %s = %s, of the values swept; near there %s", self->varied,
                      place(self, extreme->at).text, why_unrefined(self, found));
    }
    lines_add(self->notes, "%s", buffer_text(&note));
    buffer_free(&note);
}

/* "x and y are largest", after a comma; nothing if no column is. */
static void add_columns_at(const struct writer *self, double end, bool largest, struct buffer *out)
{
    const char *names[SWEEP_MOST_SURVEYED_COLUMNS];
    int count = 0;
    for (int i = 0; i < self->result->extreme_count; i++) {
        const struct line_extreme *found = &self->result->extremes[i];
        if (found->extreme.kind == EXTREME_AT_END && found->extreme.at == end &&
            found->largest == largest)
            names[count++] = self->columns[found->column].name;
    }
    if (count && out->length)
        buffer_add(out, "; ");
    for (int i = 0; i < count; i++)
        buffer_format(out, "%s%s", list_separator(i, count), names[i]);
    if (count)
        buffer_format(out, " %s %s", count > 1 ? "are" : "is", largest ? "largest" : "smallest");
}

static void note_end(const struct writer *self, double end)
{
    struct buffer list = {0};
    add_columns_at(self, end, true, &list);
    add_columns_at(self, end, false, &list);
    if (list.length)
        lines_add(self->notes, "at %s = %s, an end of the range, %s", self->varied,
                  place(self, end).text, buffer_text(&list));
    buffer_free(&list);
}

static void note_ends(const struct writer *self)
{
    const struct sweep_axis *axis = sweep_last_axis(self->sweep);
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < axis->count; i++) {
        low = fmin(low, axis->values[i]);
        high = fmax(high, axis->values[i]);
    }
    note_end(self, low);
    note_end(self, high);
}

static void add_row(const struct writer *self, size_t row, int column, struct buffer *out)
{
    sweep_add_setting(self->model, self->sweep, row, self->sweep->axis_count, out);
    buffer_format(out, " (%s)", brief(sweep_row(self->result, row)[column]).text);
}

static void note_best_rows(const struct writer *self, struct column_extremes best)
{
    struct buffer note = {0};
    buffer_format(&note, "of all the rows, %s is largest at ", self->columns[best.column].name);
    add_row(self, best.largest_row, best.column, &note);
    buffer_add(&note, " and smallest at ");
    add_row(self, best.smallest_row, best.column, &note);
    lines_add(self->notes, "%s", buffer_text(&note));
    buffer_free(&note);
}

void sweep_note_extremes(const struct model *model, const struct sweep *sweep,
                         const struct sweep_result *result, const struct column *columns,
                         struct lines *notes)
{
    const char *varied = model->symbols[sweep_last_axis(sweep)->symbol].name;
    struct writer self = {model, sweep, result, columns, varied, notes};
    bool is_grid = sweep->axis_count > 1;
    for (int i = 0; i < result->extreme_count; i++) {
        enum extreme_kind kind = result->extremes[i].extreme.kind;
        if (is_grid ? kind == EXTREME_INSIDE : kind != EXTREME_AT_END)
            note_extreme(&self, &result->extremes[i]);
    }
    if (!is_grid)
        note_ends(&self);
    for (int i = 0; is_grid && i < result->surveyed_count; i++)
        note_best_rows(&self, result->surveyed[i]);
    if (result->columns_left_out)
        lines_add(notes, "extremes are sought in only the first %d columns that vary",
                  result->surveyed_count);
}
