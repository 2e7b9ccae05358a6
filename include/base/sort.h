/* A stable sort. The C library's leaves equal items in an order that depends on the system. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include <stddef.h>

/* Below zero if `first` belongs before `second`, and above zero if after. */
typedef int sort_order(const void *first, const void *second);

/* `items` may be NULL if there are none. */
void sort_items(void *items, size_t count, size_t size, sort_order *order);

#endif
