#include "cli/invocation/options.h"

#include "figure/plots/plot_choice.h"
#include "report/report.h"
#include "run/methods/method.h"

_Static_assert(OPTION_COUNT <= 64, "a set of options is 64 bits");

static void list_methods(struct lines *names)
{
    for (int i = 0; method_at(i); i++)
        lines_add(names, "%s", method_at(i)->name);
}

static void list_adaptive_methods(struct lines *names)
{
    for (int i = 0; method_at(i); i++) {
        if (method_is_adaptive(method_at(i)))
            lines_add(names, "%s", method_at(i)->name);
    }
}

static void list_scalings(struct lines *names)
{
    for (enum scaling scaling = 0; scaling_name(scaling); scaling++)
        lines_add(names, "%s", scaling_name(scaling));
}

const struct option_spec option_specs[OPTION_COUNT] = {
    [OPTION_LINE] = {"line", 'e', "LINE", "a line of the model; repeat it for more", NULL},
    [OPTION_TABLE] = {"table", 0, "N", "which table of a workbook, counted from 1", NULL},
    [OPTION_CASE] = {"case", 0, "N|NAME|all", "which case, counted from 1", NULL},
    [OPTION_CASES] = {"cases", 0, "FILE", "take the cases from a CSV or TSV file", NULL},
    [OPTION_DATA] = {"data", 0, "FILE", "take measurements from a CSV, TSV or .xlsx table", NULL},
    [OPTION_SET] = {"set", 0, "NAME=VALUE", "a parameter or starting value; may be repeated", NULL},
    [OPTION_STEP] = {"step", 0, "H", "the step size", NULL},
    [OPTION_UNTIL] = {"until", 0, "T", "the end time", NULL},
    [OPTION_STEP_COUNT] = {"step-count", 0, "N", "how many steps to take", NULL},
    [OPTION_STOP] = {"stop", 0, "CONDITION", "end at the first row where it holds", NULL},
    [OPTION_METHOD] = {"method", 0, "M", "", list_methods},
    [OPTION_RTOL] = {"rtol", 0, "X", "relative tolerance of ", list_adaptive_methods},
    [OPTION_ATOL] = {"atol", 0, "X", "absolute tolerance of ", list_adaptive_methods},
    [OPTION_SEED] = {"seed", 0, "N", "the seed of uniform()", NULL},
    [OPTION_STEPS] = {"steps", 0, "A,B,..", "step sizes to compare", NULL},
    [OPTION_METHODS] = {"methods", 0, "A,B,..", "methods to compare", NULL},
    [OPTION_SUMMARY] = {"summary", 0, NULL, "one row for each run and variable", NULL},
    [OPTION_TOLERANCE] = {"tolerance", 0, "X", "find the largest step within X (1% or 0.01)", NULL},
    [OPTION_VARY] = {"vary", 0, "NAME=VALUES", "A,B,C or FROM:TO:COUNT[:log]; repeat for a grid",
                     NULL},
    [OPTION_FIT] = {"fit", 0, "NAME,..", "the parameters and starting values to find", NULL},
    [OPTION_AS_TABULATED] = {"as-tabulated", 0, NULL,
                             "fit the table itself, as Solver would, not the true solution", NULL},
    [OPTION_AGAINST] = {"against", 0, "MODEL", "the problem that was set", NULL},
    [OPTION_EVERY] = {"every", 0, "N", "every Nth row, and the last", NULL},
    [OPTION_LAST] = {"last", 0, NULL, "only the last row", NULL},
    [OPTION_STAGES] = {"stages", 0, NULL, "add the slopes k1, k2, .. as columns", NULL},
    [OPTION_WORKING] = {"working", 0, "N",
                        "work the first N steps out in full, in place of the rows", NULL},
    [OPTION_X] = {"x", 0, "NAME", "the column to plot across; time by default", NULL},
    [OPTION_Y] = {"y", 0, "NAME,..", "the columns to plot upwards, such as R, R' or error_R", NULL},
    [OPTION_PHASE] = {"phase", 0, NULL, "the phase plane, or one equation's slope field", NULL},
    [OPTION_ERRORS] = {"errors", 0, NULL, "worst error against step, on logarithmic axes", NULL},
    [OPTION_SCALE] = {"scale", 0, "S", "", list_scalings},
    [OPTION_TRUE] = {"true", 0, NULL, "draw the true solution behind the rows", NULL},
    [OPTION_NULLCLINES] = {"nullclines", 0, NULL, "draw where each rate is zero", NULL},
    [OPTION_ARROWS] = {"arrows", 0, NULL, "draw the direction field", NULL},
    [OPTION_EQUILIBRIA] = {"equilibria", 0, NULL, "mark the equilibria", NULL},
    [OPTION_BARE] = {"bare", 0, NULL, "draw no layer that was not asked for", NULL},
    [OPTION_FORMAT] = {"format", 0, "F", "", format_list_names},
    [OPTION_DIGITS] = {"digits", 0, "N", "decimals to show", NULL},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", "write to FILE, in the format of its extension",
                       NULL},
    [OPTION_FORCE] = {"force", 0, NULL, "replace FILE if it exists", NULL},
    [OPTION_ASCII] = {"ascii", 0, NULL, "draw with ASCII characters only", NULL},
    [OPTION_HELP] = {"help", 'h', NULL, "show this help", NULL},
    [OPTION_VERSION] = {"version", 0, NULL, "show the version", NULL},
};

void option_add_names(enum option_id id, const char *conjunction, struct buffer *out)
{
    struct lines names = {0};
    if (option_specs[id].list_names)
        option_specs[id].list_names(&names);
    for (size_t i = 0; i < names.count; i++) {
        buffer_add(out, names.items[i]);
        if (i + 2 < names.count)
            buffer_add(out, ", ");
        else if (i + 2 == names.count)
            buffer_format(out, " %s ", conjunction);
    }
    lines_free(&names);
}

void options_free(struct options *options)
{
    lines_free(&options->lines);
    lines_free(&options->sets);
    lines_free(&options->varies);
    lines_free(&options->data);
    lines_free(&options->unknowns);
    lines_free(&options->files);
    lines_free(&options->notes);
}
