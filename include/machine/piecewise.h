/* A problem's rates as smooth pieces. Each switch in them (a comparison, a stair, a corner) is held
 * on one branch, which goes on smoothly past where the switch would turn. A solver steps on such a
 * piece, finds where a switch has been crossed, and chooses the branches afresh there.
 *
 * A branch is a number: the side of zero that the switch's guard is on, or the stair or the piece
 * of a table that it has reached. The caller owns the array of branches. The rest is owned here,
 * and each call leaves the value of every node for the next. */
#ifndef MACHINE_PIECEWISE_H
#define MACHINE_PIECEWISE_H

#include "machine/program.h"

struct piecewise_switch {
    int node;
    bool stateful; /* its guard depends on a variable, and not on time alone */
    bool jumps;    /* else it is only a corner */
    bool in_rates,
        in_watches;  /* what depends on it: the rates, or the events' counts and the stop */
    bool under_root; /* a root's argument depends on it */
    double margin;   /* the rounding of its guard, as last measured */
    /* A solver may set these, for a guard that only tends to zero: how much further it must pass to
     * count as crossed, and whether it is that near already, so that a tie keeps its branch. */
    double band;
    bool lingers;
};

struct piecewise {
    struct arena arena;
    struct program program;
    int variables;
    int *rates; /* nodes, by variable */
    int derived_count;
    int *held; /* nodes, by derived quantity; 0 for one that is not held */
    struct piecewise_switch *switches;
    int switch_count;
    bool has_edges; /* roots or fractional powers, whose domain a solution can reach and stay at */
    /* By node: */
    int *switch_of_node; /* -1 for most */
    double *values;
    double *sizes; /* of the terms behind each value, as last measured */
    double *peaks; /* the largest magnitude ever measured */
    double *slopes;
    struct node_partials *partials;
    bool met_edge; /* the last evaluation took a value just outside a domain for its edge */
};

/* `scheme` has the rates in its first stage, and is needed only during the call. */
struct piecewise *piecewise_create(const struct scheme *scheme);
void piecewise_free(struct piecewise *piecewise);

/* A slot of the scheme, as last evaluated. */
double piecewise_value(const struct piecewise *piecewise, int slot);
/* Sets the parameters that events change. That which is derived quantity i is at values[places[i]];
 * or with no places, at values[i]. */
void piecewise_hold(struct piecewise *piecewise, const double *values, const int *places);
/* False if a rate is not finite. */
bool piecewise_evaluate(struct piecewise *piecewise, const double *branches, double time,
                        const double *state);
/* Also measures the sizes and the margins. */
void piecewise_measure(struct piecewise *piecewise, const double *branches, double time,
                       const double *state);
/* Measures, putting each switch on the branch that it takes there, unless it is `kept` (which may
 * be NULL). */
void piecewise_choose(struct piecewise *piecewise, double *branches, const bool *kept, double time,
                      const double *state);

/* A switch's guard, from the values of its operands. It never falls as x rises, except for a
 * remainder by a negative number. */
double piecewise_guard(const struct node *node, double x, double y);
/* As last evaluated, and the size of its terms as last measured. */
double piecewise_guard_now(const struct piecewise *piecewise, int index);
double piecewise_guard_size(const struct piecewise *piecewise, int index);
/* Whether a switch is a comparison that an event or the stop depends on. */
bool piecewise_is_watched_level(const struct piecewise *piecewise, int index);
/* Whether a guard anywhere from `low` to `high` is clearly off the switch's branch. */
bool piecewise_leaves_branch(const struct piecewise *piecewise, const double *branches, int index,
                             double low, double high);
/* The same, for the guard as last evaluated. */
bool piecewise_is_crossed(const struct piecewise *piecewise, const double *branches, int index);
/* A switch's value on a branch. */
double piecewise_on_branch(const struct node *node, double branch, double x, double y);
/* Of the rates at the point last evaluated, row by row; `by_time` may be NULL. An entry that is not
 * finite becomes 0, as Newton's method needs only a rough one. */
void piecewise_jacobian(struct piecewise *piecewise, const double *branches, double *jacobian,
                        double *by_time);
/* How fast a switch's guard changes at the point last evaluated, were the variables to move at
 * these rates. */
double piecewise_guard_rate(struct piecewise *piecewise, const double *branches, int index,
                            const double *rates);

#endif
