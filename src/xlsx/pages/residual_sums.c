#include "xlsx/pages/residual_sums.h"

#include <math.h>

#include "xlsx/pages/residual_points.h"
#include "xlsx/run/page.h"

/* $G$12:$G$32, in the book's arena. */
static const char *range_of(const struct page *page, int column, long first_row, long count)
{
    return page_local_range(page, column, first_row, first_row + count - 1);
}

void residual_sums_write_r_squared(struct page *page, int column, const char *squares,
                                   const char *spread, const struct residual_sums *sums)
{
    struct book *book = page->book;
    page_live_value(page, column,
                    arena_format(&book->arena, "IF(%s>0,1-%s/%s,\"\")", spread, squares, spread),
                    sums->spread > 0 ? 1 - sums->squares / sums->spread : NAN, "",
                    cell_format_with_decimals(&book->formats, NUMBER_DEFAULT_DECIMALS, false));
}

/* Of the points from `first_row` on, whose spread is added up from the rows of sums in `spreads`.
 */
static void write_sums(struct page *page, const struct residual_sums *sums, long first_row,
                       const char *spreads)
{
    struct arena *arena = &page->book->arena;
    struct cell_formats *formats = &page->book->formats;
    long count = sums->counted + sums->missed, row = page->row + 1;
    const char *models = range_of(page, POINT_MODEL_COLUMN, first_row, count);
    page_number(page, SUMS_COUNTED_COLUMN, arena_format(arena, "COUNT(%s)", models),
                (double)sums->counted, CELL_WHOLE);
    page_number(page, SUMS_MISSED_COLUMN,
                arena_format(arena, "COUNTA(%s)-C%ld-COUNTIF(%s,\"%s\")", models, row, models,
                             RESIDUAL_LEFT_OUT),
                (double)sums->missed, CELL_WHOLE);
    page_live_value(page, SUMS_SQUARES_COLUMN,
                    arena_format(arena, "IF(C%ld>0,SUM(%s),\"\")", row,
                                 range_of(page, POINT_SQUARE_COLUMN, first_row, count)),
                    sums->counted ? sums->squares : NAN, "",
                    cell_format_for_value(formats, sums->squares, false));
    residual_sums_write_r_squared(page, SUMS_R_SQUARED_COLUMN, arena_format(arena, "E%ld", row),
                                  arena_format(arena, "SUM(%s)", spreads), sums);
}

/* Counting the values too makes Gnumeric work them out from the top down. Asked for a late row
 * first, it recurses through all the rows before, and overflows its stack on a long table. */
static const char *rows_formula(struct arena *arena, const struct residual_run *run,
                                const struct residual_block *block)
{
    const char *stop = run->page->stop.row_cell;
    const char *all = arena_format(
        arena, "MAX(COUNT(%s),COUNT(%s))", residual_points_column(run, RUN_TIME_COLUMN),
        residual_points_column(run, run->page->series_columns[block->series]));
    return stop ? arena_format(arena, "IF(ISNUMBER(%s),MIN(%s+1,%s),%s)", stop, stop, all, all)
                : all;
}

static void write_working(struct page *page, const struct residual_run *run,
                          const struct residual_block *block)
{
    struct arena *arena = &page->book->arena;
    const char *times = residual_points_column(run, RUN_TIME_COLUMN);
    const char *counted =
        range_of(page, POINT_COUNTED_COLUMN, block->first_row, (long)block->set->count);
    page_number(page, SUMS_ROWS_COLUMN, rows_formula(arena, run, block), (double)run->rows,
                CELL_WHOLE);
    page_number(page, SUMS_DIRECTION_COLUMN,
                arena_format(arena, "IF(AND(H%ld>1,INDEX(%s,2)<INDEX(%s,1)),-1,1)", page->row + 1,
                             times, times),
                run->backwards && run->rows > 1 ? -1 : 1, CELL_WHOLE);
    /* The mean of equal values may be rounded, which would leave them a spread. */
    page_value(page, SUMS_SPREAD_COLUMN,
               arena_format(arena, "IF(MAX(%s)>MIN(%s),DEVSQ(%s),0)", counted, counted, counted),
               block->sums.spread, false);
    page_number(page, SUMS_OWN_MISSED_COLUMN, arena_format(arena, "D%ld", page->row + 1),
                (double)block->sums.missed, CELL_WHOLE);
}

static void write_run(struct page *page, const struct residual_run *run)
{
    for (int i = 0; i < run->block_count; i++, page->row++) {
        const struct residual_block *block = &run->blocks[i];
        residual_points_label(page, run, block);
        write_sums(page, &block->sums, block->first_row,
                   range_of(page, SUMS_SPREAD_COLUMN, page->row, 1));
        write_working(page, run, block);
    }
    if (run->block_count < 2)
        return;
    residual_points_label(page, run, NULL);
    write_sums(page, &run->sums, run->blocks[0].first_row,
               range_of(page, SUMS_SPREAD_COLUMN, run->blocks[0].sums_row, run->block_count));
    page->row++;
}

void residual_sums_write(struct page *page, const void *context)
{
    static const char *const names[] = {"Sheet",          "Quantity", "Counted", "Missed",
                                        "Sum of squares", "R²",       "",        "Rows",
                                        "Direction",      "Spread",   "Missed"};
    const struct residual_table *table = context;
    page_line(page, table->heading, CELL_HEADING);
    for (int i = 0; i < (int)COUNT_OF(names); i++) {
        if (names[i][0])
            page_label(page, i, names[i], i < SUMS_COUNTED_COLUMN ? CELL_TEXT_COLUMN : CELL_COLUMN);
    }
    page->row++;
    for (int i = 0; i < table->run_count; i++)
        write_run(page, &table->runs[i]);
    page_mark(page, arena_format(&page->book->arena, "$D%ld>0", table->first_sums_row + 1),
              CELL_NEGATIVE, table->first_sums_row, SUMS_MISSED_COLUMN, page->row - 1,
              SUMS_R_SQUARED_COLUMN);
    residual_points_write(page, table);
}
