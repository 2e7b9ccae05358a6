#include "reference/ending.h"

#include <stdlib.h>
#include <string.h>

#include "run/fault.h"

static void add_fault(const struct integrator *integrator, struct buffer *out)
{
    struct ode_system *system = integrator->system;
    const struct scheme *scheme = system->scheme;
    const double *point = integrator->step->fault;
    double *slots = memory_alloc((size_t)scheme->slot_count, sizeof *slots);
    struct buffer cause = {0};
    ode_system_rates(system, point[0], point + 1, slots);
    machine_copy_slots(system->machine, scheme->slot_count, slots);
    fault_explain(scheme, slots, system->symbols, &cause);
    if (cause.length)
        buffer_format(out, ", as just beyond, %s", cause.data);
    buffer_free(&cause);
    free(slots);
}

void ending_describe(const struct integrator *integrator, struct buffer *out)
{
    static const char *const reasons[] = {
        [ENDING_NONE] = "",
        [ENDING_BLOWS_UP] = "the solution blows up",
        [ENDING_OVERFLOWS] = "the solution grows past the largest number that can be held, 1.8e308",
        [ENDING_INFINITE_RATE] = "the solution's slope becomes infinite",
        [ENDING_LEAVES_DOMAIN] = "the solution leaves the equations' domain",
        [ENDING_SWITCHES_PILE_UP] = "a switch turns on and off without end",
        [ENDING_EVENT] = "",
        [ENDING_AMBIGUOUS] = ("the solution sticks on several switches at once, and the equations "
                              "do not say how it moves there"),
        [ENDING_NOT_UNIQUE] = ("the equations have more than one solution, as a variable at rest "
                               "under a root may stay or leave"),
        [ENDING_STALLS] = "the solver's steps shrink to nothing",
    };
    buffer_add(out, reasons[integrator->ending]);
    const struct true_events *events = integrator->events;
    if (integrator->ending == ENDING_EVENT)
        buffer_format(out, "the event '%s' %s",
                      integrator->system->problem->events.items[events->culprit]->event->name,
                      events->fault == TRUE_EVENTS_PILE_UP
                          ? "comes ever faster, and piles up there without end"
                          : "gives a value that is not finite");
    if (integrator->ending == ENDING_LEAVES_DOMAIN)
        add_fault(integrator, out);
}
