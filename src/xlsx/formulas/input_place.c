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

void input_place_add_spelling(const struct model *model, const struct builtin *builtin,
                              struct buffer *out)
{
    const struct lookup *lookup = builtin->lookup;
    struct arena arena = {0};
    long top = input_place_first_point(model, lookup);
    const char *first =
        arena_format(&arena, EXPORTED_TABLES_SHEET "!~%c~%ld", 'A' + EXPORTED_TIME_COLUMN, top + 1);
    const char *block = arena_format(&arena, "%s:~%c~%ld", first, 'A' + EXPORTED_SLOPE_COLUMN,
                                     top + (long)lookup->count);
    const char *at = arena_format(&arena, "MAX($1,%s)", first);
    /* VLOOKUP finds the last point at or before its argument, and fails before the first. */
    if (builtin->kind == BUILTIN_LOOKUP_SLOPE)
        buffer_format(out, "IF($1<%s,0,VLOOKUP(%s,%s,3))", first, at, block);
    else
        buffer_format(out, "(VLOOKUP(%s,%s,2)+VLOOKUP(%s,%s,3)*(%s-VLOOKUP(%s,%s,1)))", at, block,
                      at, block, at, at, block);
    arena_free(&arena);
}
