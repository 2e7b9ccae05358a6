/* Clusters of eigenvalues. Rounding scatters an eigenvalue of multiplicity m in a ring, of radius
 * the m-th root of rounding, so that a node would pass for a spiral. The mean of the ring is still
 * accurate. */
#ifndef ANALYSIS_EQUILIBRIA_MULTIPLICITY_H
#define ANALYSIS_EQUILIBRIA_MULTIPLICITY_H

#include <stddef.h>

/* Replaces each such ring by its mean. `parts` is as from ode_system_eigenvalues; `diagonal` is the
 * largest entry on the matrix's diagonal. */
void multiplicity_restore(double *parts, size_t total, double diagonal);

#endif
