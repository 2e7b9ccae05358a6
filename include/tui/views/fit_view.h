/* Fitting values to the data: the choice of what to fit, the wait, and the report. The result goes
 * into the model as one edit. */
#ifndef TUI_VIEWS_FIT_VIEW_H
#define TUI_VIEWS_FIT_VIEW_H

#include "tui/views/view.h"

extern const struct view fit_view;

/* If not, it says why; and where data are all that is lacking, it asks for a file of them. */
bool fit_view_can_open(struct context *context);

#endif
