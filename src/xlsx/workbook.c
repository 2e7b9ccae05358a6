#include "xlsx/workbook.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <string.h>

#include "analysis/compare/advice.h"
#include "language/event_times.h"
#include "reference/judgement.h"
#include "run/notes.h"
#include "run/problem/exact.h"
#include "system/draft.h"
#include "xlsx/data/input_tables.h"
#include "xlsx/data/observed.h"
#include "xlsx/data/sheet.h"
#include "xlsx/pages/compare_page.h"
#include "xlsx/pages/model_page.h"
#include "xlsx/pages/objective.h"
#include "xlsx/pages/overview_page.h"
#include "xlsx/pages/residual_sums.h"
#include "xlsx/pages/summary_page.h"
#include "xlsx/pages/sweep_page.h"
#include "xlsx/verify.h"

/* The rows above a table: its title, notes and inputs. */
enum { HEAD_ROWS = 100, MOST_ROWS = BOOK_MOST_ROWS - HEAD_ROWS };

struct assembly {
    struct book book;
    struct problem **problems;
    struct run_page **pages;
    struct inputs shared_inputs;
};

/* Refuses a run that is known to be too long before anything is written. Any other is checked by
 * write_run, when it has been run. */
static bool check_length(struct book *book, const struct problem *problem, const struct plan *plan)
{
    struct run *run = run_create(problem, plan, false);
    long rows = run_length(run);
    book->rows_expected += (double)rows;
    bool too_long = run_length_is_known(run) && rows > MOST_ROWS;
    double span = too_long ? fabs(run_time(run, rows - 1) - problem->start) : 0;
    run_free(run);
    if (!too_long)
        return true;
    double fitting = number_ladder(span / MOST_ROWS, true);
    return error_set(
        book_fail(book), STATUS_USAGE,
        "at step %s, %s has %s rows, and a sheet has 1,048,576 with its heading; step %s would fit",
        number_brief(fabs(plan->step), 6).text, problem->name, number_count(rows).text,
        number_brief(fitting, 6).text);
}

static bool prepare(struct assembly *assembly)
{
    struct book *book = &assembly->book;
    struct case_range cases = book->request->cases;
    struct error error;
    assembly->problems = arena_alloc(&book->arena, (size_t)cases.count, sizeof(void *));
    assembly->pages = arena_alloc(&book->arena, (size_t)cases.count, sizeof(void *));
    book->early_ends = arena_alloc(&book->arena, (size_t)cases.count, sizeof(void *));
    book->names = excel_names_parameters(&book->parameter_names, book->model);
    book->shared = problem_create(book->model, SECTION_SHARED, NULL, &error);
    if (!book->shared)
        return error_copy(book_fail(book), &error);
    for (int i = 0; i < cases.count; i++) {
        struct problem *problem = problem_create(book->model, cases.first + i, NULL, &error);
        assembly->problems[i] = problem;
        if (!problem)
            return error_copy(book_fail(book), &error);
        if (!book->request->sweep && !check_length(book, problem, &problem->plan))
            return false;
    }
    const struct choices *choices = &book->request->choices;
    for (int i = 0; i < choices->count; i++) {
        const struct problem *problem =
            assembly->problems[book->request->compared_case - cases.first];
        struct plan plan;
        if (!problem_plan(problem, choices->items[i].method, choices->items[i].step, &plan, &error))
            return error_copy(book_fail(book), &error);
        if (!check_length(book, problem, &plan))
            return false;
    }
    return true;
}

static struct run_page *write_run(struct book *book, const char *name, struct run *run,
                                  const struct run_inputs *linked)
{
    run_reach(run, MOST_ROWS, NULL);
    if (!run->finished || run->rows > MOST_ROWS) {
        error_set(book_fail(book), STATUS_USAGE,
                  "%s has more rows than a sheet's 1,048,576; take a larger %s or an earlier end",
                  name, plan_has_fixed_step(&run->plan) ? "step" : "rtol");
        return NULL;
    }
    book->rows_expected = fmax(book->rows_expected, book->rows_written + (double)run->rows);
    struct lines notes = {0};
    run_judge(run, NULL);
    exact_check_all(run->problem, &notes);
    /* A linked run is one of those compared, and its case's own sheet has the rest. */
    if (linked)
        run_add_own_notes(run, &notes);
    else
        run_add_notes(run, &notes);
    struct run_page *page = run_page_write(book, name, run, &notes, linked);
    lines_note_all(&book->result->notes, name, &notes);
    lines_free(&notes);
    return page;
}

static void write_comparison(struct assembly *assembly)
{
    struct book *book = &assembly->book;
    int index = book->request->compared_case - book->request->cases.first;
    struct run_page *runs[COMPARE_MOST_RUNS];
    struct error error;
    struct comparison *comparison =
        compare_create(assembly->problems[index], &book->request->choices, true, NULL, &error);
    if (!comparison) {
        error_copy(book_fail(book), &error);
        return;
    }
    advice_find(comparison, 1, NULL);
    for (int i = 0; i < comparison->count && !book->failed; i++) {
        struct run *run = comparison->trials[i].run;
        const char *name = run->plan.method->title;
        if (plan_has_fixed_step(&run->plan))
            name = arena_format(&book->arena, "%s %s", name,
                                number_brief(fabs(run->plan.step), 6).text);
        runs[i] = write_run(book, excel_names_sheet(&book->sheet_names, name), run,
                            &assembly->pages[index]->inputs);
    }
    lines_note_all(&book->result->notes, "Compare", &comparison->reference->notes);
    if (!book->failed)
        compare_page_write(book, comparison, runs, &assembly->shared_inputs,
                           assembly->pages[index]);
    if (!book->failed)
        observed_add_comparison(book, comparison, runs, residual_sums_write);
    compare_free(comparison);
}

static void write_sheets(struct assembly *assembly)
{
    struct book *book = &assembly->book;
    static const char *const own_sheets[] = {"Model", "Compare", "Summary"};
    for (size_t i = 0; i < COUNT_OF(own_sheets); i++)
        excel_names_sheet(&book->sheet_names, own_sheets[i]);
    input_tables_reserve(book);
    const char **names =
        arena_alloc(&book->arena, (size_t)book->request->cases.count, sizeof *names);
    for (int i = 0; i < book->request->cases.count; i++)
        names[i] = excel_names_sheet(&book->sheet_names, assembly->problems[i]->name);
    if (book->model->data_count && !book->data)
        data_sheet_name(book);
    observed_prepare(book, assembly->problems, MOST_ROWS);
    if (book->observed) {
        objective_reserve(book);
        observed_place(book, residual_sums_write);
    }

    model_page_write(book, assembly->problems, &assembly->shared_inputs);
    input_tables_watch(book, &assembly->shared_inputs);
    for (int i = 0; i < book->request->cases.count && !book->failed; i++) {
        const struct problem *problem = assembly->problems[i];
        struct run *run = run_create(problem, &problem->plan, true);
        assembly->pages[i] = write_run(book, names[i], run, NULL);
        if (assembly->pages[i])
            book->early_ends[i] = assembly->pages[i]->early_end;
        if (book->observed)
            book->observed->cases.runs[i].page = assembly->pages[i];
        book->result->run_failed |= run->failed;
        run_free(run);
    }
    /* Sheets that refer to a run come after it: Gnumeric overflows its stack on a long one
     * otherwise. */
    if (book->request->choices.count && !book->failed)
        write_comparison(assembly);
    if (!book->failed)
        data_sheet_write(book);
    if (!book->failed)
        summary_page_write(book, assembly->problems, assembly->pages);
    if (!book->failed)
        overview_page_write(book, assembly->pages);
}

static void finish(struct book *book, const char *path, bool read_back)
{
    if (book->failed) {
        lxw_workbook_free(book->workbook);
        return;
    }
    errno = 0;
    book_check(book, workbook_close(book->workbook));
    int cause = errno;
    if (!book->failed && read_back && !verify_workbook(path))
        error_set(book_fail(book), STATUS_FAILED,
                  "it came out cut short (%s); is the disk or the temporary folder (TMPDIR) full?",
                  cause ? strerror(cause) : "a write failed");
}

void workbook_write(void *wanted, const struct draft *draft, struct progress *progress,
                    struct job_result *result)
{
    const struct book_request *request = wanted;
    /* libxlsxwriter prints numbers by the locale, and readers take 1,5 for 1. */
    setlocale(LC_NUMERIC, "C");
    struct assembly assembly = {
        .book = {
            .request = request, .model = request->model, .progress = progress, .result = result}};
    struct book *book = &assembly.book;
    struct model *named = request->sweep ? NULL : event_times_create_model(request->model);
    if (named)
        book->model = named;
    if (prepare(&assembly) &&
        book_open(book, draft->path, request->cases.count + request->choices.count)) {
        if (request->sweep)
            sweep_page_write(book, assembly.problems[0]);
        else
            write_sheets(&assembly);
        finish(book, draft->path, draft->kind != DRAFT_DEVICE);
    }
    result->written = !book->failed;
    for (int i = 0; i < request->cases.count; i++)
        problem_free(assembly.problems[i]);
    problem_free(book->shared);
    model_free(named);
    excel_names_free(&book->sheet_names);
    excel_names_free(&book->parameter_names);
    arena_free(&book->arena);
}
