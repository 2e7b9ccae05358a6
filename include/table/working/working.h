/* A run's steps as a student must show them, made from the trees that compute them. Each function
 * adds to the caller's passage, which then borrows the model. */
#ifndef TABLE_WORKING_WORKING_H
#define TABLE_WORKING_WORKING_H

#include "run/run.h"
#include "table/working/passage.h"

/* The method's rule, how numbers are rounded, and what the first row needs worked out. The run must
 * have that row. */
void working_add_start(struct run *run, int decimals, struct passage *out);
/* The step that arrives at `row`, which the run must have. */
void working_add_step(struct run *run, long row, int decimals, struct passage *out);
/* Why there is no step after the last row of a finished run. */
void working_add_end(struct run *run, int decimals, struct passage *out);

#endif
