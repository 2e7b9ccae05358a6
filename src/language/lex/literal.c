#include "language/lex/literal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "language/lex/normalize.h"

enum { MOST_GROUPS = 32, MOST_EXPONENT = 100000 };

/* Runs of digits, each after the first with the mark that comes before it. */
struct groups {
    int count;
    size_t start[MOST_GROUPS];
    size_t length[MOST_GROUPS];
    uint32_t mark[MOST_GROUPS];
    size_t end;
};

static size_t count_digits(const struct glyph *at)
{
    size_t count = 0;
    while (glyph_is_digit(at[count].code))
        count++;
    return count;
}

bool literal_is_number(struct literal literal)
{
    return literal.status != LITERAL_MALFORMED && literal.status != LITERAL_TOO_LARGE;
}

bool literal_starts(const struct glyph *at)
{
    return glyph_is_digit(at[0].code) || (at[0].code == '.' && glyph_is_digit(at[1].code));
}

static int count_marks(const struct groups *groups, uint32_t mark, int *last)
{
    int count = 0;
    for (int i = 1; i < groups->count; i++) {
        if (groups->mark[i] == mark) {
            count++;
            *last = i;
        }
    }
    return count;
}

static struct groups read_groups(const struct glyph *at, bool in_list)
{
    struct groups groups = {.count = 1, .length = {count_digits(at)}};
    groups.end = groups.length[0];
    bool in_fraction = false;
    while (groups.count < MOST_GROUPS && at[groups.end].code) {
        uint32_t mark = at[groups.end].code;
        size_t digits = count_digits(at + groups.end + 1), before = groups.length[groups.count - 1];
        bool point = mark == '.' || (mark == ',' && !in_list);
        /* Digits are grouped in threes outwards from the decimal mark: 12 395.840 25 */
        bool in_threes = in_fraction ? before == 3 && digits <= 3 : before <= 3 && digits == 3;
        bool gap = in_threes && (mark == ' ' || mark == '\'' || mark == '_');
        if (digits == 0 || !(point || gap))
            break;
        in_fraction |= point;
        groups.mark[groups.count] = mark;
        groups.start[groups.count] = groups.end + 1;
        groups.length[groups.count++] = digits;
        groups.end += 1 + digits;
    }
    if (at[groups.end].code == '.' && !in_fraction)
        groups.end++;
    return groups;
}

/* Whether the first group could be the 12 of 12,345. */
static bool may_lead_thousands(const struct glyph *at, const struct groups *groups)
{
    return groups->length[0] >= 1 && groups->length[0] <= 3 && at[0].code != '0';
}

/* The group that the fraction starts with: groups->count if there is none, or -1 if malformed. */
static int find_fraction(const struct glyph *at, const struct groups *groups)
{
    int last_point = 0, last_comma = 0;
    int points = count_marks(groups, '.', &last_point);
    int commas = count_marks(groups, ',', &last_comma);
    int last = last_point > last_comma ? last_point : last_comma;
    int of_last_kind = last_point > last_comma ? points : commas;
    if (of_last_kind > 1 && points && commas)
        return -1;
    /* A mark that is repeated groups thousands; the last, if it is not, is the decimal mark. */
    int fraction = of_last_kind == 1 ? last : groups->count;
    if (fraction > 1 && !may_lead_thousands(at, groups))
        return -1;
    for (int i = 1; i < fraction; i++) {
        /* India groups in twos above the thousands: 12,34,567. */
        bool lakh = groups->mark[i] == ',' && groups->length[i] == 2 && i + 1 < fraction;
        if (groups->length[i] != 3 && !lakh)
            return -1;
    }
    return fraction;
}

/* Returns how many glyphs the whole number takes, or 0 if there is none. */
static size_t read_signed(const struct glyph *at, long *value)
{
    size_t sign = at[0].code == '-' || at[0].code == '+', digits = count_digits(at + sign);
    *value = 0;
    for (size_t i = 0; i < digits && *value < MOST_EXPONENT; i++)
        *value = *value * 10 + (long)(at[sign + i].code - '0');
    if (at[0].code == '-')
        *value = -*value;
    return digits ? sign + digits : 0;
}

static size_t skip_spaces(const struct glyph *at, size_t from)
{
    while (at[from].code == ' ')
        from++;
    return from;
}

/* "× 10^-2" or "x10^(-2)" */
static size_t read_power_of_ten(const struct glyph *at, long *exponent)
{
    size_t i = skip_spaces(at, 0);
    if (at[i].code != GLYPH_TIMES && at[i].code != 'x')
        return 0;
    i = skip_spaces(at, i + 1);
    if (at[i].code != '1' || at[i + 1].code != '0' || at[i + 2].code != '^')
        return 0;
    bool bracketed = glyph_bracket(at[i + 3].code) > 0;
    i += 3 + (size_t)bracketed;
    size_t length = read_signed(at + i, exponent);
    i += length;
    if (!length || (bracketed && glyph_bracket(at[i++].code) >= 0))
        return 0;
    bool goes_on = at[i].code == '^' ||
                   ((at[i].code == '.' || at[i].code == ',') && glyph_is_digit(at[i + 1].code));
    return goes_on ? 0 : i;
}

/* The power of ten that follows the digits, as e-2, ×10^-2 or %, which joins the literal. */
static long read_scale(const struct glyph *at, struct literal *literal)
{
    long exponent = 0;
    const struct glyph *next = at + literal->length;
    size_t length = next->code == 'e' || next->code == 'E' ? read_signed(next + 1, &exponent) : 0;
    if (length) {
        literal->exponent = true;
        literal->length += 1 + length;
        return exponent;
    }
    length = read_power_of_ten(next, &exponent);
    if (length) {
        literal->power_of_ten = true;
        literal->length += length;
        return exponent;
    }
    length = skip_spaces(next, 0);
    if (next[length].code != '%')
        return 0;
    /* 7 % 3 and 7 % n are someone's remainder, not a percentage. */
    size_t after = skip_spaces(next, length + 1);
    if (glyph_is_digit(next[after].code) ||
        (glyph_is_letter(next[after].code) && (length || after == 1)))
        return 0;
    literal->length += length + 1;
    return -2;
}

/* By one call of strtod, so that 2.5×10^-2 is rounded once, just as 0.025 is. */
static double value_of(const struct glyph *at, const struct groups *groups, int fraction,
                       long exponent)
{
    struct buffer plain = {0};
    for (int i = 0; i < groups->count; i++) {
        if (i == fraction)
            buffer_add_char(&plain, '.');
        for (size_t j = 0; j < groups->length[i]; j++)
            buffer_add_char(&plain, (char)at[groups->start[i] + j].code);
    }
    buffer_format(&plain, "e%ld", exponent);
    double value = strtod(buffer_text(&plain), NULL);
    buffer_free(&plain);
    return value;
}

struct literal literal_read(const struct glyph *at, bool in_list)
{
    struct groups groups = read_groups(at, in_list);
    struct literal literal = {.length = groups.end};
    int fraction = find_fraction(at, &groups);
    long exponent = read_scale(at, &literal);
    literal.value = value_of(at, &groups, fraction, exponent);
    if (fraction < 0 || at[literal.length].code == '.') {
        literal.status = LITERAL_MALFORMED;
    } else if (isinf(literal.value)) {
        literal.status = LITERAL_TOO_LARGE;
    } else if (groups.count == 2 && fraction == 1 && groups.length[1] == 3 &&
               may_lead_thousands(at, &groups) && !literal.exponent && !literal.power_of_ten) {
        literal.status = groups.mark[1] == ',' ? LITERAL_COMMA_OR_GROUP : LITERAL_POINT_OR_GROUP;
        literal.grouped = value_of(at, &groups, groups.count, exponent);
    } else if (fraction < groups.count) {
        literal.decimal_mark = (char)groups.mark[fraction];
    } else if (groups.mark[1] == ',' || groups.mark[1] == '.') {
        /* Whoever groups with one mark writes decimals with the other. */
        literal.decimal_mark = groups.mark[1] == ',' ? '.' : ',';
    }
    return literal;
}

struct literal literal_read_cell(const char *text)
{
    struct glyphs glyphs = normalize_text(text, (struct span){0, strlen(text)});
    const struct glyph *at = glyphs.items + (glyphs.items->code == '\'');
    double sign = at->code == '-' ? -1 : 1;
    at += at->code == '-' || at->code == '+';
    struct literal literal = literal_starts(at) ? literal_read(at, false) : (struct literal){0};
    if (!literal.length || at[literal.length].code)
        literal = (struct literal){.status = LITERAL_MALFORMED};
    literal.value *= sign;
    literal.grouped *= sign;
    glyphs_free(&glyphs);
    return literal;
}
