/* One sheet of a workbook, and the means to write its cells. It lives in the book's arena. Rows are
 * written in order, since each goes to a temporary file as soon as the next begins. Rows and
 * columns count from 0. */
#ifndef XLSX_BOOK_PAGE_H
#define XLSX_BOOK_PAGE_H

#include "xlsx/book/book.h"

struct page {
    struct book *book;
    lxw_worksheet *sheet;
    const char *name;
    const char *prefix; /* 'Case 1'! */
    long row;           /* being written */
    double *widths;     /* in characters */
    int column_count;
    double least_width; /* in characters, for charts that lie across it */
    long chart_top;     /* the row of its first chart */
    long chart_bottom;  /* the row below its last chart */
    int chart_column;   /* where its charts stand */
    /* The columns from `first_working` to the charts are grouped, and from `first_folded` on they
     * start out folded away. Each is 0 for none. */
    int first_working, first_folded;
    /* A table of which a printout may show only the beginning; no rows for none. */
    long table_top, table_rows;
    bool is_poster;   /* it holds only charts, which may be printed small */
    bool on_one_page; /* however long it is */
    bool inputs_idle; /* no formula follows them, so they are not shaded */
};

enum { PAGE_NO_HEADER = -1 };

/* NULL, with the book failed, if there can be no such sheet. */
struct page *page_add(struct book *book, const char *name, int columns);
void page_widen(struct page *page, int column, double characters);
/* Any text, kept as text. It may run on over empty cells. */
void page_text(struct page *page, int column, const char *text, enum cell_style style);
/* The same, in a column made wide enough. */
void page_label(struct page *page, int column, const char *text, enum cell_style style);
/* A mathematical name, with typeset primes. */
void page_name(struct page *page, int column, const char *name, enum cell_style style);
/* In the first column, and then on to the next row. */
void page_line(struct page *page, const char *text, enum cell_style style);
/* The line "Rabbits and foxes: summary"; or "Summary", the sheet's `kind`, without a title.
 * `kind` starts with an ASCII capital. */
void page_title(struct page *page, const char *title, const char *kind);
/* Sentences from the first column on, taking as many rows as they need. */
void page_paragraph(struct page *page, const char *text, enum cell_style style);
/* Leaves the cell empty for a value that is not finite. `formula` may be NULL. */
void page_number(struct page *page, int column, const char *formula, double value,
                 enum cell_style style);
void page_number_as(struct page *page, int column, const char *formula, double value,
                    lxw_format *format);
/* In the format that suits the value, as in cell_format_for_value. */
void page_value(struct page *page, int column, const char *formula, double value, bool grouped);
/* A number to its last bit: by a formula, where its digits alone would not give that. */
void page_exact_number(struct page *page, int column, double value, enum cell_style style);
/* A formula that gives text, with what it gives now. */
void page_live_text(struct page *page, int column, const char *formula, const char *text,
                    enum cell_style style);
/* A formula that may give either: `text` is what it gives now if the value is not finite. */
void page_live_value(struct page *page, int column, const char *formula, double value,
                     const char *text, lxw_format *format);
/* Gives a block of cells a style for as long as a formula, written for its first cell, holds. */
void page_mark(struct page *page, const char *formula, enum cell_style style, long first_row,
               int first_column, long last_row, int last_column);
/* A live text in the first column, with a band across so many columns while it is not empty. */
void page_alarm(struct page *page, const char *formula, const char *text, int columns);
/* Names the cell in the current row, for this sheet alone or for all. */
void page_define(struct page *page, int column, const char *name, bool local);
/* 'Case 1'!$C$5:$C$9, or one cell where the rows are the same. In the book's arena. */
const char *page_range(const struct page *page, int column, long first_row, long last_row);
/* The same without the sheet's name. */
const char *page_local_range(const struct page *page, int column, long first_row, long last_row);

struct page_address {
    char text[LXW_MAX_CELL_NAME_LENGTH];
};

/* C5 */
struct page_address page_address(long row, int column);

#endif
