#include "tui/files/figure_export.h"

#include <string.h>

#include "base/spelling.h"
#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_file.h"
#include "report/text/output.h"
#include "system/file.h"
#include "tui/actions/figure_menu.h"
#include "tui/prompt/path.h"
#include "tui/prompt/prompt.h"

/* Each prompt owns a copy. The path is the exporting's. */
struct figure_export {
    struct exporting *exporting;
    const struct model *model;
    struct shown_plot shown;
    enum picture_format format;
};

static struct figure_export *copy_of(const struct figure_export *export)
{
    struct figure_export *copy = memory_alloc(1, sizeof *copy);
    *copy = *export;
    return copy;
}

/* Runs in the export's child. */
static void write_figure(void *data, const struct draft *draft, struct progress *progress,
                         struct job_result *result)
{
    const struct figure_export *export = data;
    struct plot *plot = shown_plot_create(&export->shown, export->model, progress, &result->error);
    if (!plot)
        return;
    const struct figure *figure = plot->figure;
    struct output output = {.draft = *draft, .to_file = true};
    if (figure_file_render((struct figure_list){&figure, 1}, export->format, &output.text,
                           &result->notes, &result->error)) {
        result->written = output_drain(&output);
        error_set(&result->error, STATUS_FAILED, "%s", strerror(output.failure));
    }
    for (size_t i = 0; i < plot->notes.count; i++)
        lines_note(&result->notes, "%s", plot->notes.items[i]);
    buffer_free(&output.text);
    plot_free(plot);
}

static bool begin(struct figure_export *export, struct context *context, bool replace,
                  struct error *error)
{
    export->model = context->session.model;
    drawing_library_preload();
    return exporting_start(export->exporting, context, write_figure, export, replace, error);
}

static void ask_for_name(const struct figure_export *export, struct context *context,
                         const char *offered);

static void answer_replace(struct context *context, void *data, char choice)
{
    struct figure_export export = *(struct figure_export *)data;
    struct error error;
    if (choice != 'y')
        ask_for_name(&export, context, export.exporting->path.data);
    else if (!begin(&export, context, true, &error))
        context_complain(context, "%s", error.message);
}

/* A workbook follows the model's text, so the figure goes into that first. */
static bool hand_over(struct figure_export *export, struct context *context, const char *text,
                      struct error *error)
{
    bool workbook = text_ends_with(export->exporting->path.data, ".xlsx");
    if (workbook && !figure_menu_keep(context, &export->shown.choice.columns, error))
        return false;
    if (exporting_accept(export->exporting, context, text, error))
        return true;
    if (error->status == STATUS_USAGE)
        error_set(error, STATUS_USAGE,
                  "End the name with .svg, .png or .pdf for the figure, or with .xlsx, .csv, .md "
                  "or .tex for the table.");
    return false;
}

/* Just "png" asks for the offered name in that format. */
static bool read_path(const struct context *context, const char *text, struct buffer *path,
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

static bool accept_name(struct context *context, void *data, const char *text, struct error *error)
{
    struct figure_export export = *(struct figure_export *)data;
    struct buffer *path = &export.exporting->path;
    if (!read_path(context, text, path, error))
        return false;
    if (!picture_format_of(path->data, &export.format))
        return hand_over(&export, context, text, error);
    if (!file_is_regular(path->data))
        return begin(&export, context, false, error);
    prompt_choice(context->prompt, answer_replace, copy_of(&export), "yn",
                  "%s exists. Replace it? (y/n)", path->data);
    context->prompt->owns_data = true;
    return true;
}

static void ask_for_name(const struct figure_export *export, struct context *context,
                         const char *offered)
{
    prompt_text(context->prompt, accept_name, copy_of(export), offered, "Export to:");
    context->prompt->owns_data = true;
    context->prompt->path = true;
    context->prompt->guide =
        "Enter writes this figure: .svg, .png or .pdf. Or name a workbook: .xlsx.";
}

void figure_export_ask(struct exporting *exporting, struct context *context,
                       const struct shown_plot *shown)
{
    if (exporting_is_busy(exporting, context))
        return;
    struct buffer name = {0};
    path_add_model_name(&context->source, ".svg", &name);
    ask_for_name(&(struct figure_export){.exporting = exporting, .shown = *shown}, context,
                 name.data);
    buffer_free(&name);
}
