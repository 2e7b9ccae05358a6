#include "xlsx/pages/residual_points.h"

#include <math.h>

#include "language/model/print.h"
#include "spreadsheet/exported/data.h"
#include "xlsx/run/page.h"

static const char not_reached[] = "NOT REACHED", no_value[] = "NO VALUE";

/* Formulas here name their own row's cells by the letters that residual_table.h gives them:
 * C time, D observed, E model, F residual, H place, I fraction, J before, K after. */
struct point_writer {
    struct page *page;
    const struct residual_run *run;
    const struct residual_block *block;
    const char *times, *values; /* the run's columns */
    struct arena scratch;
    long row; /* as a spreadsheet numbers it */
};

/* Not to the foot of the sheet: that makes Gnumeric's solver a hundred times slower. */
const char *residual_points_column(const struct residual_run *run, int column)
{
    enum { GROWTH = 10 };
    long first = run->page->first_row, end = first + GROWTH * run->rows + 1;
    return page_range(run->page->page, column, first,
                      end < BOOK_MOST_ROWS ? end : BOOK_MOST_ROWS - 1);
}

void residual_points_label(struct page *page, const struct residual_run *run,
                           const struct residual_block *block)
{
    struct buffer title = {0};
    if (block)
        symbol_add_title(model_series(page->book->model, block->series), &title);
    page_label(page, POINT_SHEET_COLUMN, run->page->page->name, CELL_PLAIN);
    page_label(page, POINT_QUANTITY_COLUMN, block ? buffer_text(&title) : "All", CELL_PLAIN);
    buffer_free(&title);
}

/* `text` is what the formula gives where the value is not finite. */
static void write_result(const struct point_writer *self, int column, const char *formula,
                         double value, const char *text)
{
    struct page *page = self->page;
    page_live_value(page, column, formula, value, text,
                    cell_format_for_value(&page->book->formats, value, self->run->page->grouped));
}

/* Typed in the first block that has its set, and a link in any other. */
static void write_given(struct point_writer *self, int column, double value)
{
    struct page *page = self->page;
    const struct residual_block *block = self->block;
    if (block->source_row != block->first_row) {
        const char *cell = arena_format(&self->scratch, "%c%ld", 'A' + column,
                                        self->row - block->first_row + block->source_row);
        page_number(page, column,
                    arena_format(&self->scratch, "IF(ISNUMBER(%s),%s,\"\")", cell, cell), value,
                    CELL_LINKED);
        return;
    }
    page_exact_number(page, column, value, CELL_INPUT);
}

static void write_residual(struct point_writer *self, double observed,
                           const struct lookup_result *found)
{
    struct arena *scratch = &self->scratch;
    long row = self->row;
    double residual = observed - found->value;
    bool reached = fabs(found->fraction - 0.5) <= 0.5 + RESIDUAL_PAST_END;
    write_result(self, POINT_MODEL_COLUMN,
                 arena_format(scratch,
                              "IF(COUNT(C%ld:D%ld)<2,\"%s\",IF(ABS(I%ld-0.5)>%.7g,\"%s\",IF(COUNT("
                              "J%ld:K%ld)<2,\"%s\",J%ld+I%ld*(K%ld-J%ld))))",
                              row, row, RESIDUAL_LEFT_OUT, row, 0.5 + RESIDUAL_PAST_END,
                              not_reached, row, row, no_value, row, row, row, row),
                 found->value, reached ? no_value : not_reached);
    write_result(self, POINT_RESIDUAL_COLUMN,
                 arena_format(scratch, "IF(ISNUMBER(E%ld),D%ld-E%ld,\"\")", row, row, row),
                 residual, "");
    write_result(self, POINT_SQUARE_COLUMN,
                 arena_format(scratch, "IF(ISNUMBER(F%ld),F%ld^2,\"\")", row, row),
                 residual * residual, "");
}

/* The value in the row at the point's place, or in the next once the fraction is past `limit`. */
static const char *row_value(struct point_writer *self, double limit)
{
    return arena_format(&self->scratch, "INDEX(%s,H%ld+IF(I%ld>%.10G,1,0))", self->values,
                        self->row, self->row, limit);
}

/* Between two rows, the line ends before the events of the second. */
static const char *line_end(struct point_writer *self)
{
    const struct run_page *run = self->run->page;
    struct table_place end = run->before[self->block->series];
    const char *on_row = row_value(self, RESIDUAL_ON_ROW);
    if (end.column == run->series_columns[self->block->series] && end.row == 0)
        return on_row;
    return arena_format(&self->scratch, "IF(AND(I%ld>%.10G,I%ld<=%.10G),INDEX(%s,H%ld+%d),%s)",
                        self->row, RESIDUAL_ON_ROW, self->row, 1 - RESIDUAL_ON_ROW,
                        residual_points_column(self->run, end.column), self->row, 1 + end.row,
                        on_row);
}

/* An empty cell must not pass for zero. */
static void write_neighbour(struct point_writer *self, int column, const char *cell, double value)
{
    write_result(self, column, arena_format(&self->scratch, "IF(ISNUMBER(%s),%s,\"\")", cell, cell),
                 value, "");
}

static void write_lookup(struct point_writer *self, const struct lookup_result *found)
{
    struct arena *scratch = &self->scratch;
    long row = self->row, sums = self->block->sums_row + 1;
    /* The row of sums has the number of rows that count, and the direction of their times. */
    page_number(self->page, POINT_PLACE_COLUMN,
                arena_format(scratch, "MAX(1,MIN($H$%ld-1,IFERROR(MATCH(C%ld,%s,$I$%ld),1)))", sums,
                             row, self->times, sums),
                (double)found->place, CELL_WHOLE);
    const char *from = arena_format(scratch, "INDEX(%s,H%ld)", self->times, row);
    write_result(
        self, POINT_FRACTION_COLUMN,
        arena_format(scratch,
                     "IFERROR(IF($H$%ld<2,IF(C%ld=%s,0,-1),(C%ld-%s)/(INDEX(%s,H%ld+1)-%s)),-1)",
                     sums, row, from, row, from, self->times, row, from),
        found->fraction, "");
    write_neighbour(self, POINT_BEFORE_COLUMN, row_value(self, 1 - RESIDUAL_ON_ROW), found->before);
    write_neighbour(self, POINT_AFTER_COLUMN, line_end(self), found->after);
}

static void write_block(struct page *page, const struct residual_run *run,
                        const struct residual_block *block)
{
    struct point_writer self = {
        .page = page,
        .run = run,
        .block = block,
        .times = residual_points_column(run, RUN_TIME_COLUMN),
        .values = residual_points_column(run, run->page->series_columns[block->series])};
    struct buffer key = {0};
    exported_data_add_key(page->book->model, block->set, &key);
    for (size_t i = 0; i < block->set->count && book_count_row(page->book); i++, page->row++) {
        struct data_point point = block->set->points[i];
        const struct lookup_result *found = &block->points[i];
        self.row = page->row + 1;
        residual_points_label(page, run, block);
        write_given(&self, POINT_TIME_COLUMN, point.time);
        write_given(&self, POINT_OBSERVED_COLUMN, point.value);
        write_residual(&self, point.value, found);
        write_lookup(&self, found);
        write_result(
            &self, POINT_COUNTED_COLUMN,
            arena_format(&self.scratch, "IF(ISNUMBER(E%ld),D%ld,\"\")", self.row, self.row),
            isnan(found->value) ? NAN : point.value, "");
        if (block->source_row == block->first_row)
            page_label(page, POINT_KEY_COLUMN, key.data, CELL_QUIET);
        arena_free(&self.scratch);
    }
    buffer_free(&key);
}

void residual_points_write(struct page *page, const struct residual_table *table)
{
    const char *const names[DATA_SHEET_COLUMNS] = {"Sheet",
                                                   "Quantity",
                                                   model_time(page->book->model),
                                                   EXPORTED_DATA_OBSERVED,
                                                   "Model",
                                                   "Residual",
                                                   "Square",
                                                   "Place in table",
                                                   "Part of step",
                                                   "Before",
                                                   "After",
                                                   "Counted",
                                                   EXPORTED_DATA_KEYS};
    page->row = table->first_row - 1;
    for (int i = 0; i < DATA_SHEET_COLUMNS; i++)
        page_label(page, i, names[i],
                   i < POINT_TIME_COLUMN || i == POINT_KEY_COLUMN ? CELL_TEXT_COLUMN : CELL_COLUMN);
    page_widen(page, POINT_MODEL_COLUMN, sizeof not_reached + 2);
    page->row++;
    for (int i = 0; i < table->run_count; i++) {
        for (int j = 0; j < table->runs[i].block_count; j++)
            write_block(page, &table->runs[i], &table->runs[i].blocks[j]);
    }
    page_mark(page, arena_format(&page->book->arena, "ISTEXT($E%ld)", table->first_row + 1),
              CELL_NEGATIVE, table->first_row, POINT_MODEL_COLUMN, table->last_row,
              POINT_SQUARE_COLUMN);
}
