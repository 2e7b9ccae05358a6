#include "xlsx/run/marks.h"

static const char solved[] = "Newton's method has converged in every step.";
static const char unsolved[] =
    "Newton's method has NOT converged where the rows are marked, so the "
    "table is wrong from there on. Try a smaller dt.";

static long last_row(const struct table *table, const struct run_inputs *inputs)
{
    return inputs->table_row + table->run->rows - 1;
}

void run_marks_negatives(const struct table *table, const struct run_inputs *inputs)
{
    struct book *book = inputs->page->book;
    for (int i = 0; i < book->model->variable_count; i++) {
        if (!table->run->negatives[i].spurious)
            continue;
        lxw_col_t column = (lxw_col_t)(RUN_FIRST_VARIABLE_COLUMN + i);
        lxw_conditional_format rule = {.type = LXW_CONDITIONAL_TYPE_CELL,
                                       .criteria = LXW_CONDITIONAL_CRITERIA_LESS_THAN,
                                       .format = book->formats.of[CELL_NEGATIVE]};
        book_check(book, worksheet_conditional_format_range(
                             inputs->page->sheet, (lxw_row_t)inputs->table_row, column,
                             (lxw_row_t)last_row(table, inputs), column, &rule));
    }
}

/* $K8, for a rule over the table's rows. */
static void add_cell_in_row(const struct table *table, const struct run_inputs *inputs, int slot,
                            struct buffer *out)
{
    buffer_format(out, "$%s", page_address(inputs->table_row, table->column_of_slot[slot]).text);
}

void run_marks_events(const struct table *table, const struct run_inputs *inputs)
{
    const struct scheme *scheme = table->run->scheme;
    struct buffer rule = {0};
    for (int i = 0; i < scheme->event_count; i++) {
        add_cell_in_row(table, inputs, scheme->events[i].acts, &rule);
        buffer_add(&rule, i + 1 < scheme->event_count ? "+" : ">0");
    }
    if (rule.length)
        page_mark(inputs->page, rule.data, CELL_EVENT, inputs->table_row, 0,
                  last_row(table, inputs), table->column_count - 1);
    buffer_free(&rule);
}

void run_marks_newton(const struct table *table, const struct newton_columns *newton,
                      const struct run_inputs *inputs, const char *stop_row)
{
    struct page *page = inputs->page;
    struct arena *arena = &page->book->arena;
    long steps = table->run->rows - 1, row = ++page->row;
    if (!steps)
        return;
    int column = table->column_of_slot[newton->converged];
    long first = inputs->table_row, last = first + steps - 1;
    const char *checks = page_range(page, column, first, last);
    const char *count = arena_format(arena, "%ld", steps);
    if (stop_row) {
        count = arena_format(arena, "IF(ISNUMBER(%s),%s,%ld)", stop_row, stop_row, steps);
        checks = arena_format(arena, "OFFSET(%s,0,0,%s,1)", checks, count);
    }
    /* Counting the good ones takes an error for a failure too. */
    page_live_text(
        page, 0,
        arena_format(arena, "IF(COUNTIF(%s,1)=%s,\"%s\",\"%s\")", checks, count, solved, unsolved),
        solved, CELL_PLAIN);
    page->row++;
    page_mark(page, arena_format(arena, "$A$%ld<>\"%s\"", row + 1, solved), CELL_NEGATIVE, row, 0,
              row, newton->first_round_column - 1);
    struct buffer cell = {0};
    add_cell_in_row(table, inputs, newton->converged, &cell);
    page_mark(page, arena_format(arena, "IF(ISERROR(%s),TRUE,%s=0)", cell.data, cell.data),
              CELL_NEGATIVE, first, 0, last, column);
    buffer_free(&cell);
}
