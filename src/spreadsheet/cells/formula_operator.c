#include "spreadsheet/cells/formula_operator.h"

/* A symbol comes before any that it starts with. */
static const struct formula_operator operators[] = {
    {"+", FORMULA_ADD, BINDS_AS_SUM},          {"-", FORMULA_SUBTRACT, BINDS_AS_SUM},
    {"*", FORMULA_MULTIPLY, BINDS_AS_PRODUCT}, {"/", FORMULA_DIVIDE, BINDS_AS_PRODUCT},
    {"^", FORMULA_POWER, BINDS_AS_POWER},      {"&", FORMULA_CALL, BINDS_AS_JOIN},
    {"<=", FORMULA_CALL, BINDS_AS_COMPARISON}, {">=", FORMULA_CALL, BINDS_AS_COMPARISON},
    {"<>", FORMULA_CALL, BINDS_AS_COMPARISON}, {"<", FORMULA_CALL, BINDS_AS_COMPARISON},
    {">", FORMULA_CALL, BINDS_AS_COMPARISON},  {"=", FORMULA_CALL, BINDS_AS_COMPARISON},
};

const struct formula_operator *formula_operator_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        const char *symbol = operators[i].symbol;
        if (text[0] == symbol[0] && (!symbol[1] || text[1] == symbol[1]))
            return &operators[i];
    }
    return NULL;
}

const struct formula_operator *formula_operator_of(const struct formula *formula)
{
    if (formula->kind == FORMULA_CALL)
        return formula->operand_count == 2 ? formula_operator_at(formula->text) : NULL;
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (operators[i].kind == formula->kind)
            return &operators[i];
    }
    return NULL;
}
