#include "machine/piecewise.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/expr/builtin_value.h"
#include "language/expr/lookup.h"

/* Units in the last place of a guard's terms. A guard must pass zero by this much to count as
 * crossed, or rounding would flip a switch to and fro. A variable is noisier than the time. */
static const double time_ulps = 2, state_ulps = 16;
/* Of the largest that a root's argument has been. A solution that touches the edge of the domain,
 * as a tank runs dry, overshoots by far less; one that leaves the domain soon passes this. */
static const double edge_tolerance = 1e-10;

struct node_partials {
    double by_a, by_b, by_c;
};

static bool is_power(const struct node *node)
{
    return node->operation == OPERATION_CALL_TWO && !node->builtin;
}

static bool has_edge(const struct node *nodes, const struct node *node)
{
    if (!is_power(node))
        return node->one == sqrt || node->one == cbrt;
    const struct node *exponent = &nodes[node->b];
    return exponent->operation != OPERATION_CONSTANT ||
           exponent->constant != floor(exponent->constant);
}

static void find_switches(struct piecewise *self)
{
    const struct node *nodes = self->program.nodes;
    bool *stateful = memory_alloc((size_t)self->program.count, sizeof *stateful);
    for (int i = 0; i < self->program.count; i++) {
        const struct node *node = &nodes[i];
        stateful[i] = node->operation == OPERATION_INPUT
                          ? i > SLOT_TIME && i <= SLOT_TIME + self->variables
                          : stateful[node->a] || stateful[node->b] || stateful[node->c];
        self->values[i] = node->constant;
        self->has_edges |= has_edge(nodes, node);
        self->switch_of_node[i] = -1;
        if (!node->builtin || node->builtin->switching == SWITCH_NONE)
            continue;
        self->switch_of_node[i] = self->switch_count;
        self->switches[self->switch_count++] = (struct piecewise_switch){
            .node = i, .stateful = stateful[i], .jumps = builtin_jumps(node->builtin)};
    }
    free(stateful);
}

/* Spreads marks from nodes to all that they are computed from. */
static void mark_operands(const struct program *program, bool *marks)
{
    for (int i = program->count - 1; i >= 0; i--) {
        const struct node *node = &program->nodes[i];
        if (marks[i])
            marks[node->a] = marks[node->b] = marks[node->c] = true;
    }
}

static void find_users(struct piecewise *self, const struct scheme *scheme)
{
    const struct program *program = &self->program;
    bool *in_rates = memory_alloc(3 * (size_t)program->count, sizeof(bool)),
         *in_watches = in_rates + program->count, *under_root = in_watches + program->count;
    for (int i = 0; i < program->count; i++)
        under_root[program->nodes[i].a] |= has_edge(program->nodes, &program->nodes[i]);
    for (int i = 0; i < self->variables; i++)
        in_rates[self->rates[i]] = true;
    for (int i = 0; i < scheme->event_count; i++)
        in_watches[program->node_of_slot[scheme->events[i].count]] = true;
    in_watches[program->node_of_slot[scheme->stops]] = true;
    mark_operands(program, in_rates);
    mark_operands(program, in_watches);
    mark_operands(program, under_root);
    for (struct piecewise_switch *at = self->switches; at < self->switches + self->switch_count;
         at++) {
        at->in_rates = in_rates[at->node];
        at->in_watches = in_watches[at->node];
        at->under_root = under_root[at->node];
    }
    free(in_rates);
}

double piecewise_value(const struct piecewise *piecewise, int slot)
{
    return piecewise->values[piecewise->program.node_of_slot[slot]];
}

struct piecewise *piecewise_create(const struct scheme *scheme)
{
    struct piecewise *self = memory_alloc(1, sizeof *self);
    self->program = program_compile_as_typed(scheme);
    self->variables = scheme->model->variable_count;
    self->rates = arena_alloc(&self->arena, (size_t)self->variables, sizeof *self->rates);
    for (int i = 0; i < self->variables; i++)
        self->rates[i] = self->program.node_of_slot[scheme_slope(scheme, 0, i)];
    size_t count = (size_t)self->program.count;
    self->switches = arena_alloc(&self->arena, count, sizeof *self->switches);
    self->switch_of_node = arena_alloc(&self->arena, count, sizeof *self->switch_of_node);
    double **arrays[] = {&self->values, &self->sizes, &self->peaks, &self->slopes};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, count, sizeof(double));
    self->partials = arena_alloc(&self->arena, count, sizeof *self->partials);
    find_switches(self);
    find_users(self, scheme);
    const struct model *model = scheme->model;
    self->derived_count = model->derived_count;
    self->held = arena_alloc(&self->arena, (size_t)model->derived_count, sizeof *self->held);
    for (int i = 0; i < model->derived_count; i++) {
        if (model->symbols[model->derived[i]].held)
            self->held[i] = self->program.node_of_slot[scheme_derived(scheme, 0, i)];
    }
    return self;
}

void piecewise_free(struct piecewise *piecewise)
{
    if (!piecewise)
        return;
    program_free(&piecewise->program);
    arena_free(&piecewise->arena);
    free(piecewise);
}

/* round(x, decimals) has this many stairs to the unit. */
static double stairs_per_unit(const struct node *node, double decimals)
{
    return node->two ? pow(10, trunc(decimals)) : 1;
}

double piecewise_guard(const struct node *node, double x, double y)
{
    switch (node->builtin->switching) {
    case SWITCH_SIDE:
    case SWITCH_CORNER:
    case SWITCH_TABLE:
        return node->two ? x - y : x;
    case SWITCH_REMAINDER:
        return x / y;
    default:
        return x * stairs_per_unit(node, y);
    }
}

static double branch_of(const struct node *node, double guard)
{
    switch (node->builtin->switching) {
    case SWITCH_SIDE:
    case SWITCH_CORNER:
        return isnan(guard) ? guard : (guard > 0) - (guard < 0);
    case SWITCH_TABLE:
        return isnan(guard) ? guard : (double)lookup_piece(node->builtin->lookup, guard);
    case SWITCH_CEILING:
        return ceil(guard);
    case SWITCH_NEAREST:
        return round(guard);
    default:
        return floor(guard);
    }
}

double piecewise_on_branch(const struct node *node, double branch, double x, double y)
{
    const struct builtin *builtin = node->builtin;
    if (isnan(x) || (node->two && isnan(y)))
        return NAN;
    switch (builtin->switching) {
    case SWITCH_SIDE:
        return program_apply(node, branch, 0, 0);
    case SWITCH_CORNER:
        if (!node->two)
            return branch < 0 ? -x : x;
        return builtin->by_x(branch, 0) != 0 ? x : y;
    case SWITCH_TABLE:
        return isnan(branch) ? branch : lookup_on_piece(builtin->lookup, (size_t)branch, x);
    case SWITCH_REMAINDER:
        return x - y * branch;
    default:
        return branch / stairs_per_unit(node, y);
    }
}

static struct node_partials of_two(struct partials by)
{
    return (struct node_partials){by.by_x, by.by_y, 0};
}

static struct node_partials partials_of_call(const struct piecewise *self, const double *branches,
                                             int index)
{
    const struct node *node = &self->program.nodes[index];
    const struct builtin *builtin = node->builtin;
    double a = self->values[node->a], b = self->values[node->b];
    if (!builtin)
        return of_two(builtin_partials_of_power(a, b, self->values[index]));
    if (builtin->switching == SWITCH_REMAINDER)
        return (struct node_partials){1, -branches[self->switch_of_node[index]], 0};
    if (builtin->switching == SWITCH_CORNER) {
        a = branches[self->switch_of_node[index]];
        b = 0;
    }
    return of_two(builtin_partials(builtin, a, b));
}

static struct node_partials partials_of_lookup(const struct node *node, double branch)
{
    if (isnan(branch))
        return (struct node_partials){branch, 0, 0};
    return (struct node_partials){lookup_slope_of_piece(node->builtin->lookup, (size_t)branch), 0,
                                  0};
}

static struct node_partials partials_of(const struct piecewise *self, const double *branches,
                                        int index)
{
    const struct node *node = &self->program.nodes[index];
    double a = self->values[node->a], b = self->values[node->b];
    switch (node->operation) {
    case OPERATION_ADD:
        return (struct node_partials){1, 1, 0};
    case OPERATION_SUBTRACT:
        return (struct node_partials){1, -1, 0};
    case OPERATION_MULTIPLY:
        return (struct node_partials){b, a, 0};
    case OPERATION_DIVIDE:
        return of_two(builtin_partials_of_quotient(a, b));
    case OPERATION_NEGATE:
        return (struct node_partials){-1, 0, 0};
    case OPERATION_SELECT:
        return (struct node_partials){0, a != 0, a == 0};
    case OPERATION_CALL_ONE:
    case OPERATION_CALL_TWO:
        return partials_of_call(self, branches, index);
    case OPERATION_LOOKUP:
        return partials_of_lookup(node, branches[self->switch_of_node[index]]);
    default:
        return (struct node_partials){0};
    }
}

static struct node_partials partials_of_guard(const struct piecewise *self, const struct node *node)
{
    double a = self->values[node->a], b = self->values[node->b];
    switch (node->builtin->switching) {
    case SWITCH_SIDE:
    case SWITCH_CORNER:
    case SWITCH_TABLE:
        return (struct node_partials){1, node->two ? -1 : 0, 0};
    case SWITCH_REMAINDER:
        return of_two(builtin_partials_of_quotient(a, b));
    default:
        return (struct node_partials){stairs_per_unit(node, b), 0, 0};
    }
}

/* One term of the chain rule. What does not change, or is not used, adds nothing, even where the
 * other factor is infinite. */
static double term(double partial, double change)
{
    return partial != 0 && change != 0 ? partial * change : 0;
}

static double passed_slope(const double *slopes, const struct node *node, struct node_partials by)
{
    return term(by.by_a, slopes[node->a]) + term(by.by_b, slopes[node->b]) +
           term(by.by_c, slopes[node->c]);
}

static double passed_size(const double *sizes, const struct node *node, struct node_partials by)
{
    const double terms[] = {term(by.by_a, sizes[node->a]), term(by.by_b, sizes[node->b]),
                            term(by.by_c, sizes[node->c])};
    double size = 0;
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        size += isfinite(terms[i]) ? fabs(terms[i]) : 0;
    return size;
}

static double value_of(struct piecewise *self, const double *branches, int index)
{
    const struct node *node = &self->program.nodes[index];
    double a = self->values[node->a], b = self->values[node->b];
    int at = self->switch_of_node[index];
    /* The corner in sqrt(abs(x)) keeps the root's argument from falling below zero. Held past its
     * turn, it would not. */
    if (at >= 0 && (self->switches[at].jumps || !self->switches[at].under_root))
        return piecewise_on_branch(node, branches[at], a, b);
    double value = program_apply(node, a, b, self->values[node->c]);
    if (isnan(value) && a < 0 &&
        a >= -edge_tolerance * fmax(self->peaks[node->a], self->sizes[node->a]) &&
        has_edge(self->program.nodes, node)) {
        self->met_edge = true;
        return program_apply(node, 0, b, 0);
    }
    return value;
}

static void set_inputs(struct piecewise *self, double time, const double *state)
{
    self->met_edge = false;
    self->values[SLOT_TIME] = time;
    memcpy(self->values + SLOT_TIME + 1, state, (size_t)self->variables * sizeof *state);
}

static bool is_computed(const struct piecewise *self, int index)
{
    return self->program.nodes[index].operation > OPERATION_CONSTANT;
}

bool piecewise_evaluate(struct piecewise *piecewise, const double *branches, double time,
                        const double *state)
{
    set_inputs(piecewise, time, state);
    for (int i = 0; i < piecewise->program.count; i++) {
        if (is_computed(piecewise, i))
            piecewise->values[i] = value_of(piecewise, branches, i);
    }
    bool finite = true;
    for (int i = 0; i < piecewise->variables; i++)
        finite &= isfinite(piecewise->values[piecewise->rates[i]]) != 0;
    return finite;
}

static void measure_margin(struct piecewise *self, struct piecewise_switch *at)
{
    const struct node *node = &self->program.nodes[at->node];
    at->margin = (at->stateful ? state_ulps : time_ulps) * DBL_EPSILON *
                     passed_size(self->sizes, node, partials_of_guard(self, node)) +
                 DBL_MIN;
}

static void measure_node(struct piecewise *self, const double *branches, int index)
{
    if (is_computed(self, index))
        self->values[index] = value_of(self, branches, index);
    double magnitude = fabs(self->values[index]);
    self->sizes[index] = magnitude + passed_size(self->sizes, &self->program.nodes[index],
                                                 partials_of(self, branches, index));
    const struct node *node = &self->program.nodes[index];
    if (node->operation == OPERATION_LOOKUP)
        self->sizes[index] += lookup_size(node->builtin->lookup, self->values[node->a]);
    if (isfinite(magnitude))
        self->peaks[index] = fmax(self->peaks[index], magnitude);
}

void piecewise_measure(struct piecewise *piecewise, const double *branches, double time,
                       const double *state)
{
    set_inputs(piecewise, time, state);
    for (int i = 0; i < piecewise->program.count; i++)
        measure_node(piecewise, branches, i);
    for (int i = 0; i < piecewise->switch_count; i++)
        measure_margin(piecewise, &piecewise->switches[i]);
}

double piecewise_guard_now(const struct piecewise *piecewise, int index)
{
    const struct node *node = &piecewise->program.nodes[piecewise->switches[index].node];
    return piecewise_guard(node, piecewise->values[node->a], piecewise->values[node->b]);
}

double piecewise_guard_size(const struct piecewise *piecewise, int index)
{
    const struct node *node = &piecewise->program.nodes[piecewise->switches[index].node];
    return passed_size(piecewise->sizes, node, partials_of_guard(piecewise, node));
}

bool piecewise_is_watched_level(const struct piecewise *piecewise, int index)
{
    const struct piecewise_switch *at = &piecewise->switches[index];
    return at->in_watches && piecewise->program.nodes[at->node].builtin->switching == SWITCH_SIDE;
}

static bool lingers(const struct piecewise *self, int index)
{
    const struct piecewise_switch *at = &self->switches[index];
    return at->lingers && fabs(piecewise_guard_now(self, index)) <= at->band;
}

static double branch_now(const struct piecewise *self, int index)
{
    const struct node *node = &self->program.nodes[self->switches[index].node];
    double guard = piecewise_guard_now(self, index), margin = self->switches[index].margin;
    /* The two lines agree at a table's point, so either will do there. */
    if (node->operation == OPERATION_LOOKUP)
        return branch_of(node, guard);
    /* Within rounding of a turn it is at the turn; and every turn is at a multiple of a half. */
    if (branch_of(node, guard - margin) != branch_of(node, guard + margin))
        guard = fabs(guard) <= margin ? 0 : round(2 * guard) / 2;
    return branch_of(node, guard);
}

void piecewise_choose(struct piecewise *piecewise, double *branches, const bool *kept, double time,
                      const double *state)
{
    set_inputs(piecewise, time, state);
    for (int i = 0; i < piecewise->program.count; i++) {
        int index = piecewise->switch_of_node[i];
        if (index >= 0)
            measure_margin(piecewise, &piecewise->switches[index]);
        if (index >= 0 && !(kept && kept[index]) && !lingers(piecewise, index))
            branches[index] = branch_now(piecewise, index);
        measure_node(piecewise, branches, i);
    }
}

bool piecewise_leaves_branch(const struct piecewise *piecewise, const double *branches, int index,
                             double low, double high)
{
    const struct piecewise_switch *at = &piecewise->switches[index];
    const struct node *node = &piecewise->program.nodes[at->node];
    return branch_of(node, high - at->margin - at->band) > branches[index] ||
           branch_of(node, low + at->margin + at->band) < branches[index];
}

bool piecewise_is_crossed(const struct piecewise *piecewise, const double *branches, int index)
{
    double guard = piecewise_guard_now(piecewise, index);
    return piecewise_leaves_branch(piecewise, branches, index, guard, guard);
}

double piecewise_guard_rate(struct piecewise *piecewise, const double *branches, int index,
                            const double *rates)
{
    const struct node *nodes = piecewise->program.nodes;
    int own = piecewise->switches[index].node;
    piecewise->slopes[SLOT_TIME] = 1;
    memcpy(piecewise->slopes + SLOT_TIME + 1, rates, (size_t)piecewise->variables * sizeof *rates);
    for (int i = 0; i < own; i++) {
        if (is_computed(piecewise, i))
            piecewise->slopes[i] =
                passed_slope(piecewise->slopes, &nodes[i], partials_of(piecewise, branches, i));
    }
    return passed_slope(piecewise->slopes, &nodes[own], partials_of_guard(piecewise, &nodes[own]));
}

void piecewise_hold(struct piecewise *piecewise, const double *values, const int *places)
{
    for (int i = 0; i < piecewise->derived_count; i++) {
        if (piecewise->held[i])
            piecewise->values[piecewise->held[i]] = values[places ? places[i] : i];
    }
}

/* The rates' slopes by one input, at every `stride`th place of `out`. */
static void differentiate(struct piecewise *self, int input, double *out, size_t stride)
{
    for (int i = 0; i < self->program.count; i++)
        self->slopes[i] = is_computed(self, i) ? passed_slope(self->slopes, &self->program.nodes[i],
                                                              self->partials[i])
                                               : i == input;
    for (int i = 0; i < self->variables; i++) {
        double slope = self->slopes[self->rates[i]];
        out[(size_t)i * stride] = isfinite(slope) ? slope : 0;
    }
}

void piecewise_jacobian(struct piecewise *piecewise, const double *branches, double *jacobian,
                        double *by_time)
{
    for (int i = 0; i < piecewise->program.count; i++)
        piecewise->partials[i] = partials_of(piecewise, branches, i);
    for (int j = 0; j < piecewise->variables; j++)
        differentiate(piecewise, SLOT_TIME + 1 + j, jacobian + j, (size_t)piecewise->variables);
    if (by_time)
        differentiate(piecewise, SLOT_TIME, by_time, 1);
}
