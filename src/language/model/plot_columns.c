#include "language/model/plot_columns.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"

enum { MOST_LISTED_NAMES = 8 };

static const struct {
    const char *prefix;
    enum plotted kind;
} prefixes[] = {{"exact_", PLOTTED_TRUTH}, {"true_", PLOTTED_TRUTH}, {"error_", PLOTTED_ERROR}};

static const char *const primes[] = {"'", "′", "’"};
static const char *const joining_words[] = {"against", "versus", "vs", "vs."};

bool plot_column_is_time(struct plot_column column)
{
    return column.index == 0;
}

static int row_width(const struct model *model)
{
    return 1 + model_series_count(model);
}

static const char *name_at(const struct model *model, int index)
{
    return index == 0 ? model_time(model) : model_series(model, index - 1)->name;
}

/* The place of a name in a row, or -1. A parameter that events change has one, under its name. */
static int find_index(const struct model *model, const char *name)
{
    int symbol = model_find(model, name);
    const char *spelled = symbol >= 0 ? model->symbols[symbol].name : name;
    for (int i = 0; i < row_width(model); i++) {
        if (strcmp(name_at(model, i), spelled) == 0)
            return i;
    }
    return -1;
}

static bool find_rate(const struct model *model, const char *name, struct plot_column *column)
{
    struct buffer stem = {0};
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        if (text_ends_with(name, primes[i]))
            buffer_add_bytes(&stem, name, strlen(name) - strlen(primes[i]));
    }
    *column = (struct plot_column){PLOTTED_RATE, find_index(model, buffer_text(&stem))};
    buffer_free(&stem);
    return column->index > 0 && column->index <= model->variable_count;
}

static bool refuse_name(const struct model *model, const char *name, struct error *error)
{
    int symbol = model_find(model, name);
    if (symbol >= 0 && model->symbols[symbol].kind == SYMBOL_PARAMETER)
        return error_set(
            error, STATUS_USAGE,
            "%s is a constant, so it has no column to plot; cases or 'eulertab sweep' vary one",
            name);
    struct suggestion near = {.typed = name};
    struct buffer names = {0};
    for (int i = 0; i < row_width(model); i++) {
        suggestion_offer(&near, name_at(model, i));
        if (i < MOST_LISTED_NAMES)
            buffer_format(&names, "%s, ", name_at(model, i));
    }
    for (int i = 1; i < row_width(model); i++) {
        if (text_same_ignoring_case(name, symbol_label(model_series(model, i - 1))))
            near.best = name_at(model, i);
    }
    const char *first = name_at(model, 1);
    if (near.best)
        error_set(error, STATUS_USAGE, "there is no column '%s' to plot; did you mean '%s'?", name,
                  near.best);
    else
        error_set(error, STATUS_USAGE,
                  "there is no column '%s' to plot; the columns are %sand such as %s', exact_%s "
                  "and error_%s",
                  name, buffer_text(&names), first, first, first);
    buffer_free(&names);
    return false;
}

bool plot_column_find(const struct model *model, const char *name, struct plot_column *column,
                      struct error *error)
{
    *column = (struct plot_column){PLOTTED_VALUE, find_index(model, name)};
    if (column->index >= 0)
        return true;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t length = strlen(prefixes[i].prefix);
        if (strncmp(name, prefixes[i].prefix, length) != 0)
            continue;
        *column = (struct plot_column){prefixes[i].kind, find_index(model, name + length)};
        if (column->index > 0)
            return true;
    }
    if (find_rate(model, name, column))
        return true;
    *column = (struct plot_column){0};
    return text_same_ignoring_case(name, "time") || refuse_name(model, name, error);
}

void plot_column_add_name(const struct model *model, struct plot_column column, struct buffer *out)
{
    static const char *const before[] = {[PLOTTED_VALUE] = "",
                                         [PLOTTED_RATE] = "",
                                         [PLOTTED_TRUTH] = "exact_",
                                         [PLOTTED_ERROR] = "error_"};
    buffer_format(out, "%s%s%s", before[column.kind], name_at(model, column.index),
                  column.kind == PLOTTED_RATE ? "'" : "");
}

static bool find_in_span(const struct model *model, const char *text, struct span span,
                         struct plot_column *column, struct error *error)
{
    span = text_trim(text, span);
    if (span.start == span.end)
        return error_set(error, STATUS_USAGE, "the name of a column to plot is missing");
    struct buffer name = {0};
    buffer_add_bytes(&name, text + span.start, span.end - span.start);
    bool found = plot_column_find(model, buffer_text(&name), column, error);
    buffer_free(&name);
    return found;
}

static bool read_list(const struct model *model, const char *text, size_t length,
                      struct plot_columns *columns, struct error *error)
{
    columns->count = 0;
    for (struct span item = {0, 0}; item.start <= length; item.start = item.end + 1) {
        item.end = item.start + strcspn(text + item.start, ",");
        if (item.end > length)
            item.end = length;
        if (columns->count == PLOT_MOST_COLUMNS)
            return error_set(error, STATUS_USAGE, "a plot is limited to %d columns",
                             PLOT_MOST_COLUMNS);
        if (!find_in_span(model, text, item, &columns->y[columns->count++], error))
            return false;
    }
    return true;
}

bool plot_columns_read_list(const struct model *model, const char *text,
                            struct plot_columns *columns, struct error *error)
{
    return read_list(model, text, strlen(text), columns, error);
}

/* The word joins only where it follows a name, so a column may itself be called "against". */
static struct span find_joining_word(const char *text)
{
    bool after_name = false;
    struct span word = {0, 0};
    while (text[word.start = word.end + strspn(text + word.end, " \t")]) {
        size_t length = strcspn(text + word.start, " \t");
        word.end = word.start + length;
        for (size_t i = 0; after_name && i < COUNT_OF(joining_words); i++) {
            if (strlen(joining_words[i]) == length &&
                strncasecmp(text + word.start, joining_words[i], length) == 0)
                return word;
        }
        after_name = text[word.end - 1] != ',';
    }
    return (struct span){word.start, word.start};
}

bool plot_columns_read(const struct model *model, const char *text, struct plot_columns *columns,
                       struct error *error)
{
    struct span word = find_joining_word(text);
    *columns = (struct plot_columns){0};
    if (!read_list(model, text, word.start, columns, error))
        return false;
    return word.start == word.end ||
           find_in_span(model, text, (struct span){word.end, strlen(text)}, &columns->x, error);
}
