/* One step of a table as arithmetic on its variables, the time, the step and its parameters. A term
 * is known by its place, and comes after its operands. The graph owns its terms, and borrows from
 * the workbook. */
#ifndef CHECK_RECOVER_STEP_GRAPH_H
#define CHECK_RECOVER_STEP_GRAPH_H

#include "check/recover/table_layout.h"

enum term_kind {
    TERM_NUMBER,
    TERM_PARAMETER,
    TERM_STEP,
    TERM_TIME,
    TERM_VARIABLE,
    TERM_EARLIER, /* a variable, on the row before */
    TERM_CLOCK,   /* while the time column is not yet known */
    TERM_CELL,    /* a cell of the table, whose operand is its formula */
    TERM_NEGATE,
    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE,
    TERM_POWER,
    TERM_CALL,
};

enum { TERM_MOST_OPERANDS = 3 };

struct term {
    enum term_kind kind;
    int operands[TERM_MOST_OPERANDS];
    int operand_count;
    int variable;
    const char *name;  /* of a call; or a parameter's defined name, or NULL */
    struct address at; /* of a cell, a parameter or a clock; a number's is that of its cell */
    const struct formula *formula; /* of a cell; NULL for one that stands for the time */
    int stages;                    /* how many times over the step enters it */
    bool moves;                    /* it depends on a variable or on the time */
    bool held;                     /* its value is kept, whatever its operands come to */
    double value;                  /* as last evaluated */
};

/* The first places hold these, and then the variables. */
enum { PLACE_ZERO, PLACE_ONE, PLACE_UNKNOWN, PLACE_STEP, PLACE_TIME, PLACE_VARIABLES };

struct step_graph {
    struct term *terms;
    int count;
    size_t capacity;
    int row;                              /* that the step starts from */
    int next[LAYOUT_MOST_VARIABLES];      /* the cells of the variables' new values */
    double floors[LAYOUT_MOST_VARIABLES]; /* that MAX keeps a new value above, or NaN */
    bool strays;       /* it reads an empty cell, a far row, or a number typed among formulas */
    bool reads_data;   /* from a column of numbers that follow no rule */
    bool scales_clock; /* it reads a clock other than the time, such as the count of rows */
    const char *unreadable; /* the function that has no like in a model, or NULL */
};

void graph_init(struct step_graph *graph, int variables, int row);
void graph_free(struct step_graph *graph);
int graph_add(struct step_graph *graph, struct term term);
int graph_number(struct step_graph *graph, double number);
/* `right` is ignored for a negation. */
int graph_join(struct step_graph *graph, enum term_kind kind, int left, int right);
/* The same, but leaving out a zero that is added and a one that multiplies. */
int graph_simple(struct step_graph *graph, enum term_kind kind, int left, int right);
/* From the values that the leaves have. */
void graph_evaluate(struct step_graph *graph);
/* The most stages that any of the variables' new values has. */
int graph_stages(const struct step_graph *graph, int variables);
/* Past the cells that only hand a term on. */
int graph_inner(const struct step_graph *graph, int place);
/* A flag for each term: whether one of the roots depends on it. The caller frees them. */
bool *graph_reach(const struct step_graph *graph, const int *roots, int count);
/* A copy in which each term that `images` (by place; else -1) maps is replaced, and which has no
 * cells. It fills `images` in as it goes. */
int graph_substitute(struct step_graph *graph, int place, int *images);
/* An array for graph_substitute, for the caller to free. */
int *graph_no_images(const struct step_graph *graph);

#endif
