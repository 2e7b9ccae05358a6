/* An analysis as one flat list of typed findings, from which the prose, the grid and the JSON are
 * each written. The list owns its items, and borrows from the analysis and its problem. */
#ifndef TABLE_RESULTS_FINDINGS_H
#define TABLE_RESULTS_FINDINGS_H

#include "analysis/analysis.h"

/* In the order that they are listed. Those from RANGE to LAG come together for each series. */
enum finding_kind {
    FINDING_WARNING,
    FINDING_STOP, /* only a problem that has one */
    FINDING_EQUILIBRIUM,
    FINDING_CAVEAT, /* on the equilibria; there is always one */
    FINDING_RANGE,  /* every series has one, and it comes first */
    FINDING_POLES,
    FINDING_ZEROS,
    FINDING_JUMPS, /* across zero */
    FINDING_PEAKS,
    FINDING_TROUGHS,
    FINDING_CYCLES,
    FINDING_LAG,
    FINDING_CROSSINGS,
    FINDING_SWAPS, /* two variables change places at a pole, without meeting */
};

struct finding {
    enum finding_kind kind;
    const struct symbol *subject; /* a variable or derived quantity; NULL for the whole case */
    const struct symbol *other;   /* the variable that it crosses, or lags behind */
    union {
        const char *warning;
        struct {
            const double *run, *truth; /* as in struct analysis */
            const char *no_truth;
        } stop;
        struct {
            int number; /* from 1 */
            const struct equilibrium *point;
            bool step_too_large; /* for Euler to be stable there */
        } equilibrium;
        struct {
            const char *text;
            bool incomplete; /* there are equilibria that are not listed, or none were sought */
        } caveat;
        struct {
            struct point least, most;
        } range;
        const struct points *points; /* of the kinds that are lists of places */
        struct {
            struct cycles run, truth;
            bool has_truth; /* only variables have a reference */
            bool truth_is_whole;
        } cycles;
        double lag; /* NaN if there is none, as for the first variable, which the others follow */
    };
};

struct findings {
    const struct problem *problem;
    struct finding *items;
    size_t count;
    bool run_failed;
};

struct findings findings_list(const struct analysis *analysis);
void findings_free(struct findings *findings);

/* How far the list of equilibria can be relied on, or why there is none. */
const char *findings_caveat(const struct equilibria *equilibria);

#endif
