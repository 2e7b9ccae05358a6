#include "spreadsheet/cells/calculation.h"

#include <math.h>
#include <stdlib.h>

#include "spreadsheet/cells/formula_evaluation.h"

/* Each is a few seconds' work at the most. */
enum { MOST_PARTS = 300000000, MOST_RANGE_CELLS = 20000000 };

static const double drift_tolerance = 1e-11;

enum cell_state { CELL_UNSEEN, CELL_WAITING, CELL_DONE };

/* A chain of cells may be as long as a sheet, so the search keeps its own stack. A formula that
 * meets unseen cells puts them on it, and is evaluated again after them. */
struct calculation {
    struct spreadsheet *book;
    unsigned char **states; /* by sheet, then as its cells */
    struct spreadsheet_cell **stack;
    size_t height, capacity, cell_count;
    size_t height_before; /* the present evaluation */
};

static size_t index_of(const struct calculation *calculation, const struct spreadsheet_cell *cell)
{
    return (size_t)(cell - calculation->book->sheets[cell->at.sheet].cells);
}

static unsigned char *state_of(const struct calculation *calculation,
                               const struct spreadsheet_cell *cell)
{
    return &calculation->states[cell->at.sheet][index_of(calculation, cell)];
}

static void push(struct calculation *calculation, const struct spreadsheet_cell *cell)
{
    if (calculation->height == calculation->capacity) {
        calculation->capacity = 2 * calculation->capacity + 64;
        calculation->stack = memory_resize(calculation->stack, calculation->capacity,
                                           sizeof(struct spreadsheet_cell *));
    }
    calculation->stack[calculation->height++] =
        &calculation->book->sheets[cell->at.sheet].cells[index_of(calculation, cell)];
}

/* A cell that is waiting is one that led here, so the reference is circular. */
static bool is_ready(void *context, const struct spreadsheet_cell *cell)
{
    struct calculation *calculation = context;
    enum cell_state state = *state_of(calculation, cell);
    /* Ranges can put a cell on the stack many times. Once it is high, they add one at a time. */
    bool has_room = calculation->height < calculation->cell_count ||
                    calculation->height == calculation->height_before;
    if (state == CELL_UNSEEN && has_room)
        push(calculation, cell);
    return state == CELL_DONE;
}

/* Programs differ in the last bit, and a chaotic table magnifies that until its late rows are not
 * those that its author sees. So the file's value is kept where it differs by more than its own 15
 * digits can, but by far less than any stale value would. */
static bool has_drifted(double calculated, double cached)
{
    double gap = fabs(calculated - cached);
    return gap > 1e-14 * fabs(calculated) && gap < drift_tolerance * fabs(calculated);
}

static bool is_as_saved(struct formula_result result, const struct spreadsheet_cell *cell)
{
    return fabs(result.number - cell->value) <= drift_tolerance * fabs(cell->value);
}

/* Not every program hides the rounding in MOD. The value in the file tells which kind saved it. */
static struct formula_result evaluate(struct formula_evaluation *evaluation,
                                      const struct spreadsheet_cell *cell)
{
    evaluation->at = cell->at;
    struct formula_result result = formula_evaluate(evaluation, cell->formula);
    if (result.kind != RESULT_NUMBER || isnan(cell->value) || is_as_saved(result, cell))
        return result;
    evaluation->plain_remainders = true;
    struct formula_result plain = formula_evaluate(evaluation, cell->formula);
    evaluation->plain_remainders = false;
    return plain.kind == RESULT_NUMBER && is_as_saved(plain, cell) ? plain : result;
}

static void store(struct spreadsheet_cell *cell, struct formula_result result)
{
    cell->uncalculated = result.kind == RESULT_UNKNOWN;
    if (cell->uncalculated || has_drifted(result.number, cell->value))
        return;
    cell->value = result.kind <= RESULT_NUMBER ? result.number : NAN;
    cell->text = result.text;
}

static void empty_stack(struct calculation *calculation, struct formula_evaluation *evaluation)
{
    while (calculation->height > 0) {
        struct spreadsheet_cell *cell = calculation->stack[calculation->height - 1];
        unsigned char *state = state_of(calculation, cell);
        if (*state != CELL_DONE) {
            *state = CELL_WAITING;
            calculation->height_before = calculation->height;
            struct formula_result result = evaluate(evaluation, cell);
            if (calculation->height > calculation->height_before)
                continue;
            store(cell, result);
            *state = CELL_DONE;
        }
        calculation->height--;
    }
}

void spreadsheet_calculate(struct spreadsheet *book)
{
    struct calculation calculation = {.book = book};
    struct arena arena = {0};
    calculation.states = arena_alloc(&arena, (size_t)book->sheet_count, sizeof(unsigned char *));
    for (int i = 0; i < book->sheet_count; i++) {
        calculation.states[i] = arena_alloc(&arena, book->sheets[i].cell_count, 1);
        calculation.cell_count += book->sheets[i].cell_count;
    }
    struct formula_evaluation evaluation = {.book = book,
                                            .is_ready = is_ready,
                                            .context = &calculation,
                                            .parts_left = MOST_PARTS,
                                            .range_cells_left = MOST_RANGE_CELLS};
    for (int i = 0; i < book->sheet_count; i++) {
        const struct spreadsheet_sheet *sheet = &book->sheets[i];
        for (size_t j = 0; j < sheet->cell_count; j++) {
            if (!sheet->cells[j].formula)
                continue;
            push(&calculation, &sheet->cells[j]);
            empty_stack(&calculation, &evaluation);
        }
    }
    free(calculation.stack);
    arena_free(&arena);
}
