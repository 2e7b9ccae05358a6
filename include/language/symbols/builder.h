/* What the stages of building a model share. For src/language only. build.c owns the builder, which
 * borrows the model and the error. */
#ifndef LANGUAGE_SYMBOLS_BUILDER_H
#define LANGUAGE_SYMBOLS_BUILDER_H

#include "language/lex/lexer.h"
#include "language/model/model.h"

/* H(t), which is H only if H turns out to change with time. */
struct timed_use {
    int symbol;
    struct span span;
};

enum warning_condition {
    WARN_ALWAYS,
    WARN_IF_DERIVED, /* these three are about the warning's symbol */
    WARN_IF_UNUSED,
    WARN_UNLESS_STEP,
    WARN_IF_DECIMAL_POINTS,
};

struct warning {
    size_t at;
    const char *text;
    enum warning_condition condition;
    int symbol;
};

struct builder {
    struct model *model;
    struct error *error;
    bool lone_value; /* the user typed one value, so has nowhere to define a name */
    bool time_known; /* the time has its name; until then, the first t or x to be used is it */
    long operations;
    /* What is clear on its own, but an error if the text turns out to have decimal commas. */
    struct error comma_ambiguity;
    struct timed_use *timed_uses;
    size_t timed_use_count;
    struct warning *warnings;
    size_t warning_count;
    struct dialect dialect;
    const char *time_unit; /* the first unit of time in the text, which the others should match */
    const char *implied_unit; /* that of step or until, to stand in for unit: */
    bool checked_degrees;     /* the first angle in degrees speaks for the others */
    bool decimal_points;      /* some number has one */
    /* round(2.567,2) has two arguments, unless the text turns out to have decimal commas. */
    bool split_a_number, keeps_numbers_whole;
};

/* Each of these may move model->symbols. A hidden symbol cannot be found by its name. */
int builder_add_symbol(struct model *model, const char *name, enum symbol_kind kind);
int builder_add_hidden_symbol(struct model *model, struct symbol symbol);
/* A leaf for model->start_time, which this adds if need be. */
struct expr *builder_start_time(struct model *model);

/* The first symbol that a statement uses and that varies along a run, or NULL. */
const struct symbol *builder_first_varying(const struct model *model,
                                           const struct statement *statement);
/* A copy of part of the text for a message, shortened if it is long. */
const char *builder_quote(struct builder *builder, struct span span);

/* The error for a name that is not defined, with the nearest one that is. */
bool builder_refuse_name(struct builder *builder, const char *name, struct span span);

#endif
