#include "language/split/left_side.h"

#include <string.h>

#include "language/expr/expr.h"
#include "language/split/leibniz.h"
#include "language/split/not_a_statement.h"

static bool take_name(struct lexer *lexer, struct arena *arena, struct statement *statement)
{
    if (lexer->token.kind != TOKEN_NAME)
        return false;
    statement->name = arena_copy_text(arena, lexer_name(lexer).text);
    struct name joined = lexer_spell(lexer, lexer->token.first, lexer->token.last, true);
    if (strcmp(joined.text, statement->name) != 0)
        statement->joined_name = arena_copy_text(arena, joined.text);
    lexer_next(lexer);
    statement->order = lexer_take_primes(lexer);
    return true;
}

/* "(...)" to the end of the head, noting whether it holds a list of names. */
static bool take_inside(struct lexer *lexer, struct arena *arena, struct statement *statement)
{
    statement->inside.start = lexer->token.span.end;
    if (!lexer_take(lexer, '('))
        return false;
    const char *names[EXPR_MOST_ARGUMENTS];
    int count = 0, depth = 1;
    bool listed = true, wants_name = true;
    for (; lexer->token.kind != TOKEN_END; lexer_next(lexer), wants_name = !wants_name) {
        depth += glyph_bracket(lexer->token.sign);
        if (depth == 0)
            break;
        listed &= wants_name ? lexer->token.kind == TOKEN_NAME && count < EXPR_MOST_ARGUMENTS
                             : lexer_is(lexer, ',') || lexer_is(lexer, ';');
        if (listed && wants_name)
            names[count++] = arena_copy_text(arena, lexer_name(lexer).text);
    }
    statement->inside.end = lexer->token.span.start;
    statement->bracketed = true;
    if (listed && !wants_name) {
        statement->arity = count;
        statement->arguments = arena_copy(arena, names, (size_t)count, sizeof *names);
    }
    return lexer_take(lexer, ')');
}

/* head = name { "'" } [ "(" anything ")" ] */
static bool take_head(struct lexer *lexer, struct arena *arena, struct statement *statement)
{
    if (!take_name(lexer, arena, statement))
        return false;
    if (lexer->token.kind != TOKEN_END && !take_inside(lexer, arena, statement))
        return false;
    return lexer->token.kind == TOKEN_END;
}

/* The dy/dx of "data dy/dx:", if that is all that is left. */
static bool take_leibniz(struct lexer *lexer, struct arena *arena, struct statement *statement)
{
    struct token before = lexer->token;
    struct derivative found = {0};
    if (!leibniz_take(lexer, &found) || lexer->token.kind != TOKEN_END) {
        lexer->token = before;
        return false;
    }
    statement->name = arena_copy_text(arena, found.variable.text);
    statement->order = found.order;
    statement->time = found.time.text[0] ? arena_copy_text(arena, found.time.text) : NULL;
    return true;
}

/* setting = word | ( "label" | "exact" | "data" ) head | "data" leibniz */
static bool read_setting(struct lexer *lexer, struct arena *arena, struct statement *statement,
                         struct error *error)
{
    if (!setting_find(lexer_name(lexer).text, statement->head, &statement->setting, error))
        return false;
    const char *name = setting_name(statement->setting);
    bool takes_name = statement->setting > SETTING_PLOT;
    lexer_next(lexer);
    if (statement->setting == SETTING_DATA && take_leibniz(lexer, arena, statement))
        return true;
    if (takes_name && !take_head(lexer, arena, statement))
        return error_at(error, statement->head, "%s needs the name it is for, as in %s y: ...",
                        name, name);
    if (lexer->token.kind != TOKEN_END && statement->setting == SETTING_UNIT)
        return error_at(error, lexer->token.span,
                        "write just unit: and the unit of time; a variable's goes in its label, as "
                        "in label y: Height (m)");
    if (lexer->token.kind != TOKEN_END)
        return error_at(error, lexer->token.span, "write just %s: and its value", name);
    return true;
}

bool left_side_read_setting(const char *text, struct arena *arena, struct statement *statement,
                            struct error *error)
{
    struct lexer lexer;
    lexer_open(&lexer, text, statement->head);
    bool read = read_setting(&lexer, arena, statement, error);
    lexer_close(&lexer);
    return read;
}

/* Finds the highest derivative in a head like y'' + 2y' or dy/dx. */
static void find_derivative(struct lexer *lexer, struct arena *arena, struct statement *statement)
{
    int items = 0;
    bool difference = false; /* Δx/Δt beside a true derivative is a quotient */
    for (; lexer->token.kind != TOKEN_END; items++) {
        struct derivative found = {0};
        if (!leibniz_take(lexer, &found)) {
            found = (struct derivative){.variable = lexer_name(lexer)};
            lexer_next(lexer);
            found.order = found.variable.text[0] ? lexer_take_primes(lexer) : 0;
        }
        bool replaces = difference && !found.difference && found.order > 0;
        if (replaces ||
            (found.order > statement->order && (!found.difference || !statement->order))) {
            difference = found.difference;
            statement->name = arena_copy_text(arena, found.variable.text);
            statement->order = found.order;
            statement->time = found.time.text[0] ? arena_copy_text(arena, found.time.text) : NULL;
        }
    }
    statement->implicit = items > 1;
}

static bool read_definition(const char *text, struct lexer *lexer, struct arena *arena,
                            struct statement *statement, struct error *error)
{
    struct token first = lexer->token;
    struct statement plain = *statement;
    if (first.last - first.first > NAME_MOST_LETTERS)
        return error_at(error, first.span, "this name is over the limit of %d letters",
                        NAME_MOST_LETTERS);
    if (take_head(lexer, arena, &plain)) {
        *statement = plain;
        return true;
    }
    lexer->token = first;
    find_derivative(lexer, arena, statement);
    if (statement->order > 0)
        return true;
    if (not_a_statement_explain(text, statement->head, error))
        return false;
    return error_at(error, statement->head,
                    "the left of = must be a name (k), a derivative (y' or dy/dt), a starting "
                    "value (y(0)) or a function (f(t), with at most %d arguments)",
                    EXPR_MOST_ARGUMENTS);
}

bool left_side_read_definition(const char *text, struct arena *arena, struct statement *statement,
                               struct error *error)
{
    statement->kind = STATEMENT_DEFINITION;
    struct lexer lexer;
    lexer_open(&lexer, text, statement->head);
    bool read = read_definition(text, &lexer, arena, statement, error);
    lexer_close(&lexer);
    return read;
}
