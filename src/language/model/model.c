#include "language/model/model.h"

#include <stdlib.h>
#include <string.h>

#include "language/lex/lexer.h"

void model_free(struct model *model)
{
    if (!model)
        return;
    free(model->statements.items);
    free(model->symbols);
    for (size_t i = 0; i < model->data_count; i++)
        free(model->data[i].points);
    free(model->data);
    free(model->lookups);
    free(model->start_references);
    names_free(&model->names);
    lines_free(&model->notes);
    arena_free(&model->arena);
    free(model);
}

const char *model_time(const struct model *model)
{
    return model->symbols[MODEL_TIME].name;
}

const struct symbol *model_variable(const struct model *model, int position)
{
    return &model->symbols[model->variables[position].symbol];
}

const struct symbol *model_series(const struct model *model, int index)
{
    return index < model->variable_count
               ? model_variable(model, index)
               : &model->symbols[model->derived[index - model->variable_count]];
}

int model_series_count(const struct model *model)
{
    return model->variable_count + model->derived_count;
}

int model_series_index(const struct model *model, int symbol)
{
    const struct symbol *series = &model->symbols[symbol];
    return series->position + (series->kind == SYMBOL_DERIVED ? model->variable_count : 0);
}

const char *symbol_label(const struct symbol *symbol)
{
    return symbol->label ? symbol->label : symbol->name;
}

int model_find(const struct model *model, const char *name)
{
    struct lexer lexer;
    lexer_open(&lexer, name, (struct span){0, strlen(name)});
    struct token word = lexer.token;
    lexer_next(&lexer);
    int primes = lexer_take_primes(&lexer), symbol = -1;
    for (int joined = 0; joined < 2 && symbol < 0 && lexer.token.kind == TOKEN_END; joined++) {
        struct name spelt = lexer_spell(&lexer, word.first, word.last, joined);
        symbol = names_find(&model->names, name_primed(spelt.text, primes).text);
    }
    lexer_close(&lexer);
    return symbol;
}

int model_input_of(const struct model *model, int symbol)
{
    if (symbol < 0)
        return -1;
    const struct symbol *named = &model->symbols[symbol];
    if (named->kind == SYMBOL_VARIABLE)
        return model->variables[named->position].start;
    return named->kind == SYMBOL_PARAMETER || named->kind == SYMBOL_START ? symbol : -1;
}

bool model_has_sections(const struct model *model)
{
    return model->cases[0].header != NULL;
}

static bool is_condition(const struct model *model, const struct expr *expr, int depth)
{
    enum { MOST_DEPTH = 3 }; /* of names within each other */
    if (expr->kind == EXPR_BUILTIN)
        return expr->builtin->kind == BUILTIN_COMPARISON || expr->builtin == builtin_find("and") ||
               expr->builtin == builtin_find("or") || expr->builtin == builtin_find("not");
    if (expr->kind == EXPR_SYMBOL || expr->kind == EXPR_CALL) {
        const struct symbol *symbol = &model->symbols[expr->index];
        return symbol->kind != SYMBOL_VARIABLE && !symbol->held && symbol->definition &&
               depth < MOST_DEPTH && is_condition(model, symbol->definition->expr, depth + 1);
    }
    bool all = expr->kind == EXPR_PRODUCT;
    for (const struct expr *factor = expr->first; all && factor; factor = factor->next)
        all = !factor->inverse && is_condition(model, factor, depth);
    return all;
}

bool model_is_condition(const struct model *model, const struct expr *expr)
{
    return is_condition(model, expr, 0);
}

bool model_depends_on_time(const struct model *model)
{
    for (int i = 0; i < model->variable_count; i++) {
        const struct statement *equation = model->variables[i].equation;
        for (int j = 0; j < equation->use_count; j++) {
            if (model->symbols[equation->uses[j]].timed)
                return true;
        }
    }
    return false;
}

void model_mark_uses(const struct model *model, const struct statement *definition, bool *used)
{
    /* A stack of its own, as a chain of derived quantities can be as long as the text. */
    const struct statement **pending =
        memory_alloc((size_t)model->symbol_count + 1, sizeof *pending);
    size_t count = 0;
    pending[count++] = definition;
    while (count > 0) {
        const struct statement *at = pending[--count];
        for (int i = 0; i < at->use_count; i++) {
            const struct symbol *symbol = &model->symbols[at->uses[i]];
            if (!used[at->uses[i]] && symbol->definition && symbol->kind != SYMBOL_VARIABLE)
                pending[count++] = symbol->definition;
            used[at->uses[i]] = true;
        }
    }
    free(pending);
}

bool *model_find_rate_uses(const struct model *model)
{
    bool *used = memory_alloc((size_t)model->symbol_count, sizeof *used);
    for (int i = 0; i < model->variable_count; i++)
        model_mark_uses(model, model->variables[i].equation, used);
    return used;
}
