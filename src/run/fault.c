#include "run/fault.h"

#include <math.h>

static void add_name(const struct scheme *scheme, int slot, struct buffer *out)
{
    const struct slot *at = &scheme->slots[slot];
    const struct symbol *symbol = &scheme->model->symbols[at->symbol];
    bool is_slope = symbol->kind == SYMBOL_VARIABLE && symbol->definition &&
                    slot == scheme_slope(scheme, at->stage, symbol->position);
    if (at->symbol == MODEL_TIME && at->name)
        buffer_add(out, at->name);
    else
        buffer_format(out, "%s%s", symbol->name, is_slope ? "'" : "");
    if (at->stage >= scheme->stages)
        buffer_add(out, ", in an event,");
    else if (at->stage > 0 && scheme->implicit)
        buffer_add(out, ", at the end of the step,");
    else if (at->stage > 0)
        buffer_format(out, ", at stage %d of the step,", at->stage + 1);
}

void fault_explain(const struct scheme *scheme, const double *slots, struct dual *symbols,
                   struct buffer *out)
{
    /* No step is taken from the last row, so only the row's own quantities count there. */
    int limit = isnan(slots[SLOT_STEP]) ? scheme_time(scheme, 1) : scheme->slot_count;
    for (int i = 0; i < scheme->order_count; i++) {
        int slot = scheme->order[i];
        if ((slot >= limit && scheme->slots[slot].stage < scheme->stages) ||
            scheme->slots[slot].aside || isfinite(slots[slot]))
            continue;
        if (scheme->model->symbols[scheme->slots[slot].symbol].only_shown)
            continue;
        scheme_bind(scheme, slots, scheme->slots[slot].stage, symbols);
        struct scope scope = {.model = scheme->model, .symbols = symbols, .slots = slots};
        expr_evaluate(scheme->slots[slot].expr, &scope);
        add_name(scheme, slot, out);
        buffer_format(out, " is not finite (%s)", scope.fault[0] ? scope.fault : "overflow");
        return;
    }
}
