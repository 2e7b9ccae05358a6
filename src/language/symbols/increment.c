#include "language/symbols/increment.h"

#include <string.h>

#include "language/lex/lexer.h"

/* The t of a Δt or dt at these two glyphs, or NULL. */
static const char *step_at(const struct glyph *at, uint32_t mark)
{
    if (at[0].code != mark)
        return NULL;
    if (at[1].code == 't')
        return "t";
    return at[1].code == 'x' ? "x" : NULL;
}

static bool is_gap(uint32_t code)
{
    return code == ' ' || code == '*' || code == GLYPH_TIMES;
}

/* Whether the value has no sum or comparison outside brackets, so that Δt multiplies all of it. */
static bool is_one_term(struct lexer *lexer)
{
    bool after_operand = false;
    for (int depth = 0; lexer->token.kind != TOKEN_END; lexer_next(lexer)) {
        uint32_t sign = lexer->token.sign;
        bool joins = sign == '+' || sign == '-';
        if (depth == 0 && ((joins && after_operand) || sign == '<' || sign == '>' || sign == U'≤' ||
                           sign == U'≥'))
            return false;
        depth += glyph_bracket(sign);
        after_operand = !joins && sign != '*' && sign != '/' && sign != '^';
    }
    return true;
}

/* Takes the step off either end of the value, and returns the time that it names; or NULL. */
static const char *take_step(const char *text, struct span *value, uint32_t mark)
{
    struct lexer lexer;
    lexer_open_in(&lexer, text, *value, (struct dialect){0});
    const struct glyph *glyphs = lexer.glyphs.items;
    size_t first = 0, last = lexer.glyphs.count;
    const char *time = NULL;
    if (last > 2 && is_one_term(&lexer)) {
        time = step_at(glyphs + last - 2, mark);
        if (time) {
            last -= 2;
        } else if (!normalize_is_word(glyphs[2].code)) {
            time = step_at(glyphs, mark);
            first = 2;
        }
    }
    while (first < last && is_gap(glyphs[first].code))
        first++;
    while (first < last && is_gap(glyphs[last - 1].code))
        last--;
    if (first == last)
        time = NULL;
    if (time)
        *value = (struct span){glyphs[first].start, glyphs[last - 1].end};
    lexer_close(&lexer);
    return time;
}

enum role { ROLE_VALUE, ROLE_START, ROLE_EQUATION };

static enum role role_of(const struct statement *statement)
{
    if (statement->bracketed && !statement->arity)
        return ROLE_START;
    return statement->order ? ROLE_EQUATION : ROLE_VALUE;
}

void increment_desugar(struct model *model)
{
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    struct names roles = {0};
    bool equations = false;
    for (const struct statement *at = first; at < end; at++) {
        if (at->kind != STATEMENT_DEFINITION)
            continue;
        if ((int)role_of(at) > names_find(&roles, at->name))
            names_put(&roles, at->name, (int)role_of(at));
        equations |= role_of(at) == ROLE_EQUATION;
        /* mv' = .. may yet turn out to be an equation for v. */
        if (role_of(at) == ROLE_EQUATION && !at->time) {
            for (const char *tail = at->name + 1; *tail; tail++)
                names_put(&roles, tail, ROLE_EQUATION);
        }
    }
    for (struct statement *at = first; at < end; at++) {
        if (at->kind != STATEMENT_DEFINITION || at->order || at->bracketed)
            continue;
        size_t length = 0;
        uint32_t mark = text_next(at->name, &length);
        const char *variable = at->name + length;
        int role = names_find(&roles, variable);
        bool given = role == ROLE_START || (!equations && (mark == U'Δ' || role == ROLE_VALUE));
        if ((mark != U'Δ' && mark != 'd') || !variable[0] || !given)
            continue;
        at->time = take_step(model->text, &at->value, mark);
        if (at->time) {
            at->name = variable;
            at->joined_name = NULL;
            at->order = 1;
        }
    }
    names_free(&roles);
}
