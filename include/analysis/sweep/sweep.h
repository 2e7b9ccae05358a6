/* One case run to its end at each point of a grid of parameters or starts, and the places along
 * the grid's last axis where a result changes sign, or is largest or smallest. It borrows the model
 * and the values; the caller frees the result. */
#ifndef ANALYSIS_SWEEP_SWEEP_H
#define ANALYSIS_SWEEP_SWEEP_H

#include "analysis/sweep/extreme.h"
#include "base/number.h"
#include "base/progress.h"
#include "language/model/model.h"

/* One thing that is varied, and over which values. */
struct sweep_axis {
    int symbol;
    double *values;
    size_t count;
    bool logarithmic;
    bool in_degrees; /* as the values were given, and are shown to people; they are held in radians
                      */
};

/* A value, or a distance, along an axis in the unit that it is shown in; and that unit's sign. */
double sweep_axis_shown(const struct sweep_axis *axis, double value);
const char *sweep_axis_sign(const struct sweep_axis *axis);
/* "0.5" or "30°" */
struct numeral sweep_axis_write(const struct sweep_axis *axis, double value);

/* A row for each combination of values, the first axis changing slowest. A line is the rows along
 * the last axis, for one setting of the others. Whoever fills it in owns the axes and values. */
struct sweep {
    struct sweep_axis *axes;
    int axis_count;
    size_t count; /* of rows */
};

const struct sweep_axis *sweep_last_axis(const struct sweep *sweep);
double sweep_value(const struct sweep *sweep, size_t row, int axis);
/* "a = 1, b = 2": the row's values on the first `axis_count` axes. */
void sweep_add_setting(const struct model *model, const struct sweep *sweep, size_t row,
                       int axis_count, struct buffer *out);
/* "with a = 1: ", for a note on the line that holds this row; nothing if there is one axis. */
void sweep_add_line_prefix(const struct model *model, const struct sweep *sweep, size_t row,
                           struct buffer *out);
/* "a, b and c" */
void sweep_add_names(const struct model *model, const struct sweep *sweep, struct buffer *out);

/* Each landmark costs dozens of runs, and nobody reads a longer list. The rest are counted. */
enum { SWEEP_MOST_LANDMARKS = 200, SWEEP_MOST_LANDMARKS_IN_LINE = 20, SWEEP_MOST_FAILURES = 20 };
enum { SWEEP_NOTE_DIGITS = 9 };

enum landmark_kind {
    LANDMARK_ZERO,
    LANDMARK_JUMP,        /* across zero, without passing through it */
    LANDMARK_SIGN_CHANGE, /* that could not be narrowed down, as runs fail there */
};

/* A place of note in one column, found between two of the swept values. */
struct landmark {
    enum landmark_kind kind;
    int column;
    size_t row; /* one on its line */
    double from, to;
    double at; /* NaN for LANDMARK_SIGN_CHANGE */
};

/* More columns than this are not searched for extremes, nor each of more lines than this. */
enum { SWEEP_MOST_SURVEYED_COLUMNS = 12, SWEEP_MOST_SURVEYED_LINES = 8 };

/* The extreme of a column along one line. */
struct line_extreme {
    int column;
    size_t row; /* the line's first */
    bool largest;
    struct sweep_extreme extreme;
};

/* The rows that hold a column's extremes, among all those of the sweep. */
struct column_extremes {
    int column;
    size_t largest_row, smallest_row;
};

struct sweep_failure {
    size_t row;
    const char *reason;
};

struct sweep_result {
    struct arena arena;
    int column_count;
    double *ends; /* row after row; all NaN where the run failed */
    /* By row: it reached its end time without meeting its stop. It has the last row, but no time.
     */
    bool *unstopped;
    /* Of some rows that were tried: how many have a stop that the true solution only tends to, and
     * the first of those. */
    int asymptote_count;
    size_t first_asymptote;
    struct sweep_failure failures[SWEEP_MOST_FAILURES];
    int failure_count;
    long failures_left_out;
    struct landmark landmarks[SWEEP_MOST_LANDMARKS];
    int landmark_count;
    long landmarks_left_out;
    struct column_extremes surveyed[SWEEP_MOST_SURVEYED_COLUMNS]; /* those that vary */
    int surveyed_count;
    bool columns_left_out;
    struct line_extreme extremes[2 * SWEEP_MOST_SURVEYED_COLUMNS * SWEEP_MOST_SURVEYED_LINES];
    int extreme_count;
};

/* Whether any of its cases has one. */
bool sweep_has_stop(const struct model *model);
/* What a sweep reads off the end of each run, or off the crossing of its stop: the variables, the
 * derived quantities, and then the time if there is a stop. */
int sweep_column_count(const struct model *model);
bool sweep_column_is_time(const struct model *model, int column);
const struct symbol *sweep_column_symbol(const struct model *model, int column);

void sweep_result_free(struct sweep_result *result);
const double *sweep_row(const struct sweep_result *result, size_t row);
/* NaN if the run failed, or did not stop as the others did. */
double sweep_comparable(const struct sweep_result *result, size_t row, int column);

#endif
