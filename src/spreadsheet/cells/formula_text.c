#include "spreadsheet/cells/formula_text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "spreadsheet/cells/formula_operator.h"
#include "spreadsheet/cells/formula_reference.h"

struct formula_writer {
    const struct spreadsheet *book;
    struct address at;
    struct buffer *out;
};

struct address_text column_letters(int column)
{
    struct address_text letters = {{0}};
    int length = 0;
    for (int rest = column; rest >= 0; rest = rest / 26 - 1)
        length++;
    for (int rest = column; rest >= 0; rest = rest / 26 - 1)
        letters.text[--length] = (char)('A' + rest % 26);
    return letters;
}

struct address_text address_text(struct address at)
{
    struct address_text address = column_letters(at.column);
    size_t length = strlen(address.text);
    snprintf(address.text + length, sizeof address.text - length, "%d", at.row + 1);
    return address;
}

static void add_quoted(struct buffer *out, const char *text, char quote)
{
    buffer_add_char(out, quote);
    for (; *text; text++) {
        if (*text == quote)
            buffer_add_char(out, quote);
        buffer_add_char(out, *text);
    }
    buffer_add_char(out, quote);
}

static bool needs_quotes(const char *sheet_name)
{
    struct address cell;
    if (isdigit((unsigned char)*sheet_name) || address_read(sheet_name, &cell))
        return true;
    for (const char *at = sheet_name; *at; at++) {
        if (!isalnum((unsigned char)*at) && *at != '_')
            return true;
    }
    return false;
}

static void add_corner(const struct formula_writer *writer, const struct cell_reference *reference)
{
    struct address target = reference_target(reference, writer->at);
    if (!address_is_on_sheet(target)) {
        buffer_add(writer->out, "#REF!");
        return;
    }
    buffer_format(writer->out, "%s%s%s%d", reference->fixed_column ? "$" : "",
                  column_letters(target.column).text, reference->fixed_row ? "$" : "",
                  target.row + 1);
}

static void add_reference(const struct formula_writer *writer, const struct formula *formula)
{
    if (formula->from.name) {
        buffer_add(writer->out, formula->from.name);
        return;
    }
    if (formula->from.sheet != writer->at.sheet) {
        const char *name = writer->book->sheets[formula->from.sheet].name;
        if (needs_quotes(name))
            add_quoted(writer->out, name, '\'');
        else
            buffer_add(writer->out, name);
        buffer_add_char(writer->out, '!');
    }
    add_corner(writer, &formula->from);
    if (formula->kind == FORMULA_RANGE) {
        buffer_add_char(writer->out, ':');
        add_corner(writer, &formula->to);
    }
}

static void add_formula(const struct formula_writer *writer, const struct formula *formula,
                        enum formula_binding least);

static void add_call(const struct formula_writer *writer, const struct formula *call)
{
    buffer_format(writer->out, "%s(", call->text);
    for (int i = 0; i < call->operand_count; i++) {
        if (i > 0)
            buffer_add_char(writer->out, ',');
        add_formula(writer, call->operands[i], BINDS_AS_COMPARISON);
    }
    buffer_add_char(writer->out, ')');
}

static void add_operand(const struct formula_writer *writer, const struct formula *formula)
{
    switch (formula->kind) {
    case FORMULA_NUMBER:
        buffer_add(writer->out,
                   formula->from.name ? formula->from.name : number_exact(formula->number).text);
        break;
    case FORMULA_TEXT:
        add_quoted(writer->out, formula->text, '"');
        break;
    case FORMULA_CELL:
    case FORMULA_RANGE:
        add_reference(writer, formula);
        break;
    case FORMULA_NEGATE:
        buffer_add_char(writer->out, '-');
        add_formula(writer, formula->operands[0], BINDS_AS_SIGN);
        break;
    case FORMULA_CALL:
        add_call(writer, formula);
        break;
    default:
        buffer_add(writer->out, formula->text);
    }
}

/* In brackets if it binds less tightly than `least`. */
static void add_formula(const struct formula_writer *writer, const struct formula *formula,
                        enum formula_binding least)
{
    const struct formula_operator *between = formula_operator_of(formula);
    bool bracketed = formula->bracketed || (between && between->binding < least);
    if (bracketed)
        buffer_add_char(writer->out, '(');
    if (between) {
        add_formula(writer, formula->operands[0], between->binding);
        buffer_add(writer->out, between->symbol);
        add_formula(writer, formula->operands[1], between->binding + 1);
    } else {
        add_operand(writer, formula);
    }
    if (bracketed)
        buffer_add_char(writer->out, ')');
}

void formula_add_text(const struct spreadsheet *book, const struct formula *formula,
                      struct address at, struct buffer *out)
{
    add_formula(&(struct formula_writer){book, at, out}, formula, BINDS_AS_COMPARISON);
}
