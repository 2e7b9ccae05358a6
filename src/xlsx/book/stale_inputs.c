#include "xlsx/book/stale_inputs.h"

/* The formulas know these as A to D. */
enum { NAME_COLUMN, NOW_COLUMN, EXPORTED_COLUMN, CHANGED_COLUMN };
enum { HEADING_ROWS = 2 };

static const char still_valid[] =
    "The reference values are constants, and match the present inputs.";
static const char no_longer[] =
    "An input has been changed: the reference values and the errors no longer apply.";

void stale_inputs_write_status(const struct stale_inputs *stale)
{
    struct book *book = stale->page->book;
    long first = stale->list_row + HEADING_ROWS, end = first;
    for (int i = 0; i < stale->list_count; i++)
        end += stale->lists[i]->count;
    const char *formula = arena_format(&book->arena, "IF(SUM(D%ld:D%ld)=0,\"%s\",\"%s\")",
                                       first + 1, end, still_valid, no_longer);
    stale->page->row = stale->status_row;
    page_live_text(stale->page, 0, formula, still_valid, CELL_HEADING);
}

static void write_input(struct page *page, const struct input *input)
{
    page_name(page, NAME_COLUMN, input->name, CELL_LABEL);
    page_number(page, NOW_COLUMN, input->cell, input->value, CELL_LINKED);
    page_number(page, EXPORTED_COLUMN, NULL, input->value, CELL_LINKED);
    /* A spreadsheet may save only 15 digits of a number, and that is no change. */
    long row = page->row + 1;
    page_number(
        page, CHANGED_COLUMN,
        arena_format(&page->book->arena, "IF(ABS(B%ld-C%ld)>1E-13*ABS(C%ld),1,0)", row, row, row),
        0, CELL_WHOLE);
    page->row++;
}

void stale_inputs_write_list(const struct stale_inputs *stale)
{
    struct page *page = stale->page;
    page->row = stale->list_row;
    page_paragraph(page, "The inputs that the reference was computed for", CELL_HEADING);
    page_label(page, NAME_COLUMN, "Input", CELL_COLUMN);
    page_label(page, NOW_COLUMN, "Now", CELL_COLUMN);
    page_label(page, EXPORTED_COLUMN, "At export", CELL_COLUMN);
    page_label(page, CHANGED_COLUMN, "Changed", CELL_COLUMN);
    page->row = stale->list_row + HEADING_ROWS;
    for (int i = 0; i < stale->list_count; i++) {
        for (int j = 0; j < stale->lists[i]->count; j++)
            write_input(page, &stale->lists[i]->items[j]);
    }
}

void stale_inputs_mark(const struct stale_inputs *stale, enum cell_style style, long first_row,
                       int first_column, long last_row, int last_column)
{
    struct book *book = stale->page->book;
    page_mark(stale->page,
              arena_format(&book->arena, "$A$%ld<>\"%s\"", stale->status_row + 1, still_valid),
              style, first_row, first_column, last_row, last_column);
}
