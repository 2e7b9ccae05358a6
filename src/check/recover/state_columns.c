#include "check/recover/state_columns.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_DEPTH = 300,
    WIDEST_RANGE = 64,
    LONGEST_GAP = 2, /* of cells typed over, inside a column that goes on below them */
};

struct search {
    const struct spreadsheet *book;
    int sheet;
    int *carried_to;  /* by column: the row after the last of its latest state column */
    int *head_below;  /* by column: the row after the one where it seemed to start */
    unsigned *visits; /* by cell: the latest walk that met it */
    unsigned walk;
    struct address goal;
};

static bool formula_reaches(struct search *search, const struct formula *formula, struct address at,
                            int depth);

static bool cell_reaches(struct search *search, struct address at, int depth)
{
    struct address goal = search->goal;
    if (at.sheet != goal.sheet || at.row < goal.row || at.row > goal.row + 1)
        return false;
    if (at.column == goal.column)
        return at.row == goal.row;
    const struct spreadsheet_cell *cell = spreadsheet_cell(search->book, at);
    /* What comes through another variable is that one's doing. */
    if (!cell || !cell->formula || at.column >= SPREADSHEET_COLUMNS ||
        search->carried_to[at.column] > at.row ||
        (at.row > goal.row && search->head_below[at.column] == at.row))
        return false;
    unsigned *visit = &search->visits[cell - search->book->sheets[at.sheet].cells];
    if (*visit == search->walk)
        return false;
    *visit = search->walk;
    return formula_reaches(search, cell->formula, at, depth + 1);
}

static bool range_reaches(struct search *search, const struct formula *range, struct address at,
                          int depth)
{
    struct address from = reference_target(&range->from, at), to = reference_target(&range->to, at);
    if (from.row != to.row || to.column - from.column > WIDEST_RANGE)
        return false;
    for (; from.column <= to.column; from.column++) {
        if (cell_reaches(search, from, depth))
            return true;
    }
    return false;
}

static bool formula_reaches(struct search *search, const struct formula *formula, struct address at,
                            int depth)
{
    if (depth > MOST_DEPTH)
        return false;
    if (formula->kind == FORMULA_CELL)
        return cell_reaches(search, reference_target(&formula->from, at), depth);
    if (formula->kind == FORMULA_RANGE)
        return range_reaches(search, formula, at, depth);
    for (int i = 0; i < formula->operand_count; i++) {
        if (formula_reaches(search, formula->operands[i], at, depth + 1))
            return true;
    }
    return false;
}

static const struct spreadsheet_cell *cell_below(const struct search *search, struct address at)
{
    at.row++;
    return spreadsheet_cell(search->book, at);
}

/* Whether the cell below this one depends on it. */
static bool carries(struct search *search, struct address at)
{
    const struct spreadsheet_cell *below = cell_below(search, at);
    search->goal = at;
    search->walk++;
    return below && below->formula && formula_reaches(search, below->formula, below->at, 0);
}

/* A helper column is filled down from its first row; a variable's first cell is its own. */
static bool may_start(struct search *search, const struct spreadsheet_cell *cell)
{
    if (isnan(cell->value) || cell->at.column >= SPREADSHEET_COLUMNS ||
        search->carried_to[cell->at.column] > cell->at.row)
        return false;
    const struct spreadsheet_cell *below = cell_below(search, cell->at);
    return below && below->formula != cell->formula && carries(search, cell->at);
}

static int find_last_row(struct search *search, struct address at)
{
    const struct formula *filled = NULL;
    int last = at.row;
    for (; at.row - last <= LONGEST_GAP; at.row++) {
        const struct spreadsheet_cell *below = cell_below(search, at);
        if (!below || below->text)
            break;
        if (below->formula && (below->formula == filled || carries(search, at))) {
            filled = below->formula;
            last = at.row + 1;
        }
    }
    return last;
}

static void search_row(struct search *search, const struct spreadsheet_cell *first,
                       const struct spreadsheet_cell *end, struct state_columns *found)
{
    int row = first->at.row;
    size_t before = found->count;
    for (const struct spreadsheet_cell *cell = first; cell < end; cell++) {
        if (may_start(search, cell)) {
            found->items = memory_grow(found->items, found->count, sizeof *found->items);
            found->items[found->count++] = (struct state_column){cell->at.column, row, row};
        }
    }
    for (size_t i = before; i < found->count; i++)
        search->head_below[found->items[i].column] = row + 1;
    size_t kept = before;
    for (size_t i = before; i < found->count; i++) {
        struct state_column state = found->items[i];
        struct address at = {search->sheet, row, state.column};
        if (!carries(search, at))
            continue;
        state.last_row = find_last_row(search, at);
        /* One step is not yet a table. */
        if (state.last_row - row >= 2)
            found->items[kept++] = state;
    }
    found->count = kept;
    for (size_t i = before; i < kept; i++)
        search->carried_to[found->items[i].column] = found->items[i].last_row + 1;
}

struct state_columns state_columns_find(const struct spreadsheet *book, int sheet)
{
    const struct spreadsheet_sheet *page = &book->sheets[sheet];
    struct state_columns found = {0};
    struct search search = {.book = book,
                            .sheet = sheet,
                            .carried_to = memory_alloc(SPREADSHEET_COLUMNS, sizeof(int)),
                            .head_below = memory_alloc(SPREADSHEET_COLUMNS, sizeof(int)),
                            .visits = memory_alloc(page->cell_count + 1, sizeof(unsigned))};
    for (size_t first = 0, end = 0; first < page->cell_count; first = end) {
        while (end < page->cell_count && page->cells[end].at.row == page->cells[first].at.row)
            end++;
        search_row(&search, page->cells + first, page->cells + end, &found);
    }
    free(search.carried_to);
    free(search.head_below);
    free(search.visits);
    return found;
}
