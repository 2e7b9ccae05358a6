#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* `spare` has room for half of the items. */
static void merge_sort(char *items, size_t count, size_t size, sort_order *order, char *spare)
{
    if (count < 2)
        return;
    size_t half = count / 2;
    char *right = items + half * size;
    merge_sort(items, half, size, order, spare);
    merge_sort(right, count - half, size, order, spare);
    const char *left = memcpy(spare, items, half * size);
    const char *left_end = left + half * size, *right_end = items + count * size;
    /* Once the left half is used up, the rest of the right is already in place. */
    for (char *next = items; left < left_end; next += size) {
        if (right < right_end && order(left, right) > 0) {
            memcpy(next, right, size);
            right += size;
        } else {
            memcpy(next, left, size);
            left += size;
        }
    }
}

void sort_items(void *items, size_t count, size_t size, sort_order *order)
{
    char *spare = memory_alloc(count / 2, size);
    merge_sort(items, count, size, order, spare);
    free(spare);
}
