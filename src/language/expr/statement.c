#include "language/expr/statement.h"

bool statement_is_setting(const struct statement *statement, enum setting setting)
{
    return statement->kind == STATEMENT_SETTING && statement->setting == setting;
}

bool statement_may_be_equation(const struct statement *statement)
{
    return statement->kind == STATEMENT_DEFINITION && statement->order > 0 &&
           (!statement->bracketed || statement->arity == 1);
}
