#include "tui/state/shown_plot.h"

struct plot *shown_plot_create(const struct shown_plot *shown, const struct model *model,
                               struct progress *progress, struct error *error)
{
    struct plot_request request = {.model = model,
                                   .choice = shown->choice,
                                   .cases = shown->cases,
                                   .runs = shown->runs.count ? &shown->runs : NULL};
    return plot_create(&request, progress, error);
}
