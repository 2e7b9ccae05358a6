/* A sweep's extremes as notes: one for each that lies inside the range, and one for each end. It
 * adds to the caller's lines, and owns nothing. */
#ifndef TABLE_RESULTS_SWEEP_EXTREMES_H
#define TABLE_RESULTS_SWEEP_EXTREMES_H

#include "analysis/sweep/sweep.h"
#include "table/rows/row_source.h"

/* `columns` are the headings of the result's columns. */
void sweep_note_extremes(const struct model *model, const struct sweep *sweep,
                         const struct sweep_result *result, const struct column *columns,
                         struct lines *notes);

#endif
