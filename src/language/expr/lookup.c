#include "language/expr/lookup.h"

#include <math.h>

#include "base/number.h"

/* Of the table's times. In f(t - 0.1) an argument that is meant to be at an end may
 * miss it by rounding. */
static const double rounding = 1e-12;

struct lookup *lookup_create(struct arena *arena, const char *name)
{
    struct lookup *lookup = arena_alloc(arena, 1, sizeof *lookup);
    lookup->name = name;
    lookup->value = (struct builtin){.name = name,
                                     .kind = BUILTIN_LOOKUP,
                                     .arity = 1,
                                     .switching = SWITCH_TABLE,
                                     .lookup = lookup};
    lookup->slope = (struct builtin){.name = arena_format(arena, "%s'", name),
                                     .kind = BUILTIN_LOOKUP_SLOPE,
                                     .arity = 1,
                                     .lookup = lookup};
    return lookup;
}

struct expr *lookup_call(struct arena *arena, const struct lookup *lookup, struct expr *argument)
{
    struct expr *call = expr_node(arena, EXPR_BUILTIN, argument, NULL);
    call->builtin = &lookup->value;
    return call;
}

size_t lookup_piece(const struct lookup *lookup, double x)
{
    size_t low = 0, high = lookup->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (lookup->points[middle].time <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double lookup_slope_of_piece(const struct lookup *lookup, size_t piece)
{
    return piece > 0 ? lookup->slopes[piece - 1] : 0;
}

/* The point of a piece from which to go on to x: the nearer end, or where it crosses the axis. From
 * a far one, a value near zero would be lost in rounding, and with it a solution that dies away. */
static struct data_point nearest_anchor(const struct lookup *lookup, size_t piece, double x)
{
    if (piece == 0 || piece == lookup->count)
        return lookup->points[piece > 0 ? piece - 1 : 0];
    struct data_point from = lookup->points[piece - 1], to = lookup->points[piece];
    struct data_point nearer = x - from.time <= to.time - x ? from : to;
    if (from.time < 0 && to.time > 0 && fabs(x) < fabs(x - nearer.time))
        return (struct data_point){0, from.value - lookup->slopes[piece - 1] * from.time};
    return nearer;
}

double lookup_on_piece(const struct lookup *lookup, size_t piece, double x)
{
    /* A level piece must not swallow a NaN, or a run would go on past a domain error. */
    if (isnan(x))
        return x;
    struct data_point anchor = nearest_anchor(lookup, piece, x);
    double slope = lookup_slope_of_piece(lookup, piece);
    return slope == 0 ? anchor.value : anchor.value + slope * (x - anchor.time);
}

double lookup_size(const struct lookup *lookup, double x)
{
    return fabs(nearest_anchor(lookup, lookup_piece(lookup, x), x).value);
}

double lookup_value(const struct lookup *lookup, double x)
{
    return lookup_on_piece(lookup, lookup_piece(lookup, x), x);
}

enum lookup_side lookup_side_of(const struct lookup *lookup, double x)
{
    double first = lookup->points[0].time, last = lookup->points[lookup->count - 1].time;
    if (x >= first && x <= last)
        return LOOKUP_WITHIN;
    double margin = rounding * fmax(fabs(first), fabs(last));
    if (x < first - margin)
        return LOOKUP_BEFORE;
    return x > last + margin ? LOOKUP_AFTER : LOOKUP_WITHIN;
}

static struct expr *less(struct arena *arena, struct expr *left, double right)
{
    return expr_difference(arena, left, expr_number(arena, right));
}

struct expr *lookup_arithmetic(struct arena *arena, const struct lookup *lookup, double x,
                               struct expr *argument)
{
    size_t piece = lookup_piece(lookup, x);
    if (piece == 0 || piece == lookup->count || x == lookup->points[piece - 1].time)
        return expr_number(arena, lookup_value(lookup, x));
    struct data_point from = lookup->points[piece - 1], to = lookup->points[piece];
    struct expr *gone = less(arena, argument, from.time);
    gone->next = expr_inverted(less(arena, expr_number(arena, to.time), from.time));
    struct expr *rise = less(arena, expr_number(arena, to.value), from.value);
    return expr_node(arena, EXPR_SUM, expr_number(arena, from.value),
                     expr_node(arena, EXPR_PRODUCT, rise, gone));
}

static void add_point(const struct data_point *point, struct buffer *out)
{
    buffer_format(out, "(%s, %s)", number_exact(point->time).text, number_exact(point->value).text);
}

void lookup_add_points(const struct lookup *lookup, size_t most, struct buffer *out)
{
    if (lookup->count > most) {
        buffer_format(out, "%s points, ", number_count((long)lookup->count).text);
        add_point(&lookup->points[0], out);
        buffer_add(out, " to ");
        add_point(&lookup->points[lookup->count - 1], out);
        return;
    }
    for (size_t i = 0; i < lookup->count; i++) {
        buffer_add(out, i ? ", " : "");
        add_point(&lookup->points[i], out);
    }
}

const char *lookup_argument(const struct lookup *lookup, const char *time)
{
    return lookup->of_time ? time : lookup->argument;
}
