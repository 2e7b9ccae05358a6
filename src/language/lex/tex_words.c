#include "language/lex/tex_words.h"

#include <string.h>

#include "base/memory.h"

/* clang-format off */
static const char *const words[][2] = {
    {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"},
    {"varepsilon", "ε"}, {"zeta", "ζ"}, {"eta", "η"}, {"theta", "θ"}, {"vartheta", "θ"},
    {"iota", "ι"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"}, {"xi", "ξ"},
    {"pi", "π"}, {"rho", "ρ"}, {"varrho", "ρ"}, {"sigma", "σ"}, {"tau", "τ"}, {"upsilon", "υ"},
    {"phi", "φ"}, {"varphi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"}, {"Gamma", "Γ"},
    {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"}, {"Pi", "Π"}, {"Sigma", "Σ"},
    {"Phi", "Φ"}, {"Psi", "Ψ"}, {"Omega", "Ω"}, {"ell", "l"}, {"partial", "d"},

    {"cdot", "×"}, {"times", "×"}, {"ast", "×"}, {"div", "/"}, {"prime", "'"}, {"circ", "°"},
    {"degree", "°"}, {"le", "<="}, {"leq", "<="}, {"leqslant", "<="}, {"ge", ">="}, {"geq", ">="},
    {"geqslant", ">="}, {"ne", "!="}, {"neq", "!="}, {"lt", "<"}, {"gt", ">"}, {"coloneqq", "="},
    {"land", " and "}, {"wedge", " and "}, {"lor", " or "}, {"vee", " or "}, {"neg", " not "},
    {"lvert", "|"}, {"rvert", "|"}, {"vert", "|"}, {"lbrack", "["}, {"rbrack", "]"},
    {"lfloor", " floor("}, {"rfloor", ")"}, {"lceil", " ceil("}, {"rceil", ")"},
    {"{", "{"}, {"}", "}"}, {"%", "%"}, {"_", "_"},

    {",", " "}, {";", " "}, {":", " "}, {" ", " "}, {"!", ""}, {"quad", " "}, {"qquad", " "},
    {"(", " "}, {")", " "}, {"[", " "}, {"]", " "}, {"$", " "}, {"displaystyle", " "},
    {"textstyle", " "}, {"nonumber", " "}, {"notag", " "}, {"rm", ""},
};
/* clang-format on */

const char *tex_word(const char *command)
{
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcmp(words[i][0], command) == 0)
            return words[i][1];
    }
    return NULL;
}
