#include "language/symbols/warning.h"

#include <string.h>

#include "base/sort.h"

/* Far more than a person types; it bounds the time spent on a text of nothing else. */
enum { MOST_WARNINGS = 200 };

void warning_add(struct builder *builder, struct span span, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    builder->warnings =
        memory_grow(builder->warnings, builder->warning_count, sizeof *builder->warnings);
    builder->warnings[builder->warning_count++] =
        (struct warning){.at = span.start, .text = arena_take(&builder->model->arena, &text)};
}

void warning_two_readings(struct builder *builder, struct span span, const char *read,
                          const char *other)
{
    warning_add(builder, span, "%s is read as %s; write that, or %s", builder_quote(builder, span),
                read, other);
}

void warning_only_if(struct builder *builder, enum warning_condition condition, int symbol)
{
    struct warning *latest = &builder->warnings[builder->warning_count - 1];
    latest->condition = condition;
    latest->symbol = symbol;
}

static bool applies(const struct builder *builder, const struct warning *warning)
{
    const struct model *model = builder->model;
    const struct symbol *symbol = &model->symbols[warning->symbol];
    bool step = warning->symbol == model->step_symbol;
    switch (warning->condition) {
    case WARN_IF_DERIVED:
        return symbol->kind == SYMBOL_DERIVED;
    case WARN_IF_UNUSED:
        return symbol->kind == SYMBOL_PARAMETER && !symbol->used && !step;
    case WARN_UNLESS_STEP:
        return !step;
    case WARN_IF_DECIMAL_POINTS:
        return builder->decimal_points;
    default:
        return true;
    }
}

static int by_place(const void *one, const void *other)
{
    const struct warning *a = one, *b = other;
    if (a->at != b->at)
        return a->at < b->at ? -1 : 1;
    return strcmp(a->text, b->text);
}

void warning_publish(struct builder *builder)
{
    struct model *model = builder->model;
    struct lines all = {0};
    struct names said = {0};
    sort_items(builder->warnings, builder->warning_count, sizeof *builder->warnings, by_place);
    size_t counted = 0;
    int line = 1;
    for (size_t i = 0; i < builder->warning_count && all.count <= MOST_WARNINGS; i++) {
        const struct warning *warning = &builder->warnings[i];
        if (!applies(builder, warning))
            continue;
        line += text_line_number(model->text + counted, warning->at - counted) - 1;
        counted = warning->at;
        if (names_find(&said, warning->text) == line)
            continue;
        names_put(&said, warning->text, line);
        lines_add(&all, "warning: line %d: %s", line,
                  all.count < MOST_WARNINGS ? warning->text
                                            : "the warnings from here on are left out");
    }
    names_free(&said);
    model->warning_count = all.count;
    for (size_t i = 0; i < model->notes.count; i++)
        lines_add(&all, "%s", model->notes.items[i]);
    lines_free(&model->notes);
    model->notes = all;
}
