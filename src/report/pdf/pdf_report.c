#include "report/pdf/pdf_report.h"

#include <math.h>

#include "base/spelling.h"
#include "report/drawing/lettering.h"
#include "report/pdf/comparison.h"
#include "report/pdf/data.h"
#include "report/pdf/page_passage.h"
#include "report/pdf/sections.h"
#include "table/working/problem_passage.h"
#include "table/working/working.h"

/* Steps are worked until they fill about half a page; a single one is cut after a whole page. */
enum { MOST_STEPS = 3, ENOUGH_PARAGRAPHS = 16, MOST_PARAGRAPHS = 56 };

/* Passes the progress of one section on as that of the whole report. */
struct section_progress {
    struct progress *whole;
    int done, count;
    double furthest; /* a section has several tasks, and each counts from 0 */
};

static bool report_section(void *context, const char *task, double fraction)
{
    struct section_progress *self = context;
    self->furthest = fmax(self->furthest, (self->done + fraction) / self->count);
    return progress_continue(self->whole, task, self->furthest);
}

static const char *title_of(const struct problem *problem)
{
    return problem->title[0] ? problem->title : "An initial value problem";
}

static void add_problem(struct pdf_writer *writer, const struct problem *problem)
{
    const struct pdf_request *request = writer->request;
    struct pages *pages = &writer->pages;
    struct passage passage = {0};
    pages_say(pages, TEXT_TITLE, "%s", title_of(problem));
    if (problem->source[0])
        pages_say(pages, TEXT_SMALL, "Source: %s", problem->source);
    pages_say(pages, TEXT_SECTION, "The problem");
    problem_add_equations(problem->model, &passage);
    if (request->cases.count > 1)
        passage_say(&passage, PARAGRAPH_PROSE,
                    "These are the values of “%s”. Each of the %d cases states its start, and what "
                    "else differs.",
                    problem->name, request->cases.count);
    problem_add_parameters(problem, NULL, request->decimals, &passage);
    problem_add_start(problem, request->decimals, &passage);
    pages_add_passage(pages, &passage, passage.count);
    passage_free(&passage);
    for (size_t i = 0; i < problem->model->notes.count; i++)
        pages_point_out(pages, i < problem->model->warning_count ? "Warning" : "Note",
                        problem->model->notes.items[i]);
}

static bool add_working(struct pdf_writer *writer, const struct problem *problem)
{
    struct run *run = run_create(problem, &problem->plan, false);
    struct passage passage = {0};
    int decimals = writer->request->decimals;
    bool reached = run_reach(run, MOST_STEPS, writer->progress);
    if (reached && run->rows > 0) {
        working_add_start(run, decimals, &passage);
        for (long row = 1; row < run->rows && row <= MOST_STEPS; row++) {
            if (row == 1 || passage.count < ENOUGH_PARAGRAPHS)
                working_add_step(run, row, decimals, &passage);
        }
        if (run->rows == 1)
            working_add_end(run, decimals, &passage);
        pages_say(&writer->pages, TEXT_SECTION, "The first steps, worked");
        pages_add_passage(&writer->pages, &passage,
                          passage.count < MOST_PARAGRAPHS ? passage.count : MOST_PARAGRAPHS);
    }
    if (passage.count > MOST_PARAGRAPHS)
        pages_say(&writer->pages, TEXT_SMALL,
                  "%zu more lines are left out; 'eulertab table --working 1' gives all of a step.",
                  passage.count - MOST_PARAGRAPHS);
    passage_free(&passage);
    run_free(run);
    return reached || error_set_cancelled(&writer->result->error);
}

static bool add_sections(struct pdf_writer *writer, const struct problem *subject,
                         struct section_progress *sections)
{
    const struct pdf_request *request = writer->request;
    add_problem(writer, subject);
    if (request->fit)
        pdf_add_fit(&writer->pages, request->fit, request->decimals);
    if (!add_working(writer, subject))
        return false;
    for (int i = 0; i < request->cases.count && !writer->pages.failure; i++, sections->done++) {
        struct problem *problem =
            problem_create(request->model, request->cases.first + i, NULL, &writer->result->error);
        bool added = problem && pdf_add_case(writer, problem, subject);
        problem_free(problem);
        if (!added)
            return false;
    }
    pdf_add_equilibria(writer);
    return writer->pages.failure || pdf_add_comparison(writer, subject);
}

void pdf_report_write(void *wanted, const struct draft *draft, struct progress *progress,
                      struct job_result *result)
{
    const struct pdf_request *request = wanted;
    if (!lettering_start(&result->error))
        return;
    struct problem *subject =
        problem_create(request->model, request->compared_case, NULL, &result->error);
    if (!subject)
        return;
    struct section_progress sections = {.whole = progress, .count = request->cases.count + 1};
    struct pdf_writer writer = {
        .request = request,
        .progress = &(struct progress){.report = report_section, .context = &sections},
        .result = result};
    pages_open(&writer.pages, draft->descriptor, title_of(subject));
    bool whole = add_sections(&writer, subject, &sections);
    result->written = pages_close(&writer.pages, &result->error) && whole;
    if (writer.pages.lacks_glyphs)
        lines_note(&result->notes, "some characters are in no %s, and show as boxes",
                   lettering_font_words());
    pdf_free_groups(&writer);
    problem_free(subject);
}

bool pdf_report_is_named(const char *path)
{
    return path && text_ends_with(path, ".pdf");
}
