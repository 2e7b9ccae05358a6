#include "check/slips/formula_pattern.h"

#include <string.h>

#include "check/recover/step_expansion.h"
#include "spreadsheet/cells/formula_text.h"

static struct formula *copy_of(const struct formula *formula, const struct formula ***operands,
                               struct arena *arena)
{
    struct formula *copy = arena_alloc(arena, 1, sizeof *copy);
    *copy = *formula;
    *operands = arena_alloc(arena, (size_t)formula->operand_count + 1, sizeof **operands);
    copy->operands = *operands;
    return copy;
}

static struct cell_reference pinned(struct table_layout *layout, const struct cell_reference *typed,
                                    struct address at)
{
    struct address target = reference_target(typed, at);
    bool slides = table_layout_slides(layout, typed, at);
    if (slides != typed->fixed_row)
        return *typed;
    if (slides)
        return (struct cell_reference){target.sheet, target.row - at.row, target.column - at.column,
                                       .name = NULL};
    return (struct cell_reference){target.sheet, target.row, target.column,
                                   true,         true,       typed->name};
}

const struct formula *pattern_of(struct table_layout *layout, const struct formula *formula,
                                 struct address at, struct arena *arena)
{
    const struct formula **operands;
    struct formula *copy = copy_of(formula, &operands, arena);
    if (formula->kind == FORMULA_CELL)
        copy->from = pinned(layout, &formula->from, at);
    for (int i = 0; i < formula->operand_count; i++)
        operands[i] = pattern_of(layout, formula->operands[i], at, arena);
    return copy;
}

const struct formula *pattern_mend_minus(const struct formula *formula, struct arena *arena)
{
    const struct formula **operands, **negated;
    struct formula *copy = copy_of(formula, &operands, arena);
    bool mended = false;
    for (int i = 0; i < formula->operand_count; i++) {
        const struct formula *operand = pattern_mend_minus(formula->operands[i], arena);
        mended |= operand != NULL;
        operands[i] = operand ? operand : formula->operands[i];
    }
    if (!formula_squares_its_minus(formula))
        return mended ? copy : NULL;
    struct formula *negation = copy_of(operands[0], &negated, arena);
    operands[0] = operands[0]->operands[0];
    negated[0] = copy;
    negation->bracketed = copy->bracketed;
    copy->bracketed = true;
    return negation;
}

const char *pattern_text(const struct table_layout *layout, const struct formula *pattern,
                         struct address at, struct arena *arena)
{
    struct buffer text = {0};
    buffer_add_char(&text, '=');
    formula_add_text(layout->book, pattern, at, &text);
    return arena_take(arena, &text);
}

static bool same_target(const struct cell_reference *a, const struct cell_reference *b,
                        struct address at)
{
    return same_address(reference_target(a, at), reference_target(b, at));
}

/* Leaving their operands aside. */
static bool same_head(const struct formula *a, const struct formula *b, struct address at)
{
    if (a->kind != b->kind || a->operand_count != b->operand_count)
        return false;
    if (a->kind == FORMULA_NUMBER)
        return a->number == b->number;
    if (a->kind == FORMULA_CELL)
        return same_target(&a->from, &b->from, at);
    if (a->kind == FORMULA_RANGE)
        return same_target(&a->from, &b->from, at) && same_target(&a->to, &b->to, at);
    return !a->text || !b->text || strcmp(a->text, b->text) == 0;
}

static void compare(const struct formula *right, const struct formula *found, struct address at,
                    struct differences *differences)
{
    if (same_head(right, found, at)) {
        for (int i = 0; i < right->operand_count; i++)
            compare(right->operands[i], found->operands[i], at, differences);
    } else if (differences->count < PATTERN_MOST_DIFFERENCES) {
        differences->right[differences->count] = right;
        differences->found[differences->count++] = found;
    }
}

struct differences pattern_compare(const struct formula *pattern, const struct formula *formula,
                                   struct address at)
{
    struct differences differences = {0};
    compare(pattern, formula, at, &differences);
    return differences;
}

bool pattern_matches(const struct formula *pattern, const struct formula *formula,
                     struct address at)
{
    if (!formula || !same_head(pattern, formula, at))
        return false;
    for (int i = 0; i < pattern->operand_count; i++) {
        if (!pattern_matches(pattern->operands[i], formula->operands[i], at))
            return false;
    }
    return true;
}

static bool follows(const struct table_layout *layout, const struct formula *pattern, int row,
                    int column)
{
    const struct spreadsheet_cell *cell = table_layout_cell(layout, row, column);
    return cell && pattern_matches(pattern, cell->formula, cell->at);
}

struct row_span pattern_filled_rows(const struct table_layout *layout,
                                    const struct formula *pattern, struct address at)
{
    struct row_span span = {at.row, at.row};
    while (span.first > layout->first_row && follows(layout, pattern, span.first - 1, at.column))
        span.first--;
    while (span.last < layout->last_row && follows(layout, pattern, span.last + 1, at.column))
        span.last++;
    return span;
}
