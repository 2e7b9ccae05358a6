/* The model on screen, one case of it being stepped, and the cursor in its table. */
#ifndef TUI_STATE_SESSION_H
#define TUI_STATE_SESSION_H

#include "table/rows/table.h"
#include "tui/state/other_cases.h"

enum { FIRST_VALUE_COLUMN = 2 }; /* after the row's number and its time */

/* A table's sum of squares, over all its observations. */
struct whole_sum {
    double value;
    size_t points; /* 0 if there is no such sum */
};

/* Starts as {0}, and owns all of this. */
struct session {
    struct model *model;
    int case_index;
    struct problem *problem;
    struct run *run;
    struct table *table;
    struct lines notes;         /* on the model and its exact solution */
    struct other_cases *others; /* NULL unless the cases are shown side by side */

    struct whole_sum sum, sum_before_edit; /* the latest known of this case, and the one before */

    long row;
    int column;
    /* The time that the cursor was last sent to. It outlasts changes of step and case, and the
     * cursor heads for it while the run has not got there. */
    double time;
    bool seeking;
    bool paused;    /* by Esc */
    int peak_jumps; /* to peaks and troughs, still to be made; backwards if negative */
};

/* Takes over the model, all of whose cases are sound; NULL keeps the present one. */
void session_show(struct session *session, struct model *model, int case_index);
void session_free(struct session *session);
void session_set_side_by_side(struct session *session, bool on);

/* Whether some observations have yet to be given their residuals. */
bool session_is_summing(const struct session *session);
bool session_is_busy(const struct session *session);
/* Steps for about this long. */
void session_work(struct session *session, double seconds);
void session_go_to_row(struct session *session, long row);
void session_go_to_time(struct session *session, double time);
/* In the order of computing. False at the last. */
bool session_go_to_next_cell(struct session *session);
/* Whether a cell is the cursor's, or comes after it in that order. */
bool session_is_ahead(const struct session *session, long row, int column);
/* Puts the cursor where it should be for a model that is about to be opened. */
void session_rewind(struct session *session);
/* As session_variable, but a derived quantity counts too, as in model_series. */
int session_series(const struct session *session);
/* The variable whose column, or whose rate's column, the cursor is in; else the first. */
int session_variable(const struct session *session);

#endif
