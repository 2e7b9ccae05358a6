#include "import/cases/case_headings.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"
#include "language/lex/normalize.h"

enum { SEVERAL = 0 }; /* in place of a symbol; the time is never an input */

static void add_spelling(struct case_headings *headings, int symbol, const char *first,
                         const char *second)
{
    struct arena *arena = &headings->arena;
    const char *loose = arena_format(arena, "%s%s", normalize_loosely(first, arena),
                                     normalize_loosely(second, arena));
    int known = names_find(&headings->spellings, loose);
    names_put(&headings->spellings, loose, known < 0 || known == symbol ? symbol : SEVERAL);
}

struct case_headings case_headings_open(const struct model *model)
{
    struct case_headings headings = {.model = model};
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        int input = model_input_of(model, i);
        if (input < 0)
            continue;
        add_spelling(&headings, input, symbol->name, "");
        if (symbol->kind == SYMBOL_VARIABLE)
            add_spelling(&headings, input, symbol->name, "0");
        if (symbol->label) {
            add_spelling(&headings, input, symbol->label, "");
            add_spelling(&headings, input, symbol->label, symbol->name);
        }
    }
    return headings;
}

void case_headings_close(struct case_headings *headings)
{
    names_free(&headings->spellings);
    arena_free(&headings->arena);
}

/* A name as the model spells it wins over any looser reading. */
static int find_exactly(const struct model *model, const char *text)
{
    struct buffer name = {0};
    bool start = text_ends_with(text, "(0)");
    buffer_add_bytes(&name, text, strlen(text) - (start ? strlen("(0)") : 0));
    int input = model_input_of(model, model_find(model, name.data));
    buffer_free(&name);
    return input >= 0 && start && model->symbols[input].kind != SYMBOL_START ? -1 : input;
}

static struct heading find_loosely(const struct case_headings *headings, const char *loose)
{
    int symbol = loose[0] ? names_find(&headings->spellings, loose) : -1;
    if (symbol >= 0)
        return (struct heading){symbol == SEVERAL ? HEADING_AMBIGUOUS : HEADING_VALUE,
                                {.symbol = symbol}};
    for (enum setting setting = SETTING_METHOD; setting < SETTING_COUNT; setting++) {
        if (strcmp(loose, setting_name(setting)) == 0)
            return (struct heading){HEADING_VALUE, {.symbol = -1, .setting = setting}};
    }
    if (word_list_has("name case casename label title scenario", loose))
        return (struct heading){HEADING_NAME, {.symbol = -1}};
    return (struct heading){HEADING_UNKNOWN, {.symbol = -1}};
}

struct heading case_headings_find(const struct case_headings *headings, const char *text)
{
    if (!text[0])
        return (struct heading){HEADING_BLANK, {.symbol = -1}};
    int symbol = find_exactly(headings->model, text);
    if (symbol >= 0)
        return (struct heading){HEADING_VALUE, {.symbol = symbol}};
    struct arena scratch = {0};
    struct heading found = find_loosely(headings, normalize_loosely(text, &scratch));
    arena_free(&scratch);
    return found;
}

const char *case_headings_suggest(const struct case_headings *headings, const char *text)
{
    const struct model *model = headings->model;
    struct suggestion near = {.typed = text};
    for (int i = 0; i < model->symbol_count; i++) {
        if (model_input_of(model, i) >= 0) {
            suggestion_offer(&near, model->symbols[i].name);
            suggestion_offer(&near, symbol_label(&model->symbols[i]));
        }
    }
    for (enum setting setting = SETTING_METHOD; setting < SETTING_COUNT; setting++)
        suggestion_offer(&near, setting_name(setting));
    return near.best;
}

static bool refuse_unknown(const struct case_headings *headings, const struct delimited_cell *cell,
                           struct error *error)
{
    const char *meant = case_headings_suggest(headings, cell->text);
    if (meant)
        return error_at(error, cell->span, "unknown column '%s'; did you mean '%s'?", cell->text,
                        meant);
    return error_at(error, cell->span,
                    "unknown column '%s'; a column is a variable (such as %s), its label, a "
                    "parameter, or 'name'",
                    cell->text, model_variable(headings->model, 0)->name);
}

/* One number for each thing that a column can give: the settings, the case's name, the inputs. */
static int key_of(struct heading heading)
{
    if (heading.kind != HEADING_VALUE)
        return SETTING_COUNT;
    if (heading.target.symbol < 0)
        return (int)heading.target.setting;
    return SETTING_COUNT + 1 + heading.target.symbol;
}

bool case_headings_check(const struct case_headings *headings, const struct delimited_row *row,
                         const struct heading *found, struct error *error)
{
    const struct model *model = headings->model;
    const char **seen = memory_alloc((size_t)model->symbol_count + SETTING_COUNT + 1, sizeof *seen);
    bool usable = true;
    for (size_t i = 0; usable && i < row->count; i++) {
        const struct delimited_cell *cell = &row->cells[i];
        if (found[i].kind == HEADING_REMARKS || found[i].kind == HEADING_BLANK)
            continue;
        const char **earlier = &seen[key_of(found[i])];
        if (found[i].kind == HEADING_UNKNOWN)
            usable = refuse_unknown(headings, cell, error);
        else if (found[i].kind == HEADING_AMBIGUOUS)
            usable = error_at(error, cell->span,
                              "the column '%s' is ambiguous: it fits more than one name of the "
                              "model; spell it as the model does",
                              cell->text);
        else if (*earlier)
            usable = error_at(error, cell->span,
                              "the columns '%s' and '%s' are for the same thing; keep one",
                              *earlier, cell->text);
        else
            *earlier = cell->text;
    }
    free(seen);
    return usable;
}
