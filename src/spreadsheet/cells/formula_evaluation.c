#include "spreadsheet/cells/formula_evaluation.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "spreadsheet/cells/arithmetic.h"
#include "spreadsheet/cells/formula_function.h"
#include "spreadsheet/cells/formula_operator.h"

static const struct formula_result error_result = {.kind = RESULT_ERROR};
static const struct formula_result unknown_result = {.kind = RESULT_UNKNOWN};

/* The cells from one corner to the other, which is no further up or left. */
struct block {
    struct address first, last;
};

/* The numbers among a function's arguments, and the worst that is not one. */
struct number_list {
    double *items;
    int count;
    enum result_kind worst;
};

static struct formula_result evaluate_call(struct formula_evaluation *evaluation,
                                           const struct formula *call);

static bool has_failed(struct formula_result result)
{
    return result.kind >= RESULT_ERROR;
}

static struct formula_result worse(struct formula_result a, struct formula_result b)
{
    return a.kind > b.kind ? a : b;
}

static struct formula_result number_result(double number)
{
    return isfinite(number) ? (struct formula_result){RESULT_NUMBER, number, NULL} : error_result;
}

static struct formula_result cell_result(struct formula_evaluation *evaluation,
                                         const struct spreadsheet_cell *cell)
{
    if (!cell)
        return (struct formula_result){.kind = RESULT_EMPTY};
    if (cell->formula && evaluation->is_ready && !evaluation->is_ready(evaluation->context, cell))
        return unknown_result;
    if (cell->text)
        return (struct formula_result){RESULT_TEXT, 0, cell->text};
    return cell->uncalculated && isnan(cell->value) ? unknown_result : number_result(cell->value);
}

static struct formula_result result_at(struct formula_evaluation *evaluation, struct address at)
{
    if (!address_is_on_sheet(at))
        return error_result;
    return cell_result(evaluation, spreadsheet_cell(evaluation->book, at));
}

/* A text that is a number counts as one. Whether "0,5" or "1/2" is depends on the reader's locale.
 */
static struct formula_result evaluate_number(struct formula_evaluation *evaluation,
                                             const struct formula *formula)
{
    struct formula_result result = formula_evaluate(evaluation, formula);
    if (result.kind == RESULT_EMPTY)
        return number_result(0);
    if (result.kind != RESULT_TEXT)
        return result;
    char *end;
    double number = strtod(result.text, &end);
    if (end == result.text)
        return error_result;
    return end[strspn(end, " ")] ? unknown_result : number_result(number);
}

static struct formula_result evaluate_arithmetic(struct formula_evaluation *evaluation,
                                                 const struct formula *formula)
{
    struct formula_result a = evaluate_number(evaluation, formula->operands[0]);
    if (formula->kind == FORMULA_NEGATE)
        return has_failed(a) ? a : number_result(0 - a.number);
    struct formula_result b = evaluate_number(evaluation, formula->operands[1]);
    if (has_failed(a) || has_failed(b))
        return worse(a, b);
    switch (formula->kind) {
    case FORMULA_ADD:
        return number_result(arithmetic_add(a.number, b.number));
    case FORMULA_SUBTRACT:
        return number_result(arithmetic_add(a.number, -b.number));
    case FORMULA_MULTIPLY:
        return number_result(a.number * b.number);
    case FORMULA_DIVIDE:
        return number_result(a.number / b.number);
    default:
        return number_result(pow(a.number, b.number));
    }
}

struct formula_result formula_evaluate(struct formula_evaluation *evaluation,
                                       const struct formula *formula)
{
    if (--evaluation->parts_left < 0)
        return unknown_result;
    switch (formula->kind) {
    case FORMULA_NUMBER:
        return number_result(formula->number);
    case FORMULA_TEXT:
        return (struct formula_result){RESULT_TEXT, 0, formula->text};
    case FORMULA_CELL:
        return result_at(evaluation, reference_target(&formula->from, evaluation->at));
    case FORMULA_RANGE:
        return unknown_result;
    case FORMULA_UNKNOWN:
        return formula->text[0] == '#' ? error_result : unknown_result;
    case FORMULA_CALL:
        return evaluate_call(evaluation, formula);
    default:
        return evaluate_arithmetic(evaluation, formula);
    }
}

/* -1, 0 or 1. Any text is greater than any number, and an empty cell equals both 0 and "". */
static int compare(struct formula_result a, struct formula_result b)
{
    if (a.kind != RESULT_TEXT && b.kind != RESULT_TEXT)
        return arithmetic_compare(a.number, b.number);
    if (a.kind == RESULT_NUMBER || b.kind == RESULT_NUMBER)
        return a.kind == RESULT_NUMBER ? -1 : 1;
    int order = strcasecmp(a.text ? a.text : "", b.text ? b.text : "");
    return (order > 0) - (order < 0);
}

static struct formula_result evaluate_comparison(struct formula_evaluation *evaluation,
                                                 const struct formula *call,
                                                 const struct builtin *comparison)
{
    struct formula_result a = formula_evaluate(evaluation, call->operands[0]);
    struct formula_result b = formula_evaluate(evaluation, call->operands[1]);
    if (has_failed(a) || has_failed(b))
        return worse(a, b);
    return number_result(comparison->two(compare(a, b), 0));
}

static bool block_of(const struct formula_evaluation *evaluation, const struct formula *formula,
                     struct block *block)
{
    if (formula->kind != FORMULA_CELL && formula->kind != FORMULA_RANGE)
        return false;
    struct address a = reference_target(&formula->from, evaluation->at), b = a;
    if (formula->kind == FORMULA_RANGE)
        b = reference_target(&formula->to, evaluation->at);
    *block = (struct block){a, b};
    if (a.row > b.row) {
        block->first.row = b.row;
        block->last.row = a.row;
    }
    if (a.column > b.column) {
        block->first.column = b.column;
        block->last.column = a.column;
    }
    return true;
}

/* The block's next cell that is not empty, from `*place` on, which starts as its first corner. */
static const struct spreadsheet_cell *next_in_block(struct formula_evaluation *evaluation,
                                                    struct block block, struct address *place)
{
    const struct spreadsheet_sheet *sheet = &evaluation->book->sheets[block.first.sheet];
    while (--evaluation->range_cells_left >= 0) {
        if (place->column > block.last.column)
            *place = (struct address){place->sheet, place->row + 1, block.first.column};
        size_t index = spreadsheet_seek(sheet, place->row, place->column);
        if (index == sheet->cell_count || sheet->cells[index].at.row > block.last.row)
            break;
        *place = sheet->cells[index].at;
        if (place->column < block.first.column) {
            place->column = block.first.column;
        } else if (place->column <= block.last.column) {
            place->column++;
            return &sheet->cells[index];
        }
    }
    return NULL;
}

static void list_add(struct number_list *list, struct formula_result result)
{
    if (result.kind > list->worst)
        list->worst = result.kind;
    if (result.kind != RESULT_NUMBER)
        return;
    list->items = memory_grow(list->items, (size_t)list->count, sizeof *list->items);
    list->items[list->count++] = result.number;
}

/* Where ranges are taken, the texts and the empty cells that they refer to are passed over. */
static struct number_list list_arguments(struct formula_evaluation *evaluation,
                                         const struct formula *call, bool takes_ranges)
{
    enum { MOST_NUMBERS = 1 << 22 };
    struct number_list list = {0};
    for (int i = 0; i < call->operand_count; i++) {
        const struct formula *argument = call->operands[i];
        struct block block;
        if (!takes_ranges || !block_of(evaluation, argument, &block)) {
            list_add(&list, evaluate_number(evaluation, argument));
        } else if (argument->kind == FORMULA_CELL) {
            list_add(&list, formula_evaluate(evaluation, argument));
        } else {
            struct address place = block.first;
            const struct spreadsheet_cell *cell;
            while (list.count < MOST_NUMBERS && (cell = next_in_block(evaluation, block, &place)))
                list_add(&list, cell_result(evaluation, cell));
            if (evaluation->range_cells_left < 0 || list.count >= MOST_NUMBERS)
                list.worst = RESULT_UNKNOWN;
        }
    }
    return list;
}

static struct formula_result evaluate_count(struct formula_evaluation *evaluation,
                                            const struct formula *call)
{
    struct number_list list = list_arguments(evaluation, call, true);
    free(list.items);
    return list.worst == RESULT_UNKNOWN ? unknown_result : number_result(list.count);
}

static struct formula_result evaluate_if(struct formula_evaluation *evaluation,
                                         const struct formula *call)
{
    struct formula_result condition = evaluate_number(evaluation, call->operands[0]);
    if (has_failed(condition))
        return condition;
    int branch = condition.number != 0 ? 1 : 2;
    if (branch == call->operand_count)
        return number_result(0);
    return formula_evaluate(evaluation, call->operands[branch]);
}

static struct formula_result evaluate_ifs(struct formula_evaluation *evaluation,
                                          const struct formula *call)
{
    for (int i = 0; i + 1 < call->operand_count; i += 2) {
        struct formula_result condition = evaluate_number(evaluation, call->operands[i]);
        if (has_failed(condition))
            return condition;
        if (condition.number != 0)
            return formula_evaluate(evaluation, call->operands[i + 1]);
    }
    return error_result;
}

static struct formula_result evaluate_iferror(struct formula_evaluation *evaluation,
                                              const struct formula *call)
{
    struct formula_result result = formula_evaluate(evaluation, call->operands[0]);
    return result.kind == RESULT_ERROR ? formula_evaluate(evaluation, call->operands[1]) : result;
}

static struct formula_result evaluate_choose(struct formula_evaluation *evaluation,
                                             const struct formula *call)
{
    struct formula_result index = evaluate_number(evaluation, call->operands[0]);
    if (has_failed(index) || index.number < 1 || index.number >= call->operand_count)
        return worse(index, error_result);
    return formula_evaluate(evaluation, call->operands[(int)index.number]);
}

/* ISBLANK, ISNUMBER, ISTEXT and ISERROR */
static struct formula_result evaluate_is(struct formula_evaluation *evaluation,
                                         const struct formula *call)
{
    static const char *const names[] = {[RESULT_EMPTY] = "ISBLANK",
                                        [RESULT_NUMBER] = "ISNUMBER",
                                        [RESULT_TEXT] = "ISTEXT",
                                        [RESULT_ERROR] = "ISERROR"};
    struct formula_result result = formula_evaluate(evaluation, call->operands[0]);
    if (result.kind == RESULT_UNKNOWN)
        return result;
    return number_result(strcmp(call->text, names[result.kind]) == 0);
}

/* ROW, ROWS, COLUMN and COLUMNS */
static struct formula_result evaluate_place(struct formula_evaluation *evaluation,
                                            const struct formula *call)
{
    struct block block = {evaluation->at, evaluation->at};
    if (call->operand_count && !block_of(evaluation, call->operands[0], &block))
        return unknown_result;
    bool of_rows = call->text[0] == 'R', is_plural = strchr(call->text, 'S');
    int first = of_rows ? block.first.row : block.first.column;
    int last = of_rows ? block.last.row : block.last.column;
    return number_result(is_plural ? last - first + 1 : first + 1);
}

/* By row and column within the block, from 1. */
static struct formula_result result_in_block(struct formula_evaluation *evaluation,
                                             struct block block, struct formula_result row,
                                             struct formula_result column)
{
    if (has_failed(row) || has_failed(column))
        return worse(row, column);
    if (row.number < 1 || column.number < 1)
        return unknown_result; /* 0 asks for a whole row or column */
    double down = trunc(row.number) - 1, across = trunc(column.number) - 1;
    if (down > block.last.row - block.first.row || across > block.last.column - block.first.column)
        return error_result;
    return result_at(evaluation, (struct address){block.first.sheet, block.first.row + (int)down,
                                                  block.first.column + (int)across});
}

static struct formula_result evaluate_index(struct formula_evaluation *evaluation,
                                            const struct formula *call)
{
    struct block block;
    if (!block_of(evaluation, call->operands[0], &block))
        return unknown_result;
    struct formula_result index = evaluate_number(evaluation, call->operands[1]);
    if (call->operand_count == 3)
        return result_in_block(evaluation, block, index,
                               evaluate_number(evaluation, call->operands[2]));
    if (block.first.row == block.last.row)
        return result_in_block(evaluation, block, number_result(1), index);
    return result_in_block(evaluation, block, index, number_result(1));
}

/* The place, from 1, of the call's first argument in a row or a column. If the argument numbered
 * `order_at` is 0 it must be there; otherwise the line is sorted, downwards if that is negative. */
static struct formula_result find_in_line(struct formula_evaluation *evaluation,
                                          const struct formula *call, struct block line,
                                          int order_at)
{
    struct formula_result wanted = formula_evaluate(evaluation, call->operands[0]);
    struct formula_result order = number_result(1), found = error_result;
    if (order_at < call->operand_count)
        order = evaluate_number(evaluation, call->operands[order_at]);
    if (has_failed(wanted) || has_failed(order))
        return worse(wanted, order);
    struct address place = line.first;
    const struct spreadsheet_cell *cell;
    bool complete = true;
    while ((cell = next_in_block(evaluation, line, &place))) {
        struct formula_result entry = cell_result(evaluation, cell);
        complete = complete && entry.kind != RESULT_UNKNOWN;
        if (entry.kind != wanted.kind)
            continue;
        int side = compare(entry, wanted);
        if (side * order.number > 0)
            break;
        if (side == 0 || order.number != 0)
            found = number_result(cell->at.row - line.first.row + cell->at.column -
                                  line.first.column + 1);
        if (side == 0 && order.number == 0)
            break;
    }
    return complete && evaluation->range_cells_left >= 0 ? found : unknown_result;
}

static struct formula_result evaluate_match(struct formula_evaluation *evaluation,
                                            const struct formula *call)
{
    struct block line;
    if (!block_of(evaluation, call->operands[1], &line))
        return unknown_result;
    return find_in_line(evaluation, call, line, 2);
}

/* VLOOKUP and HLOOKUP */
static struct formula_result evaluate_lookup(struct formula_evaluation *evaluation,
                                             const struct formula *call)
{
    struct block block;
    if (!block_of(evaluation, call->operands[1], &block))
        return unknown_result;
    bool vertical = call->text[0] == 'V';
    struct block keys = block;
    if (vertical)
        keys.last.column = keys.first.column;
    else
        keys.last.row = keys.first.row;
    struct formula_result found = find_in_line(evaluation, call, keys, 3);
    struct formula_result index = evaluate_number(evaluation, call->operands[2]);
    if (vertical)
        return result_in_block(evaluation, block, found, index);
    return result_in_block(evaluation, block, index, found);
}

/* The functions that need more of their arguments than a list of numbers. */
static const struct special_form {
    const char *name;
    struct formula_result (*evaluate)(struct formula_evaluation *, const struct formula *);
    int least, most;
} special_forms[] = {
    {"IF", evaluate_if, 2, 3},           {"IFS", evaluate_ifs, 2, 254},
    {"IFERROR", evaluate_iferror, 2, 2}, {"CHOOSE", evaluate_choose, 2, 255},
    {"ISBLANK", evaluate_is, 1, 1},      {"ISNUMBER", evaluate_is, 1, 1},
    {"ISTEXT", evaluate_is, 1, 1},       {"ISERROR", evaluate_is, 1, 1},
    {"ROW", evaluate_place, 0, 1},       {"ROWS", evaluate_place, 1, 1},
    {"COLUMN", evaluate_place, 0, 1},    {"COLUMNS", evaluate_place, 1, 1},
    {"COUNT", evaluate_count, 1, 255},   {"INDEX", evaluate_index, 2, 3},
    {"MATCH", evaluate_match, 2, 3},     {"VLOOKUP", evaluate_lookup, 3, 4},
    {"HLOOKUP", evaluate_lookup, 3, 4},
};

static struct formula_result evaluate_call(struct formula_evaluation *evaluation,
                                           const struct formula *call)
{
    for (size_t i = 0; i < COUNT_OF(special_forms); i++) {
        const struct special_form *form = &special_forms[i];
        if (form->name[0] != call->text[0] || strcmp(form->name, call->text) != 0)
            continue;
        bool fits = call->operand_count >= form->least && call->operand_count <= form->most;
        return fits ? form->evaluate(evaluation, call) : unknown_result;
    }
    struct formula_function function;
    if (!formula_function_find(call->text, &function))
        return unknown_result;
    if (formula_operator_of(call))
        return evaluate_comparison(evaluation, call, function.builtin);
    struct number_list list =
        list_arguments(evaluation, call, formula_function_takes_ranges(function));
    struct formula_result result = {.kind = list.worst};
    bool is_plain = evaluation->plain_remainders && list.count == 2 && function.builtin &&
                    function.builtin->switching == SWITCH_REMAINDER;
    if (!has_failed(result))
        result = number_result(is_plain ? function.builtin->two(list.items[0], list.items[1])
                                        : formula_function_apply(function, list.items, list.count));
    free(list.items);
    return result;
}

double formula_value(const struct spreadsheet *book, const struct formula *formula,
                     struct address at)
{
    struct formula_evaluation evaluation = {
        .book = book, .at = at, .parts_left = LONG_MAX, .range_cells_left = LONG_MAX};
    struct formula_result result = formula_evaluate(&evaluation, formula);
    return result.kind <= RESULT_NUMBER ? result.number : NAN;
}
