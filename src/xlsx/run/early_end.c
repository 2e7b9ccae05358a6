#include "xlsx/run/early_end.h"

#include <math.h>

/* More cases than this would make a formula too long for a cell. */
enum { MOST_WATCHED_CASES = 100, BAND_COLUMNS = 8 };

/* Of a step: far more than the rounding of a time, and far less than a reader would notice. */
static const char slack[] = "0.001";

static void write_alarm(struct page *page, const char *condition, const char *words, int columns)
{
    page_alarm(page, arena_format(&page->book->arena, "IF(%s,%s,\"\")", condition, words), "",
               columns);
}

const char *early_end_of_run(const struct run_inputs *inputs, const struct run *run,
                             const char *stop_row)
{
    struct page *page = inputs->page;
    struct arena *arena = &page->book->arena;
    /* A stop has a line of its own, for when it is out of reach. */
    if (run->stopped && stop_row)
        return arena_format(arena, "IF(ISNUMBER(%s),0,1)", stop_row);
    if (!inputs->step_column || run->rows < 2)
        return NULL;
    struct numeral last_time = number_brief(plan_time(&run->plan, run->rows - 1), 15);
    const char *end = inputs->end_column ? "t_end" : last_time.text;
    /* Over the whole column, so that filling down silences it. */
    bool forwards = run->plan.step > 0;
    const char *reached = arena_format(arena, "%s($B$%ld:$B$%d)", forwards ? "MAX" : "MIN",
                                       inputs->table_row + 1, BOOK_MOST_ROWS);
    const char *condition =
        arena_format(arena, "%s+%s*dt%s%s", reached, slack, forwards ? "<" : ">", end);
    if (stop_row)
        condition = arena_format(arena, "AND(%s,NOT(ISNUMBER(%s)))", condition, stop_row);
    /* The band must lie under all of the words, however narrow the table is. */
    int columns = page->chart_column > BAND_COLUMNS ? page->chart_column : BAND_COLUMNS;
    page->row = inputs->table_row - 2;
    write_alarm(page, condition,
                arena_format(arena,
                             "\"ENDS EARLY, at \"&ROUND(%s,9)&\" and not \"&%s&\". Fill down, or "
                             "export again with this dt.\"",
                             reached, end),
                columns);
    return arena_format(arena, "LEN(%s)", page_range(page, 0, page->row, page->row));
}

void early_end_of_step(struct page *page)
{
    struct arena *arena = &page->book->arena;
    double step = fabs(page->book->step);
    /* The margin is for a step such as 1/3, which has more digits than are written here. */
    write_alarm(page, arena_format(arena, "ABS(dt)<%s*(1-1E-12)", number_brief(step, 15).text),
                arena_format(arena,
                             "\"dt is below %s, so tables END EARLY unless they are filled down.\"",
                             number_brief(step, 6).text),
                page->column_count);
}

void early_end_of_cases(struct page *page)
{
    struct buffer lines = {0};
    for (int i = 0; i < page->book->request->cases.count && i < MOST_WATCHED_CASES; i++) {
        const char *term = page->book->early_ends[i];
        if (term)
            buffer_format(&lines, "%s%s", lines.length ? "+" : "", term);
    }
    if (lines.length) {
        buffer_add(&lines, ">0");
        write_alarm(page, lines.data,
                    "\"A table ENDS EARLY, so this is not the whole run. See the case's sheet.\"",
                    page->column_count);
    }
    buffer_free(&lines);
}
