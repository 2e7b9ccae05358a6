/* An .ode file as it is being translated: its lines, its names and the words they are made of. For
 * src/import only. xpp.c owns it; every string that these functions return is in its arena.
 *
 * Where this departs from the case language, it follows what XPPAUT 6.11 was seen to do. */
#ifndef IMPORT_XPP_FILE_H
#define IMPORT_XPP_FILE_H

#include "base/error.h"
#include "base/names.h"

enum xpp_kind {
    XPP_COMMENT,
    XPP_BOUNDARY, /* a boundary condition, which is ignored */
    XPP_OPTIONS,
    XPP_SET, /* a named set of values, which becomes a case */
    XPP_STARTS,
    XPP_PARAMETERS,
    XPP_EQUATION,
    XPP_FIXED, /* XPPAUT's word for name = formula */
    XPP_FUNCTION,
    XPP_AUXILIARY,
    XPP_GLOBAL, /* an event */
};

/* With its continuations joined on. */
struct xpp_line {
    enum xpp_kind kind;
    struct span span; /* its first line in the file */
    int continuations;
    const char *text;      /* all of it */
    const char *name;      /* what it defines, as typed; of an event, its sign */
    const char *rest;      /* after the keyword or the =; without spaces, if it is a formula */
    const char *arguments; /* of a function: "a,b" */
    bool once;             /* !name = .., worked out from the parameters alone */
};

struct xpp_name {
    const char *spelling; /* in the translation */
    enum xpp_kind kind;   /* of the line that defines it */
    int line;
    const char *start; /* the place of the last starting value given */
    double value;
    const char *assigned; /* while an event is written: the formula it has given this so far */
};

struct xpp_file {
    struct arena arena;
    struct xpp_line *lines;
    int line_count;
    struct xpp_name *names;
    int name_count;
    struct names index;    /* by lower-case name */
    struct names headings; /* of the auxiliaries written so far */
    bool needs_modulo, uses_lgamma, halts;
    struct lines *notes;
    struct error *error;
};

/* Both set the error at the line, and return false. A feature is a plural: "arrays". */
bool xpp_fail(const struct xpp_file *file, const struct xpp_line *line, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool xpp_refuse(const struct xpp_file *file, const struct xpp_line *line, const char *feature);
/* Of the name that the text starts with; 0 if it starts with none. */
size_t xpp_word_length(const char *text);
const char *xpp_lower(struct xpp_file *file, const char *text, size_t length);
/* In any letter case; NULL if it is not declared. */
struct xpp_name *xpp_find(struct xpp_file *file, const char *text, size_t length);

struct xpp_pair {
    const char *name, *value; /* the value is "" where there is no = */
    const char *place;        /* in the line, to tell it from others of the same name */
};

/* The next name=value of a list; false at its end. */
bool xpp_next_pair(struct xpp_file *file, const char **list, struct xpp_pair *pair);
/* XPPAUT reads only the number that a value starts with, so anything more is refused. */
bool xpp_read_number(const struct xpp_file *file, const struct xpp_line *line, struct xpp_pair pair,
                     double *value);

#endif
