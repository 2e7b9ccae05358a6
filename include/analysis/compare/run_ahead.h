/* Reads the blocks of a run in order, with double buffering. A long run is stepped on one core
 * while the blocks that it has given are read on another. It borrows the run. */
#ifndef ANALYSIS_COMPARE_RUN_AHEAD_H
#define ANALYSIS_COMPARE_RUN_AHEAD_H

#include "run/run.h"

/* `events` is by row. It must not look at how far the run has come, and may be called on another
 * thread, though never on two at once. False stops the reading; the run may be further on by then.
 */
typedef bool block_reader(void *context, const struct block *block, const unsigned char *events);

/* False if the reader stopped it, or it was cancelled. */
bool run_ahead_read(struct run *run, block_reader *reader, void *context,
                    struct progress *progress);

#endif
