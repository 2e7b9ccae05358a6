#include "cli/commands/fit.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"

#include "language/edit/edit.h"
#include "language/value.h"
#include "report/fit_report.h"
#include "report/pdf/pdf_report.h"

static bool refuse_no_names(const struct invocation *call, struct error *error)
{
    enum { MOST_NAMED = 12 };
    struct problem *problem = problem_create(call->model, call->cases.first, NULL, error);
    struct buffer names = {0};
    static const enum symbol_kind kinds[] = {SYMBOL_PARAMETER, SYMBOL_START};
    int count = 0;
    for (size_t k = 0; problem && k < COUNT_OF(kinds); k++) {
        for (int i = 0; i < call->model->symbol_count && count < MOST_NAMED; i++) {
            if (call->model->symbols[i].kind == kinds[k] && fit_can_vary(problem, i))
                buffer_format(&names, "%s%s", count++ ? "," : "",
                              fit_name(problem, i, &problem->arena));
        }
    }
    error_set(error, STATUS_USAGE, "fit needs the names of the values to find, as in --fit \"%s\"",
              buffer_text(&names));
    buffer_free(&names);
    problem_free(problem);
    return false;
}

static bool add_unknown(const struct model *model, const char *name, int *symbols, int *count,
                        struct error *error)
{
    if (strchr(name, '='))
        return error_set(error, STATUS_USAGE, "it takes names alone; give a guess with --set %s",
                         name);
    int symbol = edit_find_input(model, name, error);
    if (symbol < 0)
        return false;
    for (int i = 0; i < *count; i++) {
        if (symbols[i] == symbol)
            return error_set(error, STATUS_USAGE, "%s is named twice", name);
    }
    symbols[(*count)++] = symbol;
    return true;
}

/* `symbols` has room for all of the model's. */
static bool read_unknowns(const struct invocation *call, int *symbols, int *count,
                          struct error *error)
{
    const struct lines *lists = &call->options.unknowns;
    if (!lists->count)
        return refuse_no_names(call, error);
    struct lines names = {0};
    bool read = true;
    for (size_t i = 0; read && i < lists->count; i++)
        read = value_split(lists->items[i], &names, error);
    for (size_t i = 0; read && i < names.count; i++)
        read = add_unknown(call->model, names.items[i], symbols, count, error);
    lines_free(&names);
    return read || error_blame(error, "--fit");
}

/* `path` is NULL for standard output. */
static int print_report(struct invocation *call, const struct fit *fit, const char *path,
                        struct report_style style)
{
    struct output output;
    struct error error;
    if (!output_open(&output, path, call->options.given[OPTION_FORCE], &error))
        return invocation_fail(call, &error);
    struct lines notes = {0};
    console_clear(&call->console);
    fit_report_write(fit, &style, &output, &notes);
    int status = invocation_close_output(call, &output);
    console_notes(&call->console, &notes);
    lines_free(&notes);
    return status;
}

static int save_model(struct invocation *call, const struct fit *fit)
{
    struct buffer text = {0};
    struct model *fitted = fit_create_model(fit);
    buffer_add(&text, fitted->text);
    model_free(fitted);
    return invocation_print(call, &text);
}

static int export_model(struct invocation *call, const struct fit *fit)
{
    struct model *guessed = call->model;
    call->model = fit_create_model(fit);
    call->fit = fit;
    int status = invocation_export(call, (struct book_request){.compared_case = call->cases.first});
    model_free(call->model);
    call->model = guessed;
    call->fit = NULL;
    return status;
}

/* A name for a model, a workbook or a PDF gets the fitted model, and the report is printed. */
static int deliver(struct invocation *call, const struct fit *fit)
{
    const char *path = call->options.given[OPTION_OUTPUT];
    struct report_style style = call->options.style;
    bool saves = path && text_ends_with(path, ".case");
    bool exports = path && (style.format == FORMAT_XLSX || pdf_report_is_named(path));
    if (!saves && !exports)
        return print_report(call, fit, path, style);
    if (style.format == FORMAT_XLSX)
        style.format = FORMAT_TEXT;
    int printed = print_report(call, fit, NULL, style);
    int written = saves ? save_model(call, fit) : export_model(call, fit);
    return written != STATUS_DONE ? written : printed;
}

int command_fit(struct invocation *call)
{
    struct error error;
    if (call->cases.count > 1) {
        error_set(&error, STATUS_USAGE, "a fit is of one case; choose it with --case");
        return invocation_fail(call, &error);
    }
    int *symbols = memory_alloc((size_t)call->model->symbol_count, sizeof *symbols);
    struct fit_request request = {.model = call->model,
                                  .case_index = call->cases.first,
                                  .symbols = symbols,
                                  .as_tabulated = call->options.given[OPTION_AS_TABULATED] != NULL};
    struct fit *fit = NULL;
    if (read_unknowns(call, symbols, &request.count, &error))
        fit = fit_create(&request, &call->console.progress, &error);
    int status = fit ? deliver(call, fit) : invocation_fail(call, &error);
    if (status == STATUS_DONE && fit && !fit->converged)
        status = STATUS_FAILED;
    fit_free(fit);
    free(symbols);
    return status;
}
