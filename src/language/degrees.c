#include "language/degrees.h"

#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "language/lint/lookalike.h"
#include "language/value.h"

static bool is_in_degrees(const struct expr *expr)
{
    if (expr->kind == EXPR_NEGATE)
        return is_in_degrees(expr->first);
    if (expr->kind != EXPR_PRODUCT)
        return false;
    bool pi = false, over_180 = false;
    for (const struct expr *factor = expr->first; factor; factor = factor->next) {
        pi |= factor->builtin == builtin_find("pi") && !factor->inverse;
        over_180 |= factor->kind == EXPR_NUMBER && factor->number == 180 && factor->inverse;
    }
    return pi && over_180;
}

bool degrees_are_written(const char *value)
{
    struct model *holder = value_parse(value, NULL);
    bool written = holder && is_in_degrees(holder->variables[0].equation->expr);
    model_free(holder);
    return written;
}

static bool is_given_in_degrees(const struct model *model, int symbol)
{
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        if (at->kind == STATEMENT_DEFINITION && at->symbol == symbol && at->expr &&
            is_in_degrees(at->expr))
            return true;
    }
    return false;
}

static bool takes_as_angle(const struct model *model, const struct expr *expr, int symbol)
{
    if (lookalike_angle_of(model, expr) == symbol)
        return true;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        if (takes_as_angle(model, operand, symbol))
            return true;
    }
    return false;
}

static bool is_used_as_angle(const struct model *model, int symbol)
{
    for (int i = 0; i < model->statements.count; i++) {
        const struct expr *expr = model->statements.items[i].expr;
        if (expr && takes_as_angle(model, expr, symbol))
            return true;
    }
    return false;
}

/* Few would type 3 or 22.5 for an angle in radians. As in a model, 30.0 says that they mean to. */
static bool is_odd_in_radians(const char *value)
{
    double size;
    if (value[strspn(value, "+-0123456789.,")] || text_ends_with(value, ".0") ||
        !value_read(value, &size, NULL))
        return false;
    size = fabs(size);
    return size > 2 * M_PI || (size > 1 && size == floor(size));
}

bool degrees_warn_of_radians(const struct model *model, int symbol, const char *value,
                             struct lines *notes)
{
    struct span span = text_trim(value, (struct span){0, strlen(value)});
    struct buffer typed = {0};
    buffer_add_bytes(&typed, value + span.start, span.end - span.start);
    const char *number = buffer_text(&typed);
    bool doubtful = (is_odd_in_radians(number) && is_given_in_degrees(model, symbol)) ||
                    (lookalike_is_degrees(value, span) && is_used_as_angle(model, symbol));
    if (doubtful)
        lines_note(notes, "warning: %s = %s is read in radians; for degrees write %s° or %sdeg",
                   model->symbols[symbol].name, number, number, number);
    buffer_free(&typed);
    return doubtful;
}
