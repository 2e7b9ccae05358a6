/* Finds the value of a parameter under which a problem gives someone's rows. */
#ifndef CHECK_MARK_PARAMETER_GUESS_H
#define CHECK_MARK_PARAMETER_GUESS_H

#include "check/mark/replay.h"

/* Each is laid out as for replay_rows. */
struct evidence {
    const double *given;
    const double *observed; /* NaN where there is nothing to match */
    const double *tolerance;
};

/* Whether a symbol is a parameter that the student had to copy. */
bool parameter_is_given(const struct problem *problem, int symbol);
/* Whether the replay gives what was observed, with these values in place of its own. */
bool parameters_explain(const struct replay *replay, const struct override *values,
                        const struct evidence *evidence);
/* The value with the fewest digits that explains the evidence alone; NaN if none was found. */
double parameter_guess(const struct replay *replay, int symbol, const struct evidence *evidence);

#endif
