#include "cli/commands/plot.h"

#include "cli/invocation/choices.h"
#include "cli/invocation/plot_options.h"
#include "figure/plots/plot.h"
#include "report/characters/figure_print.h"
#include "report/drawing/figure_file.h"
#include "report/text/output.h"
#include "system/tty.h"

enum { USUAL_WIDTH = 80, LEAST_WIDTH = 40, MOST_WIDTH = 160, MOST_FIGURES = 100 };

struct album {
    struct plot *plots[MOST_FIGURES];
    const struct figure *figures[MOST_FIGURES];
    size_t count;
    struct lines notes;
    bool run_failed;
};

static bool compares(const struct options *options)
{
    return options->given[OPTION_STEPS] || options->given[OPTION_METHODS] ||
           options->given[OPTION_ERRORS];
}

static bool read_runs(const struct invocation *call, int case_index, struct choices *runs,
                      struct error *error)
{
    struct problem *problem = problem_create(call->model, case_index, NULL, error);
    if (!problem)
        return false;
    bool read = call->options.given[OPTION_ERRORS]
                    ? plot_options_read_ladder(&call->options, problem, runs, error)
                    : choices_read(&call->options, problem, runs, error);
    problem_free(problem);
    return read;
}

static bool add_plot(struct invocation *call, struct album *album,
                     const struct plot_request *request, struct error *error)
{
    if (album->count == MOST_FIGURES)
        return error_set(error, STATUS_USAGE,
                         "that is over the limit of %d figures; choose a case with --case",
                         MOST_FIGURES);
    struct progress *progress = &call->console.progress;
    struct plot *plot = call->options.given[OPTION_ERRORS]
                            ? plot_create_errors(request, progress, error)
                            : plot_create(request, progress, error);
    if (!plot)
        return false;
    album->plots[album->count] = plot;
    album->figures[album->count++] = plot->figure;
    /* As in `compare`, a compared run that blows up is a result. */
    album->run_failed |= plot->run_failed && !request->runs;
    lines_note_all(&album->notes, NULL, &plot->notes);
    return true;
}

static bool add_plots(struct invocation *call, struct album *album, struct case_range cases,
                      struct error *error)
{
    struct plot_request request = {.model = call->model, .cases = cases};
    struct plot_choices choices;
    struct choices runs;
    if (!plot_options_read(&call->options, call->model, cases.first, &choices, error))
        return false;
    if (compares(&call->options)) {
        if (!read_runs(call, cases.first, &runs, error))
            return false;
        request.runs = &runs;
    }
    for (int i = 0; i < choices.count; i++) {
        request.choice = choices.items[i];
        if (!add_plot(call, album, &request, error))
            return false;
    }
    return true;
}

/* Cases share a figure, as many as can be told apart, unless each has several runs. */
static bool fill_album(struct invocation *call, struct album *album, struct error *error)
{
    int together = compares(&call->options) ? 1 : PLOT_MOST_CASES;
    for (int done = 0; done < call->cases.count; done += together) {
        int left = call->cases.count - done;
        struct case_range cases = {.first = call->cases.first + done,
                                   .count = left < together ? left : together};
        if (!add_plots(call, album, cases, error))
            return false;
    }
    return true;
}

static int text_columns(const struct output *output)
{
    int columns = output->to_file ? 0 : tty_size().columns;
    if (columns == 0)
        return USUAL_WIDTH;
    if (columns < LEAST_WIDTH)
        return LEAST_WIDTH;
    return columns < MOST_WIDTH ? columns : MOST_WIDTH;
}

static bool render(struct invocation *call, struct album *album, struct output *output,
                   struct error *error)
{
    const char *path = call->options.given[OPTION_OUTPUT];
    enum picture_format format;
    if (path && picture_format_of(path, &format)) {
        if (!figure_file_render((struct figure_list){album->figures, album->count}, format,
                                &output->text, &album->notes, error))
            return false;
        return progress_continue(&call->console.progress, "Drawing", 1) ||
               error_set_cancelled(error);
    }
    for (size_t i = 0; i < album->count; i++) {
        if (i > 0)
            buffer_add_char(&output->text, '\n');
        figure_print(album->figures[i], text_columns(output), call->options.style.ascii,
                     &output->text);
    }
    return true;
}

static int write_album(struct invocation *call, struct album *album)
{
    const struct options *options = &call->options;
    struct output output;
    struct error error;
    /* First, so that a file that cannot be written is refused before any long run. */
    if (!output_open(&output, options->given[OPTION_OUTPUT], options->given[OPTION_FORCE], &error))
        return invocation_fail(call, &error);
    if (!fill_album(call, album, &error) || !render(call, album, &output, &error)) {
        output_close(&output, false, NULL);
        return invocation_fail(call, &error);
    }
    console_clear(&call->console);
    return invocation_finish(call, &output, &album->notes, album->run_failed);
}

int command_plot(struct invocation *call)
{
    struct album album = {0};
    int status = write_album(call, &album);
    for (size_t i = 0; i < album.count; i++)
        plot_free(album.plots[i]);
    lines_free(&album.notes);
    return status;
}
