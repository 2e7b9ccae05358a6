#include "language/split/definition_line.h"

#include <string.h>

#include "language/split/data_line.h"
#include "language/split/left_side.h"
#include "language/split/not_a_statement.h"

static bool has_guard_word(const struct line_scan *scan, size_t first, size_t last)
{
    static const char *const words[] = {"for", "if", "when", "otherwise", "else", "elsewhere"};
    for (size_t at = first; at < last; at++) {
        for (size_t i = 0; i < COUNT_OF(words) && !normalize_is_word(scan->glyphs[at - 1].code);
             i++) {
            if (line_has_word(scan, at, words[i]))
                return true;
        }
    }
    return false;
}

/* In "1 for t < 2, 0 otherwise" the value goes on past the separator at `end`. */
static size_t find_end_of_pieces(const struct line_scan *scan, size_t end)
{
    for (size_t at = end; at < scan->count && line_is_separator(scan->glyphs + at);) {
        size_t stop = line_find_stop(scan, at);
        if (line_is_assignment(scan->glyphs + stop))
            break;
        if (has_guard_word(scan, at + 1, stop))
            end = stop;
        at = stop;
    }
    return end;
}

/* Where the value from `first` ends. Meeting another = means that a definition followed it with
 * only a space between, so that one's name is given back. */
static bool find_value_end(struct line_scan *scan, size_t first, size_t *end)
{
    *end = find_end_of_pieces(scan, line_find_stop(scan, first - 1));
    if (*end == scan->count || !line_is_assignment(scan->glyphs + *end))
        return true;
    struct span second = line_span(scan, *end, *end + 1);
    *end = line_word_before(scan, first, *end);
    size_t word = line_word_before(scan, first, *end);
    if (word < *end && line_is_joining_word(scan, word))
        *end = word;
    if (*end > line_skip_spaces(scan, first) && line_starts_name(scan, *end))
        return true;
    const struct statement *statement = &scan->out->items[scan->out->count - 1];
    if (statement_is_setting(statement, SETTING_UNTIL) &&
        (line_has_word(scan, *end, "t") || line_has_word(scan, *end, "x"))) {
        size_t sign = line_find_stop(scan, *end);
        const char *name = line_keep(scan, line_span(scan, *end, sign));
        const char *value = line_keep(scan, line_span(scan, sign + 1, line_find_stop(scan, sign)));
        return error_at(scan->error, second,
                        "write until: %s; or if %s has an equation of its own, a condition with <= "
                        "or >=, as in until: %s >= %s",
                        value, name, name, value);
    }
    if (statement->kind == STATEMENT_SETTING &&
        (statement->setting == SETTING_STOP ||
         (statement->setting == SETTING_UNTIL && *end <= line_skip_spaces(scan, first))))
        return error_at(
            scan->error, second,
            "a setting takes only its value, as in until: 2; and as a step seldom lands on a value "
            "exactly, a condition is written with <= or >=, as in stop: y <= 0");
    if (statement->kind == STATEMENT_SETTING)
        return error_at(scan->error, second, "a setting takes only its value, as in %s: 2",
                        setting_name(statement->setting));
    return error_at(scan->error, second,
                    "a definition has one %s; give each its own line, or put ; between them",
                    line_keep(scan, second));
}

static size_t find_text_end(const struct line_scan *scan, size_t at)
{
    while (at < scan->count && !line_opens_comment_in_text(scan->glyphs + at))
        at++;
    return at;
}

static bool refuse_line(struct line_scan *scan, size_t first, size_t stop)
{
    uint32_t code = scan->glyphs[first].code;
    struct span span = line_span(scan, first, stop);
    if (not_a_statement_explain(scan->text, span, scan->error))
        return false;
    if (code == '+' || code == '-' || code == '*' || code == '=')
        return error_at(scan->error, span,
                        "this goes on from the line above; keep a definition on one line");
    return error_at(scan->error, span,
                    "expected a definition such as y' = 2*y, a setting such as step: 0.1, or "
                    "# before a comment");
}

/* Reads statement->head, and moves *sign on to the = of a := that turns out to be a definition. */
static bool read_left_side(struct line_scan *scan, struct statement *statement, size_t *sign)
{
    const struct glyph *at = scan->glyphs + *sign;
    if (at[0].code == ':') {
        if (left_side_read_setting(scan->text, scan->arena, statement, scan->error))
            return true;
        if (at[1].code != '=')
            return false;
        ++*sign;
    }
    return left_side_read_definition(scan->text, scan->arena, statement, scan->error);
}

/* Moves *sign on over the other spellings of one derivative: R' = dR/dt = .. */
static void skip_equal_derivatives(struct line_scan *scan, struct statement *statement,
                                   size_t *sign)
{
    while (statement->kind == STATEMENT_DEFINITION && statement->order && !statement->implicit) {
        size_t next = line_find_stop(scan, *sign);
        struct statement other = {.head = line_span(scan, *sign + 1, next)};
        /* y' = d/dt y = 1 is two definitions, the first a quotient. */
        if (scan->glyphs[next].code != '=' ||
            strncmp(scan->text + other.head.start, "d/dt ", 5) == 0 ||
            !left_side_read_definition(scan->text, scan->arena, &other, NULL) || other.implicit ||
            other.order != statement->order || strcmp(other.name, statement->name) != 0 ||
            (other.bracketed && other.arity != 1))
            return;
        const char *time = other.bracketed ? other.arguments[0] : other.time;
        if (time && statement->time && strcmp(time, statement->time) != 0)
            return;
        if (time)
            statement->time = time;
        statement->head.end = other.head.end;
        *sign = next;
    }
}

/* Reads what follows glyph `sign`, and moves *at past it. */
static bool read_value(struct line_scan *scan, struct statement *statement, size_t sign, size_t *at)
{
    bool text = statement->kind == STATEMENT_SETTING && setting_is_text(statement->setting);
    /* A title may hold ; and =, so it runs to the end of its line. */
    bool prose = text && statement->setting != SETTING_METHOD;
    if (prose)
        *at = find_text_end(scan, sign + 1);
    else if (!find_value_end(scan, sign + 1, at))
        return false;
    statement->value = line_span(scan, sign + 1, *at);
    if (prose)
        statement->value =
            text_trim(scan->text, (struct span){scan->glyphs[sign].end, scan->glyphs[*at].start});
    /* A textbook's equation often ends its sentence. */
    if (!prose && statement->value.end > statement->value.start + 1 &&
        scan->text[statement->value.end - 1] == '.')
        statement->value.end--;
    statement->whole = (struct span){statement->head.start, statement->value.end};
    if (text)
        statement->text = line_keep(scan, statement->value);
    return true;
}

/* A setting as a question words it: "step length 0.1", "step size h = 0.1", "until 5". */
struct worded_setting {
    enum setting setting;
    size_t head_end, sign; /* the value follows glyph `sign` */
};

static bool find_worded_setting(const struct line_scan *scan, size_t at,
                                struct worded_setting *found)
{
    static const struct {
        const char *words;
        enum setting setting;
    } phrases[] = {{"step size", SETTING_STEP}, {"step length", SETTING_STEP},
                   {"time step", SETTING_STEP}, {"number of steps", SETTING_STEPS},
                   {"step", SETTING_STEP},      {"steps", SETTING_STEPS},
                   {"until", SETTING_UNTIL},    {"stop when", SETTING_STOP},
                   {"method", SETTING_METHOD}};
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        if (!line_has_word(scan, at, phrases[i].words))
            continue;
        size_t end = at + strlen(phrases[i].words), next = line_skip_spaces(scan, end);
        size_t stop = line_find_stop(scan, at);
        *found = (struct worded_setting){phrases[i].setting, end, stop};
        if (line_has_word(scan, next, "of"))
            end = next + strlen("of");
        /* A single word before = is a name like any other. */
        if (line_is_assignment(scan->glyphs + stop))
            return strchr(phrases[i].words, ' ') &&
                   (stop == next || line_skip_name_and_equals(scan, end) == stop + 1);
        found->sign = end;
        return scan->glyphs[found->sign].code == ' ' && line_skip_spaces(scan, found->sign) < stop;
    }
    return false;
}

bool definition_line_read(struct line_scan *scan, size_t *at)
{
    if (data_line_goes_on(scan, *at))
        return data_line_read_more(scan, at);
    struct worded_setting worded;
    if (find_worded_setting(scan, *at, &worded)) {
        struct statement *statement = line_add_statement(scan, STATEMENT_SETTING);
        statement->setting = worded.setting;
        statement->head = line_span(scan, *at, worded.head_end);
        return read_value(scan, statement, worded.sign, at);
    }
    size_t first = *at, sign = line_find_stop(scan, first);
    if (sign == scan->count || !line_is_assignment(scan->glyphs + sign))
        return refuse_line(scan, first, sign);
    struct statement *statement = line_add_statement(scan, STATEMENT_SETTING);
    statement->head = line_span(scan, first, sign);
    if (!read_left_side(scan, statement, &sign))
        return false;
    if (statement_is_setting(statement, SETTING_DATA))
        return data_line_read(scan, statement, sign, at);
    skip_equal_derivatives(scan, statement, &sign);
    return read_value(scan, statement, sign, at);
}
