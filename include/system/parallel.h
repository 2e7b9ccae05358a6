/* Independent items of work, spread over the cores. No thread outlives the call, so the program can
 * fork between calls. Which thread takes which item varies, so results must not depend on that. */
#ifndef SYSTEM_PARALLEL_H
#define SYSTEM_PARALLEL_H

#include <stddef.h>

#include "base/progress.h"

enum { PARALLEL_MOST_THREADS = 64 };

/* `thread` is below parallel_threads(), and no two items with the same one run at once, so it can
 * index scratch space. `progress` is for the item's own long work, and tells of cancellation. */
typedef void parallel_task(void *context, size_t item, int thread, struct progress *progress);

/* The cores that the program may use, or EULERTAB_THREADS. Within one of several items it is 1. */
int parallel_threads(void);
/* Items are begun in order, and the calling thread takes its share. `progress`, which may be NULL,
 * is called on that thread alone; `activity` is a string literal. False if it was cancelled, and
 * then some items have not been done. */
bool parallel_for(size_t count, parallel_task *task, void *context, const char *activity,
                  struct progress *progress);

#endif
