#include "import/xpp/event.h"

#include <stdlib.h>
#include <string.h>

#include "import/xpp/formula.h"

/* XPPAUT halts when a condition crosses zero, not wherever it holds, so a stop alone won't do. */
const char xpp_halt_definition[] = "arret = 0\nstop: arret > 0";

enum { MOST_ASSIGNMENTS = 20 }; /* XPPAUT's own limit */

struct assignments {
    struct xpp_name *targets[MOST_ASSIGNMENTS]; /* each once; their formulas are in `assigned` */
    int count;
    struct xpp_name halt; /* stands for arret */
};

static bool refuse_form(const struct xpp_file *file, const struct xpp_line *line)
{
    return xpp_fail(
        file, line,
        "an event is written global SIGN CONDITION {NAME=FORMULA;..}, with a sign of 1, -1 or 0");
}

/* NULL on error. */
static const char *translate(struct xpp_file *file, const struct xpp_line *line, const char *text,
                             size_t length)
{
    struct xpp_line part = *line;
    struct buffer out = {0};
    bool varies;
    part.rest = arena_text(&file->arena, text, length);
    bool read = xpp_add_formula(file, &part, &out, &varies);
    const char *formula = arena_take(&file->arena, &out);
    return read ? formula : NULL;
}

static bool read_assignment(struct xpp_file *file, const struct xpp_line *line, const char *text,
                            size_t length, struct assignments *list)
{
    size_t name_length = xpp_word_length(text);
    if (!name_length || text[name_length] != '=')
        return refuse_form(file, line);
    const char *name = xpp_lower(file, text, name_length);
    struct xpp_name *target = xpp_find(file, text, name_length);
    if (!target && (strcmp(name, "out_put") == 0 || strcmp(name, "no_interp") == 0)) {
        lines_note(file->notes, "%s is ignored: the method alone decides which rows there are",
                   name);
        return true;
    }
    if (!target && strcmp(name, "arret") == 0) {
        target = &list->halt;
        file->halts = true;
    }
    if (!target || (target->kind != XPP_EQUATION && target->kind != XPP_PARAMETERS))
        return xpp_fail(file, line,
                        "an event can change only a variable or a parameter, and %s is neither",
                        name);
    const char *formula = translate(file, line, text + name_length + 1, length - name_length - 1);
    if (!formula)
        return false;
    if (!target->assigned) {
        if (list->count == MOST_ASSIGNMENTS)
            return xpp_fail(file, line, "XPPAUT allows an event %d assignments", MOST_ASSIGNMENTS);
        list->targets[list->count++] = target;
    }
    target->assigned = formula;
    return true;
}

/* The time X of a condition "t" or "t - X", where X is a number or a parameter; else NULL. */
static const char *time_in(struct xpp_file *file, const char *condition)
{
    if (strcmp(condition, "t") == 0)
        return "0";
    if (strncmp(condition, "t - ", strlen("t - ")) != 0)
        return NULL;
    const char *time = condition + strlen("t - ");
    const struct xpp_name *name = xpp_find(file, time, strlen(time));
    if (name)
        return name->kind == XPP_PARAMETERS ? time : NULL;
    return time[strspn(time, "0123456789.")] ? NULL : time;
}

/* A condition that starts at zero has not crossed it. With >= and <= it holds from the start, and
 * so does not act here either. */
static void add_trigger(struct xpp_file *file, long sign, const char *condition, struct buffer *out)
{
    static const char *const comparisons[] = {"<=", "==", ">="};
    const char *time = sign ? NULL : time_in(file, condition);
    if (time)
        buffer_format(out, "at %s:", time);
    else if (strpbrk(condition, "<>="))
        buffer_format(out, "when (%s) %s 0:", condition, comparisons[sign + 1]);
    else
        buffer_format(out, "when %s %s 0:", condition, comparisons[sign + 1]);
    if (sign)
        lines_note(file->notes,
                   "XPPAUT goes back to where a global's condition crosses zero; with a fixed step "
                   "it acts here on the next row, and the method rk45 finds the moment");
    else if (time)
        lines_note(file->notes, "a global of sign 0 acts here once, at its time; in XPPAUT it acts "
                                "only if a step lands exactly there, and then may act twice");
    else
        lines_note(file->notes, "in XPPAUT and with a fixed step, a global of sign 0 acts only "
                                "where its condition is exactly "
                                "zero; in rk45 and the true solution it acts at any crossing");
}

bool xpp_add_event(struct xpp_file *file, const struct xpp_line *line, struct buffer *out)
{
    char *end;
    long sign = strtol(line->name, &end, 10);
    const char *open = strrchr(line->rest, '{'), *start = line->rest;
    if (end == line->name || *end || sign < -1 || sign > 1 || !open || open == start ||
        !strchr(open, '}'))
        return refuse_form(file, line);
    size_t braces = *start == '{' && open[-1] == '}';
    const char *condition =
        translate(file, line, start + braces, (size_t)(open - start) - 2 * braces);
    struct assignments list = {.halt = {.spelling = "arret", .kind = XPP_PARAMETERS}};
    bool read = condition != NULL;
    for (const char *at = open + 1; read && *at != '}';) {
        size_t length = strcspn(at, ";}");
        read = read_assignment(file, line, at, length, &list);
        at += length + (at[length] == ';');
    }
    if (read && list.count)
        add_trigger(file, sign, condition, out);
    for (int i = 0; i < list.count; i++) {
        buffer_format(out, "%s %s = %s", i ? "," : "", list.targets[i]->spelling,
                      list.targets[i]->assigned);
        list.targets[i]->assigned = NULL;
    }
    return read;
}
