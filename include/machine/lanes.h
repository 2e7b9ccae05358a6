/* Runs one step of a scheme for many settings of its constants side by side, so that each operation
 * is dispatched once for all of them and done in vector registers. Every lane gets the bits that a
 * single run would. It borrows the scheme and the program, and owns its registers. */
#ifndef MACHINE_LANES_H
#define MACHINE_LANES_H

#include "machine/program.h"

/* Enough to hide the dispatch, and few enough for a small model to stay in the first cache. */
enum { LANES = 32 };

struct lanes;

/* `program` is from program_compile_general. */
struct lanes *lanes_create(const struct scheme *scheme, const struct program *program);
void lanes_free(struct lanes *lanes);

/* Gives a lane its constants, by symbol, and puts it at its first row. */
void lanes_load(struct lanes *lanes, int lane, const struct dual *constants);
/* Once the lanes are loaded. Only those that are `live` need be computed; that array is read at
 * every step. */
void lanes_begin(struct lanes *lanes, const bool live[LANES]);
/* The LANES values of a slot. */
const double *lanes_slot(const struct lanes *lanes, int slot);
/* Sets an input to the same value in every lane. */
void lanes_set(struct lanes *lanes, int slot, double value);
/* Computes every slot from the inputs. */
void lanes_run(struct lanes *lanes);
/* Makes the new state and the carries the inputs. */
void lanes_advance(struct lanes *lanes);
/* Whether every row that the lane has advanced from was finite, with its step. */
bool lanes_stayed_finite(const struct lanes *lanes, int lane);

#endif
