/* Period detection: whether a series repeats itself, and after how long, judged by its swings: the
 * moves from each peak or trough to the next. It repeats if they come again in the same order,
 * taking the same times, and all larger or smaller by the same factor. */
#ifndef ANALYSIS_FEATURES_CYCLES_H
#define ANALYSIS_FEATURES_CYCLES_H

#include "analysis/features/features.h"

enum cycles_kind {
    CYCLES_TOO_FEW,   /* peaks, to tell */
    CYCLES_IRREGULAR, /* it does not repeat within the run */
    CYCLES_STEADY,    /* it repeats, perhaps after a transient */
    CYCLES_SETTLING,  /* it repeats ever more closely; the figures are those of the last cycle */
    CYCLES_DRIFTING,  /* a spiral whose turns change gradually; the figures are means */
};

/* What the equations allow. */
enum motion {
    MOTION_PLANAR, /* a variable of two, with no time in the rates: it can only cycle or spiral */
    MOTION_FREE,
    MOTION_TIMED,
};

struct cycles {
    enum cycles_kind kind;
    double period;                     /* NaN if there is none */
    double growth;                     /* the factor on the swings in a period, less 1; or NaN */
    double period_error, growth_error; /* how much they are still changing */
    int humps;                         /* peaks in a period */
    long repeats;                      /* periods that were measured */
    long first_turn;                   /* at which they begin */
    double end;                        /* the time at which they end */
    bool is_late;                      /* much of the series comes before that */
    bool is_even;                      /* events end every cycle after the very same time */
};

struct cycles cycles_without_period(enum cycles_kind kind);
struct cycles cycles_find(const struct series *series, enum motion motion);
/* Rows are too coarse to tell a near repeat from a true one, so the true cycles guide the search.
 */
struct cycles cycles_find_in_run(const struct series *series, enum motion motion,
                                 const struct cycles *truth);
/* The mean time from a peak of the leader to the follower's next. NaN unless they have the same
 * period, with one peak in it, and keep in step. */
double cycles_lag(const struct series *leader, const struct cycles *leading,
                  const struct series *follower, const struct cycles *following);

#endif
