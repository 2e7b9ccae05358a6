#include "table/results/compare.h"

#include <math.h>

#include "base/number.h"
#include "run/notes.h"
#include "run/problem/observations.h"

void compare_add_label(const struct comparison *comparison, int trial, struct buffer *out)
{
    const struct plan *plan = &comparison->trials[trial].run->plan;
    bool has_step = plan_has_fixed_step(plan), methods_vary = false, steps_vary = false;
    for (int i = 0; i < comparison->count; i++) {
        const struct plan *other = &comparison->trials[i].run->plan;
        methods_vary |= other->method != plan->method;
        steps_vary |= plan_has_fixed_step(other) && other->step != plan->step;
    }
    struct numeral step = number_brief(fabs(plan->step), 10);
    if (has_step && !methods_vary)
        buffer_add(out, step.text);
    else if (has_step && steps_vary)
        buffer_format(out, "%s/%s", plan->method->name, step.text);
    else
        buffer_add(out, plan->method->name);
}

void compare_add_notes(const struct comparison *comparison, struct lines *notes)
{
    const struct reference *reference = comparison->reference;
    lines_note_all(notes, NULL, &reference->notes);
    observations_note_late_start(comparison->problem, notes);
    for (int i = 0; i < comparison->count; i++) {
        struct lines own = {0};
        struct buffer name = {0};
        problem_describe_plan(comparison->problem, &comparison->trials[i].run->plan, &name);
        run_add_own_notes(comparison->trials[i].run, &own);
        for (int j = 0; j < comparison->problem->model->variable_count; j++) {
            double error = comparison->trials[i].scores[j].max_error;
            if (error > 0 && error <= reference->uncertainty[j] && !reference->exact[j] &&
                !reference->doubt)
                lines_note(&own, "its error is no larger than that of the reference itself");
        }
        if (comparison->trials[i].rows_out_of_step)
            lines_note(&own, "max_error leaves out the rows where it and the true solution have "
                             "not had the same events");
        lines_note_all(notes, name.data, &own);
        lines_free(&own);
        buffer_free(&name);
    }
}
