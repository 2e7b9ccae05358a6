#include "report/fit_report.h"

#include "report/report.h"
#include "report/text/escape.h"
#include "report/text/passage_text.h"
#include "table/results/fit.h"
#include "table/results/residuals.h"

static void add_parameters(const struct fit *fit, int decimals, struct buffer *out)
{
    buffer_add(out, "{\n  \"parameters\": {");
    for (int i = 0; i < fit->count; i++) {
        const struct fitted_value *at = &fit->values[i];
        escape_json(out, i ? ",\n    " : "\n    ", at->name);
        escape_json_number(out, ": {\"value\": ", at->value, decimals);
        escape_json_number(out, ", \"standard_error\": ", at->standard_error, decimals);
        escape_json_number(out, ", \"guess\": ", at->guess, -1);
        if (fit->as_tabulated)
            escape_json_number(out, ", \"true_fit\": ", at->true_fit, decimals);
        buffer_add_char(out, '}');
    }
    buffer_add(out, "\n  }");
}

static void add_residuals(const struct fit *fit, int decimals, struct buffer *out)
{
    const struct residuals *residuals = &fit->residuals;
    buffer_add(out, ",\n  \"residuals\": [");
    for (size_t i = 0; i < residuals->observations.count; i++) {
        const struct observation *at = &residuals->observations.items[i];
        buffer_add(out, i ? ",\n    " : "\n    ");
        escape_json(out, "{\"name\": ", model_series(fit->problem->model, at->series)->name);
        escape_json_number(out, ", \"t\": ", at->time, -1);
        escape_json_number(out, ", \"observed\": ", at->value, -1);
        escape_json_number(out, ", \"model\": ", residuals->model[i], decimals);
        escape_json_number(out, ", \"residual\": ", residuals_at(residuals, i), decimals);
        buffer_add_char(out, '}');
    }
    buffer_add(out, "\n  ]");
}

static void add_json(const struct fit *fit, int decimals, struct buffer *out)
{
    add_parameters(fit, decimals, out);
    escape_json_number(out, ",\n  \"sum_of_squares\": ", fit->residuals.sum_of_squares, decimals);
    escape_json_number(out, ",\n  \"r_squared\": ", residuals_r_squared(&fit->residuals, -1),
                       decimals);
    escape_json_number(out,
                       fit->as_tabulated ? ",\n  \"true_sum_of_squares\": "
                                         : ",\n  \"table_sum_of_squares\": ",
                       fit->other_sum, decimals);
    buffer_format(out, ",\n  \"points\": %zu,\n  \"converged\": %s,\n  \"as_tabulated\": %s",
                  fit->residuals.count, fit->converged ? "true" : "false",
                  fit->as_tabulated ? "true" : "false");
    buffer_add(out, ",\n  \"warnings\": [");
    for (size_t i = 0; i < fit->warnings.count; i++)
        escape_json(out, i ? ", " : "", fit->warnings.items[i]);
    buffer_add_char(out, ']');
    add_residuals(fit, decimals, out);
    buffer_add(out, "\n}\n");
}

static void write_grid(struct grid *grid, const struct report_style *style, struct output *output)
{
    report_write(&grid->source, style, output);
    row_source_free(&grid->source);
}

/* The warnings are part of it, since it may be handed in without what went to standard error. */
static void write_document(const struct fit *fit, const struct lines *summary,
                           const struct report_style *style, struct output *output)
{
    struct passage passage = {0};
    for (size_t i = 0; i < summary->count; i++)
        passage_say(&passage, PARAGRAPH_PROSE, "%s", summary->items[i]);
    for (size_t i = 0; (output->to_file || style->format != FORMAT_TEXT) && i < fit->warnings.count;
         i++)
        passage_say(&passage, PARAGRAPH_PROSE, "Note: %s.", fit->warnings.items[i]);
    passage_add_opening(&output->text, style);
    write_grid(fit_grid_create(fit), style, output);
    buffer_add_char(&output->text, '\n');
    passage_add_text(&output->text, &passage, style);
    buffer_add_char(&output->text, '\n');
    write_grid(residuals_grid_create(fit->problem, &fit->residuals), style, output);
    passage_free(&passage);
}

void fit_report_write(const struct fit *fit, const struct report_style *style,
                      struct output *output, struct lines *notes)
{
    struct lines summary = {0};
    fit_add_summary(fit, &summary);
    if (style->format == FORMAT_JSON) {
        add_json(fit, style->decimals, &output->text);
    } else if (passage_has_format(style->format)) {
        write_document(fit, &summary, style, output);
    } else {
        write_grid(fit_grid_create_full(fit), style, output);
        for (size_t i = 0; i < summary.count; i++)
            lines_add(notes, "%s", summary.items[i]);
    }
    for (size_t i = 0; i < fit->warnings.count; i++)
        lines_add(notes, "%s", fit->warnings.items[i]);
    lines_free(&summary);
}
