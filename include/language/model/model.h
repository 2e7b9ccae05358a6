/* A model: the case language read into checked expression trees. It owns a copy of its text and
 * everything it points to, and does not change once model_parse (build.h) has built it. */
#ifndef LANGUAGE_MODEL_MODEL_H
#define LANGUAGE_MODEL_MODEL_H

#include "base/names.h"
#include "language/expr/expr.h"
#include "language/expr/statement.h"
#include "system/file.h"

enum {
    MODEL_MOST_TEXT = FILE_MOST_TEXT,
    MODEL_MOST_NESTING = 200,
    MODEL_MOST_VARIABLES = 256,
    MODEL_MOST_CASES = 1000,
    MODEL_MOST_EVENTS = 100, /* in one case */
    MODEL_MOST_OPERATIONS = 100000,
    MODEL_TIME = 0, /* the symbol of the independent variable */
};

enum symbol_kind {
    SYMBOL_TIME,
    SYMBOL_VARIABLE,
    SYMBOL_START, /* "y(0)": a constant like a parameter, so that others can use it */
    SYMBOL_PARAMETER,
    SYMBOL_DERIVED,
    SYMBOL_FUNCTION,
    SYMBOL_START_TIME, /* a constant with no name in the text; see model->start_time */
};

struct symbol {
    const char *name;
    enum symbol_kind kind;
    int position; /* among the variables (for a start, its variable's), or the derived quantities */
    const char *label;
    const char *unit; /* that of its definition, or NULL */
    /* Its statement above the sections, if it has one. The y of y'' = .. has none. */
    const struct statement *definition;
    const char *const *arguments;
    int arity;
    bool used;     /* by an expression */
    bool varies;   /* along a run */
    bool stateful; /* depends on a variable */
    bool timed;    /* depends on time itself, or on a parameter that events change */
    /* A derived quantity that no rate, event or stop reads, so that a run can do without it. */
    bool only_shown;
    /* A derived quantity that stands for a parameter which events change. Its definition gives its
     * value at the start, and it is otherwise held from row to row. */
    bool held;
    /* A function of no arguments that is the rate of this variable's symbol, as y' is in z = 2y'.
     */
    int rate_of;
    /* Of an input function: a derived quantity if it is read at the time, else a function. */
    struct lookup *lookup;
};

struct variable {
    int symbol;
    int start;
    const struct statement *equation; /* shared by y and y' in y'' = .. */
    const struct expr *rate;
    bool meets_zero; /* a switch asks whether it is zero, or which side of zero it is on */
};

struct model_case {
    const char *name;
    const struct statement *header; /* NULL in a model without sections */
    const struct statement *statements;
    int count;
};

/* All that one section's "data NAME:" lines give for a name. A case's own set replaces a shared
 * one. */
struct data_set {
    int symbol, section;
    const struct statement *statement; /* the first */
    struct data_point *points;         /* by time */
    size_t count;
};

/* Where y(2) stands in an expression: 2 must be the starting time. */
struct start_reference {
    double time;
    struct span span;
};

struct model {
    struct arena arena;
    const char *text;
    struct statements statements;
    struct symbol *symbols;
    int symbol_count;
    struct names names;
    struct variable *variables;
    int variable_count;
    int *derived;       /* symbols, as written */
    int *derived_order; /* the same, each after those it uses */
    int derived_count;
    struct model_case *cases;
    int case_count;
    struct data_set *data; /* by section, the shared ones first */
    size_t data_count;
    struct lookup **lookups; /* the input functions, tables of slopes first */
    int lookup_count;
    int step_symbol; /* the parameter h or dt that serves as the step, or -1 */
    int start_time;  /* its symbol, or 0 where nothing needs one */
    bool decimal_commas;
    bool has_margins; /* some switch allows for rounding (language/model/switch_margins.h) */
    struct start_reference *start_references;
    size_t start_reference_count;
    struct lines notes;
    size_t warning_count; /* the first so many notes are warnings (warning.h) */
};

void model_free(struct model *model);

const char *model_time(const struct model *model);
const struct symbol *model_variable(const struct model *model, int position);
/* The variables, then the derived quantities: the order of a row's values. */
const struct symbol *model_series(const struct model *model, int index);
int model_series_count(const struct model *model);
/* The index of a variable or derived quantity in that order. */
int model_series_index(const struct model *model, int symbol);
/* "Rabbits", or "R" where it has no label. */
const char *symbol_label(const struct symbol *symbol);
/* The symbol, or -1. Takes a name in any spelling that the language does. */
int model_find(const struct model *model, const char *name);
/* What giving the symbol a value would set: a parameter or start itself, or a variable's start. For
 * any other symbol, and for -1, it is -1. */
int model_input_of(const struct model *model, int symbol);
/* Sets `used`, by symbol, for all that a definition needs: directly, or through any definition
 * but a variable's. */
void model_mark_uses(const struct model *model, const struct statement *definition, bool *used);
/* By symbol, whether some rate needs it. The caller frees this. */
bool *model_find_rate_uses(const struct model *model);
/* Whether it can only be 1 or 0, as a comparison can. */
bool model_is_condition(const struct model *model, const struct expr *expr);
bool model_has_sections(const struct model *model);
bool model_depends_on_time(const struct model *model);

#endif
