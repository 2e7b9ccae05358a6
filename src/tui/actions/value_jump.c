#include "tui/actions/value_jump.h"

#include <string.h>

#include "language/value.h"
#include "run/events/before.h"

/* They are read one by one, while the keys wait. */
enum { MOST_ROWS = 2000000, DIGITS = 6 };
static const char signs[] = "=<>";

bool value_jump_is_asked(const char *text)
{
    const char *sign = strpbrk(text, signs);
    /* In if(1 < 2, 3, 4) the sign is part of a time. */
    return sign && !memchr(text, '(', (size_t)(sign - text));
}

/* The slot of the time, a variable or a derived quantity; else -1. */
static int find_slot(const struct model *model, const char *name, struct error *error)
{
    int symbol = strcmp(name, model_time(model)) == 0 ? MODEL_TIME : model_find(model, name);
    if (symbol == MODEL_TIME)
        return SLOT_TIME;
    if (symbol > 0 && (model->symbols[symbol].kind == SYMBOL_VARIABLE ||
                       model->symbols[symbol].kind == SYMBOL_DERIVED))
        return SLOT_TIME + 1 + model_series_index(model, symbol);
    error_set(error, STATUS_USAGE, "'%s' is no variable or derived quantity; try %s = 1", name,
              model_variable(model, 0)->name);
    return -1;
}

struct passing {
    long row; /* -1 if there is none */
    double time;
    bool on_line; /* else it is at the row itself */
};

static bool passes(double from, double to)
{
    return (from < 0 && to >= 0) || (from > 0 && to <= 0);
}

/* Among the rows after `first`, up to `last`. */
static struct passing find_passing(struct run *run, int slot, double value, long first, long last)
{
    const double *slots = run_row(run, first);
    for (long row = first + 1; row <= last; row++) {
        double before = slots[slot] - value, from = slots[SLOT_TIME];
        slots = run_row(run, row);
        double after = slots[slot] - value, to = slots[SLOT_TIME];
        double reached = before_row(run->scheme, slots)[slot - SLOT_TIME] - value;
        if (passes(before, reached) && reached != 0)
            return (struct passing){row, from + (to - from) * before / (before - reached), true};
        if (passes(before, reached) || passes(reached, after))
            return (struct passing){row, to, false};
    }
    return (struct passing){.row = -1};
}

static void go(struct context *context, int slot, const char *name, double value)
{
    struct session *session = &context->session;
    struct run *run = session->run;
    long last = run->rows > MOST_ROWS ? MOST_ROWS : run->rows - 1;
    long here = session->row < last ? session->row : last;
    struct passing found = find_passing(run, slot, value, here, last);
    if (found.row < 0)
        found = find_passing(run, slot, value, 0, here);
    if (found.row < 0 && run_row(run, 0)[slot] == value)
        found = (struct passing){0, run->plan.start, false};
    if (found.row < 0) {
        bool is_whole = run->finished && last == run->rows - 1;
        context_say(context, "%s does not reach %s in %s %s rows.", name,
                    number_brief(value, 10).text, is_whole ? "the table's" : "the first",
                    number_count(last + 1).text);
        return;
    }
    session_go_to_row(session, found.row);
    context_say(context, "In this table, %s reaches %s at %s = %s%s.", name,
                number_brief(value, 10).text, model_time(session->model),
                number_brief(found.time, DIGITS).text,
                found.on_line ? ", on the straight line from the row above" : "");
}

bool value_jump(struct context *context, const char *text, struct error *error)
{
    const char *sign = strpbrk(text, signs);
    struct span head = text_trim(text, (struct span){0, (size_t)(sign - text)});
    struct buffer name = {0};
    buffer_add_bytes(&name, text + head.start, head.end - head.start);
    double value;
    int slot = find_slot(context->session.model, name.data, error);
    bool read = slot >= 0 && value_read(sign + strspn(sign, signs), &value, error);
    if (read && slot == SLOT_TIME)
        session_go_to_time(&context->session, value);
    else if (read)
        go(context, slot, name.data, value);
    buffer_free(&name);
    return read;
}
