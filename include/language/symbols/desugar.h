/* Desugaring: statements that books print in another form, made into the usual ones before the
 * names are declared. Each applies only where the text would otherwise be refused. For src/language
 * only.
 *
 *     Δv = (10 - v)Δt     v' = 10 - v
 *     y = 1 when x = 0    y(0) = 1
 *     f(1) = -1           y(1) = -1, beside the one equation dy/dx = ..
 *     P0 = 100            P(0) = 100, or P(t0) = 100 where there is a t0 */
#ifndef LANGUAGE_SYMBOLS_DESUGAR_H
#define LANGUAGE_SYMBOLS_DESUGAR_H

#include "language/symbols/builder.h"

/* Also sets builder->dialect. */
void desugar_statements(struct builder *builder);

#endif
