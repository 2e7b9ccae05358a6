#include "cli/commands/view.h"

#include "tui/tui.h"

int command_view(struct invocation *call)
{
    const struct options *options = &call->options;
    /* The screen is about to cover what was said of the options. */
    lines_note_all(&call->source.notes, NULL, &options->notes);
    struct tui_start start = {.source = &call->source,
                              .text = call->model->text,
                              .case_index = call->cases.first,
                              .decimals = options->style.decimals,
                              .ascii = options->style.ascii,
                              .offer_tables =
                                  call->source.tables.count > 1 && !options->given[OPTION_TABLE]};
    struct error error;
    struct lines notes = {0};
    int status = tui_run(&start, &notes, &error) ? STATUS_DONE : invocation_fail(call, &error);
    console_notes(&call->console, &notes);
    lines_free(&notes);
    return status;
}
