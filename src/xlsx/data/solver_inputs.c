#include "xlsx/data/solver_inputs.h"

#include <string.h>

#include "xlsx/data/observed.h"

enum { LABEL_COLUMN, VALUE_COLUMN, MEANING_COLUMN };
enum { MOST_NAMED_RANGES = 3 };

/* A start, or a parameter that the case sets, where that follows from no other constant. */
static bool is_own_input(const struct book *book, const struct problem *problem, int symbol)
{
    const struct statement *definition = problem->definitions[symbol];
    enum symbol_kind kind = book->model->symbols[symbol].kind;
    if (!definition || definition->use_count || symbol == book->model->step_symbol)
        return false;
    if (kind == SYMBOL_START)
        return !(book->model->start_time && definition->expr->computed);
    return kind == SYMBOL_PARAMETER &&
           (definition != book->shared->definitions[symbol] ||
            problem->values[symbol].value != book->shared->values[symbol].value);
}

/* It is never a parameter's bare name, by which a shared input is found again. */
static void write_own_label(struct page *page, const struct problem *problem, int symbol)
{
    struct book *book = page->book;
    const struct symbol *input = &book->model->symbols[symbol];
    const char *name = book->names[symbol], *meaning = "its own value";
    if (input->kind == SYMBOL_START) {
        name =
            arena_format(&book->arena, "%s(%s)", model_variable(book->model, input->position)->name,
                         number_brief(problem->start, 6).text);
        meaning = "starting value";
    }
    if (model_has_sections(book->model))
        name = arena_format(&book->arena, "%s in %s", name, problem->name);
    page_name(page, LABEL_COLUMN, name, CELL_PLAIN);
    page_label(page, MEANING_COLUMN, meaning, CELL_INDENTED);
}

static const char **write_own_inputs(struct page *page, const struct problem *problem)
{
    struct book *book = page->book;
    const char **cells =
        arena_alloc(&book->arena, (size_t)book->model->symbol_count, sizeof *cells);
    for (int i = 0; i < book->model->symbol_count; i++) {
        if (!is_own_input(book, problem, i))
            continue;
        struct input written;
        write_own_label(page, problem, i);
        constant_write(page, VALUE_COLUMN, problem, i, NULL, &(struct inputs){.items = &written});
        cells[i] = written.cell;
        page->row++;
    }
    return cells;
}

void solver_inputs_write(struct page *page)
{
    struct observed *observed = page->book->observed;
    observed->first_input_row = page->row;
    for (int i = 0; i < observed->cases.run_count; i++) {
        if (observed->cases.runs[i].block_count)
            observed->input_cells[i] = write_own_inputs(page, observed->problems[i]);
    }
    observed->input_rows = page->row - observed->first_input_row;
}

const char *solver_inputs_list(const struct page *page, const struct inputs *shared)
{
    const struct observed *observed = page->book->observed;
    struct arena *arena = &page->book->arena;
    bool *changes = arena_alloc(arena, (size_t)page->row + 1, sizeof *changes);
    for (int i = 0; i < shared->count; i++)
        changes[shared->items[i].row] = strcmp(shared->items[i].name, "dt") != 0;
    for (long i = 0; i < observed->input_rows; i++)
        changes[observed->first_input_row + i] = true;
    const char *list = NULL;
    for (long row = 0, ranges = 0; row < page->row; row++) {
        if (!changes[row])
            continue;
        if (++ranges > MOST_NAMED_RANGES)
            return NULL;
        long first = row;
        while (changes[row + 1])
            row++;
        list = arena_format(arena, "%s%sB%ld", list ? list : "", list ? ", " : "", first + 1);
        if (row > first)
            list = arena_format(arena, "%s:B%ld", list, row + 1);
    }
    return list;
}
