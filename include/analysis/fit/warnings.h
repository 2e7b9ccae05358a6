/* What must be said beside a fit's numbers, added to its warnings. */
#ifndef ANALYSIS_FIT_WARNINGS_H
#define ANALYSIS_FIT_WARNINGS_H

#include "analysis/fit/result.h"
#include "analysis/fit/search.h"

/* Whether a value has gone so far from its guess that it has ceased to matter. */
bool fit_has_run_off(const struct fitted_value *value);
void fit_add_warnings(struct fit *fit, const struct search_result *search);

#endif
