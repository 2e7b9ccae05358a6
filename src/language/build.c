#include "language/build.h"

#include <stdlib.h>
#include <string.h>

#include "language/grammar/right_side.h"
#include "language/lint/no_effect.h"
#include "language/model/switch_margins.h"
#include "language/parser/unit.h"
#include "language/split/splitter.h"
#include "language/symbols/data.h"
#include "language/symbols/declare.h"
#include "language/symbols/desugar.h"
#include "language/symbols/event.h"
#include "language/symbols/input_function.h"
#include "language/symbols/plot_setting.h"
#include "language/symbols/semantics.h"
#include "language/symbols/start_value.h"
#include "language/symbols/stock_flow.h"
#include "language/symbols/warning.h"

static bool parse_expressions(struct builder *builder)
{
    struct model *model = builder->model;
    for (int i = 0; i < model->statements.count; i++) {
        struct statement *statement = &model->statements.items[i];
        if (!statement->text && !statement->lookup && !right_side_parse(builder, statement))
            return false;
    }
    if (!input_functions_define(builder))
        return false;
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].definition)
            model->symbols[i].unit = model->symbols[i].definition->unit;
    }
    if (model->decimal_commas && builder->comma_ambiguity.located)
        return error_copy(builder->error, &builder->comma_ambiguity);
    /* The others are the y of y'' = .., which already have the next variable as their rate. */
    for (int i = 0; i < model->variable_count; i++) {
        if (model_variable(model, i)->definition)
            model->variables[i].rate = model->variables[i].equation->expr;
    }
    event_hold_parameters(model);
    return true;
}

/* The implied "unit:" goes first, and has no text of its own. */
static bool read_statements(struct builder *builder)
{
    struct model *model = builder->model;
    if (builder->implied_unit) {
        model->statements.items = memory_grow(NULL, 0, sizeof *model->statements.items);
        model->statements.items[model->statements.count++] =
            (struct statement){.kind = STATEMENT_SETTING,
                               .setting = SETTING_UNIT,
                               .section = SECTION_SHARED,
                               .symbol = -1,
                               .text = arena_copy_text(&model->arena, builder->implied_unit)};
    }
    if (!statements_read(model->text, &model->arena, &model->statements, builder->error))
        return false;
    desugar_statements(builder);
    return true;
}

static void find_only_shown(struct model *model)
{
    bool *read = model_find_rate_uses(model);
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        if (at->kind == STATEMENT_EVENT || at->kind == STATEMENT_ASSIGNMENT ||
            statement_is_setting(at, SETTING_STOP))
            model_mark_uses(model, at, read);
    }
    for (int i = 0; i < model->derived_count; i++) {
        struct symbol *symbol = &model->symbols[model->derived[i]];
        symbol->only_shown = !symbol->held && !read[model->derived[i]];
    }
    free(read);
}

/* `builder` comes with its options set, and an error, which later stages read back to improve. */
static struct model *build(const char *text, struct builder builder)
{
    struct error *error = builder.error;
    size_t length = strlen(text);
    if (length > MODEL_MOST_TEXT) {
        error_set(error, STATUS_USAGE, "the model is over the limit of 1 MiB of text");
        return NULL;
    }
    struct model *model = memory_alloc(1, sizeof *model);
    model->text = arena_text(&model->arena, text, length);
    model->step_symbol = -1;
    struct builder options = builder;
    builder.model = model;
    bool built = read_statements(&builder) && declare_symbols(&builder) &&
                 event_find_targets(&builder) && parse_expressions(&builder) &&
                 semantics_check(&builder) && declare_check_ends(&builder) &&
                 plot_settings_check(model, error) && data_gather(&builder);
    if (built) {
        find_only_shown(model);
        no_effect_check(&builder);
        warning_publish(&builder);
        event_define_counts(model);
        switch_margins_add(model);
        built = start_value_resolve(&builder);
    }
    free(builder.timed_uses);
    free(builder.warnings);
    if (builder.split_a_number && model->decimal_commas) {
        model_free(model);
        options.keeps_numbers_whole = true;
        return build(text, options);
    }
    if (!built) {
        stock_flow_explain(&builder);
        model_free(model);
        return NULL;
    }
    /* Only the names tell a unit from a product, and by then the statements may not move. */
    options.implied_unit = unit_implied_for_time(model);
    if (!options.implied_unit)
        return model;
    struct model *with_unit = build(text, options);
    model_free(model);
    return with_unit;
}

static struct model *parse(const char *text, bool lone_value, struct error *error)
{
    struct error own;
    return build(text, (struct builder){.error = error ? error : &own, .lone_value = lone_value});
}

struct model *model_parse(const char *text, struct error *error)
{
    return parse(text, false, error);
}

struct model *model_parse_lone_value(const char *text, struct error *error)
{
    return parse(text, true, error);
}
