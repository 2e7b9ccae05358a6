#include "check/slips/table_remarks.h"

#include <stdlib.h>

#include "spreadsheet/cells/formula_text.h"

void remarks_add(struct table_remarks *remarks, struct sheet_remark remark, const char *words, ...)
{
    struct buffer message = {0};
    buffer_add(&message, address_text(remark.cell).text);
    if (remark.last_row > remark.cell.row)
        buffer_format(&message, " (and down to row %d)", remark.last_row + 1);
    buffer_add_char(&message, ' ');
    va_list arguments;
    va_start(arguments, words);
    buffer_vformat(&message, words, arguments);
    va_end(arguments);
    buffer_add_char(&message, '.');
    if (remark.formula)
        buffer_format(&message, " %s %s",
                      remark.kind == REMARK_SLIP ? "It should be"
                                                 : "Like the other rows, it would be",
                      remark.formula);
    remark.message = arena_take(remarks->arena, &message);
    remarks->items = memory_grow(remarks->items, remarks->count, sizeof remark);
    remarks->items[remarks->count++] = remark;
}

void remarks_add_change(struct table_remarks *remarks, struct table_change change)
{
    /* Each formula that reads the parameter shows the same change. */
    for (size_t i = 0; i < remarks->change_count; i++) {
        const struct table_change *known = &remarks->changes[i];
        if (known->row == change.row && known->variable == change.variable &&
            known->place == change.place)
            return;
    }
    remarks->changes = memory_grow(remarks->changes, remarks->change_count, sizeof change);
    remarks->changes[remarks->change_count++] = change;
}

void remarks_free(struct table_remarks *remarks)
{
    free(remarks->items);
    free(remarks->changes);
}
