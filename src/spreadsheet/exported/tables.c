#include "spreadsheet/exported/tables.h"

#include <math.h>
#include <string.h>

#include "language/expr/lookup.h"
#include "language/model/print.h"
#include "spreadsheet/exported/layout.h"

void exported_tables_add_title(const struct model *model, const struct lookup *lookup,
                               struct buffer *out)
{
    buffer_add(out, "Input function ");
    expr_add_typeset(out, lookup->name);
    buffer_format(out, "(%s)", lookup_argument(lookup, model_time(model)));
}

static const struct spreadsheet_cell *find_title(const struct spreadsheet *book, const char *title)
{
    for (const struct spreadsheet_sheet *sheet = book->sheets;
         sheet < book->sheets + book->sheet_count; sheet++) {
        if (strcmp(sheet->name, EXPORTED_TABLES_SHEET) == 0)
            return exported_find_text(sheet, 0, SPREADSHEET_ROWS, title);
    }
    return NULL;
}

/* Writes out the points of a block, and returns whether they differ from the model's. */
static bool read_block(const struct spreadsheet *book, struct address title,
                       const struct model *model, const struct lookup *lookup, struct buffer *out)
{
    int sheet = title.sheet, left = title.column;
    bool same = true;
    for (size_t count = 0;; count++) {
        int row = title.row + EXPORTED_ROWS_ABOVE_POINTS + (int)count;
        struct data_point point = {
            spreadsheet_value(book, (struct address){sheet, row, left + EXPORTED_TIME_COLUMN}),
            spreadsheet_value(book, (struct address){sheet, row, left + EXPORTED_VALUE_COLUMN})};
        if (!isfinite(point.time) || !isfinite(point.value))
            return count > 0 && (!same || count != lookup->count);
        same =
            same && count < lookup->count && exported_point_is_same(point, lookup->points[count]);
        buffer_add(out, count ? ", " : "");
        exported_add_point(model, point, out);
    }
}

/* The function's first line gets all the points, and its other lines go. */
static char *with_points(const struct model *model, const struct lookup *lookup, const char *points)
{
    struct buffer text = {0};
    const struct statement *first = lookup->statement,
                           *end = model->statements.items + model->statements.count;
    buffer_add_bytes(&text, model->text, first->head.end);
    buffer_format(&text, ": %s", points);
    size_t copied = first->whole.end;
    for (const struct statement *at = first + 1; at < end; at++) {
        if (at->lookup != lookup)
            continue;
        buffer_add_bytes(&text, model->text + copied, at->whole.start - copied);
        copied = at->whole.end + strspn(model->text + at->whole.end, ",;");
    }
    buffer_add(&text, model->text + copied);
    return buffer_take(&text);
}

char *exported_tables_take(const struct spreadsheet *book, const struct model *model, int index)
{
    const struct lookup *lookup = model->lookups[index];
    struct buffer title = {0}, points = {0};
    exported_tables_add_title(model, lookup, &title);
    const struct spreadsheet_cell *top = find_title(book, buffer_text(&title));
    char *text = NULL;
    if (top && read_block(book, top->at, model, lookup, &points))
        text = with_points(model, lookup, buffer_text(&points));
    buffer_free(&title);
    buffer_free(&points);
    return text;
}
