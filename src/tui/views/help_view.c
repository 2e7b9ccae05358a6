#include "tui/views/help_view.h"

#include "tui/panes/pager.h"
#include "tui/views/syntax_help.h"

static void draw(void *data, const struct context *context, struct area area)
{
    struct pager *state = data;
    struct lines text = {0};
    if (context->help_on_syntax)
        syntax_help_add(&text);
    for (enum action action = ACTION_NONE + 1; action < ACTION_COUNT; action++) {
        struct action_spec spec = action_spec(action);
        if (!spec.label[0])
            continue;
        if (spec.group && text.count)
            lines_add(&text, "%s", "");
        if (spec.group)
            lines_add(&text, "%s", spec.group);
        struct buffer help = {0};
        action_add_help(action, &help);
        lines_add(&text, "  %-11s %s", spec.label, help.data);
        buffer_free(&help);
    }
    pager_draw(context, state, area, &text);
    lines_free(&text);
}

static void enter(void *data, struct context *context)
{
    struct pager *state = data;
    (void)context;
    /* Until it is drawn, it is known only to have a line for each action. */
    *state = (struct pager){.last_top = ACTION_COUNT};
}

static const struct hint hints[] = {
    {ACTION_DOWN, "scroll", "↑↓"},
    {ACTION_PAGE_DOWN, "more", NULL},
    {ACTION_BACK, "back", NULL},
    {ACTION_QUIT, "quit", NULL},
    {0},
};

const struct view help_view = {
    .place = IN_HELP,
    .opened_by = ACTION_HELP,
    .hints = {hints},
    .state_size = sizeof(struct pager),
    .enter = enter,
    .draw = draw,
    .act = pager_act,
};
