/* The methods as help and hints name them, taken from the table of methods. */
#ifndef TUI_STATE_METHOD_WORDS_H
#define TUI_STATE_METHOD_WORDS_H

#include "base/buffer.h"
#include "run/methods/method.h"

/* The method of highest order of that kind, to give as an example. */
const struct method *method_words_example(bool adaptive);
/* The next or the one before, going round, of those that apply to the model. */
const struct method *method_words_neighbour(const struct model *model, const struct method *method,
                                            bool after);
/* Where a label begins with a method's long name, leaves only the telling part of it. */
void method_words_shorten(struct buffer *label);

#endif
