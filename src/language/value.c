#include "language/value.h"

#include <math.h>
#include <string.h>

#include "language/build.h"
#include "language/edit/edit.h"
#include "language/lex/glyph.h"
#include "language/model/evaluate.h"

struct model *value_parse(const char *text, struct error *error)
{
    if (!edit_check_value(text, error))
        return NULL;
    /* Under a name that nobody types. */
    struct buffer holder = {0};
    buffer_format(&holder, "__value__' = %s", text);
    struct model *model = model_parse_lone_value(buffer_text(&holder), error);
    buffer_free(&holder);
    error_move(error, NULL);
    return model;
}

bool value_read(const char *text, double *value, struct error *error)
{
    struct model *model = value_parse(text, error);
    if (!model)
        return false;
    const struct statement *statement = model->variables[0].equation;
    struct scope scope = {.model = model};
    *value = statement->use_count ? NAN : expr_evaluate(statement->expr, &scope).value;
    model_free(model);
    if (!isfinite(*value))
        return error_set(error, STATUS_USAGE, "%s",
                         scope.fault[0] ? scope.fault : "expected a number");
    return true;
}

/* A comma between digits separates, unless a space or a leading zero after some comma hints that it
 * may be a decimal mark: "0,5, 1" and "0,05". */
bool value_split(const char *text, struct lines *items, struct error *error)
{
    char separator = strchr(text, ';') ? ';' : ',';
    bool tight_comma = false, mixed_commas = false;
    int depth = 0;
    for (size_t start = 0, at = 0;; at++) {
        depth += glyph_bracket((unsigned char)text[at]);
        if (text[at] && (text[at] != separator || depth > 0))
            continue;
        struct span item = text_trim(text, (struct span){start, at});
        if (item.end > item.start)
            lines_add(items, "%.*s", (int)(item.end - item.start), text + item.start);
        if (!text[at])
            break;
        const unsigned char *next = (const unsigned char *)text + at + 1;
        bool between_digits =
            separator == ',' && at > 0 && glyph_is_digit(next[-2]) && glyph_is_digit(next[0]);
        tight_comma |= between_digits;
        mixed_commas |=
            next[0] == ' ' || (between_digits && next[0] == '0' && glyph_is_digit(next[1]));
        start = at + 1;
    }
    if (tight_comma && mixed_commas)
        return error_set(error, STATUS_USAGE,
                         "these commas can be read two ways; write 0.5,0.05 or '0,5; 0,05'");
    if (items->count == 0)
        return error_set(error, STATUS_USAGE, "the list is empty");
    return true;
}
