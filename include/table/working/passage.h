/* A stretch of prose and mathematics as data, for any format to set. It starts as {0} and owns its
 * texts, which are plain UTF-8 and may be the user's. */
#ifndef TABLE_WORKING_PASSAGE_H
#define TABLE_WORKING_PASSAGE_H

#include "language/expr/expr.h"

enum name_mark {
    NAME_PLAIN,
    NAME_TRIAL,  /* y*, a value at a trial point within a step */
    NAME_BEFORE, /* y⁻, a value just before an event */
};

struct math_name {
    const char *text;  /* as the case language spells it: a_R, y', theta */
    const char *index; /* "3" or "1/2", to go below the line; or NULL */
    enum name_mark mark;
    const char *of; /* the variable that a slope such as k₁ belongs to, or NULL */
};

/* In these trees, the index of an EXPR_SYMBOL or an EXPR_CALL is that of one of the passage's
 * names. */
struct side {
    const struct expr *expr;
    bool numeric;     /* it has numbers put in, so a product needs a plain × */
    const char *unit; /* to follow it, or NULL */
};

enum paragraph_kind {
    PARAGRAPH_TITLE,
    PARAGRAPH_HEADING,
    PARAGRAPH_PROSE,
    PARAGRAPH_EQUATION,  /* its sides are equal */
    PARAGRAPH_CONDITION, /* its sides say the same */
    PARAGRAPH_VALUES,    /* its sides are names and their values, in pairs */
};

struct paragraph {
    enum paragraph_kind kind;
    const char *text; /* after mathematics, a remark or NULL */
    struct side *sides;
    int side_count;
};

struct passage {
    struct arena arena;
    struct paragraph *paragraphs;
    size_t count;
    struct math_name *names;
    size_t name_count;
};

/* Leaves it empty, to be used again. */
void passage_free(struct passage *passage);
void passage_say(struct passage *passage, enum paragraph_kind kind, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* A paragraph of mathematics with no sides yet, valid until the next is added. */
struct paragraph *passage_add_paragraph(struct passage *passage, enum paragraph_kind kind);
/* Adds a side to the last paragraph, and returns it. */
struct side *passage_add_side(struct passage *passage, const struct expr *expr, bool numeric);
/* A leaf for the name, whose texts must last as long as the passage is used. */
struct expr *passage_name(struct passage *passage, struct math_name name);

#endif
