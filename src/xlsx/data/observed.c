#include "xlsx/data/observed.h"

#include "run/problem/observations.h"

static struct residual_table table_of(struct book *book, const char *heading, int run_count)
{
    return (struct residual_table){
        .heading = heading,
        .runs = arena_alloc(&book->arena, (size_t)run_count, sizeof(struct residual_run)),
        .run_count = run_count};
}

void observed_prepare(struct book *book, struct problem *const *problems, long most_rows)
{
    int count = book->request->cases.count;
    bool any = false;
    for (int i = 0; i < count; i++)
        any |= observations_exist(problems[i]);
    if (!any)
        return;
    struct observed *self = book->observed = arena_alloc(&book->arena, 1, sizeof *self);
    self->problems = problems;
    self->cases = table_of(book, "Residuals: observed minus model", count);
    self->source_rows = arena_alloc(&book->arena, book->model->data_count, sizeof(long));
    self->input_cells = arena_alloc(&book->arena, (size_t)count, sizeof *self->input_cells);
    for (int i = 0; i < count; i++) {
        if (!observations_exist(problems[i]))
            continue;
        struct run *run = run_create(problems[i], &problems[i]->plan, false);
        run_reach(run, most_rows, NULL);
        residual_run_measure(book, &self->cases.runs[i], run);
        run_free(run);
    }
}

void observed_place(struct book *book, data_section_writer *write)
{
    struct observed *self = book->observed;
    residual_table_place(book, &self->cases, self->source_rows, write);
    book->rows_expected += (double)(self->cases.sums.counted + self->cases.sums.missed);
}

void observed_add_comparison(struct book *book, const struct comparison *comparison,
                             struct run_page *const *pages, data_section_writer *write)
{
    if (!observations_exist(comparison->problem))
        return;
    struct residual_table *table = arena_alloc(&book->arena, 1, sizeof *table);
    *table =
        table_of(book, "The compared runs, which are not in the sum at the top", comparison->count);
    for (int i = 0; i < comparison->count; i++) {
        residual_run_measure(book, &table->runs[i], comparison->trials[i].run);
        table->runs[i].page = pages[i];
    }
    residual_table_place(book, table, book->observed->source_rows, write);
}
