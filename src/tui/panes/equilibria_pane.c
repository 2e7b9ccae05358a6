#include "tui/panes/equilibria_pane.h"

#include "analysis/equilibria/equilibria.h"
#include "tui/panes/side_plot.h"

/* With more variables a point would not fit, and a search would be slow to give way to a key. */
enum { MOST_VARIABLES = 8, DIGITS = 6, LEAST_HEIGHT = 3 };

static bool is_wanted(const struct context *context)
{
    return context->terminal->width >= WIDE_TERMINAL &&
           context->session.model->variable_count <= MOST_VARIABLES;
}

void equilibria_pane_prepare(struct context *context)
{
    if (is_wanted(context))
        result_cache_offer(&context->results, RESULT_EQUILIBRIA, context->session.problem);
}

static void add_point(const struct context *context, const struct equilibrium *point, int width,
                      struct lines *out)
{
    const struct model *model = context->session.model;
    struct buffer text = {0};
    for (int i = 0; i < model->variable_count; i++)
        buffer_format(&text, "%s%s = %s", i ? ", " : "", model_variable(model, i)->name,
                      number_brief(point->state[i], DIGITS).text);
    buffer_format(&text, ": %s", equilibrium_kind_name(point->kind));
    screen_wrap(context->terminal, text.data, width, "  ", out);
    buffer_free(&text);
}

static const char *caveat_of(const struct equilibria *equilibria)
{
    if (equilibria->timed)
        return "None sought: the rates depend on time.";
    if (equilibria->switched)
        return "None sought: events change the rates.";
    if (equilibria->continuum)
        return "A whole line or surface of them.";
    if (equilibria->more)
        return "And very many more.";
    if (equilibria->count == 0)
        return "A numerical search finds none.";
    return equilibria->has_events ? "Of the equations alone, without events." : "";
}

void equilibria_pane_draw(const struct context *context, struct area area)
{
    struct terminal *terminal = context->terminal;
    const struct equilibria *equilibria = context->results.items[RESULT_EQUILIBRIA];
    if (!is_wanted(context) || area.height < LEAST_HEIGHT)
        return;
    screen_paragraph(terminal, area_take_top(&area, 1), INK_BOLD, "Equilibria found (a says more)");
    if (!equilibria) {
        screen_paragraph(terminal, area, INK_QUIET,
                         context->results.failed[RESULT_EQUILIBRIA] ? "The search was stopped."
                                                                    : "Searching…");
        return;
    }
    struct buffer foot = {0};
    for (int i = 0; i < equilibria->count && !foot.length; i++) {
        struct lines lines = {0};
        add_point(context, &equilibria->items[i], area.width, &lines);
        if ((int)lines.count >= area.height)
            buffer_format(&foot, "%d not shown. ", equilibria->count - i);
        for (size_t line = 0; line < lines.count && !foot.length; line++)
            screen_put(terminal, area_take_top(&area, 1).y, area.x, area.width, INK_PLAIN,
                       lines.items[line]);
        lines_free(&lines);
    }
    buffer_add(&foot, caveat_of(equilibria));
    screen_paragraph(terminal, area, INK_QUIET, buffer_text(&foot));
    buffer_free(&foot);
}
