#include "language/expr/statement.h"

bool statement_is_data(const struct statement *statement)
{
    return statement->kind == STATEMENT_SETTING && statement->setting == SETTING_DATA;
}

bool statement_may_be_equation(const struct statement *statement)
{
    return statement->kind == STATEMENT_DEFINITION && statement->order > 0 &&
           (!statement->bracketed || statement->arity == 1);
}
