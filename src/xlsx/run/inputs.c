#include "xlsx/run/inputs.h"

#include "language/model/evaluate.h"
#include "xlsx/data/observed.h"

/* A constant is on the case's sheet if the case changes it, or anything that it follows from.
 * `own` is known for all that it uses. */
static bool is_own(const struct book *book, const struct problem *problem, const int *own,
                   int symbol)
{
    const struct statement *definition = problem->definitions[symbol];
    if (!book->on_model_sheet[symbol] || definition != book->shared->definitions[symbol] ||
        problem->values[symbol].value != book->shared->values[symbol].value)
        return true;
    for (int i = 0; i < definition->use_count; i++) {
        if (own[definition->uses[i]])
            return true;
    }
    return false;
}

/* Fills in `columns`, which starts as zeros, and returns the first column that is left free. */
static int assign_columns(const struct book *book, const struct problem *problem, int *columns)
{
    const struct model *model = book->model;
    /* First they only say which symbols are the case's own. */
    for (int i = 0; i < model->symbol_count; i++) {
        int symbol = problem->order[i];
        enum symbol_kind kind = model->symbols[symbol].kind;
        if (problem->definitions[symbol] && symbol != model->step_symbol &&
            (kind == SYMBOL_START || kind == SYMBOL_PARAMETER || kind == SYMBOL_FUNCTION))
            columns[symbol] = is_own(book, problem, columns, symbol);
    }
    int next = RUN_FIRST_VARIABLE_COLUMN + model->variable_count;
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind == SYMBOL_START)
            columns[i] = RUN_FIRST_VARIABLE_COLUMN + symbol->position;
        else if (symbol->kind == SYMBOL_PARAMETER && columns[i])
            columns[i] = next++;
        else
            columns[i] = 0;
    }
    return next;
}

bool run_inputs_has_last_step(const struct run *run)
{
    return plan_is_shortened(&run->plan) && !run->failed && run->rows > run->plan.steps;
}

int run_inputs_width(const struct book *book, const struct run *run)
{
    struct arena scratch = {0};
    int *columns = arena_alloc(&scratch, (size_t)book->model->symbol_count, sizeof *columns);
    int step_column = assign_columns(book, run->problem, columns);
    arena_free(&scratch);
    /* dt, and perhaps t_end and dt_last */
    return step_column + (run_inputs_has_last_step(run) ? 3 : 1);
}

static void write_labels(const struct run_inputs *self, const struct problem *problem)
{
    struct page *page = self->page;
    struct book *book = page->book;
    const struct model *model = book->model;
    struct numeral start = number_brief(problem->start, 6);
    page_label(page, RUN_TIME_COLUMN, arena_format(&book->arena, "%s₀", model_time(model)),
               CELL_LABEL);
    for (int i = 0; i < model->symbol_count; i++) {
        const char *name = book->names[i];
        if (model->symbols[i].kind == SYMBOL_START)
            name =
                arena_format(&book->arena, "%s(%s)",
                             model_variable(model, model->symbols[i].position)->name, start.text);
        if (self->constants.columns[i])
            page_name(page, self->constants.columns[i], name, CELL_LABEL);
    }
    if (self->step_column)
        page_label(page, self->step_column, "dt", CELL_LABEL);
    if (self->end_column) {
        page_label(page, self->end_column, "t_end", CELL_LABEL);
        page_label(page, self->end_column + 1, "dt_last", CELL_LABEL);
    }
}

static void write_link(struct page *page, int column, const struct run_inputs *linked, double value)
{
    long row = linked->constants.row;
    page_number(page, column, page_range(linked->page, column, row, row), value, CELL_LINKED);
}

/* The Model sheet's cell for an input of a case with observations; else NULL. */
static const char *cell_for_solver(const struct book *book, const struct problem *problem,
                                   int symbol)
{
    if (!book->observed)
        return NULL;
    const char **cells =
        book->observed->input_cells[problem->case_index - book->request->cases.first];
    return cells ? cells[symbol] : NULL;
}

/* It is still listed, since it changes when that cell does. */
static void write_moved(struct run_inputs *self, const struct problem *problem, int symbol,
                        const char *cell)
{
    struct page *page = self->page;
    int column = self->constants.columns[symbol];
    double value = problem->values[symbol].value;
    page_number(page, column, cell, value, CELL_LINKED);
    input_list(page, column, problem->model->symbols[symbol].name, value, &self->changeable);
}

static void write_constants(struct run_inputs *self, const struct problem *problem,
                            const struct run_inputs *linked)
{
    struct page *page = self->page;
    const struct model *model = problem->model;
    if (linked)
        write_link(page, RUN_TIME_COLUMN, linked, problem->start);
    else
        input_write(page, RUN_TIME_COLUMN, model_time(model), NULL, problem->start,
                    &self->changeable);
    for (int i = 0; i < model->symbol_count; i++) {
        int column = self->constants.columns[i];
        if (!column)
            continue;
        const char *moved = cell_for_solver(page->book, problem, i);
        if (linked)
            write_link(page, column, linked, problem->values[i].value);
        else if (moved)
            write_moved(self, problem, i, moved);
        else
            constant_write(page, column, problem, i, &self->constants, &self->changeable);
        /* On this sheet, the name then means this cell and not the Model sheet's. */
        if (page->book->names[i])
            page_define(page, column, page->book->names[i], true);
    }
}

static void write_step(struct run_inputs *self, const struct run *run, bool own)
{
    struct page *page = self->page;
    double step = run->plan.step;
    if (own) {
        input_write(page, self->step_column, "dt",
                    setting_formula(page->book, run->problem, SETTING_STEP, step), step,
                    &self->changeable);
        page_define(page, self->step_column, "dt", true);
    } else {
        page_number(page, self->step_column, "dt", step, CELL_LINKED);
    }
}

/* The last step is shortened only while a whole one would pass the end, so that the sheet still
 * makes sense after dt is changed. */
static void write_last_step(struct run_inputs *self, const struct run *run)
{
    struct page *page = self->page;
    struct book *book = page->book;
    input_write(page, self->end_column, "t_end",
                setting_formula(book, run->problem, SETTING_UNTIL, run->problem->until),
                run->problem->until, &self->changeable);
    page_define(page, self->end_column, "t_end", true);
    long last_but_one = self->table_row + run_length(run) - 2;
    /* As in the table, it is measured from the time before that is rounded. */
    const char *left = arena_format(&book->arena, "(t_end-($B$%ld+A%ld*dt))",
                                    self->constants.row + 1, last_but_one + 1);
    page_number(page, self->end_column + 1,
                arena_format(&book->arena, "IF(AND(%s/dt>0,%s/dt<1),%s,dt)", left, left, left),
                run->plan.last_step, CELL_LINKED);
    page_define(page, self->end_column + 1, "dt_last", true);
}

struct run_inputs run_inputs_write(struct page *page, const struct run *run,
                                   const struct run_inputs *linked, int spare_rows)
{
    struct book *book = page->book;
    struct run_inputs self = {.page = page, .constants.row = page->row + 1};
    self.table_row = self.constants.row + 3 + spare_rows;
    self.constants.columns =
        arena_alloc(&book->arena, (size_t)book->model->symbol_count, sizeof(int));
    int next = assign_columns(book, run->problem, self.constants.columns);
    self.changeable.items = arena_alloc(&book->arena, (size_t)next + 2, sizeof(struct input));
    if (plan_has_fixed_step(&run->plan))
        self.step_column = next;
    if (run_inputs_has_last_step(run))
        self.end_column = next + 1;

    write_labels(&self, run->problem);
    page->row = self.constants.row;
    write_constants(&self, run->problem, linked);
    if (self.step_column)
        write_step(&self, run, linked || run->plan.step != book->step);
    if (self.end_column)
        write_last_step(&self, run);
    page->row++;
    return self;
}
