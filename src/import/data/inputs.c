#include "import/data/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/word_list.h"
#include "import/data/headings.h"
#include "import/data/text.h"
#include "language/build.h"
#include "language/expr/builtin.h"
#include "language/lex/lexer.h"
#include "language/lex/normalize.h"
#include "language/split/splitter.h"

enum { MOST_AWAITED = 64, MOST_HEADINGS = 2000 };

/* An undefined word may also be a product, as ky is, or a unit; so the likelier are tried first. */
enum evidence { IN_HEADINGS, CALLED, UNDEFINED, EVIDENCE_COUNT };

struct search {
    const char *text;
    struct arena arena;
    struct statements statements;
    struct names headings;
    struct names defined; /* with the most primes that each has a value or data for */
    struct names equations;
    enum evidence weakest; /* that counts */
    struct lines *awaited;
};

static bool is_heading(struct search *search, const char *name)
{
    return names_find(&search->headings, normalize_loosely(name, &search->arena)) >= 0;
}

static void list_headings(struct search *search, const struct spreadsheet *book)
{
    for (int i = 0; i < book->sheet_count; i++) {
        const struct spreadsheet_sheet *sheet = &book->sheets[i];
        for (size_t j = 0; j < sheet->cell_count && search->headings.count < MOST_HEADINGS; j++) {
            const char *text = sheet->cells[j].text;
            if (text && !strchr("0123456789+-.", text[0]))
                names_put(&search->headings,
                          normalize_loosely(data_heading_split(text, &search->arena).words,
                                            &search->arena),
                          1);
        }
    }
}

static void list_defined(struct search *search)
{
    for (int i = 0; i < search->statements.count; i++) {
        const struct statement *at = &search->statements.items[i];
        if (at->time && names_find(&search->defined, at->time) < 0)
            names_put(&search->defined, at->time, 0);
        for (int j = 0; j < at->arity; j++) {
            if (names_find(&search->defined, at->arguments[j]) < 0)
                names_put(&search->defined, at->arguments[j], 0);
        }
        if (at->kind != STATEMENT_DEFINITION && !statement_is_setting(at, SETTING_DATA))
            continue;
        if (at->order > names_find(&search->defined, at->name))
            names_put(&search->defined, at->name, at->order);
        if (statement_may_be_equation(at) || (statement_is_setting(at, SETTING_DATA) && at->order))
            names_put(&search->equations, at->name, 1);
    }
}

static void await(struct search *search, const char *name, enum evidence evidence)
{
    if (is_heading(search, name))
        evidence = IN_HEADINGS;
    struct lines *awaited = search->awaited;
    if (evidence <= search->weakest && awaited->count < MOST_AWAITED && !lines_has(awaited, name))
        lines_add(awaited, "%s", name);
}

/* The f of kf, where k is defined and it is f that has a column. */
static const char *without_factor(struct search *search, const char *name)
{
    if (is_heading(search, name))
        return name;
    for (size_t cut = 1; name[cut]; cut++) {
        if (names_find(&search->defined, arena_text(&search->arena, name, cut)) >= 0 &&
            names_find(&search->defined, name + cut) < 0 && is_heading(search, name + cut))
            return name + cut;
    }
    return name;
}

static void await_names_in(struct search *search, struct span span)
{
    struct lexer lexer;
    lexer_open(&lexer, search->text, span);
    while (lexer.token.kind != TOKEN_END) {
        struct name name;
        if (!lexer_take_name(&lexer, &name))
            lexer_next(&lexer);
        else if (names_find(&search->defined, name.text) < 0 && !builtin_find(name.text) &&
                 !word_list_has("t x time", name.text))
            await(search, without_factor(search, name.text),
                  lexer_is(&lexer, '(') ? CALLED : UNDEFINED);
    }
    lexer_close(&lexer);
}

static void list_awaited(struct search *search)
{
    for (int i = 0; i < search->statements.count; i++) {
        const struct statement *at = &search->statements.items[i];
        if (at->kind != STATEMENT_DEFINITION && at->kind != STATEMENT_ASSIGNMENT)
            continue;
        await_names_in(search, at->implicit ? at->whole : at->value);
        /* y(0) = 1 with no equation: the slope itself is the table. */
        if (at->kind == STATEMENT_DEFINITION && !at->arity &&
            names_find(&search->equations, at->name) < 0 &&
            names_find(&search->defined, at->name) == at->order)
            await(search, name_primed(at->name, at->order + 1).text,
                  at->bracketed ? CALLED : EVIDENCE_COUNT);
    }
}

/* An error's place is given as it is in the text without them. */
static struct model *parse_with_stand_ins(struct search *search, struct error *error)
{
    struct buffer text = {0};
    size_t end = data_text_section_end(search->text, &search->statements, SECTION_SHARED);
    buffer_add_bytes(&text, search->text, end);
    for (size_t i = 0; i < search->awaited->count; i++)
        buffer_format(&text, "\ndata %s: (0, 0), (1, 0)\n", search->awaited->items[i]);
    size_t added = text.length - end;
    buffer_add(&text, search->text + end);
    struct error fault;
    struct model *model = model_parse(buffer_text(&text), &fault);
    buffer_free(&text);
    if (!model && search->weakest < UNDEFINED && fault.located && fault.span.end <= end)
        error_copy(error, &fault);
    if (!model && search->weakest < UNDEFINED && fault.located && fault.span.start >= end + added) {
        fault.span = (struct span){fault.span.start - added, fault.span.end - added};
        error_copy(error, &fault);
    }
    return model;
}

struct model *data_inputs_parse(const char *text, const struct spreadsheet *book,
                                struct lines *awaited, struct error *error)
{
    struct model *model = model_parse(text, error);
    if (model)
        return model;
    struct search search = {.text = text, .awaited = awaited};
    /* An error here is the one that was just set. */
    if (statements_read(text, &search.arena, &search.statements, NULL)) {
        list_headings(&search, book);
        list_defined(&search);
        for (; !model && search.weakest < EVIDENCE_COUNT; search.weakest++) {
            list_awaited(&search);
            model = parse_with_stand_ins(&search, error);
        }
    }
    names_free(&search.defined);
    names_free(&search.equations);
    names_free(&search.headings);
    free(search.statements.items);
    arena_free(&search.arena);
    return model;
}
