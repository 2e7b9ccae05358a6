#include "tui/files/exporting.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_file.h"
#include "report/fit_report.h"
#include "report/foreign.h"
#include "report/pdf/pdf_report.h"
#include "report/report.h"
#include "report/text/output.h"
#include "table/results/compare_source.h"
#include "table/results/findings_grid.h"
#include "table/rows/table_source.h"
#include "tui/actions/figure_menu.h"
#include "tui/prompt/path.h"
#include "tui/prompt/prompt.h"
#include "xlsx/workbook.h"

void exporting_stop(struct exporting *exporting)
{
    if (exporting->job)
        job_free(exporting->job);
    free(exporting->job);
    exporting->job = NULL;
}

void exporting_free(struct exporting *exporting)
{
    exporting_stop(exporting);
    buffer_free(&exporting->typed);
    buffer_free(&exporting->path);
}

static bool start_job(struct exporting *exporting, struct context *context, job_writer *writer,
                      void *request, bool replace, struct error *error)
{
    /* A thread that holds a lock would leave it held for ever in the child. */
    result_cache_retry(&context->results);
    exporting->job = memory_alloc(1, sizeof *exporting->job);
    if (job_start(exporting->job, writer, request, exporting->path.data, replace))
        return true;
    error_copy(error, &exporting->job->error);
    exporting_stop(exporting);
    return false;
}

static void say_written(struct context *context, const struct job *job)
{
    struct buffer text = {0};
    path_add_written("Wrote", job->path, &text);
    if (job->notes.count)
        buffer_format(&text, ". Note: %s", job->notes.items[0]);
    context_say(context, "%s.", text.data);
    buffer_free(&text);
}

enum export_state exporting_listen(struct exporting *exporting, struct context *context)
{
    struct job *job = exporting->job;
    if (job_listen(job))
        return EXPORT_RUNNING;
    if (job->written)
        say_written(context, job);
    else
        context_complain(context, "%s", job->error.message);
    enum export_state state = job->written ? EXPORT_WRITTEN : EXPORT_FAILED;
    exporting_stop(exporting);
    return state;
}

struct report_job {
    const struct context *context;
    const struct export_subject *subject;
    enum format format;
    enum picture_format picture;
    struct progress *progress;
};

static struct comparison *make_comparison(void *data, const struct problem *problem,
                                          struct progress *progress, struct error *error)
{
    const struct report_job *job = data;
    struct choices runs = context_runs(job->context);
    return compare_create(problem, &runs, false, progress, error);
}

static struct row_source *create_rows_on_screen(struct report_job *job, struct error *error)
{
    const struct session *session = &job->context->session;
    struct case_range own = {session->case_index, 1, false};
    struct thinning every_row = {.every = 1};
    if (job->subject->kind == EXPORT_COMPARISON)
        return compare_source_create(session->model, own, every_row,
                                     &(struct comparer){make_comparison, job, job->progress, false},
                                     error);
    if (job->subject->kind == EXPORT_TABLE)
        return table_source_create(session->model, own, DETAIL_LATER_SLOPES, every_row,
                                   job->progress);
    struct grid *grid = findings_grid_create(session->model, own);
    struct analysis *analysis = analysis_create(session->problem, NULL);
    findings_add_rows(grid, analysis, false);
    analysis_free(analysis);
    return &grid->source;
}

/* Runs in the export's child. Files for machines keep every digit; those for people match the
 * screen. */
static void write_report(void *data, const struct draft *draft, struct progress *progress,
                         struct job_result *result)
{
    struct report_job *job = data;
    bool for_people =
        job->format == FORMAT_TEXT || job->format == FORMAT_MARKDOWN || job->format == FORMAT_LATEX;
    struct report_style style = {job->format,
                                 for_people && job->context->decimals != NUMBER_DEFAULT_DECIMALS
                                     ? job->context->decimals
                                     : -1,
                                 job->context->terminal->ascii};
    struct output output = {.draft = *draft, .to_file = true};
    job->progress = progress;
    bool whole = true;
    if (job->subject->kind == EXPORT_FIT) {
        fit_report_write(job->context->fit, &style, &output, &result->notes);
    } else {
        struct row_source *source = create_rows_on_screen(job, &result->error);
        if (!source)
            return;
        report_write(source, &style, &output);
        whole = !progress_is_cancelled(source->progress);
        result->notes = source->notes;
        source->notes = (struct lines){0};
        row_source_free(source);
    }
    result->written = output_drain(&output) && whole;
    error_set(&result->error, STATUS_FAILED, "%s", strerror(output.failure));
    buffer_free(&output.text);
}

/* Runs in the export's child. */
static void write_figure(void *data, const struct draft *draft, struct progress *progress,
                         struct job_result *result)
{
    const struct report_job *job = data;
    struct plot *plot = shown_plot_create(&job->subject->figure, job->context->session.model,
                                          progress, &result->error);
    if (!plot)
        return;
    const struct figure *figure = plot->figure;
    struct output output = {.draft = *draft, .to_file = true};
    if (figure_file_render((struct figure_list){&figure, 1}, job->picture, &output.text,
                           &result->notes, &result->error)) {
        result->written = output_drain(&output);
        error_set(&result->error, STATUS_FAILED, "%s", strerror(output.failure));
    }
    lines_note_all(&result->notes, NULL, &plot->notes);
    buffer_free(&output.text);
    plot_free(plot);
}

static bool begin(struct exporting *exporting, struct context *context, bool replace,
                  struct error *error)
{
    const struct model *model = context->session.model;
    struct book_request request = {
        .model = model, .cases = {0, model->case_count, true}, .decimals = context->decimals};
    struct report_job job = {.context = context, .subject = &exporting->subject};
    if (exporting->subject.kind == EXPORT_FIGURE) {
        picture_format_of(exporting->path.data, &job.picture);
        drawing_library_preload();
        return start_job(exporting, context, write_figure, &job, replace, error);
    }
    format_by_extension(exporting->path.data, &job.format);
    /* Runs that the user chose belong in the hand-in, whichever view it is asked for from. */
    request.choices = exporting->subject.kind == EXPORT_COMPARISON ? context_runs(context)
                                                                   : context_compared(context);
    request.compared_case = context->session.case_index;
    struct pdf_request report = {model,
                                 request.cases,
                                 request.decimals,
                                 request.choices,
                                 context->session.case_index,
                                 context_fit(context)};
    if (pdf_report_is_named(exporting->path.data)) {
        drawing_library_preload();
        return start_job(exporting, context, pdf_report_write, &report, replace, error);
    }
    if (job.format == FORMAT_XLSX)
        return start_job(exporting, context, workbook_write, &request, replace, error);
    return start_job(exporting, context, write_report, &job, replace, error);
}

static void ask_for_name(struct exporting *exporting, struct context *context, const char *offered);

static void answer_replace(struct context *context, void *data, char choice)
{
    struct exporting *exporting = data;
    struct error error;
    const struct buffer *last =
        exporting->subject.kind == EXPORT_FIGURE ? &exporting->path : &exporting->typed;
    if (choice != 'y')
        ask_for_name(exporting, context, last->data);
    else if (!begin(exporting, context, true, &error))
        context_complain(context, "%s", error.message);
}

static bool begin_or_ask(struct exporting *exporting, struct context *context, struct error *error)
{
    if (!draft_would_replace(exporting->path.data))
        return begin(exporting, context, false, error);
    prompt_choice(context->prompt, answer_replace, exporting, "yn", "%s exists. Replace it? (y/n)",
                  exporting->path.data);
    return true;
}

static bool is_foreign_extension(const char *word)
{
    struct buffer name = {0};
    buffer_format(&name, ".%s", word);
    bool foreign = foreign_format_of(buffer_text(&name)) != NULL;
    buffer_free(&name);
    return foreign;
}

static bool accept_name(struct context *context, void *data, const char *text, struct error *error)
{
    struct exporting *exporting = data;
    enum format format;
    /* Just "csv" asks for the offered name in that format. */
    const char *bare = text + (text[0] == '.');
    if ((format_by_name(bare, &format) && strlen(bare) <= 4 &&
         !text_same_ignoring_case(bare, "text")) ||
        text_same_ignoring_case(bare, "xlsx") || text_same_ignoring_case(bare, "pdf")) {
        struct buffer name = {0};
        path_add_model_name(&context->source, ".", &name);
        buffer_add(&name, bare);
        bool accepted = accept_name(context, exporting, name.data, error);
        buffer_free(&name);
        return accepted;
    }
    if (!path_from_typed(text, ".xlsx", &exporting->path, error))
        return false;
    bool known = format_by_extension(exporting->path.data, &format) ||
                 pdf_report_is_named(exporting->path.data);
    /* Just "ods" asks for a format too, and must not become ods.xlsx. */
    if ((!strchr(bare, '.') && is_foreign_extension(bare)) || !known)
        return error_set(
            error, STATUS_USAGE,
            "End the name with .xlsx, .pdf, .csv, .tsv, .md, .tex, .json or .txt; s saves "
            "the model itself.");
    buffer_cut(&exporting->typed, 0);
    buffer_add(&exporting->typed, text);
    return begin_or_ask(exporting, context, error);
}

/* Just "png" asks for the offered name in that format. */
static bool read_figure_path(const struct context *context, const char *text, struct buffer *path,
                             struct error *error)
{
    static const char *const extensions[] = {".svg", ".png", ".pdf", ".xlsx", ".csv",
                                             ".tsv", ".md",  ".tex", ".json"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (text_same_ignoring_case(text + (text[0] == '.'), extensions[i] + 1)) {
            buffer_cut(path, 0);
            path_add_model_name(&context->source, extensions[i], path);
            return true;
        }
    }
    return path_from_typed(text, ".svg", path, error);
}

/* Any name but a picture's exports the table. */
static bool accept_figure_name(struct context *context, void *data, const char *text,
                               struct error *error)
{
    struct exporting *exporting = data;
    enum picture_format picture;
    if (!read_figure_path(context, text, &exporting->path, error))
        return false;
    if (picture_format_of(exporting->path.data, &picture))
        return begin_or_ask(exporting, context, error);
    /* A workbook follows the model's text, so the figure goes into that first. */
    if (text_ends_with(exporting->path.data, ".xlsx") &&
        !figure_menu_keep(context, &exporting->subject.figure.choice.columns, error))
        return false;
    exporting->subject.kind = EXPORT_TABLE;
    if (accept_name(context, exporting, text, error))
        return true;
    exporting->subject.kind = EXPORT_FIGURE;
    if (error->status == STATUS_USAGE)
        error_set(error, STATUS_USAGE,
                  "End the name with .svg, .png or .pdf for the figure, or with .xlsx, .csv, .md "
                  "or .tex for the table.");
    return false;
}

static void ask_for_name(struct exporting *exporting, struct context *context, const char *offered)
{
    struct prompt *prompt = context->prompt;
    bool is_figure = exporting->subject.kind == EXPORT_FIGURE;
    prompt_text(prompt, is_figure ? accept_figure_name : accept_name, exporting, offered,
                "Export to:");
    prompt->path = true;
    if (is_figure)
        prompt->guide = "Enter writes this figure: .svg, .png or .pdf. Or name a workbook: .xlsx.";
    else if (context->fit && !context_fit(context))
        prompt->guide =
            "Writes .xlsx, .pdf, .csv, .md or .tex. The model has changed since its fit.";
    else
        prompt->guide = "Enter writes .xlsx (live formulas), .pdf (a report), .csv, .md or .tex.";
}

void exporting_ask(struct exporting *exporting, struct context *context,
                   const struct export_subject *subject)
{
    if (exporting->job) {
        context_complain(context, "Still writing %s; Esc cancels that.", exporting->job->path);
        return;
    }
    exporting->subject = *subject;
    struct buffer name = {0};
    if (subject->kind == EXPORT_FIGURE)
        path_add_model_name(&context->source, ".svg", &name);
    else if (exporting->typed.length)
        buffer_add(&name, exporting->typed.data);
    else
        path_add_model_name(&context->source, ".xlsx", &name);
    ask_for_name(exporting, context, name.data);
    buffer_free(&name);
}
