#include "xlsx/book/printing.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "xlsx/book/chart.h"
#include "xlsx/book/internals.h"

enum {
    PAPER_A4 = 9,
    CHART_CHARACTERS = 76,
    CHART_COLUMNS = 9, /* of the default width, to cover those characters */
    MOST_BREAKS = 1000,
};

/* The smallest that a sheet is shrunk to, which makes 11-point type 6.2. */
static const double least_scale = 0.56;

/* What fits within the margins at full size. Programs differ by a few per cent, so the rows are a
 * little fewer than there is room for. */
struct paper {
    double characters, rows;
};
static const struct paper portrait = {99, 46}, landscape = {146, 31};

struct layout {
    bool landscape;
    bool split;     /* over several pages across */
    long page_rows; /* that fit on a page */
    long most_rows; /* that fit at the least scale */
};

static bool fits_across(struct paper paper, double width)
{
    return width * least_scale <= paper.characters;
}

static struct layout layout_for(const struct page *page, double width)
{
    struct layout layout = {.landscape = !page->is_poster && !fits_across(portrait, width),
                            .split = !fits_across(landscape, width)};
    struct paper paper = layout.landscape ? landscape : portrait;
    double scale = layout.split ? least_scale : fmin(paper.characters / width, 1);
    layout.page_rows = (long)(paper.rows / scale);
    layout.most_rows = (long)(paper.rows / least_scale);
    return layout;
}

/* Returns the row after the page that holds the last chart. */
static long break_between_charts(const struct page *page, long page_rows)
{
    lxw_row_t breaks[MOST_BREAKS + 1] = {0};
    int count = 0;
    long page_top = 0;
    for (long top = page->chart_top; top < page->chart_bottom; top += CHART_ROWS) {
        if (top + CHART_ROWS > page_top + page_rows && count < MOST_BREAKS) {
            page_top = top;
            breaks[count++] = (lxw_row_t)top;
        }
    }
    if (count)
        book_check(page->book, worksheet_set_h_pagebreaks(page->sheet, breaks));
    /* Later pages give a row to the repeated headings. */
    return page_top + page_rows - (count > 0);
}

/* Whether the table would go on for more than a page after `end_row`. */
static bool is_long(const struct page *page, long end_row, long page_rows)
{
    return end_row > page->table_top && page->table_top + page->table_rows > end_row + page_rows;
}

/* Prints the sheet only as far as `end_row`. Returns the footer's words that say so. */
static const char *abridge(const struct page *page, long end_row, double width, bool charted)
{
    int columns = page->column_count;
    if (charted && page->chart_column + CHART_COLUMNS > columns)
        columns = page->chart_column + CHART_COLUMNS;
    /* Charts that lie across the columns may reach past the last of them. */
    if (page->least_width > width)
        columns += (int)ceil((page->least_width - width) / LXW_DEF_COL_WIDTH);
    book_check(page->book, worksheet_print_area(page->sheet, 0, 0, (lxw_row_t)end_row - 1,
                                                (lxw_col_t)(columns - 1)));
    return arena_format(
        &page->book->arena, "&CThe first %s of %s rows. Clear the print area for all.",
        number_count(end_row - page->table_top).text, number_count(page->table_rows).text);
}

static void split_across(const struct page *page, bool charted, int repeated_columns)
{
    worksheet_set_print_scale(page->sheet, (uint16_t)lround(100 * least_scale));
    lxw_col_t breaks[] = {(lxw_col_t)page->chart_column, 0};
    if (charted)
        book_check(page->book, worksheet_set_v_pagebreaks(page->sheet, breaks));
    if (repeated_columns)
        book_check(page->book,
                   worksheet_repeat_columns(page->sheet, 0, (lxw_col_t)(repeated_columns - 1)));
}

/* `width` is that of the visible columns, in characters. */
static void set_pages(const struct page *page, double width, bool charted, int repeated_columns)
{
    lxw_worksheet *sheet = page->sheet;
    struct layout layout =
        layout_for(page, fmax(width, page->least_width) + (charted ? CHART_CHARACTERS : 0));
    /* It is worth shrinking a page a little further to keep its charts together. */
    long end_row = page->chart_bottom > layout.page_rows ? page->chart_bottom : layout.page_rows;
    bool ends_there =
        page->table_top + page->table_rows <= end_row || is_long(page, end_row, layout.page_rows);
    bool one_page =
        page->on_one_page || (page->table_rows && ends_there && end_row <= layout.most_rows);
    if (!one_page)
        end_row = break_between_charts(page, layout.page_rows);
    if (layout.landscape)
        worksheet_set_landscape(sheet);
    worksheet_set_paper(sheet, PAPER_A4);
    worksheet_set_margins(sheet, 0.5, 0.5, 0.6, 0.75);
    if (layout.split)
        split_across(page, charted, repeated_columns);
    else /* The length is left free where it can be, for a table that is filled down. */
        worksheet_fit_to_pages(sheet, 1,
                               page->on_one_page || (one_page && end_row > layout.page_rows));
    const char *remark =
        is_long(page, end_row, layout.page_rows) ? abridge(page, end_row, width, charted) : "";
    book_check(page->book,
               worksheet_set_footer(
                   sheet, arena_format(&page->book->arena, "&L&A%s&RPage &P of &N", remark)));
}

void printing_finish(struct page *page, long header, int frozen_columns, bool charted)
{
    lxw_worksheet *sheet = page->sheet;
    double total = 0;
    for (int i = 0; i < page->column_count; i++) {
        double width = page->widths[i] > 0 ? page->widths[i] + 2.5 : LXW_DEF_COL_WIDTH;
        bool before_charts = i < page->chart_column;
        lxw_row_col_options options = {
            .hidden = before_charts && page->first_folded && i >= page->first_folded,
            .level = before_charts && page->first_working && i >= page->first_working};
        options.level += options.hidden;
        book_check(page->book, worksheet_set_column_opt(sheet, (lxw_col_t)i, (lxw_col_t)i, width,
                                                        NULL, &options));
        /* A column is five pixels, or 0.7 of a character, wider than it is said to be. */
        total += options.hidden ? 0 : width + 0.7;
    }
    if (header != PAGE_NO_HEADER) {
        worksheet_freeze_panes(sheet, (lxw_row_t)header + 1, (lxw_col_t)frozen_columns);
        book_check(page->book, worksheet_repeat_rows(sheet, (lxw_row_t)header, (lxw_row_t)header));
    }
    set_pages(page, total, charted, frozen_columns);
    /* Rows lost here would leave a sheet that is short and still well formed. */
    if (!internals_flush_rows(sheet))
        error_set(book_fail(page->book), STATUS_FAILED,
                  "the temporary folder (TMPDIR) cannot hold it: %s", strerror(errno));
}
