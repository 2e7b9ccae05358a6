/* One run, measured against the reference. A trial owns its run and its scores. */
#ifndef ANALYSIS_COMPARE_TRIAL_H
#define ANALYSIS_COMPARE_TRIAL_H

#include "reference/reference.h"
#include "run/run.h"

/* NaN where there is no figure to give. */
struct score {
    double final, truth; /* at the end */
    double truth_below; /* where that is 0 only to the reference's accuracy, the accuracy; else 0 */
    double error;       /* final minus truth */
    double max_error;   /* over the run's rows, while the reference is trusted */
    double max_error_time, max_error_value;
    double max_error_out_of_step; /* over the rows that max_error leaves out */
    double size; /* the largest true magnitude at the run's rows, which an error is a fraction of */
    /* Between the rows, of the curve that they stand for: for Euler's method the straight line, and
     * for a higher order the cubic with the rows' own slopes. */
    double max_error_between;
    double order; /* from max_error, against the same method's run before */
};

struct trial {
    struct run *run;
    struct score *scores; /* by variable */
    /* An event that comes a moment late leaves a row off by its whole jump, at any step. So rows
     * where the run and the true solution have not had the same events are left out of max_error,
     * and count by the time that they cover. */
    double time_out_of_step;
    long rows_out_of_step;
    long events_behind;    /* the true solution's, at the last row; negative if it is ahead */
    double measured_until; /* the time of the last row that has a true value */
};

/* Finishes a run and scores it. Gives up, as on a cancel, once its relative error is above `most`.
 */
bool trial_score(struct trial *trial, struct reference *reference, double most,
                 struct progress *progress);
/* What running and scoring a plan would take, in nanoseconds, roughly. It is counted, not timed, so
 * that every machine answers alike. */
double trial_work(const struct reference *reference, const struct plan *plan);
void trial_free(struct trial *trial);
/* The worst error of any variable, at the rows, as a fraction of its size. */
double trial_relative_error_at_rows(const struct trial *trial);
/* Whether a row that is out of step is further off than that. */
bool trial_leaves_out_worse_rows(const struct trial *trial);
/* The fraction of the time that it is out of step. */
double trial_timing_error(const struct trial *trial, const struct reference *reference);
/* The worst of the errors at the rows, between them and in timing. */
double trial_relative_error(const struct trial *trial, const struct reference *reference);
/* Of a run that has not come to its end: the least that this can be once its sizes are known. */
double trial_least_relative_error(const struct trial *trial, const struct reference *reference);

#endif
