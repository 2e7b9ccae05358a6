/* The tables in a workbook that step a differential equation: what each computes, and where it goes
 * wrong. The list's arena owns all of it. Rows and columns count from 0. */
#ifndef CHECK_RECOVER_STEPPING_TABLE_H
#define CHECK_RECOVER_STEPPING_TABLE_H

#include "spreadsheet/cells/spreadsheet.h"

enum remark_kind {
    REMARK_SLIP,
    REMARK_CHANGE, /* it looks meant, and the model has it as an event */
    REMARK_NOTE,
};

struct sheet_remark {
    enum remark_kind kind;
    struct address cell;    /* the first that it concerns */
    int last_row;           /* to which it is filled down */
    const char *message;    /* whole sentences, which give `formula` too */
    const char *formula;    /* what should stand there, with its =; or NULL */
    double found, expected; /* NaN where there is none */
};

struct table_variable {
    const char *name; /* as in the model */
    int column;
};

struct stepping_table {
    int sheet;
    int first_row, last_row; /* the first has the starting values */
    int time_column;         /* or -1 */
    double start, step;
    const char *method; /* a static name that --method takes, or NULL if it is none of those */
    struct table_variable *variables; /* in the model's order */
    int variable_count;
    /* What the table means to compute, as case text whose last row is the table's. With no method,
     * the equations alone are the table's. */
    const char *model;
    struct sheet_remark *remarks; /* the first wrong cell first */
    int remark_count;
};

struct stepping_tables {
    struct arena arena;
    struct stepping_table *items; /* by sheet, then from the top, then from the left */
    int count;
    struct lines notes; /* on columns that step, but could not be read as a model */
    /* Of a workbook that eulertab exported: case text for all its cases together. Else NULL. */
    const char *whole_model;
    struct lines data_notes; /* on edits to its observations that no model here has taken */
};

/* A remark on one cell, with no message yet. */
struct sheet_remark remark_at(enum remark_kind kind, struct address cell, double found,
                              double expected);
/* With its variables and its model in the arena, and without its remarks. */
struct stepping_table stepping_table_copy(const struct stepping_table *table, struct arena *arena);
/* Slips first, each kind from the top. */
void stepping_table_sort_remarks(struct stepping_table *table);
int stepping_table_slips(const struct stepping_table *table);
void stepping_tables_free(struct stepping_tables *tables);

#endif
