#include "tui/actions/method_list.h"

#include <string.h>
#include <strings.h>

#include "tui/actions/prompt_list.h"

enum { NAME_WIDTH = 19, ORDER_WIDTH = 8, WIDTH_FOR_ORDER = 76 };

struct method_list {
    struct prompt_list list;
    method_chosen *chosen;
    void *data;
};

static bool begins_with(const char *name, const char *typed)
{
    return name && strncasecmp(name, typed, strlen(typed)) == 0;
}

/* By a whole name, else the beginning of a name, else the beginning of an alias. */
static const struct method *find_typed(const char *typed, struct error *error)
{
    const struct method *method = method_find(typed, error);
    if (method || !*typed)
        return method;
    for (int i = 0; (method = method_at(i)); i++) {
        if (begins_with(method->name, typed))
            return method;
    }
    for (int i = 0; (method = method_at(i)); i++) {
        for (int j = 0; j < METHOD_MOST_ALIASES; j++) {
            if (begins_with(method->aliases[j], typed))
                return method;
        }
    }
    return NULL;
}

static long row_of(const char *text)
{
    const struct method *method = find_typed(text, NULL);
    return method ? method - method_at(0) : -1;
}

static void add_name(long row, struct buffer *out)
{
    buffer_add(out, method_at((int)row)->name);
}

static bool accept_method(struct context *context, void *data, const char *text,
                          struct error *error)
{
    const struct method_list *list = data;
    const struct method *method = find_typed(text, error);
    return method && list->chosen(context, list->data, method, error);
}

static void draw_method(const struct context *context, struct area line, long row, bool selected)
{
    const struct method *method = method_at((int)row);
    struct terminal *terminal = context->terminal;
    struct error why;
    struct buffer text = {0};
    bool applies = !method->applies || method->applies(context->session.model, &why);
    enum ink ink = applies ? INK_PLAIN : INK_QUIET;
    if (selected)
        ink = INK_CURSOR;
    screen_fill(terminal, line, ink, " ");
    if (applies && line.width >= WIDTH_FOR_ORDER) {
        buffer_format(&text, "order %d", method->order);
        screen_put_right(terminal, line.y, line.x, line.width, ink, text.data);
        line.width -= ORDER_WIDTH;
        buffer_cut(&text, 0);
    }
    buffer_format(&text, "%s %-*s%s%s", selected ? screen_glyph(terminal, "▸", ">") : " ",
                  NAME_WIDTH, method->name,
                  applies ? "" : "not here: ", applies ? method->formula : why.message);
    screen_put(terminal, line.y, line.x, line.width, ink, text.data);
    buffer_free(&text);
}

void method_list_open(struct context *context, const char *label, const struct method *selected,
                      method_chosen *chosen, void *data)
{
    struct method_list *methods = memory_alloc(1, sizeof *methods);
    *methods = (struct method_list){
        .list = {.row_of = row_of,
                 .add_name = add_name,
                 .draw_row = draw_method,
                 .legend = "The next y, with k = f(t, y) and h the step ",
                 .scrolling_legend = "k = f(t, y), h the step (the list scrolls) ",
                 .guide = "Choose with ↑↓ or a click, or type a name. Enter accepts, Esc cancels."},
        .chosen = chosen,
        .data = data};
    while (method_at((int)methods->list.count))
        methods->list.count++;
    prompt_list_open(context, &methods->list, selected - method_at(0), accept_method, label);
}
