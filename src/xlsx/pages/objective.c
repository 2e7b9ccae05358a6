#include "xlsx/pages/objective.h"

#include <math.h>

#include "base/spelling.h"
#include "xlsx/data/solver_inputs.h"
#include "xlsx/pages/residual_sums.h"
#include "xlsx/run/page.h"

enum { LABEL_COLUMN, VALUE_COLUMN, MEANING_COLUMN };
enum { SECTION_ROWS = 7, ALARM_ROW = 2 }; /* from the sum down */

static const char missed_words[] = " point(s) have no value in the table and are NOT in the sum.";
static const char lost_words[] =
    " point(s) have no value in the table, so there is NO sum to minimise.";

/* A parameter keeps its name, whatever that is. */
static const char *free_name(struct book *book, const char *name)
{
    for (int i = 0; i < book->model->symbol_count; i++) {
        if (book->names[i] && text_same_ignoring_case(book->names[i], name))
            return free_name(book, arena_format(&book->arena, "%s_", name));
    }
    return name;
}

static void write_sum(struct page *page, const char *formula)
{
    const struct residual_sums *sums = &page->book->observed->cases.sums;
    page_label(page, LABEL_COLUMN, "Sum of squares", CELL_PLAIN);
    page_live_value(page, VALUE_COLUMN, formula, sums->counted ? sums->squares : NAN, "#N/A",
                    cell_format_for_value(&page->book->formats, sums->squares, false));
}

static void write_alarm(struct page *page, const char *formula, int columns)
{
    struct arena *arena = &page->book->arena;
    const struct residual_sums *sums = &page->book->observed->cases.sums;
    const char *words = sums->counted ? missed_words : lost_words;
    page_alarm(page, formula, sums->missed ? arena_format(arena, "%ld%s", sums->missed, words) : "",
               columns);
    page->row++;
}

static const char *sum_of(const struct page *page, int column, long first_row, long last_row)
{
    return arena_format(&page->book->arena, "SUM(%s)",
                        page_local_range(page, column, first_row, last_row));
}

static bool has_constant_table(const struct residual_table *table)
{
    for (int i = 0; i < table->run_count; i++) {
        if (table->runs[i].block_count && table->runs[i].page->constant)
            return true;
    }
    return false;
}

/* Solver would gladly lower the sum by losing points, so it is #N/A once more are missed than were
 * at first. The sums below it go on, for the points that are left. */
static void write_section(struct page *page, const void *context)
{
    const struct observed *observed = context;
    const struct residual_table *table = &observed->cases;
    struct book *book = page->book;
    long last_sums_row = table->runs[table->run_count - 1].sums_row;
    const char *missed = sum_of(page, SUMS_OWN_MISSED_COLUMN, table->first_sums_row, last_sums_row);
    const char *squares =
        page_local_range(page, POINT_SQUARE_COLUMN, table->first_row, table->last_row);
    const char *sum = arena_format(&book->arena, "$B$%ld", page->row + 1);
    write_sum(page, arena_format(&book->arena, "IF(OR(%s>%ld,COUNT(%s)=0),NA(),SUM(%s))", missed,
                                 table->sums.missed, squares, squares));
    page_define(page, VALUE_COLUMN, free_name(book, "sum_of_squares"), false);
    page->row++;
    page_label(page, LABEL_COLUMN, "R²", CELL_PLAIN);
    residual_sums_write_r_squared(
        page, VALUE_COLUMN, sum,
        sum_of(page, SUMS_SPREAD_COLUMN, table->first_sums_row, last_sums_row), &table->sums);
    page_define(page, VALUE_COLUMN, free_name(book, "r_squared"), false);
    page->row++;
    write_alarm(page,
                arena_format(&book->arena, "IF(%s>0,%s&IF(ISNUMBER(%s),\"%s\",\"%s\"),\"\")",
                             missed, missed, sum, missed_words, lost_words),
                DATA_SHEET_SHOWN_COLUMNS);
    if (has_constant_table(table)) {
        page_line(
            page,
            "A table holds constants, so Solver cannot move it. Export with an explicit method.",
            CELL_WARNING);
    } else {
        page_line(page,
                  "To fit, open Solver on the Model sheet, which has a live copy of this sum.",
                  CELL_PLAIN);
        page_line(page, observed->advice, CELL_PLAIN);
    }
    page_line(page,
              "Model is the table's value, on the straight line between two rows where need be.",
              CELL_QUIET);
    /* A new row would not reach the other runs, whose rows are links. */
    bool one_run = table->run_count == 1 && !book->request->choices.count;
    page_text(page, 0,
              arena_format(&book->arena, "Clear an observed value to leave it out.%s",
                           one_run ? " To add one, insert a copy of a row in mid-list." : ""),
              CELL_QUIET);
}

void objective_reserve(struct book *book)
{
    book->observed->objective_row =
        data_sheet_reserve(book, SECTION_ROWS, write_section, book->observed);
}

static const char *copy_of(const struct page *page, int column, long row)
{
    return page_range(&page->book->data->place, column, row, row);
}

static void write_sums_of_cases(struct page *page, const struct observed *observed)
{
    struct book *book = page->book;
    for (int i = 0; i < observed->cases.run_count; i++) {
        const struct residual_run *run = &observed->cases.runs[i];
        if (!run->block_count)
            continue;
        page_label(page, LABEL_COLUMN,
                   arena_format(&book->arena, "Sum of %s", observed->problems[i]->name),
                   CELL_PLAIN);
        page_live_value(page, VALUE_COLUMN,
                        arena_format(&book->arena, "IF(OR(%s>%ld,%s=0),NA(),%s)",
                                     copy_of(page, SUMS_MISSED_COLUMN, run->sums_row),
                                     run->sums.missed,
                                     copy_of(page, SUMS_COUNTED_COLUMN, run->sums_row),
                                     copy_of(page, SUMS_SQUARES_COLUMN, run->sums_row)),
                        run->sums.counted ? run->sums.squares : NAN, "#N/A",
                        cell_format_for_value(&book->formats, run->sums.squares, false));
        page_label(page, MEANING_COLUMN, "to fit this case alone", CELL_INDENTED);
        page->row++;
    }
}

void objective_write_beside_inputs(struct page *page, const struct inputs *shared)
{
    struct book *book = page->book;
    struct observed *observed = book->observed;
    int observed_cases = 0;
    for (int i = 0; i < observed->cases.run_count; i++)
        observed_cases += observed->cases.runs[i].block_count > 0;
    const char *changing = solver_inputs_list(page, shared);
    observed->advice = arena_format(
        &book->arena, "Minimise B%ld by changing %s, or those of them that are unknown.",
        page->row + 1, changing ? changing : "the shaded cells other than dt");
    write_sum(page, copy_of(page, VALUE_COLUMN, observed->objective_row));
    page_label(page, MEANING_COLUMN,
               arena_format(&book->arena, "of the residuals on the %s sheet%s",
                            book->data->place.name, observed_cases > 1 ? ", over all cases" : ""),
               CELL_INDENTED);
    page->row++;
    if (observed_cases > 1)
        write_sums_of_cases(page, observed);
    page_paragraph(page, arena_format(&book->arena, "For Solver: %s", observed->advice),
                   CELL_QUIET);
    write_alarm(page, copy_of(page, 0, observed->objective_row + ALARM_ROW), page->column_count);
}
