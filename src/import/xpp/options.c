#include "import/xpp/options.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

/* XPPAUT goes by the first character of a method's name. Those that we lack get our nearest: fixed
 * or adaptive. The names are spelt out here because import/ comes before run/. */
struct xpp_method {
    const char *letters;
    const char *name; /* ours */
    bool adaptive;
    bool stands_in;
};

static const struct xpp_method methods[] = {
    {.letters = "r", .name = "rk4"}, /* the default */
    {.letters = "e", .name = "euler"},
    {.letters = "m", .name = "heun"},
    {.letters = "5", .name = "rk45", .adaptive = true},
    {.letters = "b", .name = "backward-euler"},
    {.letters = "ayv", .name = "rk4", .stands_in = true},
    {.letters = "gqsc82", .name = "rk45", .adaptive = true, .stands_in = true},
};

/* Just inside the range of rtol that a run accepts, so that no file is refused for its tolerance.
 */
static const double least_rtol = 1e-13, most_rtol = 0.1;

const struct xpp_options xpp_default_options = {
    .total = 20, .step = 0.05, .rtol = 1e-6, .atol = 1e-6, .method = &methods[0]};

static bool take_method(struct xpp_file *file, const struct xpp_line *line, const char *typed,
                        struct xpp_options *options)
{
    char letter = xpp_lower(file, typed, strnlen(typed, 1))[0];
    if (letter == 'd')
        return xpp_refuse(file, line, "maps (difference equations, meth=discrete)");
    for (size_t i = 0; letter && i < COUNT_OF(methods); i++) {
        if (!strchr(methods[i].letters, letter))
            continue;
        options->method = &methods[i];
        if (methods[i].stands_in)
            lines_note(file->notes,
                       "XPPAUT's method '%s' is not one of eulertab's, so %s stands in for it",
                       typed, methods[i].name);
        return true;
    }
    return xpp_fail(file, line, "'%s' is not one of XPPAUT's methods", typed);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Where the option of this lower-case name is kept, if it is a number; else NULL. */
static double *find_number(struct xpp_options *options, const char *name)
{
    if (starts_with(name, "total"))
        return &options->total;
    if (strcmp(name, "dt") == 0)
        return &options->step;
    if (strcmp(name, "t0") == 0)
        return &options->start;
    if (starts_with(name, "tol"))
        return &options->rtol;
    if (starts_with(name, "atol"))
        return &options->atol;
    return NULL;
}

/* A negative step runs backwards. */
static bool is_in_range(const struct xpp_options *options, const double *number)
{
    if (number == &options->start)
        return true;
    return number == &options->step ? *number != 0 : *number > 0;
}

bool xpp_take_option(struct xpp_file *file, const struct xpp_line *line, struct xpp_pair pair,
                     struct xpp_options *options)
{
    assert(options);
    const char *name = xpp_lower(file, pair.name, strlen(pair.name));
    double *number = find_number(options, name);
    if (number) {
        if (!xpp_read_number(file, line, pair, number))
            return false;
        if (!is_in_range(options, number))
            return xpp_fail(file, line, "%s must be above zero", pair.name);
        return true;
    }
    if (starts_with(name, "meth"))
        return take_method(file, line, pair.value, options);
    if (starts_with(name, "fold"))
        return xpp_refuse(file, line, "events that fold a variable round a torus (fold)");
    if (starts_with(name, "poimap") && !strchr("nN0", pair.value[0]))
        return xpp_refuse(file, line, "Poincare maps (poimap)");
    if (starts_with(name, "dll_"))
        return xpp_refuse(file, line, "calls to C libraries");
    if (starts_with(name, "trans"))
        lines_note(file->notes, "%s is ignored: the table shows every row from the start",
                   pair.name);
    return true;
}

/* XPPAUT takes whole steps only, and one more if that would end within a tenth of a step. */
static double end_of(const struct xpp_options *options)
{
    double steps = floor(options->total / fabs(options->step) + 0.1);
    return number_snap(options->start + steps * options->step, options->start);
}

void xpp_add_settings(const struct xpp_options *options, const struct xpp_options *inherited,
                      struct buffer *out)
{
    if (!inherited || strcmp(options->method->name, inherited->method->name) != 0)
        buffer_format(out, "method: %s\n", options->method->name);
    if (options->method->adaptive)
        buffer_format(out, "rtol: %s\natol: %s\n",
                      number_exact(fmin(fmax(options->rtol, least_rtol), most_rtol)).text,
                      number_exact(options->atol).text);
    if (!inherited || fabs(options->step) != fabs(inherited->step))
        buffer_format(out, "step: %s\n", number_exact(fabs(options->step)).text);
    if (!inherited || end_of(options) != end_of(inherited))
        buffer_format(out, "until: %s\n", number_exact(end_of(options)).text);
}
