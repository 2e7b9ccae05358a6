/* Sorts the state columns that start on one row into systems, by what each reads. All are plain
 * values. */
#ifndef CHECK_RECOVER_TABLE_GROUPS_H
#define CHECK_RECOVER_TABLE_GROUPS_H

#include <stdint.h>

#include "check/recover/table_layout.h"

/* A set of the layout's variables, a bit for each. */
typedef uint64_t variable_set;

struct table_groups {
    variable_set clocks; /* the time and the count, which are no variables */
    variable_set read;   /* those that some other one reads */
    variable_set systems[LAYOUT_MOST_VARIABLES]; /* by variable: all that it is coupled with */
    /* By variable: its system, and those that share helper cells with it or lie among its columns,
     * as the two directions of a projectile do. */
    variable_set families[LAYOUT_MOST_VARIABLES];
};

variable_set variable_bit(int variable);
struct table_groups table_groups_find(struct table_layout *all);

#endif
