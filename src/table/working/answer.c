#include "table/working/answer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "language/value.h"
#include "table/working/usual_slips.h"

/* With fewer significant digits than these, a number says too little to be called right, or to be
 * laid to a slip, unless it would be so with zeros after it. */
enum { DIGITS_TO_BE_RIGHT = 2, DIGITS_FOR_A_SLIP = 3 };
/* Far above the rounding of doubles, and below that of any calculator's display. */
static const double arithmetic_error = 1e-12;

struct answer {
    double value;
    double unit; /* of its last digit */
};

bool answer_is_wanted(const struct table *table, long row, int column)
{
    const struct table_column *at = &table->columns[column];
    if (!isfinite(table_value(table, run_row(table->run, row), column)))
        return false;
    if (at->role == ROLE_VARIABLE)
        return row > 0;
    if (at->role == ROLE_DERIVED)
        return !table->run->problem->model->symbols[at->symbol].held;
    return at->role == ROLE_RATE || at->role == ROLE_STAGE;
}

/* 0 for a fraction or a sum, which has no last digit. */
static double last_digit_unit(const char *typed)
{
    static const char digits[] = "0123456789";
    struct buffer plain = {0};
    text_add_ascii(&plain, typed);
    const char *at = buffer_text(&plain);
    at += strspn(at, " +-");
    at += strspn(at, digits);
    double power = 0;
    if (*at == '.' || *at == ',') {
        size_t decimals = strspn(at + 1, digits);
        power = -(double)decimals;
        at += 1 + decimals;
    }
    if (*at == 'e' || *at == 'E') {
        char *end;
        power += (double)strtol(at + 1, &end, 10);
        at = end;
    }
    bool is_numeral = !at[strspn(at, " ")];
    buffer_free(&plain);
    return is_numeral ? pow(10, power) : 0;
}

static bool fits(struct answer answer, double value, double allowance)
{
    return fabs(answer.value - value) <=
           answer.unit / 2 + allowance + arithmetic_error * fabs(value);
}

/* As if it had been typed with at least so many significant digits. */
static struct answer with_digits(struct answer answer, int digits)
{
    double unit = answer.value == 0 ? 0 : pow(10, floor(log10(fabs(answer.value))) + 1 - digits);
    return (struct answer){answer.value, fmin(answer.unit, unit)};
}

static double as_shown(const struct question *question, int column, double value)
{
    return strtod(number_format_write(question->shown[column], value).text, NULL);
}

struct allowance {
    double right; /* how far the rounding of the cells on screen can move the result */
    double slip;  /* a slip may pass the rounding of the variable and its slopes on undamped */
};

static struct allowance allow_for_rounding(const struct question *question, struct rework *rework,
                                           int result)
{
    const struct table *table = question->table;
    struct allowance allowance = {0};
    for (int slot = 0; slot < table->run->scheme->slot_count; slot++) {
        int column = table->column_of_slot[slot];
        if (column < 0 || slot == result || table->columns[column].role < ROLE_VARIABLE)
            continue;
        double right = rework->right[slot], shown = as_shown(question, column, right);
        if (!isfinite(right) || shown == right)
            continue;
        rework_hold(rework, slot, shown);
        double moved = fabs(rework_result(rework, result) - rework->right[result]);
        allowance.right += isfinite(moved) ? moved : 0;
        if (table->columns[column].symbol == table->columns[question->column].symbol)
            allowance.slip += fabs(shown - right);
    }
    allowance.slip += allowance.right;
    return allowance;
}

/* Methods of one order often agree, as all of the second do on a linear equation. */
static void add_methods(const struct usual_slips *slips, const struct method *own,
                        struct answer answer, double allowance, struct buffer *out)
{
    for (int i = 0; i < slips->count; i++) {
        const struct usual_slip *slip = &slips->items[i];
        if (slip->method && fits(answer, slip->value, allowance))
            buffer_format(out, "%s%s", out->length ? " or " : "That is the step of ",
                          slip->method->title);
    }
    buffer_format(out, ", not of %s.", own->title);
}

/* Adds nothing unless one slip alone gives the number. Returns whether any does. */
static bool add_slip(const struct question *question, struct rework *rework, struct answer answer,
                     double allowance, struct buffer *out)
{
    const struct table *table = question->table;
    double right = table_value(table, run_row(table->run, question->row), question->column);
    struct usual_slips slips = usual_slips_list(table, rework, question->column);
    const struct usual_slip *first = NULL;
    bool alone = true;
    for (int i = 0; i < slips.count; i++) {
        const struct usual_slip *slip = &slips.items[i];
        /* A slip that changes nothing here explains nothing. */
        if (!fits(answer, slip->value, allowance) ||
            fits((struct answer){slip->value, 0}, right, 0))
            continue;
        if (!first)
            first = slip;
        else if (slip->family == SLIP_ALONE || slip->family != first->family)
            alone = false;
    }
    if (first && alone && first->method)
        add_methods(&slips, table->run->plan.method, answer, allowance, out);
    else if (first && alone)
        buffer_add(out, first->words);
    bool any = first != NULL;
    usual_slips_free(&slips);
    return any;
}

static bool mark(const struct question *question, struct rework *rework, struct answer answer,
                 struct error *error)
{
    const struct table *table = question->table;
    const struct table_column *at = &table->columns[question->column];
    const struct scheme *scheme = table->run->scheme;
    bool stepped = at->role == ROLE_VARIABLE;
    int result =
        stepped ? scheme_next(scheme, scheme->model->symbols[at->symbol].position) : at->slot;
    double right = table_value(table, run_row(table->run, question->row), question->column);
    struct allowance allowance = allow_for_rounding(question, rework, result);
    /* What the table itself would show is right, and so is a sum that comes to it. */
    double rounding = fabs(as_shown(question, question->column, right) - right);
    if (answer.unit == 0)
        allowance.right += rounding;
    if (fits((struct answer){answer.value, 0}, right, fmax(rounding, allowance.right)))
        return true;
    if (fits(answer, right, allowance.right)) {
        bool shows_step = !stepped || !fits(answer, rework->right[at->slot], 0);
        if (shows_step && fits(with_digits(answer, DIGITS_TO_BE_RIGHT), right, allowance.right))
            return true;
        return error_set(error, STATUS_USAGE, "Too few digits to tell. Give more.");
    }
    struct buffer words = {0};
    struct answer precise = with_digits(answer, DIGITS_FOR_A_SLIP);
    bool explained = add_slip(question, rework, precise, allowance.slip, &words);
    if (words.length)
        error_set(error, STATUS_USAGE, "%s", words.data);
    else if (explained)
        error_set(error, STATUS_USAGE, "Not right. More than one slip would give that number.");
    else if (fits(precise, right, allowance.right + precise.unit))
        error_set(error, STATUS_USAGE, "Nearly: the last digit is off. Check the rounding.");
    else
        error_set(error, STATUS_USAGE, "Not right, and none of the usual slips gives that number.");
    buffer_free(&words);
    return false;
}

bool answer_mark(const struct question *question, const char *typed, struct error *error)
{
    struct answer answer = {.unit = last_digit_unit(typed)};
    if (!value_read(typed, &answer.value, error))
        return error_set(error, STATUS_USAGE,
                         "Type a number, or a sum of numbers such as 2+0.1*3.");
    bool stepped = question->table->columns[question->column].role == ROLE_VARIABLE;
    struct rework rework = rework_init(question->table->run, question->row - stepped);
    bool right = mark(question, &rework, answer, error);
    rework_free(&rework);
    return right;
}
