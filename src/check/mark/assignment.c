#include "check/mark/assignment.h"

#include <math.h>

#include "check/slips/number_runs.h"

const struct method *assignment_method(const struct problem *set)
{
    /* Nobody is asked to choose adaptive steps by hand, so such a method only gives the answer. */
    bool stated = set->settings[SETTING_METHOD] && plan_has_fixed_step(&set->plan);
    return stated ? set->plan.method : NULL;
}

double assignment_step(const struct problem *set)
{
    bool stated = set->settings[SETTING_STEP] || set->settings[SETTING_STEPS];
    return stated && plan_has_fixed_step(&set->plan) ? set->plan.step : NAN;
}

bool assignment_names(const struct problem *set, int variable, const char *heading)
{
    const struct symbol *symbol = model_variable(set->model, variable);
    return heading_names(heading, symbol->name) ||
           (symbol->label && heading_names(heading, symbol->label));
}
