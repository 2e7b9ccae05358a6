/* What is known of one table in someone's workbook once it has been checked. It owns all that it
 * points to. */
#ifndef CHECK_MARK_CHECKED_TABLE_H
#define CHECK_MARK_CHECKED_TABLE_H

#include "base/number.h"
#include "check/mark/replay.h"
#include "check/recover/stepping_table.h"

enum table_verdict {
    TABLE_CORRECT, /* every row was verified */
    TABLE_WRONG,   /* it has a slip */
    TABLE_UNSURE,  /* a note says why it is neither */
};

/* A variable in the table's last row. Each is NaN where it is not known. */
struct final_value {
    double sheet;
    double right; /* by the same method, with no slip */
    double truth; /* to its good digits, and only where the reference is trusted */
};

struct checked_table {
    struct arena arena;
    struct stepping_table table; /* with the check's own remarks among the finder's */
    const char *sheet_name;
    bool bare;              /* it has values and no formulas, so `model` is the problem set */
    const char *held_to;    /* the case of the problem set that it answers, or NULL */
    struct lines equations; /* as people write them, then the values that they use */
    bool verified;          /* each row follows from the one before */
    enum table_verdict verdict;
    const char *time_name;
    double end_time;
    struct final_value *finals; /* by variable of the table */
    const char *no_truth;       /* why the true values are missing, or NULL */
};

/* With a copy of the table, and nothing checked yet. */
struct checked_table *checked_table_create(const struct spreadsheet *book,
                                           const struct stepping_table *table);
void checked_table_free(struct checked_table *checked);

/* Adds a copy of the remark, with this message. */
void checked_table_remark(struct checked_table *checked, struct sheet_remark remark,
                          const char *format, ...) PRINTF_LIKE(3, 4);
/* Fills in the equations and the name of the time. */
void checked_table_describe(struct checked_table *checked, const struct problem *problem);
/* Fills in the right and the true final values. `places` gives the problem's variable for each of
 * the table's, or -1; NULL if they are in the same order. */
void checked_table_measure(struct checked_table *checked, const struct replay *right,
                           const int *places, struct progress *progress);
/* Puts the slips first, and gives the verdict. */
void checked_table_conclude(struct checked_table *checked);

const char *remark_kind_name(enum remark_kind kind);
const char *table_verdict_name(enum table_verdict verdict);
/* A number for a sentence; one that is not finite is said to be none. */
struct numeral remark_number(double value);

#endif
