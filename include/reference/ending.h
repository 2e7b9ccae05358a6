/* Why a solution could not be followed to the end, in words. */
#ifndef REFERENCE_ENDING_H
#define REFERENCE_ENDING_H

#include "reference/integrator.h"

/* "the solution blows up", and the like, for an integrator that has ended. */
void ending_describe(const struct integrator *integrator, struct buffer *out);

#endif
