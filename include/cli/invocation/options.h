/* The one table of options, and the values that a command line gave them. Those point into argv. */
#ifndef CLI_INVOCATION_OPTIONS_H
#define CLI_INVOCATION_OPTIONS_H

#include <stdint.h>

#include "report/text/style.h"
#include "table/rows/row_source.h"

enum option_id {
    OPTION_LINE,
    OPTION_TABLE,
    OPTION_CASE,
    OPTION_CASES,
    OPTION_DATA,
    OPTION_SET,
    OPTION_STEP,
    OPTION_UNTIL,
    OPTION_STEP_COUNT,
    OPTION_STOP,
    OPTION_METHOD,
    OPTION_RTOL,
    OPTION_ATOL,
    OPTION_SEED,
    OPTION_STEPS,
    OPTION_METHODS,
    OPTION_SUMMARY,
    OPTION_TOLERANCE,
    OPTION_VARY,
    OPTION_FIT,
    OPTION_AS_TABULATED,
    OPTION_AGAINST,
    OPTION_EVERY,
    OPTION_LAST,
    OPTION_STAGES,
    OPTION_WORKING,
    OPTION_X,
    OPTION_Y,
    OPTION_PHASE,
    OPTION_ERRORS,
    OPTION_SCALE,
    OPTION_TRUE,
    OPTION_NULLCLINES,
    OPTION_ARROWS,
    OPTION_EQUILIBRIA,
    OPTION_BARE,
    OPTION_FORMAT,
    OPTION_DIGITS,
    OPTION_OUTPUT,
    OPTION_FORCE,
    OPTION_ASCII,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
};

/* A set of options is a uint64_t, with this bit for each. */
#define OPTION_BIT(id) (UINT64_C(1) << (id))

struct option_spec {
    const char *name;
    char letter;
    const char *value; /* what it takes, or NULL */
    const char *help;
    /* Adds the names that its help ends with, from their own table. May be NULL. */
    void (*list_names)(struct lines *names);
};

extern const struct option_spec option_specs[OPTION_COUNT];

/* The option's list of names, as "a, b or c" where the conjunction is "or". */
void option_add_names(enum option_id id, const char *conjunction, struct buffer *out);

struct options {
    const char *model;
    const char *given[OPTION_COUNT]; /* the last value of each; "" for one that takes none */
    struct lines lines, sets, varies, unknowns, data; /* the options that repeat; it owns these */
    struct lines files; /* of a command that takes several; it owns these */
    struct lines notes; /* on what was typed and will not count; it owns these too */
    struct report_style style;
    struct thinning thinning;
    long worked_steps;
};

void options_free(struct options *options);

#endif
