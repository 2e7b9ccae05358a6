#include "check/slips/row_check.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "check/slips/formula_pattern.h"
#include "check/slips/row_wording.h"
#include "spreadsheet/cells/formula_evaluation.h"

/* Past this many, the table is not what it was taken for, and more would not be read. */
enum { MOST_REMARKS = 40 };

static bool is_formula_cell(const struct term *term)
{
    return term->kind == TERM_CELL && term->formula;
}

static struct address moved(const struct table_step *step, const struct term *cell, int row)
{
    return (struct address){cell->at.sheet, cell->at.row + row - step->graph.row, cell->at.column};
}

bool row_check_agrees(struct table_layout *layout, const struct table_step *step, int row)
{
    struct arena scratch = {0};
    bool agrees = row < layout->last_row;
    for (const struct term *term = step->graph.terms;
         agrees && term < step->graph.terms + step->own; term++) {
        if (!is_formula_cell(term))
            continue;
        const struct spreadsheet_cell *cell =
            spreadsheet_cell(layout->book, moved(step, term, row));
        agrees = cell && pattern_matches(pattern_of(layout, term->formula, term->at, &scratch),
                                         cell->formula, cell->at);
    }
    arena_free(&scratch);
    return agrees;
}

/* Where the cells that it reads are errors already, there is no telling. */
static bool has_other_value(const struct spreadsheet_cell *cell, double expected)
{
    double found = cell ? cell->value : 0;
    return !isnan(expected) && !(fabs(found - expected) <= 1e-13 * fabs(expected));
}

/* Whether the next cell carries the same departure on. */
static bool carries_on(struct table_layout *layout, const struct row_departure *departure,
                       const struct spreadsheet_cell *cell, struct arena *scratch)
{
    const struct spreadsheet_cell *first = spreadsheet_cell(layout->book, departure->at);
    const struct formula *formula = first ? first->formula : NULL;
    if (!cell || !cell->formula || !formula)
        return !formula && (!cell || !cell->formula);
    return cell->formula == formula ||
           pattern_matches(pattern_of(layout, formula, first->at, scratch), cell->formula,
                           cell->at);
}

static bool departs(const struct table_layout *layout, const struct formula *pattern,
                    struct address at)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, at);
    return !cell || !pattern_matches(pattern, cell->formula, at);
}

static void check_column(struct table_layout *layout, const struct table_step *step,
                         const struct term *term, int first_row, struct table_remarks *remarks)
{
    struct arena scratch = {0};
    const struct formula *first = pattern_of(layout, term->formula, term->at, &scratch),
                         *pattern = first;
    for (int row = first_row; row < layout->last_row && remarks->count < MOST_REMARKS; row++) {
        struct address at = moved(step, term, row);
        if (at.row < layout->first_row || !departs(layout, pattern, at))
            continue;
        struct row_departure departure = {.pattern = pattern,
                                          .first_pattern = first,
                                          .at = at,
                                          .step_row = row,
                                          .expected = formula_value(layout->book, pattern, at)};
        bool matters = false;
        for (;; row++, at.row++) {
            matters |= has_other_value(spreadsheet_cell(layout->book, at),
                                       formula_value(layout->book, pattern, at));
            struct address below = {at.sheet, at.row + 1, at.column};
            if (row + 1 == layout->last_row || !departs(layout, pattern, below) ||
                !carries_on(layout, &departure, spreadsheet_cell(layout->book, below), &scratch))
                break;
        }
        departure.last_row = at.row;
        departure.to_end = row + 1 == layout->last_row;
        if (matters && row_wording_add(layout, step, &departure, remarks))
            pattern = pattern_of(layout, spreadsheet_cell(layout->book, at)->formula, at, &scratch);
    }
    arena_free(&scratch);
}

/* A helper column may be read on two rows, and is checked once. */
static bool is_first_of_column(const struct table_step *step, const struct term *cell)
{
    for (const struct term *term = step->graph.terms; term < cell; term++) {
        if (is_formula_cell(term) && term->at.column == cell->at.column)
            return false;
    }
    return true;
}

/* A parameter, or the step, that has a column of its own. */
static void check_constants(struct table_layout *layout, int place, struct address top,
                            struct table_remarks *remarks)
{
    if (top.sheet != layout->sheet || top.row < layout->first_row ||
        top.row > layout->first_row + 1 ||
        table_layout_profile(layout, top.column).kind != COLUMN_CONSTANT)
        return;
    double held = table_layout_value(layout, top.row, top.column);
    for (int row = top.row + 1; row < layout->last_row && remarks->count < MOST_REMARKS; row++) {
        double value = table_layout_value(layout, row, top.column);
        if (value == held || isnan(value))
            continue;
        enum remark_kind kind = place == PLACE_STEP ? REMARK_NOTE : REMARK_CHANGE;
        remarks_add(remarks,
                    remark_at(kind, (struct address){top.sheet, row, top.column}, value, held),
                    "changes %s from %s to %s", place == PLACE_STEP ? "the step" : "a parameter",
                    number_brief(held, 8).text, number_brief(value, 8).text);
        if (place != PLACE_STEP)
            remarks_add_change(remarks, (struct table_change){row, -1, place, value});
        held = value;
    }
}

static void check_time(struct table_layout *layout, const struct table_step *step,
                       struct table_remarks *remarks)
{
    bool *read = graph_reach(&step->graph, step->rates.places, layout->count);
    bool matters = read[PLACE_TIME];
    free(read);
    for (int row = layout->first_row + 1; row <= layout->last_row; row++) {
        const struct spreadsheet_cell *cell = table_layout_cell(layout, row, layout->time_column);
        double time = table_layout_time(layout, row);
        /* Times typed by hand are often rounded. */
        if (!cell || !(fabs(cell->value - time) > 0.01 * fabs(layout->step)))
            continue;
        enum remark_kind kind = matters && row < layout->last_row ? REMARK_SLIP : REMARK_NOTE;
        struct sheet_remark remark = remark_at(kind, cell->at, cell->value, time);
        if (kind == REMARK_SLIP)
            remark.formula = arena_format(remarks->arena, "=%s", number_exact(time).text);
        remarks_add(remarks, remark, "has the time %s, where steps of %s come to %s",
                    number_brief(cell->value, 8).text, number_brief(layout->step, 8).text,
                    number_brief(time, 8).text);
        return;
    }
}

static void check_minus(struct table_layout *layout, const struct term *term,
                        struct table_remarks *remarks)
{
    const struct formula *pattern = pattern_of(layout, term->formula, term->at, remarks->arena);
    const struct formula *mended = pattern_mend_minus(pattern, remarks->arena);
    if (!mended)
        return;
    struct row_span rows = pattern_filled_rows(layout, pattern, term->at);
    struct address at = {term->at.sheet, rows.first, term->at.column};
    remarks_add(remarks,
                (struct sheet_remark){.kind = REMARK_SLIP,
                                      .cell = at,
                                      .last_row = rows.last,
                                      .formula = pattern_text(layout, mended, at, remarks->arena),
                                      .found = table_layout_value(layout, at.row, at.column),
                                      .expected = formula_value(layout->book, mended, at)},
                "loses a minus sign: a spreadsheet reads -x^2 as (-x)^2");
}

void row_check_all(struct table_layout *layout, const struct table_step *step, int first_row,
                   struct table_remarks *remarks)
{
    for (int place = PLACE_VARIABLES; place < step->own; place++) {
        const struct term *term = &step->graph.terms[place];
        if (term->kind == TERM_PARAMETER)
            check_constants(layout, place, term->at, remarks);
        if (!is_formula_cell(term) || !is_first_of_column(step, term))
            continue;
        check_minus(layout, term, remarks);
        check_column(layout, step, term, first_row, remarks);
    }
    if (layout->step_form == STEP_IN_CELL)
        check_constants(layout, PLACE_STEP, layout->step_cell, remarks);
    if (layout->time_column >= 0)
        check_time(layout, step, remarks);
}
