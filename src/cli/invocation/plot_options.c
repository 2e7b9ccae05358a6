#include "cli/invocation/plot_options.h"

#include <math.h>

#include "base/spelling.h"
#include "cli/invocation/choices.h"

/* Without --steps, errors are plotted for the model's step and its halvings. */
enum { LADDER_STEPS = 5 };

static bool asks_for_field(const struct options *options)
{
    return options->given[OPTION_NULLCLINES] || options->given[OPTION_ARROWS] ||
           options->given[OPTION_EQUILIBRIA];
}

/* Against a variable, the default is the other variables. */
static void drop_x_from_y(struct plot_columns *columns)
{
    int kept = 0;
    for (int i = 0; i < columns->count; i++) {
        if (columns->x.kind != PLOTTED_VALUE || columns->y[i].index != columns->x.index)
            columns->y[kept++] = columns->y[i];
    }
    columns->count = kept;
}

static bool read_columns(const struct options *options, const struct model *model,
                         struct plot_columns *columns, struct error *error)
{
    const char *x = options->given[OPTION_X], *y = options->given[OPTION_Y];
    if (x && !plot_column_find(model, x, &columns->x, error))
        return error_blame(error, "--x");
    if (y && !plot_columns_read_list(model, y, columns, error))
        return error_blame(error, "--y");
    if (!y)
        drop_x_from_y(columns);
    if (columns->count == 0)
        return error_set(error, STATUS_USAGE, "give --y too, to say what to plot against %s", x);
    return true;
}

static bool read_scaling(const char *name, enum scaling *scaling, struct error *error)
{
    for (enum scaling each = 0; scaling_name(each); each++) {
        if (text_same_ignoring_case(name, scaling_name(each))) {
            *scaling = each;
            return true;
        }
    }
    struct buffer names = {0};
    option_add_names(OPTION_SCALE, "or", &names);
    error_set(error, STATUS_USAGE, "--scale takes %s, not '%s'", buffer_text(&names), name);
    buffer_free(&names);
    return false;
}

static bool read_layers(const struct options *options, const struct model *model,
                        struct plot_choice *choice, struct error *error)
{
    const char *const *given = options->given;
    if (given[OPTION_BARE])
        *choice = (struct plot_choice){choice->columns, .true_curve = TRUE_CURVE_HIDDEN};
    if (given[OPTION_TRUE])
        choice->true_curve = TRUE_CURVE_SHOWN;
    choice->nullclines |= given[OPTION_NULLCLINES] != NULL;
    choice->directions |= given[OPTION_ARROWS] != NULL;
    choice->equilibria |= given[OPTION_EQUILIBRIA] != NULL;
    if (asks_for_field(options) && !plot_choice_has_field(choice, model))
        return error_set(error, STATUS_USAGE,
                         "--nullclines, --arrows and --equilibria need one variable against "
                         "another, or against time");
    return !given[OPTION_SCALE] || read_scaling(given[OPTION_SCALE], &choice->scaling, error);
}

static bool check_errors_alone(const struct options *options, struct error *error)
{
    static const enum option_id others[] = {OPTION_X,          OPTION_PHASE, OPTION_SCALE,
                                            OPTION_TRUE,       OPTION_BARE,  OPTION_NULLCLINES,
                                            OPTION_EQUILIBRIA, OPTION_ARROWS};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (options->given[others[i]])
            return error_set(error, STATUS_USAGE,
                             "--errors plots error against step on logarithmic axes, so it takes "
                             "no --%s",
                             option_specs[others[i]].name);
    }
    return true;
}

static bool check_variables(const struct plot_columns *columns, const struct model *model,
                            struct error *error)
{
    for (int i = 0; i < columns->count; i++) {
        struct plot_column y = columns->y[i];
        if (y.index == 0 || y.index > model->variable_count || y.kind == PLOTTED_RATE)
            return error_set(error, STATUS_USAGE,
                             "--errors is for variables; another quantity has its error against "
                             "time, as --y error_NAME");
    }
    return true;
}

bool plot_options_read(const struct options *options, const struct model *model, int case_index,
                       struct plot_choices *choices, struct error *error)
{
    const char *const *given = options->given;
    bool names_columns = given[OPTION_X] || given[OPTION_Y];
    if (given[OPTION_ERRORS] && !check_errors_alone(options, error))
        return false;
    if (given[OPTION_PHASE] || (asks_for_field(options) && !names_columns))
        *choices = (struct plot_choices){{plot_choice_phase(model)}, 1};
    else if (names_columns || given[OPTION_ERRORS])
        *choices = (struct plot_choices){{plot_choice_default(model)}, 1};
    else
        *choices = plot_choices_of(model, case_index);
    if (names_columns && !read_columns(options, model, &choices->items[0].columns, error))
        return false;
    if (given[OPTION_ERRORS])
        return check_variables(&choices->items[0].columns, model, error);
    for (int i = 0; i < choices->count; i++) {
        if (!read_layers(options, model, &choices->items[i], error))
            return false;
    }
    return true;
}

static void sort_steps(struct choices *runs)
{
    for (int i = 1; i < runs->count; i++) {
        struct choice *at = &runs->items[i];
        for (; at > runs->items && at[-1].method == at->method && at[-1].step < at->step; at--) {
            struct choice larger = *at;
            *at = at[-1];
            at[-1] = larger;
        }
    }
}

static struct choices halve_steps(const struct choices *methods)
{
    struct choices runs = {0};
    int each = (int)fmin(LADDER_STEPS, floor((double)COMPARE_MOST_RUNS / methods->count));
    for (int i = 0; i < methods->count * each; i++) {
        struct choice run = methods->items[i / each];
        run.step = ldexp(run.step, -(i % each));
        runs.items[runs.count++] = run;
    }
    return runs;
}

bool plot_options_read_ladder(const struct options *options, const struct problem *problem,
                              struct choices *runs, struct error *error)
{
    if (!choices_read(options, problem, runs, error))
        return false;
    /* The first of the default runs has the model's step, and a method that takes one. */
    if (!options->given[OPTION_STEPS] && !options->given[OPTION_METHODS])
        runs->count = 1;
    for (int i = 0; i < runs->count; i++) {
        if (method_is_adaptive(runs->items[i].method))
            return error_set(error, STATUS_USAGE,
                             "--errors plots against the step, which %s chooses for itself",
                             runs->items[i].method->name);
    }
    if (!options->given[OPTION_STEPS])
        *runs = halve_steps(runs);
    sort_steps(runs);
    return true;
}
