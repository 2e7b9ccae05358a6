/* The stages of building a model that concern its events and its stop. For src/language only. What
 * is made here is in the model's arena. */
#ifndef LANGUAGE_SYMBOLS_EVENT_H
#define LANGUAGE_SYMBOLS_EVENT_H

#include "language/symbols/builder.h"

/* After the declarations: finds what each assignment is to. */
bool event_find_targets(struct builder *builder);
/* After parsing: gives each parameter that an event changes a held quantity, which stands for it in
 * every formula that is computed along the run. */
void event_hold_parameters(struct model *model);
/* Once it is known what varies: takes an "until:" with a condition for a stop, and checks the
 * events and stops. */
bool event_check(struct builder *builder);
/* After that: gives each event its counts. */
void event_define_counts(struct model *model);

#endif
