#include "language/expr/setting.h"

#include <strings.h>

#include "base/spelling.h"

static const char *const setting_names[] = {
    [SETTING_TITLE] = "title",   [SETTING_SOURCE] = "source", [SETTING_UNIT] = "unit",
    [SETTING_METHOD] = "method", [SETTING_STEP] = "step",     [SETTING_UNTIL] = "until",
    [SETTING_RTOL] = "rtol",     [SETTING_ATOL] = "atol",     [SETTING_SEED] = "seed",
    [SETTING_STEPS] = "steps",   [SETTING_STOP] = "stop",     [SETTING_LABEL] = "label",
    [SETTING_EXACT] = "exact",   [SETTING_PLOT] = "plot",     [SETTING_DATA] = "data",
};

/* Words that people try, with the setting to suggest. */
static const char *const guesses[][2] = {
    {"dt", "step"},    {"h", "step"},         {"stepsize", "step"}, {"end", "until"},
    {"to", "until"},   {"n", "steps"},        {"tmax", "until"},    {"total", "until"},
    {"name", "title"}, {"solution", "exact"}, {"graph", "plot"},    {"figure", "plot"},
};

const char *setting_name(enum setting setting)
{
    return setting_names[setting];
}

bool setting_is_text(enum setting setting)
{
    return setting == SETTING_TITLE || setting == SETTING_SOURCE || setting == SETTING_UNIT ||
           setting == SETTING_METHOD || setting == SETTING_LABEL || setting == SETTING_PLOT;
}

static bool refuse_setting(const char *word, struct span span, struct error *error)
{
    struct suggestion near = {.typed = word};
    for (size_t i = 0; i < COUNT_OF(setting_names); i++) {
        if (setting_names[i])
            suggestion_offer(&near, setting_names[i]);
    }
    for (size_t i = 0; i < COUNT_OF(guesses); i++) {
        if (strcasecmp(word, guesses[i][0]) == 0)
            near.best = guesses[i][1];
    }
    if (near.best)
        return error_at(error, span, "unknown setting '%s'; did you mean '%s'?", word, near.best);
    return error_at(error, span,
                    "unknown setting '%s'; the settings are title, source, unit, label, step, "
                    "steps, until, stop, method, rtol, atol, seed, exact, plot and data, and a "
                    "parameter is written with =",
                    word);
}

bool setting_find(const char *word, struct span span, enum setting *setting, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(setting_names); i++) {
        if (setting_names[i] && strcasecmp(word, setting_names[i]) == 0) {
            *setting = (enum setting)i;
            return true;
        }
    }
    return refuse_setting(word, span, error);
}
