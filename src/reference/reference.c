#include "reference/reference.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "reference/blow_up.h"
#include "reference/ending.h"
#include "reference/horizon.h"
#include "reference/stop_level.h"
#include "run/problem/exact.h"

/* The tight one is as low as doubles allow before the error estimates are mostly rounding. */
static const double tight = 1e-13, loose = 1e-11;
/* The tight solution's error is taken to be this much smaller than its gap to the loose one. The
 * tolerances promise a hundred, but steps that are as long as allowed differ less. */
static const double loose_to_tight = 10;
/* Of a variable's largest magnitude so far. The tight solution is then good to about 1e-6. */
static const double agreement = 1e-5;
/* Chaos parts two solutions by degrees. A gap that was this far inside the agreement one step
 * earlier has another cause. */
static const double sudden = 1e-3;
/* Of a variable's largest. The integrator does not follow it further down. */
static const double faintest = 1e-40;
/* Of the time to a stop. One that is known less well than this is not given. */
static const double most_blur = 1e-2;
/* For each of the two: a few seconds. */
static const double most_work = 2e9;
/* The two take different steps, so that they cannot both miss the same thing. */
static const double tight_parts = 211, loose_parts = 149;
enum { MOST_KEPT_VALUES = 1 << 21, TRACED_POINTS = 4000 };

static bool report(const struct integrator *integrator, int pass, struct progress *progress)
{
    const struct problem *problem = integrator->system->problem;
    double fraction = fmax((integrator->time - problem->start) / (problem->until - problem->start),
                           integrator_work(integrator) / most_work);
    return progress_continue(progress, "Finding the true solution", (pass + fmin(fraction, 1)) / 2);
}

static void reject_exact(struct reference *reference, int variable, double time, double exact,
                         double found)
{
    const struct model *model = reference->problem->model;
    reference->exact[variable] = false;
    lines_note(
        &reference->notes,
        "exact %s does not solve the equation: at %s = %s it gives %s, but the solution is %s",
        model_variable(model, variable)->name, model_time(model), number_brief(time, 3).text,
        number_brief(exact, 8).text, number_brief(found, 8).text);
}

static bool all_exact(const struct reference *reference)
{
    bool all = true;
    for (int i = 0; i < reference->system->count; i++)
        all &= reference->exact[i];
    return all;
}

static void keep_node(struct reference *reference, bool new_regime)
{
    const struct integrator *integrator = reference->integrator;
    dense_add_node(&reference->dense, integrator->time, integrator->state, new_regime,
                   integrator->events->acted);
    reference->reached = integrator->time;
    /* A value that decays to zero may round to just below it. */
    for (int i = 0; i < reference->system->count; i++)
        reference->stays_positive[i] &= integrator->state[i] >= -1e-12 * integrator->largest[i] ||
                                        !isnan(integrator->events->stop_time);
}

static void give_up_on_work(struct reference *reference, const struct integrator *integrator)
{
    reference->doubt = DOUBT_TOO_LONG;
    buffer_cut(&reference->reason, 0);
    buffer_add(&reference->reason, "following the solution any further would take too long");
    if (integrator->switches > integrator->steps / 10)
        buffer_format(&reference->reason, ", after %s switches",
                      number_count(integrator->switches).text);
}

static void give_up_on_ending(struct reference *reference, const struct integrator *integrator)
{
    enum ending ending = integrator->ending;
    bool ends = ending == ENDING_BLOWS_UP || ending == ENDING_LEAVES_DOMAIN;
    reference->doubt = ends ? DOUBT_ENDS : DOUBT_LOST;
    buffer_cut(&reference->reason, 0);
    ending_describe(integrator, &reference->reason);
}

static bool has_come_to_asymptote(const struct integrator *integrator)
{
    int stops = integrator->regime->scheme->stops;
    return stops &&
           asymptotes_bar(integrator->asymptotes, stops, integrator->time, integrator->state);
}

/* At the end of the tight solution. */
static void find_asymptotes(struct reference *reference)
{
    const struct integrator *end = reference->integrator;
    const struct scheme *scheme = end->regime->scheme;
    reference->stop_is_asymptote = has_come_to_asymptote(end);
    for (int i = 0; i < reference->problem->events.count; i++) {
        const struct event *event = reference->problem->events.items[i]->event;
        if (event->kind == EVENT_WHEN &&
            asymptotes_bar(end->asymptotes, scheme->events[i].count, end->time, end->state))
            lines_note(&reference->notes,
                       "the true solution ends up only tending to the level of '%s', which does "
                       "not set that event off; in a table, rounding or an overshoot may",
                       event->name);
    }
}

static bool follow_tightly(struct reference *reference, struct progress *progress)
{
    struct integrator *integrator = reference->integrator;
    keep_node(reference, true);
    while (!integrator_is_done(integrator) && !reference->doubt) {
        bool new_regime = integrator->at_switch, was_stiff = integrator->was_stiff;
        if (!report(integrator, 0, progress))
            return false;
        if (integrator_work(integrator) > most_work ||
            dense_size(&reference->dense) >= MOST_KEPT_VALUES - MODEL_MOST_VARIABLES)
            give_up_on_work(reference, integrator);
        else if (integrator_step(integrator))
            keep_node(reference, new_regime);
        else
            give_up_on_ending(reference, integrator);
        /* A long wait at an asymptote calls for implicit steps, but is no stiffness to speak of. */
        if (integrator->was_stiff && !was_stiff)
            reference->stiff = !has_come_to_asymptote(integrator);
    }
    if (!reference->doubt && isnan(integrator->events->stop_time))
        find_asymptotes(reference);
    return true;
}

/* The last hundredth is left out, where a solution that blows up dwarfs all the rest. */
static void measure_scale(struct reference *reference)
{
    const struct dense *dense = &reference->dense;
    double start = reference->problem->start, reach = 0.99 * fabs(reference->reached - start);
    for (size_t node = 0; node < dense->count && fabs(dense_node(dense, node)[0] - start) <= reach;
         node++) {
        for (int i = 0; i < reference->system->count; i++)
            reference->scale[i] = fmax(reference->scale[i], fabs(dense_node(dense, node)[1 + i]));
    }
}

/* How far another solution may be from the tight one. */
static double allowance(const struct reference *reference, const struct integrator *other,
                        int variable)
{
    /* On the foot of a pulse, a variable that has been all but zero has no digits to agree on. */
    double foot = tight * reference->scale[variable];
    return agreement * other->largest[variable] + 100 * other->noise[variable] + foot + 1e-280;
}

/* The worst gap to another solution, over what is allowed. `state` gets the tight one.
 */
static double disagreement(struct reference *reference, const struct integrator *other,
                           double *state)
{
    double worst = 0;
    dense_step_to(&reference->dense, other->time, other->events->acted, state);
    /* The tight one may have met the same switch a moment sooner, and moved on. */
    if (other->at_switch && !isnan(state[0]))
        return 0;
    for (int i = 0; i < reference->system->count; i++) {
        double ratio = fabs(state[i] - other->state[i]) / allowance(reference, other, i);
        worst = isnan(ratio) ? INFINITY : fmax(worst, ratio);
    }
    return worst;
}

/* `state` is the tight solution at the other's time, and is overwritten. */
static void extend_trust(struct reference *reference, const struct integrator *other, double *state)
{
    for (int i = 0; i < reference->system->count; i++) {
        if (reference->exact[i]) {
            double exact = exact_at(reference->problem, i, other->time, reference->symbols).value;
            if (fabs(exact - state[i]) > allowance(reference, other, i))
                reject_exact(reference, i, other->time, exact, state[i]);
        }
        double gap = fabs(state[i] - other->state[i]);
        if (fabs(state[i]) > reference->largest[i]) {
            reference->largest[i] = fabs(state[i]);
            reference->peak_time[i] = other->time;
        }
        reference->uncertainty[i] =
            fmax(reference->uncertainty[i], gap / loose_to_tight + tight * fabs(state[i]));
        state[i] = gap;
    }
    accuracy_add(&reference->accuracy, other->time, state);
    reference->trusted_until = other->time;
}

static void explain_parting(struct reference *reference, const struct integrator *other,
                            double last_disagreement)
{
    /* Close to where the tight one ends the two always part; that is the ending's doing. */
    bool near_end = fabs(reference->reached - reference->trusted_until) <= 2 * other->longest;
    if (reference->trusted_until == reference->problem->until || (reference->doubt && near_end))
        return;
    if (integrator_work(other) > most_work) {
        give_up_on_work(reference, other);
        return;
    }
    reference->doubt = last_disagreement < sudden ? DOUBT_DISAGREE : DOUBT_SENSITIVE;
    buffer_cut(&reference->reason, 0);
    buffer_add(&reference->reason,
               reference->doubt == DOUBT_DISAGREE
                   ? "two very accurate solutions suddenly disagree there"
                   : "the system is so sensitive that two very accurate solutions part ways");
}

/* A solution that only touches its level crosses no switch, and the integrator looks for touches
 * only where there is a `when`. */
static bool settle_touch(struct reference *reference)
{
    struct true_events *events = reference->integrator->events;
    double start = reference->problem->start, until = reference->trusted_until;
    if (fabs(events->stop_time - start) < fabs(until - start))
        until = events->stop_time;
    double time = stop_level_find_touch(&reference->dense, until, tight);
    if (isnan(time))
        return false;
    events->stop_time = time;
    reference->stop_time = accuracy_round(time, accuracy_resolution(10 * loose * fabs(time)));
    return true;
}

static void settle_stop(struct reference *reference, const struct integrator *other)
{
    double time = reference->integrator->events->stop_time, start = reference->problem->start;
    if (!reference->problem->stop || settle_touch(reference) || isnan(time))
        return;
    double gap = fabs(time - other->events->stop_time), span = fabs(time - start);
    double blur = time == start ? 0 : stop_level_blur(&reference->dense, time);
    /* A shallow crossing magnifies the loose one's error as it does rounding. */
    reference->stop_is_unknown =
        !(gap <= fmax(agreement * span, blur * loose / DBL_EPSILON / 100)) ||
        fmax(blur, gap / loose_to_tight) > most_blur * span;
    if (reference->stop_is_unknown)
        return;
    /* So wide a gap comes of a crossing that is all but level, where a hundredth of the error may
     * move the time almost as much. */
    double by_gap = gap > sqrt(loose) / 10 * span ? gap : gap / loose_to_tight;
    double error = fmax(fmax(by_gap, blur), tight * fabs(time));
    reference->stop_time = time == start ? time : accuracy_round(time, accuracy_resolution(error));
    /* The two agree on it, whatever came of the last step before. */
    if ((time - reference->trusted_until) * reference->problem->plan.step > 0)
        reference->trusted_until = time;
}

/* For a solution that was followed to the end without meeting its stop. */
static void explain_no_stop(struct reference *reference, struct progress *progress)
{
    const struct problem *problem = reference->problem;
    if (!problem->stop || !isnan(reference->stop_time) || reference->doubt)
        return;
    if (reference->stop_is_unknown)
        lines_note(&reference->notes,
                   "the true solution comes so near the condition to stop that rounding hides "
                   "whether and when it gets there, so no true time is given");
    else
        reference->stop_is_asymptote =
            reference->stop_is_asymptote || horizon_only_tends(problem, progress);
}

static bool follow_loosely(struct reference *reference, double parts, struct progress *progress)
{
    const struct problem *problem = reference->problem;
    struct integrator *other = integrator_create(reference->system, loose, parts);
    double state[MODEL_MOST_VARIABLES];
    measure_scale(reference);
    double last_disagreement = 0;
    bool going = true;
    while (!integrator_is_done(other) && (going = report(other, 1, progress))) {
        if (integrator_work(other) > most_work || !integrator_step(other) ||
            (other->time - reference->reached) * problem->plan.step > 0)
            break;
        double ratio = disagreement(reference, other, state);
        if (ratio > 1)
            break;
        if (!other->at_switch)
            last_disagreement = ratio;
        extend_trust(reference, other, state);
    }
    settle_stop(reference, other);
    explain_parting(reference, other, last_disagreement);
    integrator_free(other);
    return going;
}

bool reference_withstands(struct reference *reference, double parts, double work,
                          struct progress *progress)
{
    struct integrator *other = integrator_create(reference->system, tight, parts);
    double state[MODEL_MOST_VARIABLES];
    bool agrees = true;
    while (agrees && !integrator_is_done(other) && integrator_work(other) < work &&
           integrator_step(other) && reference_is_trusted(reference, other->time))
        agrees = disagreement(reference, other, state) <= 1 &&
                 progress_continue(progress, "Checking the true solution",
                                   fmin(integrator_work(other) / work, 1));
    integrator_free(other);
    return agrees;
}

/* Two solutions always part on the last stretch to a blow-up, even one that lies past the end. */
static void settle_blow_up(struct reference *reference, struct progress *progress)
{
    reference->blow_up_time =
        isnan(reference->stop_time)
            ? blow_up_find(reference->integrator, &reference->dense, most_work / 2, progress)
            : NAN;
    if (!reference->doubt || isnan(reference->blow_up_time))
        return;
    /* Solutions that parted long before do not vouch for it. */
    if ((reference->trusted_until - reference_tame_until(reference)) *
                reference->problem->plan.step <
            0 &&
        reference->doubt != DOUBT_ENDS) {
        reference->blow_up_time = NAN;
        return;
    }
    reference->doubt = DOUBT_ENDS;
    buffer_cut(&reference->reason, 0);
    buffer_add(&reference->reason, "the solution blows up");
}

static void conclude(struct reference *reference)
{
    const struct problem *problem = reference->problem;
    const struct dense *dense = &reference->dense;
    /* An exact solution needs no second opinion, but says nothing past a point that the solution
     * itself cannot pass. */
    if (reference->doubt != DOUBT_ENDS && reference->doubt != DOUBT_LOST && all_exact(reference)) {
        reference->doubt = DOUBT_NONE;
        reference->trusted_until = problem->until;
    }
    if (!isnan(reference->stop_time))
        reference->doubt = DOUBT_NONE;
    for (size_t node = 0;
         node < dense->count && reference_is_trusted(reference, dense_node(dense, node)[0]);
         node++) {
        for (int i = 0; i < reference->system->count; i++)
            reference->largest[i] =
                fmax(reference->largest[i], fabs(dense_node(dense, node)[1 + i]));
    }
    for (int i = 0; i < reference->system->count; i++) {
        if (reference->exact[i])
            reference->uncertainty[i] = 8 * DBL_EPSILON * reference->largest[i];
    }
    if (reference->doubt)
        lines_note(
            &reference->notes,
            "the reference cannot be trusted after %s = %s, so no error is given from there on: %s",
            model_time(problem->model), number_brief(reference->trusted_until, 5).text,
            buffer_text(&reference->reason));
}

struct reference *reference_create_finer(const struct problem *problem, double parts,
                                         struct progress *progress)
{
    size_t count = (size_t)problem->model->variable_count;
    struct reference *reference = memory_alloc(1, sizeof *reference);
    struct arena *arena = &reference->arena;
    *reference =
        (struct reference){.problem = &reference->cut_short,
                           .cut_short = *problem,
                           .stop_time = NAN,
                           .trusted_until = problem->start,
                           .accuracy = {.count = (int)count, .direction = problem->plan.step},
                           .symbols = problem_copy_values(problem)};
    reference->cut_short.until = horizon_find(problem, most_work / 2, progress);
    reference->system = ode_system_create(reference->problem);
    reference->integrator =
        integrator_create(reference->system, tight, parts * tight_parts / loose_parts);
    reference->dense.step = reference->integrator->step;
    reference->dense.polynomial = chebyshev_create(arena, (int)count);
    reference->exact = arena_alloc(arena, count, sizeof(bool));
    reference->stays_positive = arena_alloc(arena, count, sizeof(bool));
    reference->scale = arena_alloc(arena, count, sizeof(double));
    reference->largest = arena_alloc(arena, count, sizeof(double));
    reference->peak_time = arena_alloc(arena, count, sizeof(double));
    reference->uncertainty = arena_alloc(arena, count, sizeof(double));
    exact_check(reference->problem, reference->exact, &reference->notes);
    for (int i = 0; i < (int)count; i++)
        reference->stays_positive[i] = true;
    if (follow_tightly(reference, progress) && follow_loosely(reference, parts, progress)) {
        settle_blow_up(reference, progress);
        conclude(reference);
        explain_no_stop(reference, progress);
        return reference;
    }
    reference_free(reference);
    return NULL;
}

struct reference *reference_create(const struct problem *problem, struct progress *progress)
{
    return reference_create_finer(problem, loose_parts, progress);
}

void reference_free(struct reference *reference)
{
    if (!reference)
        return;
    dense_free(&reference->dense);
    accuracy_free(&reference->accuracy);
    integrator_free(reference->integrator);
    ode_system_free(reference->system);
    lines_free(&reference->notes);
    buffer_free(&reference->reason);
    arena_free(&reference->arena);
    free(reference->symbols);
    free(reference);
}

const char *reference_explain_no_stop(const struct reference *reference)
{
    if (reference->stop_is_asymptote)
        return "never, as it only tends there";
    return reference->doubt || reference->stop_is_unknown ? "not known" : "not reached";
}

const char *reference_origin(const struct reference *reference)
{
    if (all_exact(reference))
        return "the exact solution";
    if (reference->stiff)
        return "GSL's implicit bsimp at tolerance 1e-13, as the problem is stiff";
    return "GSL's rk8pd at tolerance 1e-13";
}

bool reference_is_trusted(const struct reference *reference, double time)
{
    /* The last row of a run may be a rounding past the end. */
    if (!reference->doubt && !reference->problem->stop)
        return true;
    return (time - reference->trusted_until) * reference->problem->plan.step <= 0;
}

bool reference_unrounded_at(struct reference *reference, double time, double *state)
{
    bool trusted = reference_is_trusted(reference, time);
    if (trusted && !all_exact(reference))
        dense_at(&reference->dense, time, state);
    for (int i = 0; i < reference->system->count; i++) {
        if (!trusted)
            state[i] = NAN;
        else if (reference->exact[i])
            state[i] = exact_at(reference->problem, i, time, reference->symbols).value;
    }
    return trusted;
}

double reference_resolution(struct reference *reference, double time, int variable, double value)
{
    if (reference->exact[variable]) {
        /* All its digits stand, unless rounding is all there is, as in sin(pi). */
        double rounding =
            DBL_EPSILON * exact_at(reference->problem, variable, time, reference->symbols).size;
        return fabs(value) < rounding ? accuracy_resolution(2 * rounding) : 0;
    }
    if (time == reference->problem->start)
        return 0;
    double gap = accuracy_gap(&reference->accuracy, time, variable);
    /* Where the two solutions do not even share a digit, neither has one. */
    double error = fabs(value) <= gap ? 2 * gap : gap / loose_to_tight;
    error = fmax(error, chebyshev_error(reference->dense.polynomial, variable));
    /* What is yet to come, such as a blow-up, takes no digits from what is small before it. */
    if ((time - reference->peak_time[variable]) * reference->problem->plan.step > 0)
        error = fmax(error, faintest * reference->largest[variable]);
    /* A tank that has run dry may be left a rounding below its bottom. */
    if (value < 0 && -value < tight * tight * reference->scale[variable] &&
        reference->stays_positive[variable] && reference->integrator->regime->piecewise->has_edges)
        error = fmax(error, -2 * value);
    return accuracy_resolution(fmax(error, tight * fabs(value)));
}

bool reference_at(struct reference *reference, double time, double *state)
{
    if (!reference_unrounded_at(reference, time, state))
        return false;
    for (int i = 0; i < reference->system->count; i++)
        state[i] = accuracy_round(state[i], reference_resolution(reference, time, i, state[i]));
    return true;
}

bool reference_row_at(struct reference *reference, double *row)
{
    struct ode_system *system = reference->system;
    double *derived = row + 1 + system->count, rates[MODEL_MOST_VARIABLES];
    int count = system->problem->model->derived_count;
    if (!reference_unrounded_at(reference, row[0], row + 1))
        return false;
    if (system->scheme->carry_count) {
        dense_held_at(&reference->dense, row[0], derived);
        ode_system_hold(system, derived);
    }
    if (count)
        ode_system_rates(system, row[0], row + 1, rates);
    for (int i = 0; i < count; i++)
        derived[i] = machine_value(system->machine, scheme_derived(system->scheme, 0, i));
    return true;
}

/* Gives the system the parameters that the events have left by a time. */
static void hold_as_at(struct reference *reference, double time)
{
    if (!reference->system->scheme->carry_count)
        return;
    double *derived =
        memory_alloc((size_t)reference->problem->model->derived_count, sizeof *derived);
    dense_held_at(&reference->dense, time, derived);
    ode_system_hold(reference->system, derived);
    free(derived);
}

void reference_at_stop(struct reference *reference, double *state)
{
    double time = reference->integrator->events->stop_time;
    double blur = fmax(fabs(time - reference->stop_time), tight * fabs(time));
    double rates[MODEL_MOST_VARIABLES];
    reference_unrounded_at(reference, time, state);
    hold_as_at(reference, time);
    ode_system_rates(reference->system, time, state, rates);
    /* A variable is known no better than it moves in the doubt about the time. */
    for (int i = 0; i < reference->system->count; i++)
        state[i] = accuracy_round(
            state[i], fmax(reference_resolution(reference, time, i, state[i]),
                           isfinite(rates[i]) ? accuracy_resolution(blur * fabs(rates[i])) : 0));
}

double reference_tame_until(const struct reference *reference)
{
    double start = reference->problem->start, end = reference->blow_up_time;
    /* Where a solution ends otherwise, its slope may still be infinite. */
    if (isnan(end) && reference->doubt == DOUBT_ENDS)
        end = reference->reached;
    return start + BLOW_UP_TAME_PART * (end - start);
}

struct trace *reference_create_trace(struct reference *reference)
{
    const struct dense *dense = &reference->dense;
    int width = 1 + reference->system->count;
    struct trace *trace = trace_create(width);
    double row[1 + MODEL_MOST_VARIABLES];
    double end = isnan(reference->stop_time) ? reference->trusted_until
                                             : reference->integrator->events->stop_time;
    double start = reference->problem->start, span = end - start;
    size_t node = 0;
    for (long point = 0; point <= TRACED_POINTS; point++) {
        double time = point == TRACED_POINTS ? end : start + span * (double)point / TRACED_POINTS;
        /* The solver's own steps crowd where a pulse would fall between the even points. */
        for (; node < dense->count && (dense_node(dense, node)[0] - time) * span < 0; node++)
            trace_add(trace, &(struct block){0, 1, width, dense_node(dense, node), NULL});
        row[0] = time;
        if (reference_unrounded_at(reference, time, row + 1))
            trace_add(trace, &(struct block){0, 1, width, row, NULL});
    }
    trace_cut_after(trace, reference_tame_until(reference));
    return trace;
}
