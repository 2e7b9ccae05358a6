#include "table/working/worked_line.h"

#include <float.h>
#include <math.h>

#include "run/events/events.h"
#include "table/working/rewrite.h"
#include "table/working/rounding.h"

/* Of the terms that made it: a result so small is what rounding left of a zero. */
static const double round_off = 8 * DBL_EPSILON;
/* Of a result: one this near its printed digits is those digits, but for binary rounding. */
static const double exact_tolerance = 1e-13;

const struct expr *worked_arm(const struct expr *expr, const double *slots)
{
    while (expr && expr->kind == EXPR_BUILTIN && expr->builtin->kind == BUILTIN_IF &&
           expr->first->kind == EXPR_SLOT)
        expr = expr_operand(expr->first, slots[expr->first->index] != 0 ? 1 : 2);
    return expr;
}

const struct statement *worked_assignment(const struct run *run, const double *slots, int symbol,
                                          int *event)
{
    for (*event = run->scheme->event_count - 1; *event >= 0; --*event) {
        const struct statement *statement =
            run->problem->events.items[run->scheme->events[*event].event];
        for (int i = 1; slots[run->scheme->events[*event].acts] == 1 &&
                        i <= statement->event->assignment_count;
             i++) {
            if (statement[i].symbol == symbol)
                return &statement[i];
        }
    }
    return NULL;
}

/* Whether the events that act on a row may change a symbol there. */
static bool may_jump(const struct run *run, const double *slots, int symbol)
{
    const struct symbol *about = &run->problem->model->symbols[symbol];
    if (about->kind == SYMBOL_DERIVED && !about->held)
        return about->stateful && events_acting(run->scheme, slots) > 0;
    int event;
    return worked_assignment(run, slots, symbol, &event) != NULL;
}

static const char *index_of(const struct worked_row *row, long number)
{
    return arena_format(&row->out->arena, "%ld", number);
}

struct math_name worked_slope_name(const struct worked_row *row, int stage, int variable)
{
    const struct model *model = row->run->problem->model;
    return (struct math_name){
        .text = row->slope_letter,
        .index = index_of(row, stage + 1),
        .of = model->variable_count > 1 ? model_variable(model, variable)->name : NULL};
}

static int stage_of(const struct scheme *scheme, int slot)
{
    return (slot - SLOT_TIME) / (scheme_time(scheme, 1) - SLOT_TIME);
}

static bool is_slope(const struct scheme *scheme, int slot)
{
    return slot < scheme_next(scheme, 0) &&
           slot >= scheme_derived(scheme, stage_of(scheme, slot), scheme->model->derived_count);
}

struct math_name worked_name(const struct worked_row *row, int slot)
{
    const struct scheme *scheme = row->run->scheme;
    struct arena *arena = &row->out->arena;
    int about = scheme->slots[slot].symbol, stage = stage_of(scheme, slot);
    const struct symbol *symbol = &scheme->model->symbols[about];
    struct math_name name = {.text = symbol->name, .index = index_of(row, row->row)};
    if (slot == SLOT_STEP)
        return (struct math_name){.text = arena_format(arena, "Δ%s", symbol->name)};
    if (is_slope(scheme, slot) && row->slope_letter)
        return worked_slope_name(row, stage, symbol->position);
    if (is_slope(scheme, slot))
        name.text = arena_format(arena, "%s'", symbol->name);

    if (slot >= scheme_error(scheme, scheme->model->variable_count)) {
        name.index = index_of(row, row->row - 1); /* carried from the row before */
    } else if (slot >= scheme_exact(scheme, 0)) {
        name.text = arena_format(arena, "%s_%s", slot < scheme_error(scheme, 0) ? "exact" : "error",
                                 symbol->name);
    } else if (slot >= scheme_next(scheme, 0) || (scheme->implicit && stage == 1)) {
        name.index = index_of(row, row->row + 1);
        if (is_slope(scheme, slot) ? events_acting(scheme, row->next) > 0
                                   : may_jump(row->run, row->next, about))
            name.mark = NAME_BEFORE;
    } else if (stage >= scheme->stages) {
        if (may_jump(row->run, row->slots, about))
            name.mark = NAME_BEFORE;
    } else if (stage > 0 && scheme->slots[slot].shown && !is_slope(scheme, slot)) {
        name.index = arena_format(arena, "%ld/2", 2 * row->row + 1); /* Verlet's half step */
    } else if (stage > 0) {
        name.index = NULL;
        name.mark = NAME_TRIAL;
    }
    return name;
}

enum filling { FILL_NAMES, FILL_NUMBERS, FILL_KNOWN_NUMBERS };

struct filler {
    const struct worked_row *row;
    int stage, symbol;
    enum filling filling;
    int extra; /* digits */
    bool with_margins;
    bool opens_slopes; /* those at the end of an implicit step give way to their formulas */
};

static struct expr *fill(struct filler filler, const struct expr *expr);

static struct expr *name_leaf(const struct filler *filler, const struct expr *leaf, int slot)
{
    const struct worked_row *row = filler->row;
    const struct scheme *scheme = row->run->scheme;
    /* In y'' = .., the slot of the variable y' serves as the slope of y too. */
    if (row->slope_letter && leaf->kind == EXPR_SLOT && slot > SLOT_TIME &&
        slot < scheme_time(scheme, scheme->stages) && scheme->slots[slot].symbol != filler->symbol)
        return passage_name(row->out,
                            worked_slope_name(row, stage_of(scheme, slot),
                                              scheme->model->symbols[filler->symbol].position));
    return passage_name(row->out, worked_name(row, slot));
}

static double number_for(const struct filler *filler, const struct expr *leaf, int slot)
{
    const struct worked_row *row = filler->row;
    const struct scheme *scheme = row->run->scheme;
    if (slot < 0)
        return rounding_of_given(scheme->constants[leaf->index].value, row->decimals,
                                 filler->extra);
    bool is_start = row->row == 0 && slot < scheme_derived(scheme, 0, 0);
    if (is_start || scheme->slots[slot].symbol == MODEL_TIME)
        return rounding_of_given(row->slots[slot], row->decimals, filler->extra);
    if (filler->extra == 0)
        return rounding_of_result(row->slots[slot], row->decimals).value;
    return rounding_of(row->slots[slot], row->decimals, filler->extra).value;
}

static struct expr *fill_leaf(void *context, const struct expr *leaf)
{
    const struct filler *filler = context;
    const struct scheme *scheme = filler->row->run->scheme;
    int slot = scheme_resolve(scheme, leaf, filler->stage);
    if (slot < 0 && filler->filling == FILL_NAMES)
        return NULL;
    bool unknown = slot > scheme_time(scheme, 1) && slot < scheme_time(scheme, 2);
    if (filler->opens_slopes && unknown && is_slope(scheme, slot)) {
        struct filler inner = *filler;
        inner.stage = 1;
        inner.opens_slopes = false;
        return fill(inner, scheme->slots[slot].expr);
    }
    if (filler->filling == FILL_NAMES || (filler->filling == FILL_KNOWN_NUMBERS && unknown))
        return name_leaf(filler, leaf, slot);
    return expr_number(&filler->row->out->arena, number_for(filler, leaf, slot));
}

static struct expr *try_to_fill(struct filler filler, const struct expr *expr, bool opens_functions)
{
    return rewrite(&(struct rewriter){filler.row->out, filler.row->run->problem->model, fill_leaf,
                                      &filler, opens_functions, filler.with_margins},
                   expr);
}

/* Functions that are too long to write out keep their names. */
static struct expr *fill(struct filler filler, const struct expr *expr)
{
    struct expr *opened = filler.filling == FILL_NAMES ? NULL : try_to_fill(filler, expr, true);
    return opened ? opened : try_to_fill(filler, expr, false);
}

static bool can_redo(struct filler filler, const struct expr *rule)
{
    filler.with_margins = true;
    return try_to_fill(filler, rule, true) != NULL;
}

/* As on a calculator, which works in decimal: there mod(0.3, 0.1) is 0. */
static struct dual redo(struct filler filler, const struct expr *rule)
{
    filler.with_margins = true;
    return expr_evaluate(fill(filler, rule), &(struct scope){0});
}

/* With the fewest digits that give the result again; NULL if none do. */
static struct expr *numbers_that_check(struct filler filler, const struct expr *rule,
                                       struct rounded result)
{
    for (; filler.extra <= DBL_DECIMAL_DIG; filler.extra++) {
        struct dual redone = redo(filler, rule);
        /* Our own binary arithmetic may be off by so much from a calculator's. */
        double slack = DBL_EPSILON / 2 * redone.size;
        if (rounding_agrees(result, redone.value - slack) &&
            rounding_agrees(result, redone.value + slack))
            return fill(filler, rule);
    }
    return NULL;
}

static struct rounded round_result(struct filler filler, const struct worked_line *line)
{
    const struct worked_row *row = filler.row;
    if (line->symbol == MODEL_TIME)
        return (struct rounded){rounding_of_given(line->value, row->decimals, 1),
                                rounding_of(line->value, row->decimals, 1).unit};
    filler.extra = DBL_DECIMAL_DIG;
    double size = redo(filler, line->rule).size;
    bool is_round_off =
        fabs(line->value) <= round_off * size && fabs(line->value) < pow(10, -row->decimals) / 2;
    return rounding_of_result(is_round_off ? 0 : line->value, row->decimals);
}

/* A side that is only this would repeat the result. */
static bool is_signed_number(const struct expr *expr)
{
    if (expr->kind == EXPR_NEGATE)
        return expr->first->kind == EXPR_NUMBER && expr->first->number >= 0;
    return expr->kind == EXPR_NUMBER;
}

/* 0.19995 is shown as 0.2000, which does not pass for exactly 0.2. */
static struct expr *result_leaf(struct passage *out, struct rounded result, double value)
{
    struct expr *leaf = expr_number(&out->arena, result.value);
    if (result.value != 0 && fabs(result.value - value) > exact_tolerance * fabs(value))
        leaf->fewest_decimals = (short)lround(-log10(result.unit));
    return leaf;
}

void worked_add_line(const struct worked_row *row, struct worked_line line)
{
    struct passage *out = row->out;
    struct filler names = {.row = row, .stage = line.stage, .symbol = line.symbol}, values = names;
    values.filling = FILL_NUMBERS;
    struct paragraph *paragraph =
        passage_add_paragraph(out, line.name.text ? PARAGRAPH_EQUATION : PARAGRAPH_CONDITION);
    if (line.name.text)
        passage_add_side(out, passage_name(out, line.name), false);
    struct expr *rule = fill(names, line.rule);
    if (!is_signed_number(rule))
        passage_add_side(out, rule, false);
    if (!isfinite(line.value)) {
        paragraph->text = "no finite value";
        return;
    }
    bool is_checked = can_redo(values, line.rule);
    struct rounded result =
        is_checked ? round_result(values, &line) : rounding_of_result(line.value, row->decimals);
    struct expr *numbers =
        is_checked ? numbers_that_check(values, line.rule, result) : fill(values, line.rule);
    if (!numbers) {
        numbers = fill(values, line.rule);
        paragraph->text = "more digits are carried than a calculator can check";
    }
    if (!is_signed_number(numbers))
        passage_add_side(out, numbers, true);
    if (line.name.text)
        passage_add_side(out, result_leaf(out, result, line.value), true);
}

void worked_add_slot(const struct worked_row *row, int slot)
{
    const struct slot *at = &row->run->scheme->slots[slot];
    worked_add_line(row,
                    (struct worked_line){worked_name(row, slot), worked_arm(at->expr, row->slots),
                                         at->stage, at->symbol, row->slots[slot]});
}

void worked_add_equation(const struct worked_row *row, int slot)
{
    const struct slot *at = &row->run->scheme->slots[slot];
    struct filler filler = {
        .row = row, .stage = at->stage, .symbol = at->symbol, .opens_slopes = true};
    passage_add_paragraph(row->out, PARAGRAPH_EQUATION);
    passage_add_side(row->out, passage_name(row->out, worked_name(row, slot)), false);
    passage_add_side(row->out, fill(filler, at->expr), false);
    filler.filling = FILL_KNOWN_NUMBERS;
    passage_add_side(row->out, fill(filler, at->expr), true);
}
