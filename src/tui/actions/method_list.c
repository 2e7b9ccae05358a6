#include "tui/actions/method_list.h"

#include <string.h>
#include <strings.h>

#include "tui/actions/prompt_list.h"
#include "tui/prompt/prompt.h"

enum { NAME_WIDTH = 19, ORDER_WIDTH = 8, WIDTH_FOR_ORDER = 76 };

struct method_list {
    method_chosen *chosen;
    void *data;
    struct prompt_list list;
};

static int count_methods(void)
{
    int count = 0;
    while (method_at(count))
        count++;
    return count;
}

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

static bool take_key(struct context *context, void *data, const struct key *key)
{
    const struct method_list *methods = data;
    return prompt_list_key(context, &methods->list, key);
}

static void draw_method(const struct context *context, struct area line,
                        const struct method *method, bool selected)
{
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

static void draw(const struct context *context, void *data, struct area *view)
{
    struct method_list *methods = data;
    long selected = prompt_list_lay_out(context, &methods->list, view,
                                        "The next y, with k = f(t, y) and h the step ",
                                        "k = f(t, y), h the step (the list scrolls) ");
    struct area area = methods->list.rows;
    for (int i = (int)methods->list.top; area.height > 0; i++)
        draw_method(context, area_take_top(&area, 1), method_at(i), i == selected);
}

void method_list_open(struct context *context, const char *label, const struct method *selected,
                      method_chosen *chosen, void *data)
{
    struct prompt *prompt = context->prompt;
    struct method_list *list = memory_alloc(1, sizeof *list);
    *list = (struct method_list){
        .chosen = chosen,
        .data = data,
        .list = {.count = count_methods(), .row_of = row_of, .add_name = add_name}};
    prompt_text(prompt, accept_method, list, selected->name, "%s", label);
    prompt->owns_data = true;
    prompt->guide = "Choose with ↑↓ or a click, or type a name. Enter accepts, Esc cancels.";
    prompt->intercept = take_key;
    prompt->draw_above = draw;
}
