/* The settings of the case language, as in "step: 0.1", and their names, which are static. */
#ifndef LANGUAGE_EXPR_SETTING_H
#define LANGUAGE_EXPR_SETTING_H

#include "base/error.h"

enum setting {
    SETTING_TITLE,
    SETTING_SOURCE,
    SETTING_UNIT,
    SETTING_METHOD,
    SETTING_STEP,
    SETTING_UNTIL,
    SETTING_RTOL,
    SETTING_ATOL,
    SETTING_SEED,
    SETTING_STEPS,
    SETTING_STOP,
    SETTING_COUNT, /* those below may be given more than once */
    SETTING_PLOT,  /* and those after this take a name */
    SETTING_LABEL,
    SETTING_EXACT,
    SETTING_DATA,
};

const char *setting_name(enum setting setting);
/* Whether its value is kept as typed, not parsed as an expression. */
bool setting_is_text(enum setting setting);
/* Letter case is ignored. The error, at `span`, suggests the setting that may have been meant. */
bool setting_find(const char *word, struct span span, enum setting *setting, struct error *error);

#endif
