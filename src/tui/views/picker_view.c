#include "tui/views/picker_view.h"

#include <string.h>

#include "source/catalog.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/host.h"
#include "tui/actions/scroll.h"
#include "tui/files/opening.h"
#include "tui/state/layout.h"

enum { ENTRY_NEW, ENTRY_FILE, NAME_WIDTH = 20, MOST_OWN_FILES = 200 };

struct picker {
    struct lines names, titles;
    long selected, top;
};

static void clear(void *data)
{
    struct picker *state = data;
    lines_free(&state->names);
    lines_free(&state->titles);
    *state = (struct picker){0};
}

static void add_entry(struct picker *state, const char *name, const char *title)
{
    lines_add(&state->names, "%s", name);
    lines_add(&state->titles, "%s", title);
}

static void add_own_files(struct picker *state)
{
    static const char *const extensions[] = {".case", ".ode", ".xlsx", ".xlsm", ".ods"};
    struct lines names = {0};
    folder_list(".", &names);
    int added = 0;
    for (size_t kind = 0; kind < COUNT_OF(extensions); kind++) {
        for (size_t i = 0; i < names.count && added < MOST_OWN_FILES; i++) {
            const char *name = names.items[i], *dot = strrchr(name, '.');
            if (name[0] != '.' && dot && strcmp(dot, extensions[kind]) == 0 &&
                file_is_regular(name)) {
                add_entry(state, name,
                          host_is_page() ? "as it was when you opened it" : "in this folder");
                added++;
            }
        }
    }
    lines_free(&names);
}

static void enter(void *data, struct context *context)
{
    struct picker *state = data;
    (void)context;
    struct arena titles = {0};
    clear(state);
    add_entry(state, "New model", "type your own problem, starting from a short example");
    add_entry(state, "Open a file…", "a .case file, a workbook to check, or an XPPAUT file");
    /* Before the built-in models, which fill a small window by themselves. */
    add_own_files(state);
    for (const struct catalog_entry *entry = catalog; entry->name; entry++)
        add_entry(state, entry->name, source_title(entry->text, &titles));
    arena_free(&titles);
}

static void choose(struct picker *state, struct context *context)
{
    if (state->selected == ENTRY_NEW)
        opening_new(context);
    else if (state->selected == ENTRY_FILE)
        opening_ask_for_file(context);
    else
        opening_named(context, state->names.items[state->selected]);
}

static void click(struct context *context, const struct click_target *target)
{
    struct picker *state = target->data;
    state->selected = target->row;
    choose(state, context);
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct picker *state = data;
    struct terminal *terminal = context->terminal;
    long count = (long)state->names.count;
    area = area_inset(area, 1);
    screen_paragraph(terminal, area_take_top(&area, 1), INK_BOLD,
                     count >= area.height ? "Open a model (the list scrolls)" : "Open a model");
    context->layout->page_rows = area.height;
    state->top = scroll_to_show(state->top, state->selected, area.height, count);
    for (long i = state->top; i < count && area.height > 0; i++) {
        struct area line = area_take_top(&area, 1);
        enum ink ink = i == state->selected ? INK_CURSOR : INK_PLAIN;
        screen_fill(terminal, line, ink, " ");
        screen_put(terminal, line.y, line.x, 1, ink,
                   i == state->selected ? screen_glyph(terminal, "▸", ">") : " ");
        int used = 1 + screen_put(terminal, line.y, line.x + 2, line.width - 2, ink,
                                  state->names.items[i]);
        used = 2 + (used < NAME_WIDTH ? NAME_WIDTH : used);
        screen_put(terminal, line.y, line.x + used, line.width - used, ink, state->titles.items[i]);
        layout_add_target(
            context->layout,
            (struct click_target){.area = line, .click = click, .row = i, .data = state});
    }
}

static bool act(void *data, struct context *context, enum action action)
{
    struct picker *state = data;
    if (action != ACTION_EDIT_VALUE)
        return scroll_target(context, action, (long)state->names.count, &state->selected);
    choose(state, context);
    return true;
}

static const struct hint hints[] = {
    {ACTION_DOWN, "choose", "↑↓"},
    {ACTION_EDIT_VALUE, "open", NULL},
    {ACTION_BACK, "back", NULL},
    {ACTION_QUIT, "quit", NULL},
    {0},
};

const struct view picker_view = {
    .place = IN_PICKER,
    .opened_by = ACTION_OPEN,
    .hints = {hints},
    .state_size = sizeof(struct picker),
    .clear = clear,
    .enter = enter,
    .draw = draw,
    .act = act,
};
