/* Whether a point where the rates round to zero is an equilibrium, and whether it stands alone.
 * Each call overwrites the working arrays of the Newton solver that it is lent. */
#ifndef ANALYSIS_EQUILIBRIA_ROOT_CHECK_H
#define ANALYSIS_EQUILIBRIA_ROOT_CHECK_H

#include "analysis/equilibria/newton.h"

enum root_nature {
    ROOT_FALSE, /* the rates are only too small, or too coarsely rounded, to be told from zero */
    ROOT_ISOLATED,
    ROOT_ON_CONTINUUM,
};

enum root_nature root_check(struct newton *newton, const double *state);
/* Whether two roots are one, found twice. */
bool root_check_same(struct newton *newton, const double *a, const double *b);
/* The rates round to zero for some way about a multiple root. This moves it to the middle. */
void root_check_sharpen(struct newton *newton, double *state);
/* Whether `state` is at or beside an edge of the domain where the rates have no value but tend to
 * zero, as x ln x does at 0. If so, it is moved onto the edge. */
bool root_check_limit(struct newton *newton, double *state);

#endif
