#include "language/symbols/declare.h"

#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/word_list.h"
#include "language/lex/lexer.h"
#include "language/symbols/input_function.h"

/* How a name without primes is given a value. */
enum { GIVEN_PLAINLY, GIVEN_AS_START }; /* y = 1, and y(0) = 1 */

static bool refuse_repeat(struct builder *builder, const struct statement *again,
                          const struct statement *first)
{
    const char *text = builder->model->text;
    return error_at(builder->error, again->head, "%.*s is defined twice; line %d defines it too",
                    (int)(again->head.end - again->head.start), text + again->head.start,
                    text_line_number(text, first->head.start));
}

static bool require_shared(struct builder *builder, const struct statement *statement)
{
    if (statement->section == SECTION_SHARED)
        return true;
    return error_at(builder->error, statement->head,
                    "a case may change starting values, parameters and settings only; move this "
                    "above the first [case]");
}

/* In m y'' = .. typed as my'' = .., only the starting value y(0) shows where the name begins. */
static void split_off_coefficient(struct statement *equation, const struct names *given,
                                  const struct names *primed)
{
    if (equation->time || names_find(given, equation->name) >= 0)
        return;
    for (const char *tail = equation->name + 1; *tail; tail++) {
        if (names_find(given, tail) == GIVEN_AS_START && names_find(primed, tail) < 0) {
            equation->name = tail;
            equation->implicit = true;
            equation->bracketed = false;
            return;
        }
    }
}

/* The most primes that each name is defined with. Beside y'' = .., y' = 0 is a starting value. */
static void find_orders(struct model *model, struct names *orders)
{
    struct names given = {0}, primed = {0};
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    for (struct statement *at = first; at < end; at++) {
        if (statement_may_be_equation(at))
            names_put(&primed, at->name, 1);
        else if (at->kind == STATEMENT_DEFINITION && names_find(&given, at->name) != GIVEN_AS_START)
            names_put(&given, at->name,
                      at->bracketed && !at->arity ? GIVEN_AS_START : GIVEN_PLAINLY);
    }
    for (struct statement *at = first; at < end; at++) {
        if (!statement_may_be_equation(at))
            continue;
        split_off_coefficient(at, &given, &primed);
        if (at->order > names_find(orders, at->name))
            names_put(orders, at->name, at->order);
    }
    names_free(&given);
    names_free(&primed);
}

static bool take_time_name(struct builder *builder, const struct statement *equation)
{
    const char *time = equation->bracketed ? equation->arguments[0] : equation->time;
    if (!time)
        return true;
    if (builder->time_known && strcmp(time, model_time(builder->model)) != 0)
        return error_at(
            builder->error, equation->head,
            "this derivative is by %s, but an earlier one is by %s; use the same in all", time,
            model_time(builder->model));
    builder->model->symbols[MODEL_TIME].name = time;
    builder->time_known = true;
    return true;
}

/* y''' = .. has the variables y, y' and y''; each but the last changes at the rate of the next. */
static bool declare_equation(struct builder *builder, struct statement *equation)
{
    struct model *model = builder->model;
    if (!require_shared(builder, equation) || !take_time_name(builder, equation))
        return false;
    int existing = names_find(&model->names, equation->name);
    if (existing >= 0)
        return refuse_repeat(builder, equation,
                             model->variables[model->symbols[existing].position].equation);
    if (equation->order > MODEL_MOST_VARIABLES - model->variable_count)
        return error_at(builder->error, equation->head,
                        "the model is over the limit of %d variables", MODEL_MOST_VARIABLES);
    if (equation->order > NAME_MOST_PRIMES)
        return error_at(builder->error, equation->head, "this is over the limit of order %d",
                        NAME_MOST_PRIMES);
    for (int primes = 0; primes < equation->order; primes++) {
        const char *name = arena_copy_text(&model->arena, name_primed(equation->name, primes).text);
        int symbol = builder_add_symbol(model, name, SYMBOL_VARIABLE);
        int start =
            builder_add_symbol(model, arena_format(&model->arena, "%s(0)", name), SYMBOL_START);
        model->symbols[symbol].position = model->symbols[start].position = model->variable_count;
        int next_variable = start + 1; /* the last one's rate is replaced once it is parsed */
        model->variables[model->variable_count++] =
            (struct variable){.symbol = symbol,
                              .start = start,
                              .equation = equation,
                              .rate = expr_leaf(&model->arena, EXPR_SYMBOL, next_variable)};
        equation->symbol = symbol;
    }
    model->symbols[equation->symbol].definition = equation;
    return true;
}

static bool refuse_empty(struct builder *builder)
{
    return error_at(builder->error, (struct span){0, 0},
                    "there is no differential equation here; write one such as y' = 2*y");
}

static bool declare_equations(struct builder *builder)
{
    struct model *model = builder->model;
    struct names orders = {0};
    find_orders(model, &orders);
    bool declared = true;
    for (int i = 0; declared && i < model->statements.count; i++) {
        struct statement *statement = &model->statements.items[i];
        if (statement_may_be_equation(statement) &&
            (statement->implicit || statement->order == names_find(&orders, statement->name)))
            declared = declare_equation(builder, statement);
    }
    names_free(&orders);
    if (declared && model->variable_count == 0)
        return refuse_empty(builder);
    return declared;
}

static bool refuse_stray_start(struct builder *builder, const struct statement *statement)
{
    const struct model *model = builder->model;
    struct name name = name_primed(statement->name, statement->order);
    if (statement->time && !statement->order)
        return error_at(builder->error, statement->head,
                        "%s has no equation, so it takes no starting value; to change it at a "
                        "time, use a colon, as in at 30: %s = ...",
                        name.text, name.text);
    struct suggestion near = {.typed = name.text};
    for (int i = 0; i < model->variable_count; i++)
        suggestion_offer(&near, model_variable(model, i)->name);
    if (near.best && !statement->order)
        return error_at(builder->error, statement->head,
                        "%s has no equation, so it takes no starting value; did you mean '%s'?",
                        name.text, near.best);
    return error_at(builder->error, statement->head,
                    "%s has a starting value but no equation; delete that value, or add %s' = ...",
                    name.text, name.text);
}

/* Whether the name in "when x = 1, y = 2" can be the time. */
static bool may_name_time(const struct builder *builder, const char *name)
{
    if (builder->time_known)
        return strcmp(name, model_time(builder->model)) == 0;
    return word_list_has("t x", name) && names_find(&builder->model->names, name) <= MODEL_TIME;
}

static bool declare_start(struct builder *builder, struct statement *statement,
                          const struct symbol *variable)
{
    const struct model *model = builder->model;
    const char *argument = statement->arity == 1 ? statement->arguments[0] : "";
    if (strcmp(argument, model_time(model)) == 0 || strcmp(argument, "x") == 0)
        return error_at(
            builder->error, statement->head,
            "%s is a variable: for its start write %s(0) = ..., and for a known solution "
            "exact %s: ...",
            statement->name, statement->name, statement->name);
    if (statement->time && !statement->order && !may_name_time(builder, statement->time))
        return error_at(builder->error, statement->head,
                        "%s is not the time, so this is no starting value; an event has a colon, "
                        "as in when %s < 0: %s = ...",
                        statement->time, statement->time, statement->name);
    statement->symbol = model->variables[variable->position].start;
    return true;
}

static bool check_arguments(struct builder *builder, const struct statement *statement)
{
    for (int i = 0; i < statement->arity; i++) {
        for (int j = 0; j < i; j++) {
            if (strcmp(statement->arguments[i], statement->arguments[j]) == 0)
                return error_at(builder->error, statement->inside, "the argument %s is named twice",
                                statement->arguments[i]);
        }
    }
    return true;
}

/* A starting value, a function or a parameter. semantics.c finds which parameters are derived. */
static bool declare_definition(struct builder *builder, struct statement *statement)
{
    struct model *model = builder->model;
    int symbol = names_find(&model->names, name_primed(statement->name, statement->order).text);
    if (symbol < 0 && statement->joined_name)
        symbol =
            names_find(&model->names, name_primed(statement->joined_name, statement->order).text);
    if (symbol >= 0 && model->symbols[symbol].kind == SYMBOL_VARIABLE)
        return declare_start(builder, statement, &model->symbols[symbol]);
    if (statement->order || (statement->bracketed && !statement->arity))
        return refuse_stray_start(builder, statement);
    if (statement->bracketed && !require_shared(builder, statement))
        return false;
    if (symbol >= 0 && model->symbols[symbol].kind == SYMBOL_FUNCTION)
        return refuse_repeat(builder, statement, model->symbols[symbol].definition);
    if (symbol < 0) {
        symbol = builder_add_symbol(model, statement->name,
                                    statement->bracketed ? SYMBOL_FUNCTION : SYMBOL_PARAMETER);
        model->symbols[symbol].arguments = statement->arguments;
        model->symbols[symbol].arity = statement->arity;
    }
    statement->symbol = symbol;
    return check_arguments(builder, statement);
}

static bool attach_setting(struct builder *builder, struct statement *statement)
{
    struct model *model = builder->model;
    struct name name = name_primed(statement->name, statement->order);
    statement->symbol = names_find(&model->names, name.text);
    if (statement->symbol < 0 && strcmp(name.text, model_time(model)) == 0)
        statement->symbol = MODEL_TIME;
    if (statement->symbol < 0)
        return builder_refuse_name(builder, name.text, statement->head);
    struct symbol *symbol = &model->symbols[statement->symbol];
    if (statement->setting == SETTING_LABEL && statement->text[0])
        symbol->label = statement->text;
    if (statement->setting == SETTING_EXACT && symbol->kind != SYMBOL_VARIABLE)
        return error_at(builder->error, statement->head,
                        "%s has no differential equation, so it has no exact solution", name.text);
    return true;
}

/* The latest statement to give each thing. The first three are by symbol. */
struct givers {
    const struct statement **values, **labels, **solutions;
    const struct statement *settings[SETTING_COUNT];
};

static const struct statement **giver_of(struct givers *givers, const struct statement *statement)
{
    if (statement->kind == STATEMENT_DEFINITION)
        return &givers->values[statement->symbol];
    if (statement->setting == SETTING_LABEL)
        return &givers->labels[statement->symbol];
    if (statement->setting == SETTING_EXACT)
        return &givers->solutions[statement->symbol];
    return &givers->settings[statement->setting];
}

/* Nothing may be given twice in one section; nor a label twice anywhere. */
static bool check_repeats(struct builder *builder, bool with_until)
{
    struct model *model = builder->model;
    size_t symbols = (size_t)model->symbol_count;
    struct arena scratch = {0};
    struct givers givers = {
        .values = arena_alloc(&scratch, symbols, sizeof(void *)),
        .labels = arena_alloc(&scratch, symbols, sizeof(void *)),
        .solutions = arena_alloc(&scratch, symbols, sizeof(void *)),
    };
    bool single = true;
    for (int i = 0; single && i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        if (at->kind != STATEMENT_DEFINITION && at->kind != STATEMENT_SETTING)
            continue;
        if (statement_is_setting(at, SETTING_UNTIL) && !with_until)
            continue;
        if (statement_is_setting(at, SETTING_PLOT) || statement_is_setting(at, SETTING_DATA))
            continue;
        bool label = statement_is_setting(at, SETTING_LABEL);
        const struct statement **earlier = giver_of(&givers, at);
        if (*earlier && (label || (*earlier)->section == at->section))
            single = refuse_repeat(builder, at, *earlier);
        *earlier = at;
    }
    arena_free(&scratch);
    return single;
}

static bool declare_cases(struct builder *builder)
{
    struct model *model = builder->model;
    const struct statements *all = &model->statements;
    int sections = all->items[all->count - 1].section + 1;
    model->cases = arena_alloc(&model->arena, (size_t)sections + 1, sizeof *model->cases);
    model->cases[0].name = "Case 1";
    model->case_count = sections ? sections : 1;
    for (const struct statement *at = all->items; at < all->items + all->count; at++) {
        if (at->section == MODEL_MOST_CASES)
            return error_at(builder->error, at->whole, "the model is over the limit of %s cases",
                            number_count(MODEL_MOST_CASES).text);
        if (at->kind == STATEMENT_SECTION) {
            for (int i = 0; i < at->section; i++) {
                if (strcmp(model->cases[i].name, at->text) == 0)
                    return refuse_repeat(builder, at, model->cases[i].header);
            }
            model->cases[at->section] = (struct model_case){at->text, at, at + 1, 0};
        } else if (at->section != SECTION_SHARED) {
            model->cases[at->section].count++;
        }
    }
    return true;
}

/* A start that is written P0 can be used as P0, P_0 or P₀. */
static void name_start(struct model *model, const struct statement *start)
{
    names_put(&model->names, start->start_name, start->symbol);
    const char *joined = arena_format(&model->arena, "%s0", start->name);
    if (names_find(&model->names, joined) < 0)
        names_put(&model->names, joined, start->symbol);
}

bool declare_symbols(struct builder *builder)
{
    struct model *model = builder->model;
    model->variables = arena_alloc(&model->arena, MODEL_MOST_VARIABLES, sizeof *model->variables);
    builder_add_symbol(model, "t", SYMBOL_TIME);
    if (!model->statements.count)
        return refuse_empty(builder);
    if (!declare_equations(builder) || !declare_cases(builder))
        return false;
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    for (struct statement *at = first; at < end; at++) {
        if (at->kind != STATEMENT_DEFINITION)
            continue;
        if (at->symbol < 0 && !declare_definition(builder, at))
            return false;
        if (at->section == SECTION_SHARED && !model->symbols[at->symbol].definition)
            model->symbols[at->symbol].definition = at;
        if (at->start_name)
            name_start(model, at);
        /* What is defined as k₁ can be used as k1. */
        if (at->joined_name && !at->order && names_find(&model->names, at->joined_name) < 0)
            names_put(&model->names, at->joined_name, names_find(&model->names, at->name));
    }
    if (builder->time_known && names_find(&model->names, model_time(model)) < 0)
        names_put(&model->names, model_time(model), MODEL_TIME);
    if (!input_functions_declare(builder))
        return false;
    for (struct statement *at = first; at < end; at++) {
        if (at->kind == STATEMENT_SETTING && at->name && !at->lookup &&
            !attach_setting(builder, at))
            return false;
    }
    return check_repeats(builder, false);
}

bool declare_check_ends(struct builder *builder)
{
    return check_repeats(builder, true);
}
