#include "import/data/times.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/datetime.h"
#include "base/number.h"
#include "base/spelling.h"
#include "language/edit/edit.h"

/* The first unit of time within one such as mg/(L min) or m/s^2; or NULL. */
static const char *time_within(const char *unit, struct arena *arena)
{
    static const char gaps[] = " /*()^-0123456789";
    for (unit += strspn(unit, gaps); *unit; unit += strspn(unit, gaps)) {
        size_t length = strcspn(unit, gaps);
        const char *found = data_heading_time_unit(arena_text(arena, unit, length), arena);
        if (found)
            return found;
        unit += length;
    }
    return NULL;
}

/* The model's unit of time by its usual name, or NULL. Without a setting, its rates may show it. */
static const char *model_unit(struct data_reading *reading)
{
    const struct model *model = reading->model;
    struct arena *arena = &reading->layout->grid.arena;
    const struct statement *unit = edit_find(model, 0, (struct target){-1, SETTING_UNIT});
    if (unit)
        return data_heading_time_unit(unit->text, arena);
    for (int i = 0; i < model->symbol_count; i++) {
        const char *found =
            model->symbols[i].unit ? time_within(model->symbols[i].unit, arena) : NULL;
        if (found)
            return found;
    }
    return NULL;
}

static const char *heading_unit(struct data_reading *reading, const struct data_column *column)
{
    struct arena *arena = &reading->layout->grid.arena;
    const char *unit = data_heading_time_unit(column->heading.unit, arena);
    return unit ? unit : data_heading_time_unit(column->heading.words, arena);
}

static void compare_units(struct data_reading *reading, const char *unit)
{
    const char *own = model_unit(reading);
    if (unit && own && strcmp(unit, own) != 0)
        lines_note(
            reading->notes,
            "warning: the times are in %s, but the model's unit is %s; they are not converted",
            unit, own);
}

static struct datetime datetime_of(const struct data_cell *cell)
{
    if (cell->text)
        return datetime_read(cell->text);
    /* A workbook's count of days is good to well within a millisecond. */
    double seconds = round(cell->source->value * SECONDS_IN_DAY * 1000) / 1000;
    return (struct datetime){.seconds = {seconds, seconds}};
}

/* The reading that a heading such as "Date (dd/mm/yyyy)" or "Time (min:s)" asks for, or
 * READING_COUNT. */
static enum datetime_reading reading_in_heading(const struct data_column *column)
{
    const char *unit = column->heading.unit;
    if (!unit[0] && strchr(column->heading.words, ':'))
        unit = column->heading.words;
    if (text_lower((unsigned char)unit[0]) == 'm')
        return READING_MONTH_OR_MINUTE_FIRST;
    return unit[0] && strchr("dDhH", unit[0]) ? READING_DAY_OR_HOUR_FIRST : READING_COUNT;
}

static bool refuse_doubtful(struct data_reading *reading, const struct data_cell *cell)
{
    struct data_grid *grid = &reading->layout->grid;
    if (cell->kind == DATA_DATE)
        return data_grid_refuse(grid, cell, reading->error,
                                "%s may have its day or its month first; write dates as "
                                "2024-12-31, or head them Date (dd/mm/yyyy) or Date (mm/dd/yyyy)",
                                cell->text);
    return data_grid_refuse(grid, cell, reading->error,
                            "%s may be hours and minutes, or minutes and seconds; head the times "
                            "Time (hh:mm) or Time (mm:ss)",
                            cell->text);
}

/* One reading must do for the whole column, and any that do must agree. */
static bool choose_reading(struct data_reading *reading, const struct data_column *column,
                           const struct data_rows *rows, enum data_kind kind,
                           enum datetime_reading *chosen)
{
    struct data_grid *grid = &reading->layout->grid;
    const struct data_cell *doubtful = NULL, *first = data_line_cell(rows->lines[0], column->place);
    bool fits[READING_COUNT] = {true, true};
    for (size_t i = 0; i < rows->count; i++) {
        const struct data_cell *cell = data_line_cell(rows->lines[i], column->place);
        /* A workbook and a text count their days from different dates. */
        if (cell->kind != kind || (kind == DATA_DATE && !cell->text != !first->text))
            return data_grid_refuse(grid, cell->source ? cell : rows->lines[i]->cells,
                                    reading->error,
                                    "%s has %s above, but here %s; write them all alike",
                                    column->title, kind == DATA_DATE ? "dates" : "clock times",
                                    cell->text ? cell->text : "another kind of cell");
        struct datetime datetime = datetime_of(cell);
        for (int j = 0; j < READING_COUNT; j++)
            fits[j] &= !isnan(datetime.seconds[j]);
        if (!fits[0] && !fits[1])
            return data_grid_refuse(grid, cell, reading->error,
                                    "%s is not in the order of the dates above it", cell->text);
        if (!doubtful && datetime.seconds[0] != datetime.seconds[1])
            doubtful = cell;
    }
    *chosen =
        fits[READING_DAY_OR_HOUR_FIRST] ? READING_DAY_OR_HOUR_FIRST : READING_MONTH_OR_MINUTE_FIRST;
    if (!doubtful || fits[0] != fits[1])
        return true;
    /* Beside a date, 9:30 is a time of day. */
    if (kind == DATA_CLOCK && column->is_time_of_day)
        return true;
    *chosen = reading_in_heading(column);
    return *chosen != READING_COUNT || refuse_doubtful(reading, doubtful);
}

static bool add_seconds(struct data_reading *reading, const struct data_column *column,
                        const struct data_rows *rows, enum data_kind kind, double *seconds)
{
    enum datetime_reading chosen = READING_DAY_OR_HOUR_FIRST;
    if (!choose_reading(reading, column, rows, kind, &chosen))
        return false;
    for (size_t i = 0; i < rows->count; i++)
        seconds[i] += datetime_of(data_line_cell(rows->lines[i], column->place)).seconds[chosen];
    return true;
}

static size_t find_earliest(const double *times, size_t count)
{
    size_t earliest = 0;
    for (size_t i = 1; i < count; i++) {
        if (times[i] < times[earliest])
            earliest = i;
    }
    return earliest;
}

/* "the first, 2024-03-01 (line 2)" */
static const char *name_origin(struct data_reading *reading, const struct data_cell *cell)
{
    struct data_grid *grid = &reading->layout->grid;
    const char *where = data_grid_where(grid, cell);
    if (!cell->text)
        return arena_format(&grid->arena, "the first, in %s", where);
    return arena_format(&grid->arena, "the first, %s", cell->text);
}

/* Each file's days count from its own first date, which the model does not keep. */
static void warn_of_other_data(struct data_reading *reading)
{
    const struct model *model = reading->model;
    for (size_t i = 0; i < model->data_count; i++) {
        if (reading->columns_for[model->data[i].symbol])
            continue;
        lines_note(reading->notes,
                   "warning: the data for %s that the model has already may count from another "
                   "day; if so, put both in one table",
                   model->symbols[model->data[i].symbol].name);
        return;
    }
}

/* Days from the first are of no use to a model that runs by the calendar's years. */
static bool check_start(struct data_reading *reading)
{
    enum { EARLIEST_YEAR = 1000 };
    const struct model *model = reading->model;
    const struct statement *start =
        edit_find(model, 0, (struct target){.symbol = model->variables[0].start});
    if (!start || !start->at || start->at->kind != EXPR_NUMBER || start->at->number < EARLIEST_YEAR)
        return true;
    return error_set(reading->error, STATUS_USAGE,
                     "dates become days from the first, but the model starts at %s = %s; give the "
                     "times as years, or start the model at 0",
                     model_time(model), number_exact(start->at->number).text);
}

/* From seconds. */
static bool count_in_days(struct data_reading *reading, const struct data_column *column,
                          const struct data_rows *rows, double *times)
{
    size_t earliest = find_earliest(times, rows->count);
    double origin = times[earliest];
    for (size_t i = 0; i < rows->count; i++)
        times[i] = (times[i] - origin) / SECONDS_IN_DAY;
    lines_note(reading->notes, "the dates are counted in days from %s",
               name_origin(reading, data_line_cell(rows->lines[earliest], column->place)));
    compare_units(reading, "days");
    warn_of_other_data(reading);
    return check_start(reading);
}

static bool read_dates(struct data_reading *reading, const struct data_column *column,
                       const struct data_rows *rows, double *times)
{
    if (!add_seconds(reading, column, rows, DATA_DATE, times) ||
        (column->clock && !add_seconds(reading, column->clock, rows, DATA_CLOCK, times)))
        return false;
    return count_in_days(reading, column, rows, times);
}

/* 0 for a unit that a clock does not measure, or none. */
static double seconds_in(const char *unit)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"seconds", 1}, {"minutes", 60}, {"hours", 3600}, {"days", SECONDS_IN_DAY}};
    for (size_t i = 0; unit && i < COUNT_OF(units); i++) {
        if (strcmp(unit, units[i].name) == 0)
            return units[i].seconds;
    }
    return 0;
}

static bool read_clocks(struct data_reading *reading, const struct data_column *column,
                        const struct data_rows *rows, double *times)
{
    if (!add_seconds(reading, column, rows, DATA_CLOCK, times))
        return false;
    size_t earliest = find_earliest(times, rows->count);
    for (size_t i = 1; i < rows->count; i++) {
        if (times[i - 1] < SECONDS_IN_DAY && times[i] < times[i - 1] - SECONDS_IN_DAY / 2.0)
            return data_grid_refuse(&reading->layout->grid,
                                    data_line_cell(rows->lines[i], column->place), reading->error,
                                    "the clock seems to pass midnight here; add the dates, or give "
                                    "the time since the start");
    }
    const char *unit = model_unit(reading);
    if (seconds_in(unit) == 0)
        unit = heading_unit(reading, column);
    if (seconds_in(unit) == 0)
        unit = "minutes";
    /* What starts within an hour of 0:00 is a stopwatch, whose first reading may come late. */
    bool is_stopwatch = times[earliest] < seconds_in("hours");
    double origin = is_stopwatch ? 0 : times[earliest];
    for (size_t i = 0; i < rows->count; i++)
        times[i] = (times[i] - origin) / seconds_in(unit);
    lines_note(reading->notes, "the clock times are counted in %s from %s", unit,
               is_stopwatch
                   ? "0:00"
                   : name_origin(reading, data_line_cell(rows->lines[earliest], column->place)));
    compare_units(reading, unit);
    return true;
}

/* The day that 20240301 is, or that a spreadsheet's 45352 is when it has lost its format. NaN for a
 * number that is neither. */
static double day_of_number(double number)
{
    enum { SERIAL_OF_1950 = 18264, SERIAL_OF_2100 = 73051 };
    if (number >= SERIAL_OF_1950 && number < SERIAL_OF_2100)
        return number;
    struct numeral digits = number_exact(number);
    if (digits.length != strlen("20240301") || number != floor(number))
        return NAN;
    char date[sizeof "2024-03-01"];
    snprintf(date, sizeof date, "%.4s-%.2s-%.2s", digits.text, digits.text + 4, digits.text + 6);
    return datetime_read(date).seconds[0] / SECONDS_IN_DAY;
}

/* False, with the times as they were, unless all are dates under a heading that says so. Else they
 * become seconds. */
static bool take_numbers_as_dates(struct data_reading *reading, const struct data_column *column,
                                  const struct data_rows *rows, double *times)
{
    if (!data_heading_means_date(column->heading.words, &reading->layout->grid.arena))
        return false;
    for (size_t i = 0; i < rows->count; i++) {
        if (isnan(day_of_number(times[i])))
            return false;
    }
    for (size_t i = 0; i < rows->count; i++)
        times[i] = round(day_of_number(times[i]) * SECONDS_IN_DAY);
    return true;
}

/* Whether all could be a day and a month, as 22.01 is, in either order. */
static bool look_like_days(const double *times, size_t count)
{
    bool day_first = true, month_first = true;
    for (size_t i = 0; i < count; i++) {
        double whole = floor(times[i]), part = round(100 * (times[i] - whole));
        if (whole < 1 || part < 1 || fabs(whole + part / 100 - times[i]) > 1e-9)
            return false;
        day_first &= whole <= 31 && part <= 12;
        month_first &= whole <= 12 && part <= 31;
    }
    return day_first || month_first;
}

/* A point may stand between a day and its month, or minutes and their seconds. */
static bool check_decimal(struct data_reading *reading, const struct data_column *column,
                          const struct data_rows *rows, const double *times)
{
    enum { LEAST_ROWS = 5 }; /* for the look alone to count */
    struct data_grid *grid = &reading->layout->grid;
    const struct data_cell *cell = data_line_cell(rows->lines[rows->count - 1], column->place);
    const char *unit = column->heading.unit, *mark = strpbrk(unit, ".:");
    bool rising = true;
    for (size_t i = 1; i < rows->count; i++)
        rising &= times[i] >= times[i - 1];
    if (look_like_days(times, rows->count) &&
        (data_heading_means_date(column->heading.words, &grid->arena) ||
         (!rising && rows->count >= LEAST_ROWS)))
        return data_grid_refuse(grid, cell, reading->error,
                                "%s may be a day and a month; write dates with their year, as "
                                "2024-12-31, or number the days",
                                number_exact(times[rows->count - 1]).text);
    if (mark && mark > unit && mark[1] && strchr("dDhHmM", unit[0]) && strchr("dDmMsS", mark[1]))
        return data_grid_refuse(grid, cell, reading->error,
                                "the heading says %s, but the times would be read as decimals; "
                                "write them as 1:30, or as plain numbers of one unit",
                                unit);
    return true;
}

bool data_times_read(struct data_reading *reading, const struct data_column *column,
                     const struct data_rows *rows, double *times)
{
    enum data_kind kind = data_line_cell(rows->lines[0], column->place)->kind;
    if (kind == DATA_DATE)
        return read_dates(reading, column, rows, times);
    if (kind == DATA_CLOCK)
        return read_clocks(reading, column, rows, times);
    for (size_t i = 0; i < rows->count; i++) {
        if (!data_rows_number(reading, column, data_line_cell(rows->lines[i], column->place),
                              &times[i]))
            return false;
    }
    if (take_numbers_as_dates(reading, column, rows, times))
        return count_in_days(reading, column, rows, times);
    compare_units(reading, heading_unit(reading, column));
    return check_decimal(reading, column, rows, times);
}
