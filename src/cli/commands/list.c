#include "cli/commands/list.h"

#include "source/catalog.h"

int command_list(struct invocation *call)
{
    struct grid *grid = grid_create("");
    sheet_add_column(&grid->sheet, "name", STYLE_TEXT, 0);
    sheet_add_column(&grid->sheet, "title", STYLE_TEXT, 0);
    for (const struct catalog_entry *entry = catalog; entry->name; entry++) {
        struct cell *row = grid_add_row(grid);
        row[0].text = entry->name;
        row[1].text = source_title(entry->text, &grid->sheet.arena);
    }
    return invocation_report(call, &grid->sheet);
}
