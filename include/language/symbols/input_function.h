/* Data for a name that the model does not define: an input function. Data for a derivative that has
 * no equation are that equation. For src/language only. The three stages come in this order, and
 * leave the tables in model->lookups. */
#ifndef LANGUAGE_SYMBOLS_INPUT_FUNCTION_H
#define LANGUAGE_SYMBOLS_INPUT_FUNCTION_H

#include "language/symbols/builder.h"

/* Before the symbols are declared: puts an equation before each table of slopes. */
void input_functions_add_equations(struct model *model);
/* After the definitions are declared: gives the other tables their symbols, and all their points.
 */
bool input_functions_declare(struct builder *builder);
/* After the formulas are parsed, which show what each is a function of. */
bool input_functions_define(struct builder *builder);

#endif
