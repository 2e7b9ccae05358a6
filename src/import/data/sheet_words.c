#include "import/data/sheet_words.h"

#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "base/word_list.h"

/* Latin with its accents, Greek and Cyrillic. */
static bool is_letter(uint32_t code)
{
    return (code < 0x80 && (code | 0x20) >= 'a' && (code | 0x20) <= 'z') ||
           (code >= 0xC0 && code < 0x250 && code != 0xD7 && code != 0xF7) ||
           (code >= 0x391 && code < 0x500);
}

static struct sheet_name first_word(const char *text, bool lower)
{
    struct sheet_name word = {{0}};
    size_t length = 0, at = strspn(text, " ([");
    while (text[at] && length + 4 < sizeof word.text) {
        uint32_t code = text_next(text, &at);
        if (!is_letter(code) && !(length && (code == '_' || (code >= '0' && code <= '9'))))
            break;
        length += text_encode(lower ? text_lower(code) : code, word.text + length);
    }
    return word;
}

/* "Rabbits (R)" and "growth rate, r" give the symbol after the words. */
static struct sheet_name find_symbol(const char *heading)
{
    struct sheet_name first = first_word(heading, false);
    size_t mark = strcspn(heading, "(,");
    if (strlen(first.text) <= 3 || heading[mark] != ',')
        return first;
    struct sheet_name after = first_word(heading + mark + 1, false);
    return after.text[0] && strlen(after.text) <= 3 ? after : first;
}

struct sheet_name sheet_words_name(const char *heading)
{
    struct sheet_name name = find_symbol(heading);
    char *index = strrchr(name.text, '_');
    if (index && (!index[1] || word_list_has("i j k n old", index + 1)))
        *index = '\0';
    else if (strlen(name.text) == 2 && strchr("ikn", name.text[1]) &&
             strchr("txyuvw", name.text[0]))
        name.text[1] = '\0';
    return name;
}

static bool has_word(const char *text, const char *words)
{
    for (const char *at = text; *at; at += strcspn(at, " (,"), at += strspn(at, " (,")) {
        if (word_list_has(words, first_word(at, true).text))
            return true;
    }
    return false;
}

bool sheet_words_mean_step(const char *label)
{
    return word_list_has("h", first_word(label, true).text) || strstr(label, "∆") ||
           (!strchr(label, '/') &&
            has_word(label,
                     "dt dx δt δx deltat deltax delta_t delta_x delta step stepsize timestep "
                     "step_size time_step increment paso passo pas schritt schrittweite "
                     "stap krok langkah шаг"));
}

bool sheet_words_mean_time(const char *heading)
{
    return has_word(sheet_words_name(heading).text,
                    "t x time year years day days month week hour hours tiempo tempo temps zeit "
                    "waktu время");
}

bool sheet_words_mean_slope(const char *heading)
{
    return strchr(heading, '\'') || strstr(heading, "′") || strstr(heading, "/d") ||
           strncmp(heading, "f(", 2) == 0 || has_word(heading, "slope derivative pendiente");
}

bool sheet_words_mean_change(const char *heading)
{
    return !sheet_words_mean_slope(heading) &&
           (strstr(heading, "Δ") || strstr(heading, "∆") || has_word(heading, "delta change"));
}
