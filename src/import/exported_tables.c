#include "import/exported_tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/spreadsheet.h"
#include "language/edit.h"
#include "language/lookup.h"

/* Spreadsheet programs save 15 digits, so a smaller difference is no change. */
static const double tolerance = 1e-14;

static int find_sheet(const struct spreadsheet *book)
{
    for (int i = 0; i < book->sheet_count; i++) {
        if (strcmp(book->sheets[i].name, EXPORTED_TABLES_SHEET) == 0)
            return i;
    }
    return -1;
}

static double number_at(const struct spreadsheet *book, struct address address)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(book, address);
    return cell ? cell->value : NAN;
}

static bool is_same(double found, double exported)
{
    return fabs(found - exported) <= tolerance * fabs(exported);
}

/* Writes out the points of a block, and returns whether they differ from the model's. */
static bool read_block(const struct spreadsheet *book, int sheet, const struct model *model,
                       const struct lookup *lookup, struct buffer *out)
{
    int left = lookup->index * EXPORTED_BLOCK_WIDTH;
    bool same = true;
    for (size_t count = 0;; count++) {
        int row = EXPORTED_POINTS_ROW + (int)count;
        double time = number_at(book, (struct address){sheet, row, left + EXPORTED_TIME_COLUMN});
        double value = number_at(book, (struct address){sheet, row, left + EXPORTED_VALUE_COLUMN});
        if (!isfinite(time) || !isfinite(value))
            return count > 0 && (!same || count != lookup->count);
        same = same && count < lookup->count && is_same(time, lookup->points[count].time) &&
               is_same(value, lookup->points[count].value);
        buffer_add(out, count ? ", (" : "(");
        edit_add_number(model, time, out);
        buffer_add(out, ", ");
        edit_add_number(model, value, out);
        buffer_add_char(out, ')');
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
    int sheet = find_sheet(book);
    struct buffer points = {0};
    char *text = NULL;
    if (sheet >= 0 && read_block(book, sheet, model, lookup, &points))
        text = with_points(model, lookup, buffer_text(&points));
    buffer_free(&points);
    return text;
}
