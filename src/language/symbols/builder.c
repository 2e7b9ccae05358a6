#include "language/symbols/builder.h"

#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"

enum { LONGEST_QUOTE = 60 };

const char *builder_quote(struct builder *builder, struct span span)
{
    size_t start = span.start, end = span.end;
    const char *text = builder->model->text + start;
    size_t length = end > start ? end - start : 0;
    size_t kept = text_whole_prefix(text, length < LONGEST_QUOTE ? length : LONGEST_QUOTE);
    return arena_format(&builder->model->arena, "%.*s%s", (int)kept, text,
                        kept < length ? "..." : "");
}

static bool add_example(struct error *error, const char *name)
{
    static const char joint[] = ", as in ";
    size_t length = strlen(error->message);
    error_at(error, error->span, "%s%s%s = 1", error->message, joint, name);
    if (length + strlen(joint) <= strlen(error->message)) {
        error->kind = ERROR_UNDEFINED_NAME;
        error->before_example = (struct span){length, length + strlen(joint)};
    }
    return false;
}

/* The y of y2, if that is the time or a variable; else NULL. */
static const char *base_of_flat_power(const struct model *model, const char *name)
{
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind != SYMBOL_TIME && symbol->kind != SYMBOL_VARIABLE)
            continue;
        size_t length = strlen(symbol->name);
        if (strncmp(name, symbol->name, length) == 0 && word_list_has("2 3 4", name + length))
            return symbol->name;
    }
    return NULL;
}

bool builder_refuse_name(struct builder *builder, const char *name, struct span span)
{
    const struct model *model = builder->model;
    if (strcmp(name, "t") == 0 || strcmp(name, "x") == 0)
        return error_at(builder->error, span,
                        "unknown name '%s': the time here is %s, so use %s, or define %s", name,
                        model_time(model), model_time(model), name);
    const char *base = builder->lone_value ? NULL : base_of_flat_power(model, name);
    if (base) {
        error_at(builder->error, span, "unknown name '%s'; did you mean %s^%s? If not, define it",
                 name, base, name + strlen(base));
        return add_example(builder->error, name);
    }
    struct suggestion near = {.typed = name};
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].kind != SYMBOL_START)
            suggestion_offer(&near, model->symbols[i].name);
    }
    /* A name of one or two letters is near to too many functions for that to be a hint. */
    for (size_t i = 0; strlen(name) > 2 && builtin_at(i); i++)
        suggestion_offer(&near, builtin_at(i)->name);
    if (near.best && builder->lone_value)
        return error_at(builder->error, span, "unknown name '%s'; did you mean '%s'?", name,
                        near.best);
    if (near.best) {
        error_at(builder->error, span, "unknown name '%s'; did you mean '%s'? If not, define it",
                 name, near.best);
        return add_example(builder->error, name);
    }
    if (text_same_ignoring_case(name, "pow") || text_same_ignoring_case(name, "power"))
        return error_at(builder->error, span, "unknown name '%s'; write a power as x^y", name);
    if (builder->lone_value)
        return error_at(builder->error, span, "unknown name '%s'", name);
    error_at(builder->error, span, "unknown name '%s'; define it", name);
    return add_example(builder->error, name);
}

int builder_add_symbol(struct model *model, const char *name, enum symbol_kind kind)
{
    int symbol = builder_add_hidden_symbol(model, (struct symbol){.name = name, .kind = kind});
    if (kind != SYMBOL_TIME && kind != SYMBOL_START)
        names_put(&model->names, name, symbol);
    return symbol;
}

int builder_add_hidden_symbol(struct model *model, struct symbol symbol)
{
    model->symbols =
        memory_grow(model->symbols, (size_t)model->symbol_count, sizeof *model->symbols);
    model->symbols[model->symbol_count] = symbol;
    return model->symbol_count++;
}

struct expr *builder_start_time(struct model *model)
{
    if (!model->start_time)
        model->start_time = builder_add_hidden_symbol(
            model, (struct symbol){.name = "the starting time", .kind = SYMBOL_START_TIME});
    return expr_leaf(&model->arena, EXPR_SYMBOL, model->start_time);
}

const struct symbol *builder_first_varying(const struct model *model,
                                           const struct statement *statement)
{
    for (int i = 0; i < statement->use_count; i++) {
        if (model->symbols[statement->uses[i]].varies)
            return &model->symbols[statement->uses[i]];
    }
    return NULL;
}
