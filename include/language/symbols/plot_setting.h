/* The "plot:" settings of a model, which may be repeated. */
#ifndef LANGUAGE_SYMBOLS_PLOT_SETTING_H
#define LANGUAGE_SYMBOLS_PLOT_SETTING_H

#include "language/model/plot_columns.h"

enum { PLOT_MOST_SETTINGS = 12 }; /* above the sections, or in one */

/* Whether each names columns that exist. The error is located. */
bool plot_settings_check(const struct model *model, struct error *error);
/* A case's own, or else the shared ones, in a model that has been checked. Returns how many. */
int plot_settings_read(const struct model *model, int section,
                       struct plot_columns columns[PLOT_MOST_SETTINGS]);

#endif
