#include "base/spelling.h"

#include <string.h>

#include "base/text.h"

/* In the order of Unicode from α, which has the final ς before σ. */
static const char *const greek_names[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",    "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega",
};

static const struct {
    uint32_t code;
    const char *ascii;
} respellings[] = {
    {U'′', "'"},  {U'″', "''"},  {U'’', "'"},    {U'‘', "'"},   {U'“', "\""}, {U'”', "\""},
    {U'−', "-"},  {U'–', "-"},   {U'—', "-"},    {U'×', "*"},   {U'·', "*"},  {U'÷', "/"},
    {U'Δ', "d"},  {U'…', "..."}, {U'≤', "<="},   {U'≥', ">="},  {U'≠', "!="}, {U'±', "+/-"},
    {U'²', "^2"}, {U'³', "^3"},  {U'√', "sqrt"}, {U'°', "deg"}, {U'ß', "ss"}, {U'€', "EUR"},
    {U'↑', "^"},  {U'↓', "v"},   {U'←', "<"},    {U'→', ">"},
};

/* U+00C0 to U+00FF without their accents. */
static const char plain_latin[] =
    "AAAAAAACEEEEIIIIDNOOOOO*OUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty";

static void add_ascii_code(struct buffer *out, uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(respellings); i++) {
        if (respellings[i].code == code) {
            buffer_add(out, respellings[i].ascii);
            return;
        }
    }
    uint32_t lower = text_lower(code);
    if (lower >= U'α' && lower <= U'ω')
        buffer_add(out, greek_names[lower - U'α']);
    else if (code >= U'₀' && code <= U'₉')
        buffer_add_char(out, (char)('0' + code - U'₀'));
    else if (code >= 0xC0 && code <= 0xFF)
        buffer_add_char(out, plain_latin[code - 0xC0]);
    else
        buffer_add_char(out, text_is_space(code) ? ' ' : '?');
}

void text_add_ascii(struct buffer *out, const char *text)
{
    for (size_t at = 0; text[at];) {
        uint32_t code = text_next(text, &at);
        if (code < 0x80)
            buffer_add_char(out, (char)code);
        else
            add_ascii_code(out, code);
    }
}

uint32_t text_lower(uint32_t code)
{
    if ((code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != U'×') ||
        (code >= U'Α' && code <= U'Ω') || (code >= U'А' && code <= U'Я'))
        return code + 32;
    /* Latin Extended-A pairs each capital with the code after it; the capital is even in some
     * stretches and odd in others. */
    if ((code >= 0x100 && code <= 0x137) || (code >= 0x14A && code <= 0x177))
        return code | 1;
    if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17E))
        return code + (code & 1);
    return code;
}

void text_add_lower(struct buffer *out, const char *text)
{
    for (size_t at = 0; text[at];)
        text_add_code(out, text_lower(text_next(text, &at)));
}

bool text_same_ignoring_case(const char *a, const char *b)
{
    size_t i = 0, j = 0;
    while (a[i] && b[j]) {
        if (text_lower(text_next(a, &i)) != text_lower(text_next(b, &j)))
            return false;
    }
    return !a[i] && !b[j];
}

bool text_ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && text_same_ignoring_case(text + length - tail, ending);
}

bool text_is_greek_name(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(greek_names); i++) {
        if (text_same_ignoring_case(word, greek_names[i]))
            return true;
    }
    return false;
}

enum { LONGEST_WORD = 40 };

static size_t spell_out(const char *word, char letters[LONGEST_WORD + 1])
{
    struct buffer ascii = {0};
    text_add_ascii(&ascii, word);
    size_t length = ascii.length < LONGEST_WORD ? ascii.length : LONGEST_WORD;
    for (size_t i = 0; i < length; i++)
        letters[i] = (char)text_lower((unsigned char)ascii.data[i]);
    buffer_free(&ascii);
    return length;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Letters to add, drop, change or swap. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

/* In a short name any change makes another name, not a slip. */
static size_t slips_allowed(size_t length)
{
    if (length < 3)
        return 0;
    return length < 6 ? 1 : 2;
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    char a[LONGEST_WORD + 1], b[LONGEST_WORD + 1];
    size_t typed = spell_out(suggestion->typed, a), offered = spell_out(candidate, b);
    size_t longer = typed > offered ? typed : offered;
    size_t allowed = slips_allowed(longer);
    if (longer - least(typed, offered) > allowed)
        return;
    size_t distance = edit_distance(a, typed, b, offered);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
