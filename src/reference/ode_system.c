#include "reference/ode_system.h"

#include <gsl/gsl_eigen.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/gsl_errors.h"
#include "run/stepping/schemes.h"

struct variable_set {
    uint64_t bits[MODEL_MOST_VARIABLES / 64];
};

static void add_variable(struct variable_set *set, int variable)
{
    set->bits[variable / 64] |= (uint64_t)1 << variable % 64;
}

/* The time, as variable -1, may be in anything. */
static bool has_variable(const struct variable_set *set, int variable)
{
    return variable < 0 || (set->bits[variable / 64] >> variable % 64 & 1);
}

static void gather_inputs(struct ode_system *system, int symbol)
{
    const struct symbol *symbols = system->problem->model->symbols;
    const struct statement *definition = symbols[symbol].definition;
    for (int i = 0; definition && i < definition->use_count; i++) {
        int used = definition->uses[i];
        if (symbols[used].kind == SYMBOL_VARIABLE)
            add_variable(&system->inputs[symbol], symbols[used].position);
        for (size_t j = 0;
             symbols[used].kind != SYMBOL_VARIABLE && j < COUNT_OF(system->inputs->bits); j++)
            system->inputs[symbol].bits[j] |= system->inputs[used].bits[j];
    }
}

struct ode_system *ode_system_create(const struct problem *problem)
{
    const struct model *model = problem->model;
    size_t symbols = (size_t)model->symbol_count;
    struct ode_system *system = memory_alloc(1, sizeof *system);
    gsl_errors_return();
    *system = (struct ode_system){.problem = problem,
                                  .count = model->variable_count,
                                  .scheme = schemes_create_rates(problem)};
    system->machine = machine_create(system->scheme);
    system->rate_registers = memory_alloc((size_t)system->count, sizeof(int));
    for (int i = 0; i < system->count; i++)
        system->rate_registers[i] =
            system->machine->register_of_slot[scheme_slope(system->scheme, 0, i)];
    system->symbols = problem_copy_values(problem);
    system->inputs = memory_alloc(symbols, sizeof *system->inputs);
    for (size_t i = 0; i < symbols; i++) {
        if (model->symbols[problem->order[i]].kind != SYMBOL_VARIABLE)
            gather_inputs(system, problem->order[i]);
    }
    for (int i = 0; i < model->variable_count; i++) {
        gather_inputs(system, model->variables[i].symbol);
        if (!model_variable(model, i)->definition)
            add_variable(&system->inputs[model->variables[i].symbol], i + 1);
    }
    return system;
}

void ode_system_free(struct ode_system *system)
{
    if (!system)
        return;
    machine_free(system->machine);
    scheme_free(system->scheme);
    free(system->rate_registers);
    free(system->symbols);
    free(system->inputs);
    free(system);
}

void ode_system_hold(struct ode_system *system, const double *derived)
{
    const struct scheme *scheme = system->scheme;
    struct machine *machine = system->machine;
    for (int i = 0; i < scheme->carry_count; i++) {
        int slot = scheme->carries[i].slot;
        machine->registers[machine->register_of_slot[slot]] =
            derived[slot - scheme_derived(scheme, 0, 0)];
    }
}

bool ode_system_rates(struct ode_system *system, double time, const double *state, double *rates)
{
    struct machine *machine = system->machine;
    machine->registers[SLOT_TIME] = time;
    memcpy(machine->registers + SLOT_TIME + 1, state, (size_t)system->count * sizeof *state);
    machine_run(machine);
    bool finite = true;
    for (int i = 0; i < system->count; i++) {
        rates[i] = machine->registers[system->rate_registers[i]];
        finite &= isfinite(rates[i]) != 0;
    }
    return finite;
}

static void update_derived(struct ode_system *system, struct scope *scope, int variable)
{
    const struct model *model = scope->model;
    for (int i = 0; i < model->derived_count; i++) {
        int symbol = model->derived_order[i];
        if (model->symbols[symbol].held)
            system->symbols[symbol] = dual_of(
                machine_value(system->machine,
                              scheme_derived(system->scheme, 0, model->symbols[symbol].position)));
        else if (has_variable(&system->inputs[symbol], variable))
            system->symbols[symbol] = expr_evaluate(model->symbols[symbol].definition->expr, scope);
        else
            system->symbols[symbol].slope = 0;
    }
}

static struct scope bind(struct ode_system *system, double time, const double *state)
{
    struct scope scope = {.model = system->problem->model, .symbols = system->symbols};
    system->symbols[MODEL_TIME] = dual_of(time);
    for (int i = 0; i < system->count; i++)
        system->symbols[scope.model->variables[i].symbol] = dual_of(state[i]);
    update_derived(system, &scope, -1);
    return scope;
}

bool ode_system_measure(struct ode_system *system, double time, const double *state,
                        struct dual *rates)
{
    struct scope scope = bind(system, time, state);
    for (int i = 0; i < system->count; i++)
        rates[i] = expr_evaluate(scope.model->variables[i].rate, &scope);
    return !scope.out_of_range;
}

void ode_system_jacobian(struct ode_system *system, double time, const double *state,
                         double *jacobian)
{
    struct scope scope = bind(system, time, state);
    const struct variable *variables = scope.model->variables;
    for (int j = 0; j < system->count; j++) {
        struct dual *moved = &system->symbols[variables[j].symbol];
        moved->slope = 1;
        update_derived(system, &scope, j);
        for (int i = 0; i < system->count; i++)
            jacobian[i * system->count + j] = has_variable(&system->inputs[variables[i].symbol], j)
                                                  ? expr_evaluate(variables[i].rate, &scope).slope
                                                  : 0;
        moved->slope = 0;
    }
}

bool ode_system_eigenvalues(const struct ode_system *system, double *jacobian, bool balance,
                            double *parts)
{
    size_t count = (size_t)system->count;
    for (size_t i = 0; i < count * count; i++) {
        /* The QR algorithm squares the entries. */
        if (!(fabs(jacobian[i]) < 1e150))
            return false;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(jacobian, count, count);
    gsl_vector_complex_view values = gsl_vector_complex_view_array(parts, count);
    gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc(count);
    gsl_eigen_nonsymm_params(0, balance, workspace);
    bool found = gsl_eigen_nonsymm(&matrix.matrix, &values.vector, workspace) == GSL_SUCCESS;
    gsl_eigen_nonsymm_free(workspace);
    return found;
}
