#include "check/recover/table_layout.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { MOST_SAMPLED_ROWS = 400 };

bool same_address(struct address a, struct address b)
{
    return a.sheet == b.sheet && a.row == b.row && a.column == b.column;
}

bool nearly_equal(double a, double b)
{
    return fabs(a - b) <= 1e-9 * fmax(fabs(a), fabs(b));
}

void table_layout_free(struct table_layout *layout)
{
    free(layout->profiles);
}

const struct spreadsheet_cell *table_layout_cell(const struct table_layout *layout, int row,
                                                 int column)
{
    return spreadsheet_cell(layout->book, (struct address){layout->sheet, row, column});
}

double table_layout_value(const struct table_layout *layout, int row, int column)
{
    return spreadsheet_value(layout->book, (struct address){layout->sheet, row, column});
}

int table_layout_variable(const struct table_layout *layout, int column)
{
    for (int i = 0; i < layout->count; i++) {
        if (layout->columns[i] == column)
            return i;
    }
    return -1;
}

double table_layout_time(const struct table_layout *layout, int row)
{
    double gone = (row - layout->first_row) * layout->step;
    return number_snap(layout->start + gone, fabs(layout->start) + fabs(gone));
}

static double rise_at(const struct table_layout *layout, int row, int column)
{
    return table_layout_value(layout, row + 1, column) - table_layout_value(layout, row, column);
}

/* The rise that most pairs of rows agree on, so that one slip does not hide a clock; else NaN. */
static double usual_rise(const struct table_layout *layout, int column, int last)
{
    for (int tried = layout->first_row; tried < last && tried < layout->first_row + 3; tried++) {
        double rise = rise_at(layout, tried, column);
        int pairs = 0, agreeing = 0;
        for (int row = layout->first_row; row < last; row++) {
            double other = rise_at(layout, row, column);
            pairs += !isnan(other);
            agreeing += nearly_equal(other, rise);
        }
        if (3 * agreeing > 2 * pairs)
            return rise;
    }
    return NAN;
}

static struct column_profile make_profile(const struct table_layout *layout, int column)
{
    int last = layout->last_row, filled = 0, typed = 0;
    if (last > layout->first_row + MOST_SAMPLED_ROWS)
        last = layout->first_row + MOST_SAMPLED_ROWS;
    for (int row = layout->first_row; row <= last; row++) {
        const struct spreadsheet_cell *cell = table_layout_cell(layout, row, column);
        filled += cell && !cell->text;
        typed += cell && !cell->text && !cell->formula;
    }
    struct column_profile profile = {.column = column, .typed = 2 * typed > filled};
    /* A helper column may lack the first row or the last. */
    if (filled < 2 || 5 * filled < 4 * (last - layout->first_row))
        return profile;
    profile.rise = usual_rise(layout, column, last);
    if (isnan(profile.rise))
        profile.kind = COLUMN_VARYING;
    else
        profile.kind = profile.rise == 0 ? COLUMN_CONSTANT : COLUMN_CLOCK;
    return profile;
}

struct column_profile table_layout_profile(struct table_layout *layout, int column)
{
    for (size_t i = 0; i < layout->profile_count; i++) {
        if (layout->profiles[i].column == column)
            return layout->profiles[i];
    }
    layout->profiles =
        memory_grow(layout->profiles, layout->profile_count, sizeof *layout->profiles);
    return layout->profiles[layout->profile_count++] = make_profile(layout, column);
}

static bool reads_variable(const struct table_layout *layout, const struct formula *formula,
                           struct address at)
{
    bool reads = formula->kind == FORMULA_CELL && !formula->from.fixed_row &&
                 table_layout_variable(layout, reference_target(&formula->from, at).column) >= 0;
    for (int i = 0; i < formula->operand_count; i++)
        reads |= reads_variable(layout, formula->operands[i], at);
    return reads;
}

static bool opens_with(const struct formula *formula, const struct cell_reference *reference)
{
    while (formula->kind == FORMULA_ADD || formula->kind == FORMULA_SUBTRACT)
        formula = formula->operands[0];
    return &formula->from == reference;
}

/* A $ holds a reference still by mistake where it is to the first cell of a filled-down slope, or
 * is the old value to which a variable adds its change. */
static bool is_frozen(const struct table_layout *layout, const struct cell_reference *reference,
                      struct address at)
{
    struct address target = reference_target(reference, at);
    const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, target),
                                  *own = spreadsheet_cell(layout->book, at),
                                  *below = table_layout_cell(layout, target.row + 1, target.column);
    if (reference->name || target.row != layout->first_row || !cell || !below)
        return false;
    if (target.column == at.column)
        return table_layout_variable(layout, at.column) >= 0 && own && own->formula &&
               opens_with(own->formula, reference);
    return cell->formula && cell->formula == below->formula &&
           reads_variable(layout, cell->formula, target);
}

bool table_layout_slides(struct table_layout *layout, const struct cell_reference *reference,
                         struct address at)
{
    struct address target = reference_target(reference, at);
    if (target.sheet != layout->sheet || target.row < layout->first_row ||
        target.row > layout->last_row + 1)
        return false;
    if (reference->fixed_row)
        return is_frozen(layout, reference, at);
    return table_layout_profile(layout, target.column).kind != COLUMN_NONE;
}

static const char *text_at(const struct spreadsheet *book, struct address at)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(book, at);
    return cell && cell->text ? cell->text : "";
}

const char *table_layout_heading(const struct table_layout *layout, int column, int rows_up)
{
    return text_at(layout->book,
                   (struct address){layout->sheet, layout->first_row - rows_up, column});
}

const char *table_layout_label(const struct table_layout *layout, struct address at)
{
    const char *left = text_at(layout->book, (struct address){at.sheet, at.row, at.column - 1});
    /* The = may have a cell of its own. */
    if (left[0] == '=')
        left = text_at(layout->book, (struct address){at.sheet, at.row, at.column - 2});
    return left[0] ? left
                   : text_at(layout->book, (struct address){at.sheet, at.row - 1, at.column});
}
