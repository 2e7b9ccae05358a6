#include "check/slips/row_wording.h"

#include <math.h>

#include "base/number.h"
#include "check/slips/formula_pattern.h"
#include "spreadsheet/cells/formula_evaluation.h"
#include "spreadsheet/cells/formula_text.h"

/* On fewer rows than this, another parameter is more likely a wrong click than a new phase. */
enum { ROWS_OF_A_PHASE = 3 };

struct inquiry {
    struct table_layout *layout;
    const struct table_step *step;
    const struct row_departure *departure;
    struct table_remarks *remarks;
    const struct formula *formula; /* the cell's own */
    struct differences parts;
    struct sheet_remark remark;
};

static struct address target_of(const struct inquiry *self, const struct formula *reference)
{
    return reference_target(&reference->from, self->departure->at);
}

static bool is_step(const struct inquiry *self, const struct formula *formula)
{
    const struct table_layout *layout = self->layout;
    return (formula->kind == FORMULA_CELL || formula->kind == FORMULA_NUMBER) &&
           formula_value(layout->book, formula, self->departure->at) == layout->step;
}

static int count_steps(const struct inquiry *self, const struct formula *formula)
{
    int count = is_step(self, formula);
    for (int i = 0; i < formula->operand_count; i++)
        count += count_steps(self, formula->operands[i]);
    return count;
}

static bool is_sum(const struct formula *formula)
{
    return formula->kind == FORMULA_ADD || formula->kind == FORMULA_SUBTRACT;
}

static bool has_wrong_sign(const struct inquiry *self)
{
    const struct formula *right = self->parts.right[0], *found = self->parts.found[0];
    struct address at = self->departure->at;
    if (is_sum(right) && is_sum(found))
        return pattern_matches(right->operands[0], found->operands[0], at) &&
               pattern_matches(right->operands[1], found->operands[1], at);
    return nearly_equal(formula_value(self->layout->book, right, at),
                        -formula_value(self->layout->book, found, at)) ||
           nearly_equal(self->remark.found, -self->remark.expected);
}

static bool explain_reference(struct inquiry *self)
{
    const struct formula *right = self->parts.right[0], *found = self->parts.found[0];
    if (right->kind != FORMULA_CELL || found->kind != FORMULA_CELL)
        return false;
    struct address wanted = target_of(self, right), read = target_of(self, found);
    const char *cause = "";
    if (wanted.column == read.column && right->from.fixed_row && !found->from.fixed_row)
        cause = ": a $ is missing, so the reference slid when the formula was filled down";
    else if (wanted.column == read.column && !right->from.fixed_row)
        cause = found->from.fixed_row ? ": a $ holds it on the wrong row" : ": the wrong row";
    remarks_add(self->remarks, self->remark, "reads %s in place of %s%s", address_text(read).text,
                address_text(wanted).text, cause);
    return true;
}

static bool is_constant(const struct formula *formula)
{
    return formula->kind == FORMULA_NUMBER ||
           (formula->kind == FORMULA_CELL && formula->from.fixed_row);
}

/* The term for a parameter or a typed number of the pattern, or -1. */
static int find_constant(const struct inquiry *self, const struct formula *constant)
{
    for (int i = PLACE_VARIABLES; i < self->step->own; i++) {
        const struct term *term = &self->step->graph.terms[i];
        if (constant->kind == FORMULA_CELL
                ? term->kind == TERM_PARAMETER && same_address(term->at, target_of(self, constant))
                : term->kind == TERM_NUMBER && term->value == constant->number &&
                      term->at.column == self->departure->at.column)
            return i;
    }
    return -1;
}

static bool is_number(const struct inquiry *self, const struct formula *constant)
{
    return constant->kind != FORMULA_CELL ||
           !isnan(spreadsheet_value(self->layout->book, target_of(self, constant)));
}

/* For each constant of the first pattern that `formula` replaces: the new value, or the first. */
static void add_changes(struct inquiry *self, const struct formula *formula, bool back)
{
    const struct row_departure *departure = self->departure;
    struct differences parts = pattern_compare(departure->first_pattern, formula, departure->at);
    for (int i = 0; i < parts.count; i++) {
        int place = find_constant(self, parts.right[i]);
        double value =
            formula_value(self->layout->book, (back ? parts.right : parts.found)[i], departure->at);
        if (place >= 0)
            remarks_add_change(self->remarks,
                               (struct table_change){departure->step_row, -1, place, value});
    }
}

static bool explain_new_parameter(struct inquiry *self)
{
    const struct row_departure *departure = self->departure;
    const struct differences *parts = &self->parts;
    if (departure->last_row - departure->at.row + 1 < (departure->to_end ? 2 : ROWS_OF_A_PHASE))
        return false;
    for (int i = 0; i < parts->count; i++) {
        if (!is_constant(parts->right[i]) || !is_constant(parts->found[i]) ||
            !is_number(self, parts->found[i]))
            return false;
    }
    add_changes(self, self->formula, false);
    add_changes(self, departure->pattern, true);
    self->remark.kind = REMARK_CHANGE;
    self->remark.formula = NULL;
    self->remark.last_row = self->remark.cell.row;
    remarks_add(
        self->remarks, self->remark,
        "and the cells below use %s in place of %s: %s changes at time %s",
        number_brief(formula_value(self->layout->book, parts->found[0], departure->at), 8).text,
        number_brief(formula_value(self->layout->book, parts->right[0], departure->at), 8).text,
        is_step(self, parts->right[0]) ? "the step" : "a parameter",
        number_brief(table_layout_time(self->layout, departure->step_row), 8).text);
    return true;
}

/* The variable whose new value this cell is, or hands on to; else -1. */
static int variable_of(const struct inquiry *self)
{
    const struct step_graph *graph = &self->step->graph;
    for (int i = 0; i < self->layout->count; i++) {
        for (const struct term *at = &graph->terms[graph->next[i]]; at->kind == TERM_CELL;
             at = &graph->terms[at->operands[0]]) {
            if (at->at.column == self->departure->at.column)
                return i;
        }
    }
    return -1;
}

/* The usual formula, with something added, taken away or scaled, on one row. */
static bool explain_jump(struct inquiry *self)
{
    const struct row_departure *departure = self->departure;
    const struct formula *formula = self->formula;
    int variable = variable_of(self);
    bool wraps = formula->kind >= FORMULA_ADD && formula->kind <= FORMULA_DIVIDE &&
                 (pattern_matches(departure->pattern, formula->operands[0], departure->at) ||
                  (formula->kind == FORMULA_MULTIPLY &&
                   pattern_matches(departure->pattern, formula->operands[1], departure->at)));
    bool inserts =
        self->parts.count == 1 && is_sum(self->parts.found[0]) &&
        self->parts.right[0] == departure->pattern->operands[0] &&
        pattern_matches(self->parts.right[0], self->parts.found[0]->operands[0], departure->at);
    if (variable < 0 || departure->last_row > departure->at.row || !(wraps || inserts) ||
        !isfinite(self->remark.found) ||
        count_steps(self, formula) != count_steps(self, departure->pattern))
        return false;
    double amount =
        number_snap(self->remark.found - departure->expected, fabs(departure->expected));
    remarks_add_change(self->remarks,
                       (struct table_change){departure->step_row + 1, variable, -1, amount});
    self->remark.kind = REMARK_CHANGE;
    self->remark.formula = NULL;
    remarks_add(self->remarks, self->remark, "moves its variable by %s, once, at time %s",
                number_brief(amount, 8).text,
                number_brief(table_layout_time(self->layout, departure->step_row + 1), 8).text);
    return true;
}

static void explain_number(struct inquiry *self, const struct spreadsheet_cell *cell)
{
    struct numeral typed = number_exact(self->remark.found);
    double unit = pow(10, -number_decimals(self->remark.found));
    if (!cell) {
        remarks_add(self->remarks, self->remark, "is empty");
    } else if (cell->text) {
        remarks_add(self->remarks, self->remark, "holds text in place of its formula");
    } else if (fabs(cell->value - self->remark.expected) <= unit / 2 &&
               unit < 0.01 * fabs(cell->value)) {
        self->remark.kind = REMARK_NOTE;
        remarks_add(self->remarks, self->remark, "is typed as %s, which is right to its digits",
                    typed.text);
    } else {
        remarks_add(self->remarks, self->remark, "has the number %s typed over its formula",
                    typed.text);
    }
}

static void explain_formula(struct inquiry *self)
{
    const struct row_departure *departure = self->departure;
    int extra_steps = count_steps(self, self->formula) - count_steps(self, departure->pattern);
    bool first = departure->step_row == self->layout->first_row;
    if (!first && explain_jump(self))
        return;
    if (self->parts.count && explain_reference(self))
        return;
    if (self->parts.count == 1 && has_wrong_sign(self)) {
        remarks_add(self->remarks, self->remark, "has a wrong sign");
    } else if (extra_steps && self->parts.count == 1) {
        remarks_add(self->remarks, self->remark, "%s",
                    extra_steps < 0 ? "forgets to multiply by the step"
                                    : "multiplies by the step once too often");
    } else if (departure->last_row > departure->at.row) {
        /* It may be a new phase of the problem, or a method that needs a start. */
        self->remark.kind = REMARK_NOTE;
        remarks_add(self->remarks, self->remark,
                    "has another formula than the rows before; check that this is meant");
    } else {
        remarks_add(self->remarks, self->remark, "%s",
                    first ? "has another formula than the rows below, as if left over from another "
                            "exercise"
                          : "has another formula than the rest of its column");
    }
}

bool row_wording_add(struct table_layout *layout, const struct table_step *step,
                     const struct row_departure *departure, struct table_remarks *remarks)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, departure->at);
    struct inquiry self = {layout, step, departure, remarks,
                           .formula = cell ? cell->formula : NULL};
    self.remark = (struct sheet_remark){
        .kind = REMARK_SLIP,
        .cell = departure->at,
        .last_row = departure->last_row,
        .formula = pattern_text(layout, departure->pattern, departure->at, remarks->arena),
        .found = cell ? cell->value : NAN,
        .expected = departure->expected};
    if (!self.formula || self.formula->kind == FORMULA_NUMBER) {
        explain_number(&self, cell);
        return false;
    }
    self.parts = pattern_compare(departure->pattern, self.formula, departure->at);
    if (departure->step_row > layout->first_row && explain_new_parameter(&self))
        return true;
    explain_formula(&self);
    return false;
}
