#include "table/working/explain_lookup.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "language/expr/lookup.h"
#include "language/model/print.h"
#include "table/working/rounding.h"

enum { MOST_CLAUSES = 3 };
/* Digits beyond the table's, since a steep line magnifies the rounding of its argument. */
enum { ARGUMENT_EXTRA = 2 };

struct clauses {
    struct arena arena;
    struct scope scope;
    int decimals, count;
    struct buffer *out;
};

static void add_number(double value, struct buffer *out)
{
    expr_add_typeset(out, number_exact(value).text);
}

static void add_clause(struct clauses *self, const struct lookup *lookup, double x)
{
    static const char *const places[] = {[LOOKUP_BEFORE] =
                                             ", kept from the first point of its data",
                                         [LOOKUP_AFTER] = ", kept from the last point of its data",
                                         [LOOKUP_WITHIN] = ", a point of its data"};
    struct buffer *out = self->out;
    double shown = rounding_of_given(x, self->decimals, ARGUMENT_EXTRA);
    struct expr *line =
        lookup_arithmetic(&self->arena, lookup, x, expr_number(&self->arena, shown));
    buffer_add(out, out->length ? "; " : "");
    expr_add_typeset(out, lookup->name);
    buffer_add_char(out, '(');
    add_number(shown, out);
    buffer_add(out, ") = ");
    expr_print(line, &(struct notation){.typeset = true, .times = " × "}, out);
    if (line->kind == EXPR_NUMBER) {
        buffer_add(out, places[lookup_side_of(lookup, x)]);
        return;
    }
    buffer_add(out, " = ");
    add_number(rounding_of_result(lookup_value(lookup, x), self->decimals).value, out);
}

static void add_clauses(struct clauses *self, const struct expr *expr)
{
    for (const struct expr *operand = expr->first; operand; operand = operand->next)
        add_clauses(self, operand);
    if (expr->kind != EXPR_BUILTIN || !expr->builtin->lookup || self->count == MOST_CLAUSES)
        return;
    double x = expr_evaluate(expr->first, &self->scope).value;
    if (!isfinite(x))
        return;
    self->count++;
    add_clause(self, expr->builtin->lookup, x);
}

void explain_lookups(const struct scheme *scheme, const double *slots, int stage,
                     const struct expr *formula, int decimals, struct buffer *out)
{
    const struct model *model = scheme->model;
    if (!model->lookup_count)
        return;
    struct clauses self = {.decimals = decimals, .out = out};
    size_t count = (size_t)model->symbol_count;
    struct dual *symbols = arena_alloc(&self.arena, count, sizeof *symbols);
    memcpy(symbols, scheme->constants, count * sizeof *symbols);
    scheme_bind(scheme, slots, stage, symbols);
    self.scope = (struct scope){.model = model, .symbols = symbols, .slots = slots};
    add_clauses(&self, formula);
    arena_free(&self.arena);
}
