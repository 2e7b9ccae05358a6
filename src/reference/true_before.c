#include "reference/true_before.h"

#include <string.h>

bool true_before_is_node(const struct reference *reference, size_t node)
{
    const struct dense *dense = &reference->dense;
    return node + 1 < dense->count &&
           dense_node_events(dense, node + 1) > dense_node_events(dense, node);
}

void true_before_row(struct reference *reference, size_t node, double *row)
{
    struct ode_system *system = reference->system;
    double *derived = row + 1 + system->count, rates[MODEL_MOST_VARIABLES];
    memcpy(row, dense_node(&reference->dense, node), (size_t)(1 + system->count) * sizeof *row);
    dense_node_held(&reference->dense, node, derived);
    ode_system_hold(system, derived);
    ode_system_rates(system, row[0], row + 1, rates);
    for (int i = 0; i < system->problem->model->derived_count; i++)
        derived[i] = machine_value(system->machine, scheme_derived(system->scheme, 0, i));
}
