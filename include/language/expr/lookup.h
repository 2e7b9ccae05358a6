/* An input function's table: straight lines between its points, and the end values outside them.
 * Its pieces are numbered by how many points lie at or before them, so piece 0 is all before the
 * first point, and piece `count` all from the last on. It lives in its model's arena. */
#ifndef LANGUAGE_EXPR_LOOKUP_H
#define LANGUAGE_EXPR_LOOKUP_H

#include "language/expr/statement.h"

enum lookup_side { LOOKUP_BEFORE, LOOKUP_AFTER, LOOKUP_WITHIN, LOOKUP_SIDES };

/* Where an input function has been read. */
struct lookup_sides {
    bool at[LOOKUP_SIDES];
};

struct lookup {
    const char *name;                  /* f, or y' for a table of slopes */
    const char *argument;              /* what it is said or seen to be a function of; or NULL */
    int index;                         /* in model->lookups */
    int symbol;                        /* the function's; or the variable whose rate it is */
    const struct statement *statement; /* its first line */
    struct data_point *points;         /* at least one, at rising times */
    double *slopes;                    /* by point: of the line that leaves it; 0 for the last */
    size_t count;
    bool used;    /* by an expression */
    bool of_time; /* at the time itself, or the time shifted */
    /* The operations that stand for it in a tree, and for its derivative. */
    struct builtin value, slope;
};

/* With no points yet. */
struct lookup *lookup_create(struct arena *arena, const char *name);
/* A tree that reads it at `argument`, which must be in no list. */
struct expr *lookup_call(struct arena *arena, const struct lookup *lookup, struct expr *argument);

size_t lookup_piece(const struct lookup *lookup, double x);
/* The line of a piece, which goes on past its ends. At each end it is that point's value. */
double lookup_on_piece(const struct lookup *lookup, size_t piece, double x);
double lookup_slope_of_piece(const struct lookup *lookup, size_t piece);
double lookup_value(const struct lookup *lookup, double x);
/* Of the term that the table puts into that value, which cancels where a line passes zero. */
double lookup_size(const struct lookup *lookup, double x);
/* Where x is from the points. What misses an end only by rounding is within them, as is NaN. */
enum lookup_side lookup_side_of(const struct lookup *lookup, double x);
/* Its value at x as one would work it out by hand, with `argument` for x: a + (b - a)*(x - p)/(q -
 * p) between the points (p, a) and (q, b), and a plain number at a point or outside them all. */
struct expr *lookup_arithmetic(struct arena *arena, const struct lookup *lookup, double x,
                               struct expr *argument);
/* "(0, 1), (1, 3)"; or past `most` of them, "20 points, (0, 1) to (19, 4)". */
void lookup_add_points(const struct lookup *lookup, size_t most, struct buffer *out);

/* What its points' first numbers are called: the time, or the v of f(v). */
const char *lookup_argument(const struct lookup *lookup, const char *time);

#endif
