#include "cli/commands/list.h"

#include "source/catalog.h"

int command_list(struct invocation *call)
{
    struct grid *grid = grid_create("");
    row_source_add_column(&grid->source, "name", STYLE_TEXT, 0);
    row_source_add_column(&grid->source, "title", STYLE_TEXT, 0);
    for (const struct catalog_entry *entry = catalog; entry->name; entry++) {
        struct cell *row = grid_add_row(grid);
        row[0].text = entry->name;
        row[1].text = source_title(entry->text, &grid->source.arena);
    }
    return invocation_report(call, &grid->source);
}
