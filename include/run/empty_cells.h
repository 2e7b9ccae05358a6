/* Keeps count of the cells that a run leaves empty: those of a column that is only shown, in rows
 * where it has no finite value. All of it is in the arena that it is given. */
#ifndef RUN_EMPTY_CELLS_H
#define RUN_EMPTY_CELLS_H

#include "machine/scheme.h"
#include "run/problem/problem.h"

struct empty_cells;

struct empty_cells *empty_cells_create(struct arena *arena, const struct problem *problem);
/* Takes in a row. False if it has a value that is not finite in any other column. */
bool empty_cells_add(struct empty_cells *cells, const struct scheme *scheme, const double *slots);
/* One for each column that has any. */
void empty_cells_add_notes(const struct empty_cells *cells, struct lines *notes);

#endif
