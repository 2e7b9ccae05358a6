#include "cli/commands/table.h"

#include "report/text/passage_text.h"
#include "table/rows/table_source.h"

static bool check_working(const struct options *options, struct error *error)
{
    static const enum option_id for_rows[] = {OPTION_EVERY, OPTION_LAST, OPTION_STAGES};
    for (size_t i = 0; i < COUNT_OF(for_rows); i++) {
        if (options->given[for_rows[i]])
            return error_set(error, STATUS_USAGE,
                             "--%s is for the table's rows, and --working writes every step in "
                             "full; give one of them",
                             option_specs[for_rows[i]].name);
    }
    if (!passage_has_format(options->style.format))
        return error_set(error, STATUS_USAGE,
                         "--working is written as text, markdown or latex; for the numbers within "
                         "each step as columns, use --stages");
    return true;
}

int command_table(struct invocation *call)
{
    const struct options *options = &call->options;
    struct error error;
    if (options->given[OPTION_WORKING])
        return check_working(options, &error) ? invocation_work(call)
                                              : invocation_fail(call, &error);
    if (options->style.format == FORMAT_XLSX)
        return invocation_export(call, (struct book_request){0});
    enum detail detail = options->given[OPTION_STAGES] ? DETAIL_EVERY_SLOPE : DETAIL_PLAIN;
    return invocation_report(call, table_source_create(call->model, call->cases, detail,
                                                       options->thinning, &call->console.progress));
}
