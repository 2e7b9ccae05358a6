#include "xlsx/data/sheet.h"

#include "spreadsheet/exported/text.h"
#include "xlsx/book/printing.h"

struct data_section {
    long row;
    data_section_writer *write;
    const void *context;
    struct data_section *next;
};

void data_sheet_name(struct book *book)
{
    const char *name = excel_names_sheet(&book->sheet_names, "Data");
    book->data = arena_alloc(&book->arena, 1, sizeof *book->data);
    book->data->place = (struct page){
        .book = book, .name = name, .prefix = arena_format(&book->arena, "'%s'!", name)};
    book->data->free_row = EXPORTED_DATA_HEAD_ROWS;
}

long data_sheet_reserve(struct book *book, long rows, data_section_writer *write,
                        const void *context)
{
    struct data_sheet *sheet = book->data;
    struct data_section *section = arena_alloc(&book->arena, 1, sizeof *section);
    *section = (struct data_section){.row = sheet->free_row, .write = write, .context = context};
    if (sheet->last)
        sheet->last->next = section;
    else
        sheet->first = section;
    sheet->last = section;
    sheet->free_row += rows + 1;
    if (sheet->free_row > BOOK_MOST_ROWS)
        error_set(book_fail(book), STATUS_USAGE,
                  "the data need more rows than a sheet's 1,048,576; export fewer cases");
    return section->row;
}

void data_sheet_write(struct book *book)
{
    if (!book->data || !book->data->first)
        return;
    struct page *page = page_add(book, book->data->place.name, DATA_SHEET_COLUMNS);
    if (!page)
        return;
    page_title(page, book->shared->title, "Data");
    page_text(page, 0, EXPORTED_DATA_HEADING, CELL_QUIET);
    for (const struct data_section *at = book->data->first; at && !book->failed; at = at->next) {
        page->row = at->row;
        at->write(page, at->context);
    }
    page->first_folded = DATA_SHEET_SHOWN_COLUMNS;
    worksheet_gridlines(page->sheet, LXW_HIDE_ALL_GRIDLINES);
    printing_finish(page, PAGE_NO_HEADER, 0, false);
}
