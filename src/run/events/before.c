#include "run/events/before.h"

#include <stdlib.h>

#include "run/events/events.h"

/* A workbook reads between the rows of what is observed, and of what the stop reads. */
static void name_columns(struct scheme *scheme, const struct problem *problem)
{
    const struct model *model = scheme->model;
    bool *in_stop = memory_alloc((size_t)model->symbol_count, sizeof *in_stop);
    if (problem->stop)
        model_mark_uses(model, problem->settings[SETTING_STOP], in_stop);
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived[i]];
        struct slot *slot = &scheme->slots[scheme_derived(scheme, scheme->stages, i)];
        bool is_read = in_stop[model->derived[i]] || problem->observed[model->variable_count + i];
        if (is_read && symbol->stateful && !symbol->held && !slot->name)
            slot->name = arena_format(&scheme->arena, "%s before events", symbol->name);
    }
    free(in_stop);
}

void before_define(struct scheme *scheme, const struct problem *problem)
{
    if (!scheme->event_count)
        return;
    /* The events have defined all but the derived quantities that they do not read. */
    int first = scheme->order_count;
    scheme_define_derived(scheme, scheme->stages, NULL);
    for (int i = first; i < scheme->order_count; i++)
        scheme->slots[scheme->order[i]].aside = true;
    name_columns(scheme, problem);
}

int before_slot(const struct scheme *scheme)
{
    return scheme_time(scheme, scheme->event_count ? scheme->stages : 0);
}

const double *before_row(const struct scheme *scheme, const double *slots)
{
    bool jumps = slots[SLOT_ROW] > 0 && events_acting(scheme, slots);
    return slots + (jumps ? before_slot(scheme) : SLOT_TIME);
}
