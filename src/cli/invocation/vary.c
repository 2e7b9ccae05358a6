#include "cli/invocation/vary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "language/degrees.h"
#include "language/edit/edit.h"
#include "language/value.h"

enum { MOST_VALUES = 100000 };

/* pow() is a few roundings off; at this many digits the 1e6 between 1e3 and 1e9 is exact. */
enum { LOGARITHMIC_DIGITS = 14 };

/* Reads a number up to the next colon, adds its text to `typed`, and moves past both. */
static bool read_part(const char **text, double *number, struct lines *typed, struct error *error)
{
    size_t length = strcspn(*text, ":");
    if (length == 0)
        return error_set(error, STATUS_USAGE, "write the range as FROM:TO:COUNT");
    lines_add(typed, "%.*s", (int)length, *text);
    bool read = value_read(typed->items[typed->count - 1], number, error);
    *text += length;
    if (**text == ':')
        ++*text;
    return read;
}

static double value_between(double from, double to, double fraction, bool logarithmic)
{
    if (logarithmic)
        return strtod(number_brief(from * pow(to / from, fraction), LOGARITHMIC_DIGITS).text, NULL);
    return number_snap(from * (1 - fraction) + to * fraction, fmax(fabs(from), fabs(to)));
}

static bool read_range(const char *text, struct sweep_axis *axis, struct lines *typed,
                       struct error *error)
{
    double from = 0, to = 0, count = 0;
    if (!read_part(&text, &from, typed, error) || !read_part(&text, &to, typed, error) ||
        !read_part(&text, &count, typed, error))
        return false;
    axis->logarithmic = text_same_ignoring_case(text, "log");
    if (*text && !axis->logarithmic)
        return error_set(error, STATUS_USAGE, "only :log may follow FROM:TO:COUNT");
    if (count < 2 || count > MOST_VALUES || count != floor(count))
        return error_set(error, STATUS_USAGE,
                         "COUNT, in FROM:TO:COUNT, is how many values: a whole number from 2 to %s",
                         number_count(MOST_VALUES).text);
    if (axis->logarithmic && !(from / to > 0 && isfinite(from / to)))
        return error_set(error, STATUS_USAGE,
                         "with :log, FROM and TO must be on the same side of zero");
    axis->count = (size_t)count;
    axis->values = memory_alloc(axis->count, sizeof *axis->values);
    axis->values[0] = from;
    for (size_t i = 1; i + 1 < axis->count; i++)
        axis->values[i] = value_between(from, to, (double)i / (count - 1), axis->logarithmic);
    axis->values[axis->count - 1] = to;
    return true;
}

static bool read_list(const char *text, struct sweep_axis *axis, struct lines *typed,
                      struct error *error)
{
    bool read = value_split(text, typed, error);
    axis->count = typed->count;
    axis->values = memory_alloc(typed->count, sizeof *axis->values);
    for (size_t i = 0; read && i < typed->count; i++)
        read = value_read(typed->items[i], &axis->values[i], error);
    return read;
}

/* Whether each of these values is in degrees, or is 0, which needs no unit. */
static bool are_in_degrees(const struct lines *typed, size_t count)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        double value;
        if (degrees_are_written(typed->items[i]))
            any = true;
        else if (!value_read(typed->items[i], &value, NULL) || value != 0)
            return false;
    }
    return any;
}

static bool read_axis(const struct model *model, const char *text, struct sweep_axis *axis,
                      struct lines *warnings, struct error *error)
{
    const char *values = edit_read_assignment(model, text, &axis->symbol, error);
    if (!values)
        return false;
    struct lines typed = {0};
    bool is_range = strchr(values, ':') != NULL;
    bool read = (is_range ? read_range : read_list)(values, axis, &typed, error);
    size_t count = is_range ? 2 : typed.count; /* FROM and TO, without COUNT */
    axis->in_degrees = read && are_in_degrees(&typed, count);
    for (size_t i = 0; read && i < count; i++) {
        if (degrees_warn_of_radians(model, axis->symbol, typed.items[i], warnings))
            break;
    }
    lines_free(&typed);
    return read;
}

bool vary_read(const struct model *model, const struct lines *texts, struct sweep *sweep,
               struct lines *warnings, struct error *error)
{
    *sweep = (struct sweep){.axes = memory_alloc(texts->count, sizeof *sweep->axes), .count = 1};
    for (size_t i = 0; i < texts->count; i++) {
        struct sweep_axis *axis = &sweep->axes[sweep->axis_count++];
        if (!read_axis(model, texts->items[i], axis, warnings, error))
            return false;
        for (size_t j = 0; j < i; j++) {
            if (sweep->axes[j].symbol == axis->symbol)
                return error_set(error, STATUS_USAGE,
                                 "%s is varied twice; give all its values in one list",
                                 model->symbols[axis->symbol].name);
        }
        if (axis->count > MOST_VALUES / sweep->count)
            return error_set(
                error, STATUS_USAGE,
                "that would be over the limit of %s runs, one for each combination of values",
                number_count(MOST_VALUES).text);
        sweep->count *= axis->count;
    }
    return true;
}

void vary_free(struct sweep *sweep)
{
    for (int i = 0; i < sweep->axis_count; i++)
        free(sweep->axes[i].values);
    free(sweep->axes);
}
