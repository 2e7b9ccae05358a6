#include "spreadsheet/read/text_cell.h"

#include <math.h>
#include <string.h>

#include "base/datetime.h"
#include "base/number.h"
#include "base/spelling.h"
#include "language/lex/literal.h"

static bool is_gap(const char *text)
{
    static const char *const words[] = {"NA",   "N/A", "#N/A", "#NV",  "NaN",     "null",
                                        "none", "nd",  "n.d.", "n.a.", "missing", "?",
                                        "–",    "—",   "−",    "…"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_same_ignoring_case(text, words[i]))
            return true;
    }
    /* Also the rule under a table's headings, as Markdown draws it. */
    return !text[strspn(text, "-.:=_ ")];
}

enum data_kind text_cell_kind(const char *text)
{
    if (literal_is_number(literal_read_cell(text)))
        return DATA_NUMBER;
    enum datetime_kind datetime = datetime_read(text).kind;
    if (datetime != DATETIME_NONE)
        return datetime == DATETIME_DATE ? DATA_DATE : DATA_CLOCK;
    return is_gap(text) ? DATA_GAP : DATA_TEXT;
}

void decimal_evidence_add(struct decimal_evidence *evidence, const char *text)
{
    struct literal literal = literal_read_cell(text);
    evidence->points |= literal.decimal_mark == '.';
    evidence->commas |= literal.decimal_mark == ',';
    evidence->doubtful_commas |= literal.status == LITERAL_COMMA_OR_GROUP;
}

/* 0 where nothing tells. If no number shows the mark, the delimiter hints at it: spreadsheets
 * separate with ; where the comma is the decimal mark, and with a comma where it is not. */
static char likely_decimal_mark(const struct decimal_evidence *evidence)
{
    if (evidence->points != evidence->commas)
        return evidence->points ? '.' : ',';
    if (evidence->points)
        return 0;
    if (evidence->delimiter == ';' && evidence->doubtful_commas)
        return ',';
    return evidence->delimiter == ',' ? '.' : 0;
}

struct cell_number text_cell_number(struct decimal_evidence *evidence, const char *text)
{
    struct literal literal = literal_read_cell(text);
    if (!literal_is_number(literal))
        return (struct cell_number){.value = NAN};
    if (literal.status == LITERAL_CLEAR)
        return (struct cell_number){.value = literal.value};
    char mark = literal.status == LITERAL_COMMA_OR_GROUP ? ',' : '.';
    char likely = likely_decimal_mark(evidence);
    struct cell_number number = {.value =
                                     likely && likely != mark ? literal.grouped : literal.value};
    /* 1.200 is in doubt only where something speaks of decimal commas. */
    bool is_plain_point = mark == '.' && !evidence->commas && evidence->delimiter != ';';
    if (evidence->points != evidence->commas || is_plain_point)
        return number;
    if (evidence->other_guess)
        number.value = number.value == literal.value ? literal.grouped : literal.value;
    number.is_blind = !likely && (mark == ',' || evidence->delimiter == ';');
    bool *guessed = mark == '.' ? &evidence->guessed_point : &evidence->guessed_comma;
    number.needs_warning = !*guessed;
    *guessed = true;
    return number;
}

bool text_cell_refuse(const char *text, struct error *error)
{
    return error_set(error, STATUS_USAGE, "%s can be read two ways; write %s or %s0", text,
                     number_exact(literal_read_cell(text).grouped).text, text);
}

void text_cell_warn(const char *text, double value, const char *where, struct lines *notes)
{
    struct literal literal = literal_read_cell(text);
    lines_note(notes,
               "warning: %s (%s) is read as %s, and the others like it; if %s is meant, write that",
               text, where, number_exact(value).text,
               number_exact(value == literal.value ? literal.grouped : literal.value).text);
}
