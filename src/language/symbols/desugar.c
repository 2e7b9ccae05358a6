#include "language/symbols/desugar.h"

#include <string.h>

#include "base/word_list.h"
#include "language/symbols/increment.h"
#include "language/symbols/input_function.h"

struct sugar {
    struct model *model;
    struct statement *first, *end;
    struct names orders;  /* the most primes that each name is defined with */
    struct names defined; /* the first statement that gives each name a value, by index */
    const struct statement *equation; /* the latest */
    int equations;
    const char *time; /* if a derivative names it */
};

static bool is_definition(const struct statement *statement)
{
    return statement->kind == STATEMENT_DEFINITION;
}

static bool is_plain(const struct statement *statement)
{
    return is_definition(statement) && !statement->order && !statement->bracketed;
}

static void index_statements(struct sugar *sugar)
{
    struct statements *all = &sugar->model->statements;
    names_free(&sugar->orders);
    names_free(&sugar->defined);
    *sugar =
        (struct sugar){.model = sugar->model, .first = all->items, .end = all->items + all->count};
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (!is_definition(at))
            continue;
        if (!at->order || (at->bracketed && at->arity != 1)) {
            if ((!at->bracketed || at->arity) && names_find(&sugar->defined, at->name) < 0)
                names_put(&sugar->defined, at->name, (int)(at - sugar->first));
            continue;
        }
        int order = names_find(&sugar->orders, at->name);
        sugar->equations += order < 0;
        if (at->order > order) {
            names_put(&sugar->orders, at->name, at->order);
            sugar->equation = at;
        }
        if (at->time || at->bracketed)
            sugar->time = at->bracketed ? at->arguments[0] : at->time;
    }
}

static bool is_time(const struct sugar *sugar, const char *name)
{
    if (sugar->time)
        return strcmp(name, sugar->time) == 0;
    return word_list_has("t x", name) && names_find(&sugar->orders, name) < 0;
}

/* The splitter has made "y = 1 when" and "x = 0" of it. */
static bool join_start_and_time(const struct sugar *sugar, struct statement *start,
                                const struct statement *time)
{
    const char *text = sugar->model->text;
    if (!is_definition(start) || start->bracketed || start->implicit || !is_plain(time) ||
        names_find(&sugar->orders, start->name) <= start->order || !is_time(sugar, time->name))
        return false;
    struct span gap = {start->value.end, time->head.start};
    if (strcspn(text + gap.start, "\r\n;") < gap.end - gap.start)
        return false;
    struct lexer lexer;
    struct name word = {{0}};
    size_t end = start->value.start;
    for (lexer_open(&lexer, text, start->value); lexer.token.kind != TOKEN_END;
         lexer_next(&lexer)) {
        word = lexer_name(&lexer);
        end = lexer.token.previous_end;
    }
    lexer_close(&lexer);
    if (!word_list_has("when at for", word.text) || names_find(&sugar->defined, word.text) >= 0)
        return false;
    start->value.end = end;
    start->bracketed = true;
    start->inside = time->value;
    start->whole.end = time->whole.end;
    start->comment = time->comment;
    return true;
}

static void join_starts_and_times(struct sugar *sugar)
{
    struct statement *kept = sugar->first;
    for (struct statement *at = sugar->first; at < sugar->end; at++, kept++) {
        *kept = *at;
        if (at + 1 < sugar->end && join_start_and_time(sugar, kept, at + 1))
            at++;
    }
    sugar->model->statements.count = (int)(kept - sugar->first);
}

/* "Let y = f(x) be the solution with f(1) = -1." */
static void rename_solution(struct sugar *sugar)
{
    if (sugar->equations != 1 || !sugar->equation)
        return;
    const char *variable = sugar->equation->name;
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (is_definition(at) && at->section == SECTION_SHARED && !at->order &&
            strcmp(at->name, variable) == 0)
            return;
    }
    for (struct statement *at = sugar->first; at < sugar->end; at++) {
        if (is_definition(at) && at->bracketed && !at->arity && word_list_has("f g h", at->name) &&
            names_find(&sugar->defined, at->name) < 0)
            at->name = variable;
    }
}

static bool is_mentioned(const struct sugar *sugar, const char *name)
{
    bool found = false;
    for (const struct statement *at = sugar->first; at < sugar->end && !found; at++) {
        if (!is_definition(at))
            continue;
        struct lexer lexer;
        for (lexer_open(&lexer, sugar->model->text, at->value); lexer.token.kind != TOKEN_END;
             lexer_next(&lexer))
            found |= strcmp(lexer_name(&lexer).text, name) == 0;
        lexer_close(&lexer);
    }
    return found;
}

/* Whether the statement defines P0 or P_0, for the name P. */
static bool defines_nought(const struct statement *statement, const char *name)
{
    size_t length = strlen(name);
    return is_plain(statement) && strncmp(statement->name, name, length) == 0 &&
           word_list_has("0 _0", statement->name + length);
}

static const struct statement *find_nought(const struct sugar *sugar, const char *name)
{
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (defines_nought(at, name))
            return at;
    }
    return NULL;
}

/* The t0 or x0 beside y0, or NULL. */
static const struct statement *find_start_time(const struct sugar *sugar)
{
    if (sugar->time)
        return find_nought(sugar, sugar->time);
    const struct statement *t0 = is_time(sugar, "t") ? find_nought(sugar, "t") : NULL;
    const struct statement *x0 = is_time(sugar, "x") ? find_nought(sugar, "x") : NULL;
    if (x0 && is_mentioned(sugar, "x"))
        return x0;
    if (t0)
        return t0;
    return x0 && !is_mentioned(sugar, x0->name) ? x0 : NULL;
}

/* Whether some case has no start for the variable, and no section has both P(0) and P0. */
static bool lacks_start(const struct sugar *sugar, const char *name)
{
    int started = 0, start_section = SECTION_SHARED - 1, nought_section = SECTION_SHARED - 1;
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (defines_nought(at, name))
            nought_section = at->section;
        if (is_definition(at) && !at->order &&
            (strcmp(at->name, name) == 0 ||
             (at->joined_name && strcmp(at->joined_name, name) == 0))) {
            started += at->section != start_section;
            start_section = at->section;
        }
        if (start_section == SECTION_SHARED ||
            (start_section == at->section && nought_section == at->section))
            return false;
    }
    return started == 0 || started <= sugar->end[-1].section;
}

static void take_nought_as_start(struct sugar *sugar, const char *name,
                                 const struct statement *time)
{
    const struct statement *nought = find_nought(sugar, name);
    if (!nought || names_find(&sugar->orders, nought->name) >= 0 || !lacks_start(sugar, name))
        return;
    /* An epidemic's R0 is its reproduction number. */
    if (strcmp(name, "R") == 0 && names_find(&sugar->orders, "I") >= 0 &&
        is_mentioned(sugar, nought->name))
        return;
    for (struct statement *at = sugar->first; at < sugar->end; at++) {
        if (!defines_nought(at, name))
            continue;
        at->start_name = at->name;
        at->name = name;
        at->joined_name = NULL;
        at->bracketed = time != NULL;
        if (time)
            at->inside = time->head;
    }
}

static void take_noughts_as_starts(struct sugar *sugar)
{
    if (sugar->equations > MODEL_MOST_VARIABLES)
        return;
    const struct statement *time = find_start_time(sugar);
    struct names done = {0};
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (is_definition(at) && at->order && at->order == names_find(&sugar->orders, at->name) &&
            names_find(&done, at->name) < 0) {
            names_put(&done, at->name, 1);
            take_nought_as_start(sugar, at->name, time);
        }
    }
    names_free(&done);
}

static bool ends_with_underscore(const char *name)
{
    return name[0] && name[strlen(name) - 1] == '_';
}

static struct dialect find_dialect(const struct sugar *sugar)
{
    struct dialect dialect = {0};
    for (const struct statement *at = sugar->first; at < sugar->end; at++) {
        if (!is_definition(at))
            continue;
        const char *head = sugar->model->text + at->head.start;
        size_t bracket = strcspn(head, "[(=");
        if (head[bracket] == '[' &&
            (!at->implicit || (at->time && bracket > 0 && head[bracket - 1] == 'd')))
            dialect.concentrations = true;
        dialect.plain_underscore |= ends_with_underscore(at->name);
        for (int i = 0; i < at->arity; i++)
            dialect.plain_underscore |= ends_with_underscore(at->arguments[i]);
    }
    return dialect;
}

void desugar_statements(struct builder *builder)
{
    struct sugar sugar = {.model = builder->model};
    if (!builder->model->statements.count)
        return;
    increment_desugar(builder->model);
    input_functions_add_equations(builder->model);
    index_statements(&sugar);
    join_starts_and_times(&sugar);
    index_statements(&sugar);
    rename_solution(&sugar);
    take_noughts_as_starts(&sugar);
    builder->dialect = find_dialect(&sugar);
    names_free(&sugar.orders);
    names_free(&sugar.defined);
}
