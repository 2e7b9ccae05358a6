/* Gives a name to each time or period of an event that was typed as a plain number, so that a
 * workbook has an input cell for it: "every 8:" becomes "every period_1:", with period_1 = 8. */
#ifndef LANGUAGE_EVENT_TIMES_H
#define LANGUAGE_EVENT_TIMES_H

#include "language/model/model.h"

/* The same model with those parameters, which the caller frees. NULL if it needs none. */
struct model *event_times_create_model(const struct model *model);

#endif
