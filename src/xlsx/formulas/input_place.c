#include "xlsx/formulas/input_place.h"

#include "spreadsheet/exported/tables.h"
#include "spreadsheet/exported/text.h"

long input_place_rows(const struct lookup *lookup)
{
    return EXPORTED_ROWS_ABOVE_POINTS + (long)lookup->count;
}

/* The Data sheet leaves a row empty after each section. */
long input_place_first_point(const struct model *model, const struct lookup *lookup)
{
    long row = EXPORTED_DATA_HEAD_ROWS + EXPORTED_ROWS_ABOVE_POINTS;
    for (int i = 0; i < lookup->index; i++)
        row += input_place_rows(model->lookups[i]) + 1;
    return row;
}

static void add_fixed_cell(struct buffer *out, long row, int column)
{
    buffer_format(out, "~%c~%ld", 'A' + column, row + 1);
}

void input_place_add_spelling(const struct model *model, const struct builtin *builtin,
                              struct buffer *out)
{
    const struct lookup *lookup = builtin->lookup;
    struct buffer first = {0}, block = {0};
    buffer_add(&first, EXPORTED_TABLES_SHEET "!");
    long top = input_place_first_point(model, lookup);
    add_fixed_cell(&first, top, EXPORTED_TIME_COLUMN);
    buffer_format(&block, "%s:", first.data);
    add_fixed_cell(&block, top + (long)lookup->count - 1, EXPORTED_SLOPE_COLUMN);
    /* VLOOKUP finds the last point at or before its argument, and fails before the first. */
    if (builtin->kind == BUILTIN_LOOKUP_SLOPE)
        buffer_format(out, "IF($1<%s,0,VLOOKUP(MAX($1,%s),%s,3))", first.data, first.data,
                      block.data);
    else
        buffer_format(out,
                      "(VLOOKUP(MAX($1,%s),%s,2)+VLOOKUP(MAX($1,%s),%s,3)*(MAX($1,%s)-VLOOKUP(MAX($"
                      "1,%s),%s,1)))",
                      first.data, block.data, first.data, block.data, first.data, first.data,
                      block.data);
    buffer_free(&first);
    buffer_free(&block);
}
