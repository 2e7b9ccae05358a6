#include "report/pdf/page_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/model/print.h"

enum { ROW_HEIGHT = 11, COLUMN_GAP = 13, WIDEST_GAP = 34, WIDEST_TEXT = 150, HEADING_LINES = 3 };
enum { MOST_UNSPLIT_ROWS = 26, FRAME_HEIGHT = 44 };

struct setter {
    struct pages *pages;
    const struct grid *grid;
    int keys;
    struct number_format *formats; /* by column */
    double *widths;
    int first, end; /* the columns after the keys that are being set */
    double gap, width;
};

static bool is_text(const struct setter *self, int column)
{
    return self->grid->source.columns[column].style == STYLE_TEXT;
}

/* Row -1 holds the headings. */
static void add_cell_text(const struct setter *self, long row, int column, struct buffer *out)
{
    const struct row_source *source = &self->grid->source;
    if (row < 0) {
        expr_add_typeset(out, source->columns[column].name);
        return;
    }
    const struct cell *cell = &self->grid->cells[row * source->column_count + column];
    if (cell->text)
        buffer_add(out, cell->text);
    else if (isfinite(cell->number))
        expr_add_typeset(
            out, column_write(&source->columns[column], cell->number, self->formats[column]).text);
}

static struct lettering style_of(long row, double width)
{
    struct lettering style = pages_style(TEXT_SMALL);
    style.bold = row < 0;
    style.width = width;
    style.most_lines = row < 0 ? HEADING_LINES : 1;
    return style;
}

static double measure_column(const struct setter *self, int column)
{
    struct buffer text = {0};
    double widest = 0;
    for (long row = -1; row < (long)self->grid->row_count; row++) {
        buffer_cut(&text, 0);
        add_cell_text(self, row, column, &text);
        double width = lettering_measure(style_of(row, 0), buffer_text(&text)).width;
        /* A number is never cut short. */
        widest = fmax(widest, row < 0 || is_text(self, column) ? fmin(width, WIDEST_TEXT) : width);
    }
    buffer_free(&text);
    return ceil(widest) + 1;
}

static void add_row(const struct setter *self, long row)
{
    struct buffer text = {0};
    double x = 0, height = ROW_HEIGHT;
    for (int column = 0; column < self->end; column++) {
        if (column >= self->keys && column < self->first)
            continue;
        struct lettering style = style_of(row, self->widths[column]);
        style.anchor = is_text(self, column) ? 0 : 1;
        buffer_cut(&text, 0);
        add_cell_text(self, row, column, &text);
        height = fmax(height, lettering_draw(self->pages->cairo, style, buffer_text(&text),
                                             x + style.anchor * style.width, self->pages->y)
                                  .height);
        x += style.width + self->gap;
    }
    self->pages->y += height;
    buffer_free(&text);
}

static void add_headings(const struct setter *self)
{
    pages_rule(self->pages, self->width);
    add_row(self, -1);
    pages_rule(self->pages, self->width);
}

/* Takes as many columns from `first` as fit, and at least one. */
static void choose_columns(struct setter *self)
{
    double used = 0;
    int gaps = self->keys - 1;
    for (int i = 0; i < self->keys; i++)
        used += self->widths[i];
    for (self->end = self->first; self->end < self->grid->source.column_count;
         self->end++, gaps++) {
        if (self->end > self->first &&
            used + self->widths[self->end] + (gaps + 1) * COLUMN_GAP > PAGES_WIDTH)
            break;
        used += self->widths[self->end];
    }
    self->gap = fmin((PAGES_WIDTH - used) / gaps, WIDEST_GAP);
    self->width = used + gaps * self->gap;
}

void pages_add_table(struct pages *pages, const struct grid *grid, int keys, int decimals)
{
    int count = grid->source.column_count;
    struct setter self = {.pages = pages,
                          .grid = grid,
                          .keys = keys,
                          .formats = memory_alloc((size_t)count, sizeof(struct number_format)),
                          .widths = memory_alloc((size_t)count, sizeof(double))};
    for (int i = 0; i < count; i++) {
        self.formats[i] = grid_format(grid, i, decimals);
        self.widths[i] = measure_column(&self, i);
    }
    size_t unsplit = grid->row_count <= MOST_UNSPLIT_ROWS ? grid->row_count : 3;
    for (self.first = keys; self.first < count; self.first = self.end) {
        choose_columns(&self);
        pages_reserve(pages, (double)(FRAME_HEIGHT + unsplit * ROW_HEIGHT));
        if (self.first == keys && grid->source.caption[0])
            pages_say(pages, TEXT_SMALL, "%s", grid->source.caption);
        add_headings(&self);
        for (long row = 0; row < (long)grid->row_count; row++) {
            if (pages_reserve(pages, ROW_HEIGHT))
                add_headings(&self);
            add_row(&self, row);
        }
        pages_rule(pages, self.width);
        pages->y += 6;
    }
    free(self.formats);
    free(self.widths);
}
