#include "cli/commands/check.h"

#include <stdlib.h>

#include "report/text/check_json.h"
#include "report/text/passage_text.h"
#include "table/results/check_grid.h"
#include "table/results/check_prose.h"

static int report_prose(struct invocation *call, const struct checked_file *file)
{
    struct passage passage = {0};
    struct buffer text = {0};
    passage_say(&passage, PARAGRAPH_TITLE, "%s: %d table%s", file->path, file->count,
                plural_ending((size_t)file->count));
    for (int i = 0; i < file->count; i++)
        check_describe(file->tables[i], &passage);
    passage_add_opening(&text, &call->options.style);
    passage_add_text(&text, &passage, &call->options.style);
    passage_free(&passage);
    return invocation_print(call, &text);
}

static int report_files(struct invocation *call, const struct checked_file *files, size_t count)
{
    enum format format = call->options.style.format;
    if (format == FORMAT_JSON) {
        struct buffer text = {0};
        check_add_json(files, count, &call->options.style, &text);
        return invocation_print(call, &text);
    }
    /* A LaTeX table does not wrap, so a sentence in it would run off the page. */
    if (count > 1)
        return invocation_report(
            call, &check_grid_create_files(files, count, format != FORMAT_LATEX)->source);
    if (!files->count)
        return STATUS_DONE;
    if (passage_has_format(format))
        return report_prose(call, files);
    return invocation_report(call, &check_grid_create_remarks(files)->source);
}

static int status_of(const struct checked_file *file)
{
    for (int i = 0; i < file->count; i++) {
        if (file->tables[i]->verdict == TABLE_WRONG)
            return STATUS_FAILED;
    }
    return file->count ? STATUS_DONE : STATUS_USAGE;
}

static int check_files(struct invocation *call, const struct assignment *assignment)
{
    const struct lines *paths = &call->options.files;
    struct checked_file *files = memory_alloc(paths->count, sizeof *files);
    struct progress *progress = &call->console.progress;
    int status = STATUS_DONE;
    for (size_t i = 0; i < paths->count; i++) {
        if (!progress_continue(progress, "Checking", (double)i / (double)paths->count))
            break;
        files[i] = file_check(paths->items[i], assignment, progress);
        console_notes(&call->console, &files[i].notes);
        if (!files[i].count && !progress_is_cancelled(progress))
            console_error(&call->console, &files[i].error, files[i].path, NULL);
        if (status_of(&files[i]) > status)
            status = status_of(&files[i]);
    }
    int written = progress_is_cancelled(progress) ? invocation_cancel(call)
                                                  : report_files(call, files, paths->count);
    for (size_t i = 0; i < paths->count; i++)
        checked_file_free(&files[i]);
    free(files);
    return written > status ? written : status;
}

int command_check(struct invocation *call)
{
    if (!call->options.files.count) {
        struct error error;
        error_set(&error, STATUS_USAGE, "name the file to check, as in 'eulertab check lab.xlsx'");
        return invocation_fail(call, &error);
    }
    if (!call->model)
        return check_files(call, NULL);
    struct assignment assignment = {memory_alloc((size_t)call->cases.count, sizeof(void *)),
                                    call->cases.count};
    for (int i = 0; i < assignment.count; i++) {
        /* Every case was checked on loading. */
        assignment.cases[i] = problem_create(call->model, call->cases.first + i, NULL, NULL);
    }
    int status = check_files(call, &assignment);
    for (int i = 0; i < assignment.count; i++)
        problem_free(assignment.cases[i]);
    free(assignment.cases);
    return status;
}
