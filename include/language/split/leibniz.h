/* Recognises a derivative in Leibniz's notation, on either side of an =. It goes by the shape of
 * the tokens alone: whether dy/dt is a quotient of two parameters is for the caller to say. */
#ifndef LANGUAGE_SPLIT_LEIBNIZ_H
#define LANGUAGE_SPLIT_LEIBNIZ_H

#include "language/lex/lexer.h"

struct derivative {
    struct name variable;
    struct name time; /* empty where the notation does not name it */
    int order;
    bool difference; /* written with Δ */
};

/* Moves past dy/dt, dy(t)/dt, d²y/dt², Δy/Δt or d/dt y, if that is what comes next. */
bool leibniz_take(struct lexer *lexer, struct derivative *derivative);

#endif
