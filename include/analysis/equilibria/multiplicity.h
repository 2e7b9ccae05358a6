/* Clusters of eigenvalues. Rounding scatters an eigenvalue of multiplicity m in a ring, of radius
 * the m-th root of rounding, so that a node would pass for a spiral. The mean of the ring is still
 * accurate. */
#ifndef ANALYSIS_EQUILIBRIA_MULTIPLICITY_H
#define ANALYSIS_EQUILIBRIA_MULTIPLICITY_H

#include <gsl/gsl_vector_complex_double.h>

/* Replaces each such ring by its mean. `diagonal` is the largest entry on the matrix's diagonal. */
void multiplicity_restore(gsl_vector_complex *eigenvalues, double diagonal);

#endif
