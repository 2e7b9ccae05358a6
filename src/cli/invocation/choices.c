#include "cli/invocation/choices.h"

#include <math.h>

#include "language/value.h"

static bool split_option(const struct options *options, enum option_id id, struct lines *items,
                         struct error *error)
{
    if (options->given[id] && !value_split(options->given[id], items, error))
        return error_blame(error, "--%s", option_specs[id].name);
    return true;
}

/* A NULL method or step leaves that of `choice`. */
static bool add_choice(struct choices *choices, const char *method, const char *step,
                       struct choice choice, struct error *error)
{
    if (method && !(choice.method = method_find(method, error)))
        return error_blame(error, "--methods");
    if (step && !value_read(step, &choice.step, error))
        return error_blame(error, "--steps %s", step);
    if (choice.step <= 0)
        return error_set(error, STATUS_USAGE,
                         "--steps: each must be above zero; with decimal commas, write '0,5; 0,1'");
    if (choices_find(choices, choice) >= 0)
        return true;
    if (choices->count == COMPARE_MOST_RUNS)
        return error_set(error, STATUS_USAGE, "a comparison is limited to %d runs",
                         COMPARE_MOST_RUNS);
    choices->items[choices->count++] = choice;
    return true;
}

/* An empty list counts as one item, which is NULL. */
static bool add_every_pair(struct choices *choices, const struct lines *methods,
                           const struct lines *steps, struct choice own, struct error *error)
{
    for (size_t i = 0; i == 0 || i < methods->count; i++) {
        const char *method = methods->count ? methods->items[i] : NULL;
        for (size_t j = 0; j == 0 || j < steps->count; j++) {
            const char *step = steps->count ? steps->items[j] : NULL;
            if (!add_choice(choices, method, step, own, error))
                return false;
        }
    }
    return true;
}

bool choices_read(const struct options *options, const struct problem *problem,
                  struct choices *choices, struct error *error)
{
    struct lines steps = {0}, methods = {0};
    bool read = split_option(options, OPTION_STEPS, &steps, error) &&
                split_option(options, OPTION_METHODS, &methods, error);
    struct choice own = {problem->plan.method, fabs(problem->plan.step)};
    /* Step sizes mean nothing to an adaptive method, so those of such a model are Euler's. */
    if (steps.count && !plan_has_fixed_step(&problem->plan) && !options->given[OPTION_METHOD])
        own.method = method_at(0);
    *choices = (struct choices){0};
    if (!steps.count && !methods.count)
        *choices = choices_default(problem);
    else if (read)
        read = add_every_pair(choices, &methods, &steps, own, error);
    lines_free(&steps);
    lines_free(&methods);
    return read;
}
