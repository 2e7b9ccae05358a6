/* The model that an exported workbook carries, brought up to date with what its input cells hold
 * now. Nothing here shows that the tables still follow it. The struct owns its model, which each
 * call may replace, and borrows the workbook. A call fails if the result is no model. */
#ifndef CHECK_MARK_EXPORTED_MODEL_H
#define CHECK_MARK_EXPORTED_MODEL_H

#include "spreadsheet/exported/layout.h"

struct exported_model {
    const struct spreadsheet *book;
    struct model *model;
};

/* The inputs on the Model sheet. */
bool exported_model_take_shared(struct exported_model *exported, int sheet);
/* A run's own inputs, its step and its method, and the end that its table has come to. */
bool exported_model_take_run(struct exported_model *exported, const struct exported_run *run);
/* A copy with only the run's case, which ends where the table does or else at its stop. The run's
 * last row is moved up to that stop. NULL if it fails. */
struct model *exported_model_create(const struct exported_model *exported,
                                    struct exported_run *run);
/* NULL for a title that is no method's. */
const struct method *exported_run_method(const struct exported_run *run);

#endif
