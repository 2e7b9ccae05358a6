#include "xlsx/book/page.h"

#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "language/model/print.h"
#include "xlsx/book/internals.h"
#include "xlsx/formulas/exact_number.h"
#include "xlsx/formulas/formula.h"

enum {
    /* A cell holds 32,767 characters, and spelling out a byte can take four. */
    MOST_TEXT_BYTES = 8000,
    COLUMNS_FOR_CHARTS = 20,
    PARAGRAPH_WIDTH = 110,
    WIDEST_COLUMN = 60, /* in characters */
};

struct page *page_add(struct book *book, const char *name, int columns)
{
    if (columns >= BOOK_MOST_COLUMNS - COLUMNS_FOR_CHARTS) {
        error_set(book_fail(book), STATUS_USAGE, "%s needs %s columns, and a sheet has 16,384",
                  name, number_count(columns).text);
        return NULL;
    }
    struct page *page = arena_alloc(&book->arena, 1, sizeof *page);
    *page =
        (struct page){.book = book, .name = name, .column_count = columns, .chart_column = columns};
    page->prefix = arena_format(&book->arena, "'%s'!", name);
    page->widths = arena_alloc(&book->arena, (size_t)columns, sizeof *page->widths);
    page->sheet = workbook_add_worksheet(book->workbook, name);
    if (!page->sheet) {
        book_check(book, LXW_ERROR_CREATING_TMPFILE);
        return NULL;
    }
    internals_quote_sheet_name(page->sheet, name);
    return page;
}

void page_widen(struct page *page, int column, double characters)
{
    page->widths[column] = fmax(page->widths[column], fmin(characters, WIDEST_COLUMN));
}

static bool reads_as_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[6] == '_';
}

void page_text(struct page *page, int column, const char *text, enum cell_style style)
{
    struct buffer safe = {0};
    text_add_visible(&safe, text, text_whole_prefix(text, MOST_TEXT_BYTES));
    /* Excel decodes _x0041_, and libxlsxwriter passes <r>..</r> through as markup. */
    for (size_t i = safe.length; i-- > 0;) {
        if (reads_as_escape(safe.data + i))
            buffer_splice(&safe, i, i, "_x005F");
    }
    if (text_ends_with(buffer_text(&safe), "</r>"))
        buffer_add_char(&safe, ' ');
    book_check(page->book,
               worksheet_write_string(page->sheet, (lxw_row_t)page->row, (lxw_col_t)column,
                                      buffer_text(&safe), page->book->formats.of[style]));
    buffer_free(&safe);
}

void page_label(struct page *page, int column, const char *text, enum cell_style style)
{
    page_text(page, column, text, style);
    page_widen(page, column, text_width(text));
}

void page_name(struct page *page, int column, const char *name, enum cell_style style)
{
    struct buffer typeset = {0};
    expr_add_typeset(&typeset, name);
    page_label(page, column, buffer_text(&typeset), style);
    buffer_free(&typeset);
}

void page_line(struct page *page, const char *text, enum cell_style style)
{
    page_text(page, 0, text, style);
    page->row++;
}

void page_title(struct page *page, const char *title, const char *kind)
{
    if (title[0])
        kind = arena_format(&page->book->arena, "%s: %c%s", title, kind[0] - 'A' + 'a', kind + 1);
    page_line(page, kind, CELL_TITLE);
}

void page_paragraph(struct page *page, const char *text, enum cell_style style)
{
    struct lines lines = {0};
    text_wrap(text, PARAGRAPH_WIDTH, "", &lines);
    for (size_t i = 0; i < lines.count; i++)
        page_line(page, lines.items[i], style);
    lines_free(&lines);
}

void page_number_as(struct page *page, int column, const char *formula, double value,
                    lxw_format *format)
{
    if (!isfinite(value))
        return;
    lxw_row_t row = (lxw_row_t)page->row;
    if (value == 0)
        value = 0; /* never -0 */
    if (formula)
        book_check(page->book, worksheet_write_formula_num(page->sheet, row, (lxw_col_t)column,
                                                           formula, format, value));
    else
        book_check(page->book,
                   worksheet_write_number(page->sheet, row, (lxw_col_t)column, value, format));
    page_widen(page, column, cell_format_width(&page->book->formats, format, value));
}

void page_number(struct page *page, int column, const char *formula, double value,
                 enum cell_style style)
{
    page_number_as(page, column, formula, value, page->book->formats.of[style]);
}

void page_value(struct page *page, int column, const char *formula, double value, bool grouped)
{
    page_number_as(page, column, formula, value,
                   cell_format_for_value(&page->book->formats, value, grouped));
}

void page_exact_number(struct page *page, int column, double value, enum cell_style style)
{
    struct buffer formula = {0};
    if (!exact_number_is_plain(value))
        exact_number_add_formula(&formula, value);
    page_number(page, column, formula.data, value, style);
    buffer_free(&formula);
}

void page_live_text(struct page *page, int column, const char *formula, const char *text,
                    enum cell_style style)
{
    page_live_value(page, column, formula, NAN, text, page->book->formats.of[style]);
}

void page_live_value(struct page *page, int column, const char *formula, double value,
                     const char *text, lxw_format *format)
{
    if (isfinite(value))
        page_number_as(page, column, formula, value, format);
    else
        book_check(page->book,
                   worksheet_write_formula_str(page->sheet, (lxw_row_t)page->row, (lxw_col_t)column,
                                               formula, format, text));
}

void page_mark(struct page *page, const char *formula, enum cell_style style, long first_row,
               int first_column, long last_row, int last_column)
{
    struct book *book = page->book;
    lxw_conditional_format rule = {.type = LXW_CONDITIONAL_TYPE_FORMULA,
                                   .format = book->formats.of[style],
                                   .value_string = arena_copy_text(&book->arena, formula)};
    book_check(book, worksheet_conditional_format_range(
                         page->sheet, (lxw_row_t)first_row, (lxw_col_t)first_column,
                         (lxw_row_t)last_row, (lxw_col_t)last_column, &rule));
}

void page_alarm(struct page *page, const char *formula, const char *text, int columns)
{
    page_live_text(page, 0, formula, text, CELL_WARNING);
    page_mark(page, arena_format(&page->book->arena, "$A$%ld<>\"\"", page->row + 1), CELL_ALARM,
              page->row, 0, page->row, columns - 1);
}

void page_define(struct page *page, int column, const char *name, bool local)
{
    struct book *book = page->book;
    book_check(book, workbook_define_name(
                         book->workbook,
                         arena_format(&book->arena, "%s%s", local ? page->prefix : "", name),
                         page_range(page, column, page->row, page->row)));
}

const char *page_range(const struct page *page, int column, long first_row, long last_row)
{
    struct buffer range = {0};
    buffer_add(&range, page->prefix);
    formula_add_cell(&range, first_row, column);
    if (last_row != first_row) {
        buffer_add_char(&range, ':');
        formula_add_cell(&range, last_row, column);
    }
    return arena_take(&page->book->arena, &range);
}

const char *page_local_range(const struct page *page, int column, long first_row, long last_row)
{
    return page_range(page, column, first_row, last_row) + strlen(page->prefix);
}

struct page_address page_address(long row, int column)
{
    struct page_address address;
    lxw_rowcol_to_cell(address.text, (lxw_row_t)row, (lxw_col_t)column);
    return address;
}
