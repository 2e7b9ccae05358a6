#include "xlsx/pages/summary_page.h"

#include "language/model/evaluate.h"
#include "language/model/print.h"
#include "table/results/findings.h"
#include "table/results/findings_prose.h"
#include "xlsx/book/printing.h"
#include "xlsx/run/early_end.h"

enum { CASE_COLUMNS = 6, MOST_SEARCHES = 20 };

/* A variable before the events of each row but the first, up to the stop: a dose's trough. */
static const char *values_before(struct book *book, const struct run_page *run, int variable)
{
    const char *stop = run->stop.row_cell;
    const char *all = page_range(run->page, run->before[variable].column, run->first_row + 1,
                                 run->first_row + run->rows - 1);
    if (!stop)
        return all;
    return arena_format(&book->arena, "OFFSET(%s,0,0,IF(ISNUMBER(%s),%s,%ld),1)", all, stop, stop,
                        run->rows - 1);
}

static void write_case(struct page *page, const struct run_page *run)
{
    struct book *book = page->book;
    long first = run->first_row, last = first + run->rows - 1;
    for (int i = 0; i < book->model->variable_count; i++, page->row++) {
        int column = RUN_FIRST_VARIABLE_COLUMN + i;
        const char *all = page_range(run->page, column, first, last);
        const char *final = page_range(run->page, column, last, last), *stop = run->stop.row_cell;
        /* Rows past a stop that has moved do not count. */
        if (stop) {
            const char *rows =
                arena_format(&book->arena, "IF(ISNUMBER(%s),%s+1,%ld)", stop, stop, run->rows);
            final = arena_format(&book->arena, "INDEX(%s,%s)", all, rows);
            all = arena_format(&book->arena, "OFFSET(%s,0,0,%s,1)", all, rows);
        }
        if (run->before[i].column != column && last > first)
            all = arena_format(&book->arena, "%s,%s", all, values_before(book, run, i));
        const char *formulas[] = {page_range(run->page, column, first, first), final,
                                  arena_format(&book->arena, "MIN(%s)", all),
                                  arena_format(&book->arena, "MAX(%s)", all)};
        const double values[] = {run->start[i], run->final[i], run->ranges[i].low,
                                 run->ranges[i].high};
        page_label(page, 0, run->case_name, CELL_PLAIN);
        struct buffer title = {0};
        symbol_add_title(model_variable(book->model, i), &title);
        page_label(page, 1, buffer_text(&title), CELL_PLAIN);
        buffer_free(&title);
        for (int j = 0; j < (int)COUNT_OF(values); j++)
            page_value(page, 2 + j, formulas[j], values[j], run->grouped);
    }
    if (run->constant)
        page_paragraph(page, "These come from a table of constants.", CELL_QUIET);
    if (run->stop.row_cell) {
        page_live_text(page, 0,
                       arena_format(&book->arena, "IF(ISNUMBER(%s),\"\",%s)", run->stop.row_cell,
                                    run->stop.status_cell),
                       run->stop.warning, CELL_WARNING);
        page->row++;
    }
}

/* Cases that differ only in where they start have the same equilibria. */
static bool same_parameters(const struct problem *a, const struct problem *b)
{
    const struct model *model = a->model;
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].used && a->values[i].value != b->values[i].value)
            return false;
    }
    return true;
}

static void write_equilibria(struct page *page, const struct problem *problem, const char *cases,
                             bool grouped)
{
    struct book *book = page->book;
    int count = book->model->variable_count;
    struct equilibria *equilibria = equilibria_find(problem, NULL);
    page->row++;
    page_paragraph(page, arena_format(&book->arena, "Equilibria%s", cases), CELL_HEADING);
    if (equilibria->count) {
        page_label(page, 0, "Kind", CELL_TEXT_COLUMN);
        page_label(page, 1, "Eigenvalues", CELL_TEXT_COLUMN);
        for (int i = 0; i < count; i++)
            page_name(page, 2 + i, model_variable(book->model, i)->name, CELL_COLUMN);
        page->row++;
    }
    for (int found = 0; found < equilibria->count; found++, page->row++) {
        const struct equilibrium *point = &equilibria->items[found];
        struct buffer eigenvalues = {0};
        findings_add_eigenvalues(point, count, 6, &eigenvalues);
        page_label(page, 0, equilibrium_kind_name(point->kind), CELL_PLAIN);
        page_label(page, 1, buffer_text(&eigenvalues), CELL_PLAIN);
        for (int i = 0; i < count; i++)
            page_value(page, 2 + i, NULL, point->state[i], grouped);
        buffer_free(&eigenvalues);
    }
    page_paragraph(page, findings_caveat(equilibria), CELL_QUIET);
    if (equilibria->count)
        page_paragraph(page, "These are constants, for the parameters as exported.", CELL_QUIET);
    equilibria_free(equilibria);
}

static void write_all_equilibria(struct page *page, struct problem *const *problems,
                                 struct run_page *const *runs, int count)
{
    const struct problem *searched[MOST_SEARCHES];
    int searches = 0;
    bool alike = true, timed = model_depends_on_time(page->book->model);
    for (int i = 1; i < count && !timed; i++)
        alike &= same_parameters(problems[0], problems[i]);
    for (int i = 0; i < (alike ? 1 : count); i++) {
        bool known = false;
        for (int j = 0; j < searches; j++)
            known |= same_parameters(searched[j], problems[i]);
        if (known)
            continue;
        if (searches == MOST_SEARCHES) {
            page_paragraph(page, "For the other cases' equilibria, use eulertab analyze.",
                           CELL_QUIET);
            return;
        }
        searched[searches++] = problems[i];
        write_equilibria(page, problems[i],
                         alike ? ""
                               : arena_format(&page->book->arena, " with the parameters of %s",
                                              problems[i]->name),
                         runs[i]->grouped);
    }
}

void summary_page_write(struct book *book, struct problem *const *problems,
                        struct run_page *const *runs)
{
    static const char *const headings[CASE_COLUMNS] = {"Case",  "Variable", "Start",
                                                       "Final", "Minimum",  "Maximum"};
    int count = book->request->cases.count, columns = 2 + book->model->variable_count;
    struct page *page = page_add(book, "Summary", columns > CASE_COLUMNS ? columns : CASE_COLUMNS);
    if (!page)
        return;
    page_title(page, problems[0]->title, "Summary");
    early_end_of_cases(page);
    page->row++;
    for (int i = 0; i < CASE_COLUMNS; i++) {
        page_label(page, i, headings[i], i < 2 ? CELL_TEXT_COLUMN : CELL_COLUMN);
        page_widen(page, i, 13);
    }
    page->row++;
    for (int i = 0; i < count; i++)
        write_case(page, runs[i]);
    write_all_equilibria(page, problems, runs, count);
    worksheet_gridlines(page->sheet, LXW_HIDE_ALL_GRIDLINES);
    printing_finish(page, 2, 0, false);
}
