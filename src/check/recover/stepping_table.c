#include "check/recover/stepping_table.h"

#include <stdlib.h>

int stepping_table_slips(const struct stepping_table *table)
{
    int slips = 0;
    for (int i = 0; i < table->remark_count; i++)
        slips += table->remarks[i].kind == REMARK_SLIP;
    return slips;
}

void stepping_tables_free(struct stepping_tables *tables)
{
    arena_free(&tables->arena);
    free(tables->items);
    lines_free(&tables->notes);
    lines_free(&tables->data_notes);
    *tables = (struct stepping_tables){0};
}
