#include "language/symbols/semantics.h"

#include <stdint.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "language/edit/edit.h"
#include "language/model/order.h"
#include "language/symbols/event.h"

/* An expression's size once its functions are expanded. */
struct extent {
    int64_t operations;
    int calls; /* functions within functions */
    int height;
};

/* Each level of brackets can hold a comparison, a sum, a product, a sign and a power. */
enum { MOST_HEIGHT = 6 * MODEL_MOST_NESTING };

/* Each unused parameter is compared with every name, so a text of thousands must stop early. */
enum { MOST_NOTES_SEARCHED = 10 };

struct checker {
    struct builder *builder;
    struct model *model;
    int *order;
    struct extent *extents; /* of functions, by symbol */
    unsigned char *usage;   /* by symbol */
    int64_t operations;
};

enum { USED_BY_SETTING = 1, USED_BY_DEFINITION = 2 };

static struct extent measure(const struct checker *checker, const struct expr *expr)
{
    struct extent own = {0};
    if (expr->kind == EXPR_CALL) {
        own = checker->extents[expr->index];
        own.calls++;
    }
    own.operations += expr->first && expr->kind != EXPR_SUM && expr->kind != EXPR_PRODUCT;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        struct extent inner = measure(checker, operand);
        own.operations += inner.operations + (operand != expr->first && expr->kind != EXPR_POWER);
        own.calls = inner.calls > own.calls ? inner.calls : own.calls;
        own.height = inner.height > own.height ? inner.height : own.height;
    }
    own.height++;
    return own;
}

/* The extent of a function's symbol is kept for its callers; with -1, it counts towards the
 * model's. */
static bool check_extent(struct checker *checker, const struct statement *statement, int function)
{
    struct extent extent = measure(checker, statement->expr);
    if (statement->at)
        extent.operations += measure(checker, statement->at).operations;
    int64_t operations = extent.operations;
    if (function >= 0) {
        checker->extents[function] = extent;
    } else {
        checker->operations += operations;
        operations = checker->operations;
    }
    if (extent.calls > MODEL_MOST_NESTING || extent.height > MOST_HEIGHT)
        return error_at(checker->builder->error, statement->head,
                        "with its functions expanded, this is over the limit of nesting %d deep",
                        MODEL_MOST_NESTING);
    if (operations > MODEL_MOST_OPERATIONS)
        return error_at(checker->builder->error, statement->head,
                        "with its functions expanded, the model is over the limit of %s operations",
                        number_count(MODEL_MOST_OPERATIONS).text);
    return true;
}

/* In order of use, finds what each symbol depends on. A parameter that varies is a derived
 * quantity. */
static bool classify(struct checker *checker)
{
    struct model *model = checker->model;
    for (int i = 0; i < model->symbol_count; i++) {
        struct symbol *symbol = &model->symbols[checker->order[i]];
        const struct statement *definition = symbol->definition;
        symbol->timed = symbol->kind == SYMBOL_TIME;
        symbol->stateful = symbol->kind == SYMBOL_VARIABLE;
        symbol->varies = symbol->timed || symbol->stateful;
        if (symbol->varies || !definition || symbol->kind == SYMBOL_START)
            continue;
        if (symbol->held) {
            symbol->varies = symbol->stateful = symbol->timed = true;
            checker->usage[definition->uses[0]] |= USED_BY_DEFINITION;
        }
        for (int j = 0; j < definition->use_count; j++) {
            symbol->varies |= model->symbols[definition->uses[j]].varies;
            symbol->stateful |= model->symbols[definition->uses[j]].stateful;
            symbol->timed |= model->symbols[definition->uses[j]].timed;
        }
        if (symbol->kind == SYMBOL_FUNCTION &&
            !check_extent(checker, definition, checker->order[i]))
            return false;
        if (symbol->kind == SYMBOL_PARAMETER && symbol->varies) {
            symbol->kind = SYMBOL_DERIVED;
            model->derived_order[model->derived_count++] = checker->order[i];
        }
    }
    for (int i = 0, position = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].kind == SYMBOL_DERIVED) {
            model->symbols[i].position = position;
            model->derived[position++] = i;
        }
    }
    return true;
}

static bool varies(const struct model *model, const struct expr *expr)
{
    bool found = (expr->kind == EXPR_SYMBOL || expr->kind == EXPR_CALL) &&
                 model->symbols[expr->index].varies;
    for (const struct expr *operand = expr->first; operand && !found; operand = operand->next)
        found = varies(model, operand);
    return found;
}

static bool check_statement(struct checker *checker, const struct statement *statement)
{
    const struct model *model = checker->model;
    struct error *error = checker->builder->error;
    bool setting = statement->kind == STATEMENT_SETTING;
    enum symbol_kind kind = statement->kind == STATEMENT_DEFINITION
                                ? model->symbols[statement->symbol].kind
                                : SYMBOL_TIME;
    bool input = kind == SYMBOL_PARAMETER || kind == SYMBOL_START;
    bool exact = setting && statement->setting == SETTING_EXACT;
    /* A start takes what varies at its first value; but a draw cannot be repeated in that. */
    bool must_be_constant = setting ? !exact && statement->setting != SETTING_STOP
                                    : kind == SYMBOL_PARAMETER || statement->random;
    if (statement->random && !input)
        return error_at(error, statement->value,
                        "uniform() is drawn once, so it belongs in a parameter, as in "
                        "k = uniform(0, 1)");
    if (kind == SYMBOL_DERIVED && statement->section != SECTION_SHARED)
        return error_at(error, statement->head,
                        "%s is computed in every row, so a case cannot give it a value",
                        statement->name);
    if (kind == SYMBOL_START && statement->at && varies(model, statement->at))
        return error_at(error, statement->inside, "the starting time must be a constant");
    for (int i = 0; i < statement->use_count; i++) {
        struct symbol *used = &model->symbols[statement->uses[i]];
        used->used = true;
        checker->usage[statement->uses[i]] |= setting ? USED_BY_SETTING : USED_BY_DEFINITION;
        if (exact && used->stateful)
            return error_at(error, statement->value,
                            "an exact solution is a formula in %s, so it cannot use %s; a "
                            "starting value is written %s(0)",
                            model_time(model), used->name, statement->name);
        if (used->varies && must_be_constant)
            return error_at(error, statement->value, "this must be a constant, but %s changes%s",
                            used->name,
                            kind == SYMBOL_PARAMETER ? "; define it above the first [case]" : "");
    }
    if (kind == SYMBOL_FUNCTION)
        return true; /* measured by classify, before its callers */
    return check_extent(checker, statement, -1);
}

/* For a symbol that is known to have one, if only in a case. */
static const struct statement *first_definition(const struct model *model, int symbol)
{
    if (model->symbols[symbol].definition)
        return model->symbols[symbol].definition;
    const struct statement *at = model->statements.items;
    while (at->kind != STATEMENT_DEFINITION || at->symbol != symbol)
        at++;
    return at;
}

int semantics_step_candidate(const struct model *model, size_t index)
{
    static const struct {
        const char *name;
        bool only_by_x;
    } steps[SEMANTICS_STEP_NAMES] = {
        {"h", false}, {"dt", false}, {"Δt", false}, {"dx", true}, {"Δx", true}};
    if (steps[index].only_by_x && strcmp(model_time(model), "x") != 0)
        return -1;
    int symbol = names_find(&model->names, steps[index].name);
    return symbol >= 0 && model->symbols[symbol].kind == SYMBOL_PARAMETER ? symbol : -1;
}

/* Without "step:", a parameter that is named like a step, and that no formula uses, is the step. */
static bool find_step(struct checker *checker)
{
    struct model *model = checker->model;
    if (edit_find(model, SECTION_SHARED, (struct target){-1, SETTING_STEP}))
        return true;
    for (size_t i = 0; i < SEMANTICS_STEP_NAMES; i++) {
        int symbol = semantics_step_candidate(model, i);
        if (symbol < 0 || (checker->usage[symbol] & USED_BY_DEFINITION))
            continue;
        const char *name = model->symbols[symbol].name;
        if (model->step_symbol >= 0)
            return error_at(checker->builder->error, first_definition(model, symbol)->head,
                            "both %s and %s could be the step; keep one, or add step: %s",
                            model->symbols[model->step_symbol].name, name, name);
        model->step_symbol = symbol;
    }
    return true;
}

static bool check_unused(struct checker *checker, int index)
{
    struct model *model = checker->model;
    const struct symbol *symbol = &model->symbols[index];
    if (symbol->kind != SYMBOL_PARAMETER || checker->usage[index] || index == model->step_symbol)
        return true;
    for (enum setting setting = SETTING_STEP; setting < SETTING_COUNT; setting++) {
        if (text_same_ignoring_case(symbol->name, setting_name(setting))) {
            lines_note(&model->notes,
                       "the parameter %s is not used; the setting is written %s: ...", symbol->name,
                       setting_name(setting));
            return true;
        }
    }
    /* A case that sets what nothing reads has most likely misspelt what it meant to change. */
    struct suggestion near = {.typed = symbol->name};
    bool search = !symbol->definition && model->notes.count < MOST_NOTES_SEARCHED;
    for (int i = 0; search && i < model->symbol_count; i++) {
        if (checker->usage[i] || model->symbols[i].kind == SYMBOL_VARIABLE)
            suggestion_offer(&near, model->symbols[i].name);
    }
    if (near.best)
        return error_at(checker->builder->error, first_definition(model, index)->head,
                        "nothing uses %s; did you mean '%s'?", symbol->name, near.best);
    lines_note(&model->notes, "the parameter %s is not used", symbol->name);
    return true;
}

/* A variable may be called t, if nothing has said that t is the time; the time is then "time". */
static bool check_time_name(struct builder *builder)
{
    struct model *model = builder->model;
    int taken = names_find(&model->names, model_time(model));
    if (taken <= MODEL_TIME)
        return true;
    if (!builder->time_known && model->symbols[taken].kind == SYMBOL_VARIABLE) {
        model->symbols[MODEL_TIME].name = "time";
        builder->time_known = true;
        return check_time_name(builder);
    }
    return error_at(builder->error, first_definition(model, taken)->head,
                    "%s is the time, so it cannot be defined; a run from %s = 2 to 5 is written "
                    "%s(2) = ... and until: 5",
                    model_time(model), model_time(model), model_variable(model, 0)->name);
}

static bool check_timed_uses(struct builder *builder)
{
    for (size_t i = 0; i < builder->timed_use_count; i++) {
        const struct symbol *symbol = &builder->model->symbols[builder->timed_uses[i].symbol];
        if (symbol->kind != SYMBOL_DERIVED)
            return error_at(builder->error, builder->timed_uses[i].span,
                            "%s is a constant, so %s(%s) can be read two ways; write %s*%s or %s",
                            symbol->name, symbol->name, model_time(builder->model), symbol->name,
                            model_time(builder->model), symbol->name);
    }
    return true;
}

static bool run_checks(struct checker *checker, const struct statement **definitions)
{
    struct model *model = checker->model;
    for (int i = 0; i < model->symbol_count; i++)
        definitions[i] = model->symbols[i].definition;
    if (!check_time_name(checker->builder) ||
        !model_order(model, definitions, checker->order, checker->builder->error) ||
        !classify(checker) || !check_timed_uses(checker->builder) || !event_check(checker->builder))
        return false;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        if (statement->expr && !check_statement(checker, statement))
            return false;
    }
    if (!find_step(checker))
        return false;
    for (int i = 0; i < model->symbol_count; i++) {
        if (!check_unused(checker, i))
            return false;
    }
    return true;
}

bool semantics_check(struct builder *builder)
{
    struct model *model = builder->model;
    size_t count = (size_t)model->symbol_count;
    struct arena scratch = {0};
    struct checker checker = {
        .builder = builder,
        .model = model,
        .order = arena_alloc(&scratch, count, sizeof(int)),
        .extents = arena_alloc(&scratch, count, sizeof(struct extent)),
        .usage = arena_alloc(&scratch, count, 1),
    };
    model->derived = arena_alloc(&model->arena, count, sizeof(int));
    model->derived_order = arena_alloc(&model->arena, count, sizeof(int));
    bool checked = run_checks(&checker, arena_alloc(&scratch, count, sizeof(void *)));
    arena_free(&scratch);
    return checked;
}
