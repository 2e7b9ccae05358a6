#include "import/data/headings.h"

#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"
#include "language/expr/lookup.h"
#include "language/lex/normalize.h"
#include "language/lex/unit_words.h"

/* Shorter words are symbols, which have no plural and are no abbreviation. */
enum { SHORTEST_WORD = 4 };

static const char *keep_trimmed(const char *text, size_t start, size_t end, struct arena *arena)
{
    struct span kept = text_trim(text, (struct span){start, end});
    return arena_text(arena, text + kept.start, kept.end - kept.start);
}

/* One loose spelling for a word and its plural: hare and hares, fox and foxes, wolf and wolves. */
static const char *stem(const char *text, struct arena *arena)
{
    static const struct {
        const char *ending, *singular;
    } plurals[] = {{"ies", "y"},   {"lves", "lf"},    {"xes", "x"},
                   {"shes", "sh"}, {"ches", "ch"},    {"sses", "ss"},
                   {"ss", "ss"},   {"mice", "mouse"}, {"s", ""}};
    const char *word = normalize_loosely(text, arena);
    size_t length = strlen(word);
    for (size_t i = 0; length >= SHORTEST_WORD && i < COUNT_OF(plurals); i++) {
        if (text_ends_with(word, plurals[i].ending))
            return arena_format(arena, "%.*s%s", (int)(length - strlen(plurals[i].ending)), word,
                                plurals[i].singular);
    }
    return word;
}

/* Where the unit is set off by a bracket, a stroke, a comma, " in " or an underscore. */
static size_t find_unit(const char *text)
{
    size_t at = 1 + strcspn(text + 1, "([/,\n");
    const char *in = strstr(text, " in ");
    if (in && (size_t)(in - text) < at)
        return (size_t)(in - text);
    size_t word = at;
    while (word > 0 && text[word - 1] != '_' && text[word - 1] != ' ')
        word--;
    if (text[at] || word < 2)
        return at;
    /* The C of T_C may be a subscript, and that of "Species C" part of a name. */
    bool is_plain = unit_word_time(text + word) ||
                    (word > SHORTEST_WORD && text[word - 1] == '_') || strstr(text + word, "°");
    return is_plain && unit_word_base(text + word) ? word - 1 : at;
}

struct data_heading data_heading_split(const char *text, struct arena *arena)
{
    struct data_heading heading = {.subject = SUBJECT_NONE, .words = "", .unit = ""};
    text += strspn(text, "#% ");
    if (!text[0])
        return heading;
    size_t at = find_unit(text);
    heading.words = keep_trimmed(text, 0, at, arena);
    const char *rest = text + at;
    if (text[0] == 'd' && at > 1 &&
        (strncmp(rest, "/dt", 3) == 0 || strncmp(rest, "/dx", 3) == 0)) {
        heading.words = arena_format(arena, "%s'", heading.words + 1);
        rest += strlen("/dt");
    }
    rest += strspn(rest, "([/,_ \n");
    if (strncmp(rest, "in ", 3) == 0)
        rest += 3;
    heading.unit = keep_trimmed(rest, 0, strcspn(rest, ")]"), arena);
    return heading;
}

const char *data_heading_time_unit(const char *text, struct arena *arena)
{
    /* A capital alone is another unit, or a name: S, H, D. */
    return unit_word_time(text[0] && text[1] ? normalize_loosely(text, arena) : text);
}

/* °C, deg C and C all come to c, and mg/L to mg/l. */
static const char *plain_unit(const char *unit, struct arena *arena)
{
    static const char *const degrees[] = {"°", "º", "degrees", "deg"};
    for (size_t i = 0; i < COUNT_OF(degrees); i++) {
        if (strncmp(unit, degrees[i], strlen(degrees[i])) == 0)
            return arena_text(arena, normalize_loosely(unit + strlen(degrees[i]), arena), 1);
    }
    return normalize_loosely(unit, arena);
}

bool data_heading_units_differ(const char *a, const char *b, struct arena *arena)
{
    enum { LONGEST_SYMBOL = 3 }; /* a longer word, such as metres, may spell the other out */
    const char *first = plain_unit(a, arena), *second = plain_unit(b, arena);
    bool are_symbols =
        strcspn(first, "/") <= LONGEST_SYMBOL && strcspn(second, "/") <= LONGEST_SYMBOL;
    return are_symbols && data_heading_is_unit(a) && data_heading_is_unit(b) &&
           strcmp(first, second) != 0;
}

bool data_heading_means_date(const char *words, struct arena *arena)
{
    return word_list_has("date dates datetime datum fecha", normalize_loosely(words, arena));
}

bool data_heading_is_unit(const char *text)
{
    return strpbrk(text, "([/%:") == text || strchr(text, '/') || strstr(text, "°") ||
           unit_word_base(text);
}

/* Each is kept as one more than its subject, and a clash as 0. */
static void add_spelling(struct data_headings *headings, const char *text)
{
    const char *key = stem(text, &headings->arena);
    int known = names_find(&headings->spellings, key), own = headings->subject_count;
    names_put(&headings->spellings, key, known < 0 || known == own ? own : 0);
}

static void add_subject(struct data_headings *headings, struct data_subject subject)
{
    names_put(&headings->names, subject.name, headings->subject_count);
    headings->subjects[headings->subject_count++] = subject;
    add_spelling(headings, subject.name);
    if (!subject.label)
        return;
    add_spelling(headings, subject.label);
    add_spelling(headings, data_heading_split(subject.label, &headings->arena).words);
    add_spelling(headings, arena_format(&headings->arena, "%s%s", subject.label, subject.name));
}

struct data_headings data_headings_open(const struct model *model)
{
    struct data_headings headings = {.model = model};
    headings.subjects =
        arena_alloc(&headings.arena, (size_t)model->symbol_count + (size_t)model->lookup_count,
                    sizeof *headings.subjects);
    for (const struct symbol *at = model->symbols; at < model->symbols + model->symbol_count;
         at++) {
        if (at->kind == SYMBOL_VARIABLE || at->kind == SYMBOL_DERIVED || at->lookup)
            add_subject(&headings, (struct data_subject){at->name, at->label, at->lookup});
    }
    for (int i = 0; i < model->lookup_count; i++) {
        const struct lookup *slopes = model->lookups[i];
        if (slopes->statement->order)
            add_subject(&headings, (struct data_subject){slopes->name, NULL, slopes});
    }
    return headings;
}

void data_headings_close(struct data_headings *headings)
{
    names_free(&headings->names);
    names_free(&headings->spellings);
    arena_free(&headings->arena);
}

int data_headings_subject(const struct data_headings *headings, const char *name)
{
    int symbol = model_find(headings->model, name);
    return names_find(&headings->names, symbol >= 0 ? headings->model->symbols[symbol].name : name);
}

static int find_loosely(struct data_headings *headings, const char *text)
{
    int found = text[0] ? names_find(&headings->spellings, stem(text, &headings->arena)) : -1;
    if (found < 0)
        return SUBJECT_NONE;
    return found ? found - 1 : SUBJECT_SEVERAL;
}

/* NULL after the last. */
static const char *next_word(const char **text, struct arena *arena)
{
    static const char gaps[] = " _,";
    const char *word = *text + strspn(*text, gaps);
    size_t length = strcspn(word, gaps);
    *text = word + length;
    return length ? arena_text(arena, word, length) : NULL;
}

/* "Number of hares" and "y_obs" come to "hares" and "y". */
static const char *without_filler(const char *text, struct arena *arena)
{
    static const char filler[] = "observed obs measured meas data actual number no. of population "
                                 "pop count elapsed since start";
    struct buffer out = {0};
    for (const char *word; (word = next_word(&text, arena));) {
        if (!word_list_has(filler, normalize_loosely(word, arena)))
            buffer_format(&out, "%s%s", out.length ? " " : "", word);
    }
    return arena_take(arena, &out);
}

/* The R of "Rabbits (R)" or "Rabbits R". But the h of "Depth (h)" may be a unit, and "error R" is
 * not R, so there the initials must agree. */
static int find_after_words(struct data_headings *headings, struct data_heading heading)
{
    const char *space = strrchr(heading.words, ' ');
    const char *last = space ? space + 1 : "";
    const char *inside = data_heading_split(heading.unit, &headings->arena).words;
    uint32_t initial = text_lower((unsigned char)heading.words[0]);
    int symbol = data_headings_subject(headings, inside);
    if (symbol >= 0 && (!unit_word_base(inside) || text_lower((unsigned char)inside[0]) == initial))
        return symbol;
    return text_lower((unsigned char)last[0]) == initial ? data_headings_subject(headings, last)
                                                         : SUBJECT_NONE;
}

/* Temp for Temperature, or Temperature for temp. */
static int find_abbreviated(struct data_headings *headings, const char *words)
{
    const char *typed = normalize_loosely(words, &headings->arena);
    size_t length = strcspn(typed, ".");
    int found = SUBJECT_NONE;
    bool is_one_word = !strpbrk(words, " _'0123456789");
    for (int i = 0; is_one_word && length >= SHORTEST_WORD && i < headings->subject_count; i++) {
        const struct data_subject *subject = &headings->subjects[i];
        const char *label =
            normalize_loosely(subject->label ? subject->label : subject->name, &headings->arena);
        size_t shorter = strlen(label) < length ? strlen(label) : length;
        size_t longer = strlen(label) + length - shorter;
        /* A letter or two more is a slip, or another name. */
        if (shorter >= SHORTEST_WORD && longer > shorter + 2 &&
            strncmp(typed, label, shorter) == 0 && !strchr(label, '\''))
            found = found == SUBJECT_NONE ? i : SUBJECT_SEVERAL;
    }
    return found;
}

static enum time_sign find_time_sign(struct data_headings *headings, struct data_heading heading)
{
    const struct symbol *time = &headings->model->symbols[MODEL_TIME];
    struct arena *arena = &headings->arena;
    const char *words = without_filler(heading.words, arena),
               *word = normalize_loosely(words, arena);
    if (strcmp(words, time->name) == 0 ||
        (time->label && strcmp(word, normalize_loosely(time->label, arena)) == 0))
        return TIME_BY_NAME;
    if (strcmp(words, "t") == 0 || data_heading_means_date(words, arena) ||
        word_list_has(
            "time times timet timestamp clock zeit temps tiempo tempo tijd tid czas время", word))
        return TIME_BY_WORD;
    if ((word[0] && word[1] && unit_word_time(word)) ||
        word_list_has("jahr tag année jour año día ano dia", word) ||
        data_heading_time_unit(heading.unit, arena))
        return TIME_BY_UNIT;
    bool perhaps =
        word_list_has("t x n h s d age", word) || text_same_ignoring_case(words, time->name);
    return perhaps ? TIME_PERHAPS : TIME_NOT;
}

/* "T (error)" and "Hare, predicted" are not measurements of T and Hare. */
static bool is_about_subject(const char *text, struct arena *arena)
{
    static const char words[] = "error errors err uncertainty sd se std stdev sigma residual "
                                "residuals model fit fitted predicted "
                                "exact true euler simulated change rate log ln ±";
    for (const char *word; (word = next_word(&text, arena));) {
        if (word_list_has(words, normalize_loosely(word, arena)))
            return true;
    }
    return false;
}

int data_headings_find_within(struct data_headings *headings, const char *words)
{
    int found = SUBJECT_NONE;
    if (is_about_subject(words, &headings->arena))
        return found;
    for (const char *word; (word = next_word(&words, &headings->arena));) {
        int subject =
            strlen(word) >= SHORTEST_WORD - 1 ? find_loosely(headings, word) : SUBJECT_NONE;
        if (subject != SUBJECT_NONE && found != SUBJECT_NONE)
            return SUBJECT_NONE;
        if (subject != SUBJECT_NONE)
            found = subject;
    }
    return found >= 0 ? found : SUBJECT_NONE;
}

/* A name as the model spells it wins over a word for the time, and that over any looser reading. So
 * T and t are told apart, and a variable may be called x or h. */
struct data_heading data_headings_find(struct data_headings *headings, const char *text)
{
    enum { LONGEST_HEADING = 200 };
    if (strlen(text) > LONGEST_HEADING)
        text = "";
    struct data_heading heading = data_heading_split(text, &headings->arena);
    if (is_about_subject(heading.unit, &headings->arena) && find_loosely(headings, text) < 0)
        return heading;
    const char *plain = without_filler(heading.words, &headings->arena);
    const char *const readings[] = {text, heading.words, plain};
    for (size_t i = 0; heading.subject == SUBJECT_NONE && i < COUNT_OF(readings); i++)
        heading.subject = data_headings_subject(headings, readings[i]);
    if (heading.subject != SUBJECT_NONE)
        return heading;
    heading.time = find_time_sign(headings, heading);
    /* A parameter K is not the variable k. */
    if (heading.time >= TIME_BY_WORD || model_find(headings->model, heading.words) >= 0)
        return heading;
    for (size_t i = 0; heading.subject == SUBJECT_NONE && i < COUNT_OF(readings); i++)
        heading.subject = find_loosely(headings, readings[i]);
    if (heading.subject < 0 && find_after_words(headings, heading) >= 0)
        heading.subject = find_after_words(headings, heading);
    if (heading.subject == SUBJECT_NONE)
        heading.subject = find_abbreviated(headings, plain);
    if (heading.subject != SUBJECT_NONE)
        heading.time = TIME_NOT;
    return heading;
}
