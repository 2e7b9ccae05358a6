/* Writes trees and names for people, with every product and every needed bracket in plain sight.
 * Each function adds to the caller's buffer or lines. */
#ifndef LANGUAGE_MODEL_PRINT_H
#define LANGUAGE_MODEL_PRINT_H

#include "language/expr/expr.h"

struct model;
struct symbol;

/* How to write an expression for people. */
struct notation {
    const struct model *model;
    bool typeset;      /* − and · in place of the case language's - and * */
    const char *times; /* overrides the sign of a product */
    const char *const *arguments;
    /* Writes a symbol or slot in place of its name, if it returns true. */
    bool (*leaf)(void *context, const struct expr *leaf, struct buffer *out);
    void *context;
};

void expr_print(const struct expr *expr, const struct notation *notation, struct buffer *out);
/* A number or name, with − and ′ in place of - and '. */
void expr_add_typeset(struct buffer *out, const char *text);
/* The " (m)" or " [m]" that ends its label, or NULL. */
const char *symbol_unit_in_label(const struct symbol *symbol);
/* "Rabbits (R)"; "Height y (m)" where the label ends in a unit; or "R" where there is none. */
void symbol_add_title(const struct symbol *symbol, struct buffer *out);
/* The equations, derived quantities and functions, as they were read. */
void model_print_equations(const struct model *model, bool typeset, struct lines *out);

#endif
