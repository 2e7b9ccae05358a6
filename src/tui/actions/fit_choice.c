#include "tui/actions/fit_choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tui/actions/scroll.h"

enum {
    VALUE_DIGITS = 7,
    VALUE_WIDTH = 14,
    WIDEST_NAME = 24,
    TARGET_ROWS = 4,
    HEIGHT_FOR_TARGETS = 9
};

/* The symbols that can be fitted, in the order of the pane of values. */
struct candidates {
    int *symbols;
    int count;
};

static struct candidates list_candidates(const struct problem *problem)
{
    struct candidates all = {memory_alloc((size_t)problem->model->symbol_count, sizeof(int)), 0};
    for (int i = 0; i < problem->model->symbol_count; i++) {
        if (fit_can_vary(problem, i))
            all.symbols[all.count++] = i;
    }
    return all;
}

/* The statement of a value that is worked out from others, or NULL. */
static const struct statement *find_formula(const struct problem *problem, int symbol)
{
    const struct statement *given = problem->definitions[symbol];
    return given && given->use_count > 0 ? given : NULL;
}

static bool is_ticked(const struct fit_choice *choice, const struct problem *problem, int symbol)
{
    const struct symbol *named = &problem->model->symbols[symbol];
    bool at_first = named->kind == SYMBOL_PARAMETER && !find_formula(problem, symbol);
    return at_first != lines_has(&choice->switched, named->name);
}

static void switch_tick(struct fit_choice *choice, const struct symbol *symbol)
{
    struct lines *switched = &choice->switched;
    for (size_t i = 0; i < switched->count; i++) {
        if (strcmp(switched->items[i], symbol->name) == 0) {
            free(switched->items[i]);
            switched->items[i] = switched->items[--switched->count];
            return;
        }
    }
    lines_add(switched, "%s", symbol->name);
}

static void click_value(struct context *context, const struct click_target *target)
{
    struct fit_choice *choice = target->data;
    choice->selected = target->row;
    fit_choice_act(choice, context, ACTION_TICK);
}

static void click_target(struct context *context, const struct click_target *target)
{
    (void)context;
    struct fit_choice *choice = target->data;
    choice->as_tabulated = target->index;
}

static void draw_target(struct fit_choice *choice, const struct context *context, struct area line,
                        bool as_tabulated)
{
    const struct problem *problem = context->session.problem;
    struct buffer text = {0};
    bool chosen = choice->as_tabulated == as_tabulated;
    buffer_format(&text, "  (%s) ", chosen ? screen_glyph(context->terminal, "•", "*") : " ");
    if (as_tabulated) {
        buffer_add(&text, "the table as it is (");
        problem_describe_plan(problem, &problem->plan, &text);
        buffer_add(&text, "), as Solver would");
    } else {
        buffer_add(&text, "the true solution, whatever the method and step");
    }
    screen_put(context->terminal, line.y, line.x, line.width, INK_PLAIN, text.data);
    layout_add_target(context->layout, (struct click_target){.area = line,
                                                             .click = click_target,
                                                             .index = as_tabulated,
                                                             .data = choice});
    buffer_free(&text);
}

/* A formula is shown, since fitting the value puts a number in its place. */
static void add_about(const struct problem *problem, int symbol, struct buffer *out)
{
    const struct statement *given = problem->definitions[symbol];
    if (find_formula(problem, symbol))
        buffer_format(out, "= %.*s, which a fit of it replaces",
                      (int)(given->value.end - given->value.start),
                      problem->model->text + given->value.start);
    else if (given && given->comment)
        buffer_add(out, given->comment);
}

static void draw_value(const struct fit_choice *choice, const struct context *context,
                       struct area line, int symbol, int name_width, bool selected)
{
    struct terminal *terminal = context->terminal;
    const struct problem *problem = context->session.problem;
    struct arena arena = {0};
    struct buffer about = {0};
    enum ink ink = selected ? INK_CURSOR : INK_PLAIN;
    const char *name = arena_format(
        &arena, "%s [%s] %s", selected ? screen_glyph(terminal, "▸", ">") : " ",
        is_ticked(choice, problem, symbol) ? "x" : " ", fit_name(problem, symbol, &arena));
    int value_end = (int)fmin(name_width + VALUE_WIDTH, line.width);
    screen_fill(terminal, (struct area){line.y, line.x, 1, value_end}, ink, " ");
    screen_put(terminal, line.y, line.x, name_width, ink, name);
    screen_put_right(terminal, line.y, line.x + name_width, value_end - name_width, ink,
                     number_brief(problem->values[symbol].value, VALUE_DIGITS).text);
    add_about(problem, symbol, &about);
    screen_put(terminal, line.y, line.x + value_end + 3, line.width - value_end - 3, INK_QUIET,
               buffer_text(&about));
    buffer_free(&about);
    arena_free(&arena);
}

static int measure_names(const struct context *context, struct candidates all)
{
    struct arena arena = {0};
    int widest = 0;
    for (int i = 0; i < all.count; i++)
        widest =
            (int)fmax(widest, screen_width(context->terminal, fit_name(context->session.problem,
                                                                       all.symbols[i], &arena)));
    arena_free(&arena);
    return (int)strlen("> [x] ") +
           (int)fmin(fmin(widest, WIDEST_NAME), context->terminal->width / 3.0);
}

static void draw_heading(const struct context *context, struct area line, bool scrolls)
{
    const struct session *session = &context->session;
    struct buffer text = {0};
    buffer_add(&text, "Tick the values to fit");
    if (session->model->case_count > 1)
        buffer_format(&text, " in %s", session->problem->name);
    buffer_add(&text, scrolls ? " (the list scrolls)" : "; each starts from what it is now");
    screen_paragraph(context->terminal, line, INK_BOLD, text.data);
    buffer_free(&text);
}

void fit_choice_draw(struct fit_choice *choice, const struct context *context, struct area area)
{
    struct candidates all = list_candidates(context->session.problem);
    bool roomy = area.height >= HEIGHT_FOR_TARGETS;
    area = area_inset(area, 1);
    area_take_top(&area, roomy);
    struct area heading = area_take_top(&area, area.height > 2);
    int shown = (int)fmin(all.count, area.height - (roomy ? TARGET_ROWS : area.height > 1));
    int name_width = measure_names(context, all);
    draw_heading(context, heading, shown < all.count);
    context->layout->page_rows = shown;
    if (choice->selected >= all.count)
        choice->selected = 0;
    choice->top = scroll_to_show(choice->top, choice->selected, shown, all.count);
    for (long i = choice->top; i < choice->top + shown; i++) {
        struct area line = area_take_top(&area, 1);
        draw_value(choice, context, line, all.symbols[i], name_width, i == choice->selected);
        layout_add_target(
            context->layout,
            (struct click_target){.area = line, .click = click_value, .row = i, .data = choice});
    }
    if (roomy) {
        area_take_top(&area, 1);
        screen_paragraph(context->terminal, area_take_top(&area, 1), INK_BOLD,
                         "What should come close to the data? (T switches)");
        draw_target(choice, context, area_take_top(&area, 1), false);
        draw_target(choice, context, area_take_top(&area, 1), true);
    } else if (area.height > 0) {
        draw_target(choice, context, area_take_top(&area, 1), choice->as_tabulated);
    }
    free(all.symbols);
}

bool fit_choice_act(struct fit_choice *choice, struct context *context, enum action action)
{
    struct candidates all = list_candidates(context->session.problem);
    bool taken = true;
    if (action == ACTION_FIT_TARGET)
        choice->as_tabulated = !choice->as_tabulated;
    else if (action == ACTION_TICK && choice->selected < all.count)
        switch_tick(choice, &context->session.model->symbols[all.symbols[choice->selected]]);
    else
        taken = scroll_target(context, action, all.count, &choice->selected);
    free(all.symbols);
    return taken;
}

bool fit_choice_start(const struct fit_choice *choice, struct context *context)
{
    const struct session *session = &context->session;
    struct candidates all = list_candidates(session->problem);
    int count = 0;
    for (int i = 0; i < all.count; i++) {
        if (is_ticked(choice, session->problem, all.symbols[i]))
            all.symbols[count++] = all.symbols[i];
    }
    if (count == 0)
        context_complain(context, "Nothing is ticked. Space ticks a value to fit.");
    else if (count > FIT_MOST_UNKNOWNS)
        context_complain(context, "%d values are ticked, and at most %d can be fitted at once.",
                         count, FIT_MOST_UNKNOWNS);
    else
        result_cache_start_fit(&context->results,
                               &(struct fit_request){.model = session->model,
                                                     .case_index = session->case_index,
                                                     .symbols = all.symbols,
                                                     .count = count,
                                                     .as_tabulated = choice->as_tabulated});
    free(all.symbols);
    return count > 0 && count <= FIT_MOST_UNKNOWNS;
}

void fit_choice_free(struct fit_choice *choice)
{
    lines_free(&choice->switched);
}
