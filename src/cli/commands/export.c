#include "cli/commands/export.h"

#include <string.h>

#include "cli/invocation/choices.h"
#include "report/pdf/pdf_report.h"

int export_comparison(struct invocation *call)
{
    struct book_request request = {.compared_case = call->cases.first};
    struct error error;
    struct problem *problem = problem_create(call->model, request.compared_case, NULL, &error);
    bool chosen = problem && choices_read(&call->options, problem, &request.choices, &error);
    problem_free(problem);
    return chosen ? invocation_export(call, request) : invocation_fail(call, &error);
}

/* A name with no extension, such as a device's, may be a workbook too. */
static bool names_workbook(const struct options *options)
{
    const char *path = options->given[OPTION_OUTPUT];
    return path && (options->style.format == FORMAT_XLSX || !strchr(file_base_name(path), '.'));
}

int command_export(struct invocation *call)
{
    const struct options *options = &call->options;
    if (!names_workbook(options) && !pdf_report_is_named(options->given[OPTION_OUTPUT])) {
        struct error error;
        error_set(&error, STATUS_USAGE,
                  "export needs -o FILE.xlsx, or FILE.pdf for a report; 'eulertab table' writes "
                  "the other formats");
        return invocation_fail(call, &error);
    }
    if (options->given[OPTION_STEPS] || options->given[OPTION_METHODS])
        return export_comparison(call);
    return invocation_export(call, (struct book_request){.compared_case = call->cases.first});
}
