#include "cli/invocation/invocation.h"

#include "report/drawing/drawing_library.h"
#include "report/pdf/pdf_report.h"
#include "report/report.h"
#include "report/text/working_text.h"
#include "system/tty.h"

void invocation_free(struct invocation *call)
{
    model_free(call->model);
    source_free(&call->source);
    options_free(&call->options);
}

int invocation_fail(struct invocation *call, const struct error *error)
{
    return console_error(&call->console, error, NULL, NULL);
}

int invocation_cancel(struct invocation *call)
{
    struct error error;
    error_set_cancelled(&error);
    return invocation_fail(call, &error);
}

/* Rows arriving on the terminal are their own sign of progress, and must not meet a half line. */
static void before_writing(void *context)
{
    if (tty_is_terminal(STANDARD_OUTPUT))
        console_clear(context);
}

static bool open_output(struct invocation *call, struct output *output, struct error *error)
{
    const struct options *options = &call->options;
    *output = (struct output){0};
    if (options->style.format == FORMAT_XLSX)
        return error_set(error, STATUS_USAGE,
                         "this command writes no workbook; 'eulertab export' does");
    if (!output_open(output, options->given[OPTION_OUTPUT], options->given[OPTION_FORCE], error))
        return false;
    output->before_writing = before_writing;
    output->context = &call->console;
    return true;
}

int invocation_close_output(struct invocation *call, struct output *output)
{
    struct error error;
    enum output_outcome outcome =
        output_close(output, !progress_is_cancelled(&call->console.progress), &error);
    if (outcome == OUTPUT_FAILED)
        return invocation_fail(call, &error);
    console_clear(&call->console);
    /* A reader such as head has all that it wants, so there is nothing to tell. */
    return outcome == OUTPUT_PIPE_CLOSED ? STATUS_FAILED : STATUS_DONE;
}

int invocation_finish(struct invocation *call, struct output *output, const struct lines *notes,
                      bool run_failed)
{
    int status = invocation_close_output(call, output);
    if (status != STATUS_DONE)
        return status;
    console_notes(&call->console, notes);
    return run_failed ? STATUS_FAILED : STATUS_DONE;
}

int invocation_report(struct invocation *call, struct row_source *source)
{
    struct output output;
    struct error error;
    bool opened = open_output(call, &output, &error);
    if (opened)
        report_write(source, &call->options.style, &output);
    int status = opened ? invocation_finish(call, &output, &source->notes, source->run_failed)
                        : invocation_fail(call, &error);
    row_source_free(source);
    return status;
}

int invocation_work(struct invocation *call)
{
    struct output output;
    struct error error;
    if (!open_output(call, &output, &error))
        return invocation_fail(call, &error);
    struct working_outcome outcome = {0};
    working_write(&(struct working_request){call->model, call->cases, call->options.worked_steps,
                                            call->options.style, &call->console.progress},
                  &output, &outcome);
    int status = invocation_finish(call, &output, &outcome.notes, outcome.run_failed);
    lines_free(&outcome.notes);
    return status;
}

int invocation_print(struct invocation *call, struct buffer *text)
{
    struct output output;
    struct error error;
    bool opened = open_output(call, &output, &error);
    if (opened)
        buffer_add_bytes(&output.text, buffer_text(text), text->length);
    buffer_free(text);
    console_clear(&call->console);
    return opened ? invocation_close_output(call, &output) : invocation_fail(call, &error);
}

int invocation_export(struct invocation *call, struct book_request request)
{
    const struct options *options = &call->options;
    const char *path = options->given[OPTION_OUTPUT];
    request.model = call->model;
    request.cases = call->cases;
    request.decimals =
        options->style.decimals < 0 ? NUMBER_DEFAULT_DECIMALS : options->style.decimals;
    struct pdf_request report = {request.model,   request.cases,         request.decimals,
                                 request.choices, request.compared_case, call->fit};
    bool is_report = pdf_report_is_named(path), replace = options->given[OPTION_FORCE];
    if (is_report)
        drawing_library_preload();
    struct job export;
    bool started = is_report ? job_start(&export, pdf_report_write, &report, path, replace)
                             : job_start(&export, workbook_write, &request, path, replace);
    int status;
    if (started && job_finish(&export, is_report ? "Writing the report" : "Writing the workbook",
                              &call->console.progress)) {
        console_notes(&call->console, &export.notes);
        status = export.run_failed ? STATUS_FAILED : STATUS_DONE;
    } else {
        status = invocation_fail(call, &export.error);
    }
    job_free(&export);
    return status;
}
