#include "check/recover/stepping_table.h"

#include <stdlib.h>
#include <string.h>

struct sheet_remark remark_at(enum remark_kind kind, struct address cell, double found,
                              double expected)
{
    return (struct sheet_remark){
        .kind = kind, .cell = cell, .last_row = cell.row, .found = found, .expected = expected};
}

struct stepping_table stepping_table_copy(const struct stepping_table *table, struct arena *arena)
{
    struct stepping_table copy = *table;
    copy.variables = arena_alloc(arena, (size_t)table->variable_count, sizeof *copy.variables);
    for (int i = 0; i < table->variable_count; i++)
        copy.variables[i] = (struct table_variable){
            arena_copy_text(arena, table->variables[i].name), table->variables[i].column};
    copy.model = arena_copy_text(arena, table->model);
    copy.remarks = NULL;
    copy.remark_count = 0;
    return copy;
}

static bool comes_before(const struct sheet_remark *a, const struct sheet_remark *b)
{
    return a->kind != b->kind ? a->kind < b->kind : a->cell.row < b->cell.row;
}

/* By insertion, which keeps the slips of one row in the order that they are computed in. */
void stepping_table_sort_remarks(struct stepping_table *table)
{
    for (int i = 1; i < table->remark_count; i++) {
        struct sheet_remark moved = table->remarks[i];
        int at = i;
        for (; at > 0 && comes_before(&moved, &table->remarks[at - 1]); at--)
            table->remarks[at] = table->remarks[at - 1];
        table->remarks[at] = moved;
    }
}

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
