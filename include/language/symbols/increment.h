/* Makes Δv = (10 - v)Δt, or dv = (10 - v)dt, the equation v' = 10 - v. Beside an equation for v, or
 * where v may be a parameter, Δv stays a quantity of its own. For src/language only. */
#ifndef LANGUAGE_SYMBOLS_INCREMENT_H
#define LANGUAGE_SYMBOLS_INCREMENT_H

#include "language/model/model.h"

void increment_desugar(struct model *model);

#endif
