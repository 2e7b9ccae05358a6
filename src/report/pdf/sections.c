#include "report/pdf/sections.h"

#include <stdlib.h>
#include <string.h>

#include "figure/plots/plot.h"
#include "report/pdf/data.h"
#include "report/pdf/page_passage.h"
#include "report/pdf/page_table.h"
#include "run/methods/symplectic.h"
#include "run/problem/exact.h"
#include "table/results/excerpts.h"
#include "table/results/findings.h"
#include "table/results/findings_prose.h"
#include "table/rows/table.h"
#include "table/working/problem_passage.h"

enum { PROSE_DIGITS = 6, MOST_READINGS = 8, HEADING_HEIGHT = 110, TABLE_HEIGHT = 240 };

static const unsigned equilibria_kinds = 1U << FINDING_EQUILIBRIUM | 1U << FINDING_CAVEAT;

static bool same_lines(const struct lines *a, const struct lines *b)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (strcmp(a->items[i], b->items[i]) != 0)
            return false;
    }
    return a->count == b->count;
}

static void gather_equilibria(struct pdf_writer *writer, const struct analysis *analysis)
{
    struct lines lines = {0};
    findings_describe_kinds(analysis, PROSE_DIGITS, equilibria_kinds, &lines);
    size_t at = 0;
    while (at < writer->group_count && !same_lines(&writer->groups[at].lines, &lines))
        at++;
    if (at < writer->group_count) {
        lines_free(&lines);
    } else {
        writer->groups = memory_grow(writer->groups, at, sizeof *writer->groups);
        writer->groups[writer->group_count++] = (struct equilibria_group){.lines = lines};
    }
    struct buffer *cases = &writer->groups[at].cases;
    buffer_format(cases, "%s%s", cases->length ? "; " : "", analysis->problem->name);
}

/* Joins a line of findings, and those after it that are indented further, into one paragraph. */
static size_t join_lines(const struct lines *lines, size_t at, struct buffer *out)
{
    size_t indent = strspn(lines->items[at], " ");
    do {
        const char *line = lines->items[at] + strspn(lines->items[at], " ");
        buffer_format(out, "%s%s", out->length ? " " : "", line);
        bool is_heading = line == lines->items[at];
        if (out->length && out->data[out->length - 1] != '.')
            buffer_add_char(out, is_heading ? ':' : '.');
        at++;
    } while (at < lines->count && strspn(lines->items[at], " ") > indent);
    return at;
}

/* Returns whether all from `at` on were within the `most` paragraphs. */
static bool add_findings(struct pages *pages, const struct lines *lines, size_t at, size_t most)
{
    struct buffer text = {0};
    while (at < lines->count && most > 0) {
        buffer_cut(&text, 0);
        at = join_lines(lines, at, &text);
        if (text.length) {
            pages_say(pages, TEXT_BODY, "%s", buffer_text(&text));
            most--;
        }
    }
    buffer_free(&text);
    return at == lines->count;
}

void pdf_add_equilibria(struct pdf_writer *writer)
{
    pages_say(&writer->pages, TEXT_SECTION, "Equilibria");
    for (size_t i = 0; i < writer->group_count; i++) {
        const struct lines *lines = &writer->groups[i].lines;
        if (writer->group_count > 1)
            pages_say(&writer->pages, TEXT_HEADING, "%s", buffer_text(&writer->groups[i].cases));
        size_t first = 0; /* after their own heading */
        while (first < lines->count && lines->items[first][0] != ' ')
            first++;
        add_findings(&writer->pages, lines, first, lines->count);
    }
}

void pdf_free_groups(struct pdf_writer *writer)
{
    for (size_t i = 0; i < writer->group_count; i++) {
        lines_free(&writer->groups[i].lines);
        buffer_free(&writer->groups[i].cases);
    }
    free(writer->groups);
}

static void add_readings(struct pages *pages, const struct analysis *analysis)
{
    const struct model *model = analysis->problem->model;
    unsigned left_out = equilibria_kinds | 1U << FINDING_WARNING;
    /* Where a position meets a velocity means nothing, and many variables meet too often. */
    if (model->variable_count > 2 || symplectic_has_positions(model))
        left_out |= 1U << FINDING_CROSSINGS | 1U << FINDING_SWAPS;
    struct lines lines = {0};
    findings_describe_kinds(analysis, PROSE_DIGITS, ~left_out, &lines);
    if (!add_findings(pages, &lines, 0, MOST_READINGS))
        pages_say(pages, TEXT_SMALL, "'eulertab analyze' gives the rest of these readings.");
    lines_free(&lines);
}

static void add_notes(struct pdf_writer *writer, const struct analysis *analysis)
{
    const struct problem *problem = analysis->problem;
    struct lines notes = {0};
    problem_note_draws(problem, &notes);
    exact_check_all(problem, &notes);
    lines_note_all(&notes, NULL, &analysis->warnings);
    for (size_t i = 0; i < notes.count; i++)
        pages_point_out(&writer->pages, "Note", notes.items[i]);
    lines_note_all(&writer->result->notes, writer->request->cases.count > 1 ? problem->name : NULL,
                   &notes);
    writer->result->run_failed |= analysis->run_failed;
    lines_free(&notes);
}

static void add_heading(struct pdf_writer *writer, const struct problem *problem,
                        const struct problem *beside)
{
    struct passage passage = {0};
    struct buffer summary = {0};
    table_add_summary(problem, &summary);
    pages_say(&writer->pages, TEXT_SECTION, "%s",
              model_has_sections(problem->model) ? problem->name : "The solution");
    passage_say(&passage, PARAGRAPH_PROSE, "%s.", buffer_text(&summary));
    if (writer->request->cases.count > 1) {
        problem_add_parameters(problem, beside, writer->request->decimals, &passage);
        problem_add_start(problem, writer->request->decimals, &passage);
    }
    pages_add_passage(&writer->pages, &passage, passage.count);
    passage_free(&passage);
    buffer_free(&summary);
}

/* Under the case's heading and notes, which stay on the page of the first. */
static bool add_figures(struct pdf_writer *writer, const struct analysis *analysis,
                        const struct problem *beside)
{
    const struct problem *problem = analysis->problem;
    struct plot_choices choices = plot_choices_of(problem->model, problem->case_index);
    for (int i = 0; i < choices.count; i++) {
        struct plot_request request = {.model = problem->model,
                                       .choice = choices.items[i],
                                       .cases = {problem->case_index, 1, false}};
        struct plot *plot = plot_create(&request, writer->progress, &writer->result->error);
        if (!plot)
            return false;
        if (i == 0) {
            /* One of several cases keeps its table with it, or that would seem to be the next
             * one's. */
            double below = writer->request->cases.count > 1 ? TABLE_HEIGHT : 0;
            pages_reserve(&writer->pages,
                          HEADING_HEIGHT + pages_figure_height(plot->figure) + below);
            add_heading(writer, problem, beside);
            add_notes(writer, analysis);
        }
        struct buffer caption = {0};
        if (model_has_sections(problem->model))
            buffer_format(&caption, "%s: ", problem->name);
        problem_describe_plan(problem, &problem->plan, &caption);
        buffer_add_char(&caption, '.');
        pages_add_figure(&writer->pages, plot->figure, buffer_text(&caption));
        buffer_free(&caption);
        plot_free(plot);
    }
    return true;
}

static void add_rows(struct pdf_writer *writer, struct run *run)
{
    struct grid *rows = excerpt_create_run(run);
    pages_add_table(&writer->pages, rows, EXCERPT_ROW_KEYS, writer->request->decimals);
    row_source_free(&rows->source);
}

bool pdf_add_case(struct pdf_writer *writer, const struct problem *problem,
                  const struct problem *beside)
{
    struct analysis *analysis = analysis_create(problem, writer->progress);
    if (!analysis)
        return error_set_cancelled(&writer->result->error);
    struct run *run = run_create(problem, &problem->plan, false);
    bool added = add_figures(writer, analysis, beside);
    if (added && !run_finish(run, writer->progress))
        added = error_set_cancelled(&writer->result->error);
    if (added) {
        add_rows(writer, run);
        add_readings(&writer->pages, analysis);
        pdf_add_data(&writer->pages, run, writer->request->decimals);
        gather_equilibria(writer, analysis);
    }
    run_free(run);
    analysis_free(analysis);
    return added;
}
