/* Comparisons of one or more cases as row sources: the rows side by side, and the summary. The
 * caller frees the row source, which borrows the model and the progress. */
#ifndef TABLE_RESULTS_COMPARE_SOURCE_H
#define TABLE_RESULTS_COMPARE_SOURCE_H

#include "analysis/compare/compare.h"
#include "table/rows/cases.h"

/* Hands out the comparison of a case, for the row source to free; NULL, with the error set, to
 * stop. Several threads may call it at once. */
struct comparer {
    struct comparison *(*make)(void *context, const struct problem *problem,
                               struct progress *progress, struct error *error);
    void *context;
    struct progress *progress;
    bool with_verdict; /* among the notes */
};

/* Each is NULL on error. */
struct row_source *compare_source_create(const struct model *model, struct case_range cases,
                                         struct thinning thinning, const struct comparer *comparer,
                                         struct error *error);
struct row_source *compare_source_create_summary(const struct model *model, struct case_range cases,
                                                 const struct comparer *comparer,
                                                 struct error *error);

#endif
