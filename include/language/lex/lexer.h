/* Tokens of one stretch of a model's text, read on demand. To look ahead, copy `token` and put it
 * back. The lexer owns its glyphs until lexer_close. */
#ifndef LANGUAGE_LEX_LEXER_H
#define LANGUAGE_LEX_LEXER_H

#include "language/lex/literal.h"
#include "language/lex/normalize.h"

enum { NAME_MOST_LETTERS = 64, NAME_MOST_PRIMES = 20, NAME_SIZE = 4 * NAME_MOST_LETTERS + 32 };

enum token_kind { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_SIGN };

struct token {
    enum token_kind kind;
    uint32_t sign;          /* TOKEN_SIGN: one character; <= is ≤, != is ≠, ** is ^, == is = */
    struct literal literal; /* TOKEN_NUMBER */
    size_t first, last;     /* its glyphs; `last` is one past the end */
    struct span span;
    size_t previous_end; /* where the token before it ends in the text */
};

struct lexer {
    struct glyphs glyphs;
    struct token token;
    bool in_list; /* a comma between digits separates two numbers */
};

/* What a model's own definitions decide about the reading of its formulas. */
struct dialect {
    bool concentrations;   /* [A] is the name A, not A in brackets */
    bool plain_underscore; /* k_ is a name, so k_{2} is a product */
};

void lexer_open_in(struct lexer *lexer, const char *text, struct span span, struct dialect dialect);
/* For names, as on the left of an =, where [A] is always a name. */
void lexer_open(struct lexer *lexer, const char *text, struct span span);
void lexer_close(struct lexer *lexer);
void lexer_next(struct lexer *lexer);
bool lexer_is(const struct lexer *lexer, uint32_t sign);
/* Moves past the sign if it is the current token. */
bool lexer_take(struct lexer *lexer, uint32_t sign);
/* Moves past any primes, and counts them. */
int lexer_take_primes(struct lexer *lexer);
/* Moves past ^2, ^-1 or ^(2). It is 1 where there is no ^, and 0 for any power but one digit. */
int lexer_take_power(struct lexer *lexer);
/* Moves past the "(t)" of y(t), if that is what comes next. */
void lexer_skip_time_argument(struct lexer *lexer);
/* Ends the current name early; the rest of it becomes the next token. */
void lexer_shorten(struct lexer *lexer, size_t last);

struct name {
    char text[NAME_SIZE];
};

/* Glyphs as a name, cut at the longest allowed. k₁ is k_1, or with `joined`, k1. */
struct name lexer_spell(const struct lexer *lexer, size_t first, size_t last, bool joined);
struct name lexer_name(const struct lexer *lexer);
/* y with two primes is y''. */
struct name name_primed(const char *name, int primes);

/* Moves past a name, if that is what comes next. */
bool lexer_take_name(struct lexer *lexer, struct name *name);

#endif
