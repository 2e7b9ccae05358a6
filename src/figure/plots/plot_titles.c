#include "figure/plots/plot_titles.h"

#include <string.h>

#include "base/spelling.h"
#include "figure/plots/solution.h"
#include "figure/plots/time_plot.h"
#include "language/model/print.h"

enum { MOST_SPELLED_OUT = 3 };

/* Part of a longer text. */
struct slice {
    const char *text;
    int length;
};

/* From its label, or else from its starting value. It may be empty. */
static struct slice unit_of(const struct problem *problem, struct plot_column column)
{
    const struct symbol *symbol = column_symbol(problem->model, column.index);
    const char *unit = symbol_unit_in_label(symbol);
    if (unit)
        return (struct slice){unit + strlen(" ("), (int)(strlen(unit) - strlen(" ()"))};
    unit = symbol->unit;
    if (symbol->kind == SYMBOL_VARIABLE) {
        const struct statement *start =
            problem->definitions[problem->model->variables[symbol->position].start];
        unit = start ? start->unit : NULL;
    }
    return unit ? (struct slice){unit, (int)strlen(unit)} : (struct slice){"", 0};
}

bool plot_units_differ(const struct problem *problem, struct plot_column a, struct plot_column b)
{
    struct slice first = unit_of(problem, a), second = unit_of(problem, b);
    if ((a.kind == PLOTTED_RATE) != (b.kind == PLOTTED_RATE))
        return true;
    return first.length && second.length &&
           (first.length != second.length ||
            memcmp(first.text, second.text, (size_t)first.length) != 0);
}

const char *plot_title_brief(struct figure *figure, const struct model *model,
                             struct plot_column column)
{
    struct buffer name = {0}, typeset = {0};
    plot_column_add_name(model, column, &name);
    expr_add_typeset(&typeset, buffer_text(&name));
    buffer_free(&name);
    return arena_take(&figure->arena, &typeset);
}

static void add_words(struct buffer *out, const struct model *model, struct plot_column column)
{
    static const char *const before[] = {[PLOTTED_VALUE] = "",
                                         [PLOTTED_RATE] = "Rate of change of ",
                                         [PLOTTED_TRUTH] = "True ",
                                         [PLOTTED_ERROR] = "Error in "};
    const struct symbol *symbol = column_symbol(model, column.index);
    const char *unit = symbol_unit_in_label(symbol);
    if (symbol->label || column.kind != PLOTTED_RATE)
        buffer_add(out, before[column.kind]);
    if (symbol->label) {
        buffer_add_bytes(out, symbol->label,
                         unit ? (size_t)(unit - symbol->label) : strlen(symbol->label));
        return;
    }
    expr_add_typeset(out, symbol->name);
    if (column.kind == PLOTTED_RATE)
        buffer_add(out, "′");
}

/* A rate has the quantity's unit over that of time, so it needs both. */
static void add_unit(struct buffer *out, const struct problem *problem, struct plot_column column)
{
    struct slice unit = unit_of(problem, column);
    bool is_rate = column.kind == PLOTTED_RATE;
    if (!unit.length || (is_rate && !problem->unit[0]))
        return;
    buffer_format(out, " (%s%.*s", unit.text[0] == '/' ? "1" : "", unit.length, unit.text);
    if (is_rate)
        buffer_format(out, " / %s", problem->unit);
    buffer_add_char(out, ')');
}

const char *plot_title_of_column(struct figure *figure, const struct problem *problem,
                                 struct plot_column column)
{
    if (plot_column_is_time(column))
        return time_plot_axis(figure, problem, problem->until).title;
    const struct model *model = problem->model;
    const struct symbol *symbol = column_symbol(model, column.index);
    struct plot_column named = {column.kind == PLOTTED_RATE ? PLOTTED_RATE : PLOTTED_VALUE,
                                column.index};
    struct buffer title = {0};
    add_words(&title, model, column);
    if (symbol->label && !text_same_ignoring_case(symbol->label, symbol->name))
        buffer_format(&title, unit_of(problem, column).length ? " %s" : " (%s)",
                      plot_title_brief(figure, model, named));
    add_unit(&title, problem, column);
    return arena_take(&figure->arena, &title);
}

const char *plot_title_of_columns(struct figure *figure, const struct problem *problem,
                                  const struct plot_columns *columns)
{
    const struct model *model = problem->model;
    struct buffer title = {0};
    bool one_unit = true;
    for (int i = 0; i < columns->count; i++) {
        struct plot_column column = columns->y[i];
        buffer_add(&title, list_separator(i, columns->count));
        if (columns->count <= MOST_SPELLED_OUT)
            add_words(&title, model, column);
        else
            buffer_add(&title, plot_title_brief(figure, model, column));
        one_unit &=
            unit_of(problem, column).length && !plot_units_differ(problem, column, columns->y[0]);
    }
    if (one_unit)
        add_unit(&title, problem, columns->y[0]);
    return arena_take(&figure->arena, &title);
}
