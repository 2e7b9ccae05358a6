#include "table/results/findings_prose.h"

#include <math.h>

#include "base/number.h"
#include "language/model/print.h"
#include "run/notes.h"
#include "table/results/findings.h"

enum {
    MOST_POINTS_SHOWN = 8,
    MOST_NUMBERS_SHOWN = 12,
    MOST_DIGITS = 15,
    PERIOD_DIGITS = 4,
    GROWTH_DIGITS = 3
};

struct prose {
    const struct problem *problem;
    int asked_digits;
    int digits; /* more than were asked for, in the section of a series that varies little */
    const char *heading; /* the latest, if it is one that several findings share */
    struct buffer line;
    struct lines *out;
};

static const char warnings_heading[] = "Warnings";
static const char stop_heading[] = "Stop";
static const char equilibria_heading[] = "Equilibria";
static const char crossings_heading[] = "Crossings (between rows, by a straight line)";

static void end_line(struct prose *prose)
{
    lines_add(prose->out, "%s", buffer_text(&prose->line));
    buffer_cut(&prose->line, 0);
}

/* Starts a section, unless it is the one that is open. */
static void open_section(struct prose *prose, const char *heading)
{
    if (heading == prose->heading)
        return;
    if (prose->heading)
        lines_add(prose->out, "%s", "");
    lines_add(prose->out, "%s", heading);
    prose->heading = heading;
    prose->digits = prose->asked_digits;
}

static void add_duration(struct prose *prose, double duration, int digits)
{
    buffer_add(&prose->line, number_brief(duration, digits).text);
    if (prose->problem->unit[0])
        buffer_format(&prose->line, " %s", prose->problem->unit);
}

static void add_point(struct prose *prose, struct point point)
{
    buffer_format(&prose->line, "%s at %s = %s", number_brief(point.value, prose->digits).text,
                  model_time(prose->problem->model),
                  number_brief(problem_clean_time(prose->problem, point.time), 6).text);
}

static void add_points(struct prose *prose, const struct points *points)
{
    long shown = points->kept < MOST_POINTS_SHOWN ? points->kept : MOST_POINTS_SHOWN;
    for (long i = 0; i < shown; i++) {
        buffer_add(&prose->line, i ? "; " : "");
        add_point(prose, points->items[i]);
    }
    if (points->count > shown) {
        buffer_format(&prose->line, "; and so on, %s in all, to ",
                      number_count(points->count).text);
        add_point(prose, points->last);
    }
}

void findings_add_eigenvalues(const struct equilibrium *point, int count, int digits,
                              struct buffer *out)
{
    const char *separator = "";
    for (int i = 0; i < count && i < MOST_NUMBERS_SHOWN; i++) {
        struct eigenvalue value = point->eigenvalues[i];
        if (isnan(value.real)) {
            buffer_add(out, "undefined");
            return;
        }
        /* A conjugate pair is written once, with ±. */
        if (value.imaginary < 0)
            continue;
        buffer_format(
            out, "%s%s", separator,
            value.real != 0 || value.imaginary == 0 ? number_brief(value.real, digits).text : "");
        if (value.imaginary > 0)
            buffer_format(out, "%s%si", value.real != 0 ? " ± " : "±",
                          number_brief(value.imaginary, digits).text);
        separator = ", ";
    }
    buffer_add(out, count > MOST_NUMBERS_SHOWN ? ", …" : "");
}

static void describe_degenerate(struct prose *prose, const struct equilibrium *point)
{
    static const char *const verbs[] = {[FLOW_TOWARDS] = "approach", [FLOW_AWAY] = "leave"};
    if (point->is_limit)
        buffer_add(&prose->line,
                   "    The equations have no value here, but the rates tend to zero.");
    else if (isnan(point->eigenvalues[0].real))
        buffer_add(&prose->line, "    The rates have a jump, a corner or an infinite slope here.");
    else
        buffer_add(&prose->line,
                   "    With a real part of zero, the eigenvalues do not decide its kind.");
    if (point->below && point->below == point->above) {
        buffer_format(&prose->line, " Solutions on both sides %s it.", verbs[point->below]);
    } else {
        if (point->below)
            buffer_format(&prose->line, " Solutions just below %s it.", verbs[point->below]);
        if (point->above)
            buffer_format(&prose->line, " Solutions just above %s it.", verbs[point->above]);
    }
    end_line(prose);
}

static void describe_center(struct prose *prose, const struct equilibrium *point)
{
    buffer_add(&prose->line, "    Small cycles about it take ");
    /* The eigenvalues come in pairs, the upper halves first. */
    for (int i = 0; i < prose->problem->model->variable_count / 2 && i < MOST_NUMBERS_SHOWN; i++) {
        double frequency = point->eigenvalues[i].imaginary;
        if (i > 0 && frequency == point->eigenvalues[i - 1].imaginary)
            continue;
        buffer_add(&prose->line, i ? " or " : "");
        add_duration(prose, 2 * M_PI / frequency, 5);
    }
    buffer_add(&prose->line, ". Euler spirals outwards here at any step.");
    end_line(prose);
}

static void describe_equilibrium(struct prose *prose, const struct finding *finding)
{
    const struct equilibrium *point = finding->equilibrium.point;
    const struct model *model = prose->problem->model;
    int count = model->variable_count;
    for (int i = 0; i < count && i < MOST_NUMBERS_SHOWN; i++)
        buffer_format(&prose->line, "%s%s = %s", i ? ", " : "  ", model_variable(model, i)->name,
                      number_brief(point->state[i], prose->digits + 3).text);
    buffer_format(&prose->line, "%s: %s; eigenvalue%s ", count > MOST_NUMBERS_SHOWN ? ", …" : "",
                  equilibrium_kind_name(point->kind), count > 1 ? "s" : "");
    findings_add_eigenvalues(point, count, prose->digits, &prose->line);
    end_line(prose);
    if (point->kind == EQUILIBRIUM_CENTER)
        describe_center(prose, point);
    if (point->kind == EQUILIBRIUM_DEGENERATE)
        describe_degenerate(prose, point);
    if (!isnan(point->stable_step))
        lines_add(prose->out, "    Euler is stable here for steps below %s%s.",
                  number_brief(point->stable_step, 4).text,
                  finding->equilibrium.step_too_large ? ", which the present step is not" : "");
}

/* It opens the section of its series. */
static void describe_range(struct prose *prose, const struct finding *finding)
{
    struct point least = finding->range.least, most = finding->range.most;
    lines_add(prose->out, "%s", "");
    symbol_add_title(finding->subject, &prose->line);
    end_line(prose);
    prose->digits = prose->asked_digits;
    if (least.value < most.value) {
        /* Enough to show two digits of the variation. */
        double needed = log10(fabs(most.value) / (most.value - least.value)) + 3;
        prose->digits = (int)fmax(prose->digits, fmin(needed, MOST_DIGITS));
        buffer_add(&prose->line, "  Least ");
        add_point(prose, least);
        buffer_add(&prose->line, "; greatest ");
        add_point(prose, most);
    } else if (isnan(least.value)) {
        buffer_add(&prose->line, "  No row has a value.");
    } else {
        buffer_format(&prose->line, "  Constant at %s",
                      number_brief(least.value, prose->digits).text);
    }
    end_line(prose);
}

/* A sentence on the first of some places, if there are any. */
static void describe_first(struct prose *prose, const char *opening, const struct points *points,
                           const char *ending)
{
    if (points->count == 0)
        return;
    lines_add(prose->out, "  %s %s %s = %s%s.", opening, points->count > 1 ? "first at" : "at",
              model_time(prose->problem->model), number_brief(points->items[0].time, 5).text,
              ending);
}

static void describe_poles(struct prose *prose, const struct finding *finding)
{
    if (finding->subject->kind == SYMBOL_VARIABLE)
        describe_first(prose, "Its rate has a pole", finding->points,
                       "; a step across it cannot be trusted");
    else
        describe_first(prose, "It has a pole", finding->points, ", where it grows without bound");
}

static void describe_peaks(struct prose *prose, const struct points *peaks)
{
    if (peaks->kept == 0)
        return;
    buffer_add(&prose->line, "  Peaks: ");
    add_points(prose, peaks);
    end_line(prose);
}

/* A figure that is still settling gets only the digits that have settled. */
static void add_figure(struct prose *prose, double value, double error, int digits)
{
    double settled = error > 0 ? floor(log10(fabs(value))) - ceil(log10(2 * error)) + 1 : digits;
    buffer_format(&prose->line, "%s%s", settled < digits ? "about " : "",
                  number_brief(value, (int)fmax(fmin(settled, digits), 2)).text);
}

static void add_growth(struct prose *prose, const char *subject, const struct cycles *cycles)
{
    buffer_add(&prose->line, subject);
    if (cycles->growth == 0) {
        buffer_add(&prose->line, cycles->kind == CYCLES_SETTLING ? " level off" : " stay level");
        return;
    }
    buffer_add(&prose->line, cycles->growth > 0 ? " grow by " : " shrink by ");
    /* A swing that shrinks by 100% would be gone. */
    int digits = cycles->growth < -0.999 ? 2 * GROWTH_DIGITS : GROWTH_DIGITS;
    add_figure(prose, 100 * fabs(cycles->growth), 100 * cycles->growth_error, digits);
    buffer_add(&prose->line, "% a cycle");
    if (cycles->kind == CYCLES_DRIFTING && cycles->repeats > 1)
        buffer_add(&prose->line, " on average");
}

static void add_period(struct prose *prose, const struct cycles *cycles, const char *unit)
{
    add_figure(prose, cycles->period, cycles->period_error, PERIOD_DIGITS);
    if (unit[0])
        buffer_format(&prose->line, " %s", unit);
    if (cycles->is_even)
        return;
    if (cycles->kind == CYCLES_DRIFTING && cycles->repeats > 1)
        buffer_add(&prose->line, " on average");
    else if (cycles->is_late)
        buffer_add(&prose->line, " by the end");
}

static void describe_no_period(struct prose *prose, const struct finding *finding)
{
    const struct cycles *truth = &finding->cycles.truth;
    if (finding->cycles.run.kind != CYCLES_IRREGULAR)
        return;
    buffer_add(&prose->line, "  No period: the rows do not repeat within this run");
    if (!isnan(truth->period)) {
        buffer_add(&prose->line, " (true period: ");
        add_period(prose, truth, prose->problem->unit);
        buffer_add_char(&prose->line, ')');
    }
    buffer_add_char(&prose->line, '.');
    end_line(prose);
}

static void describe_cycles(struct prose *prose, const struct finding *finding)
{
    const struct cycles *run = &finding->cycles.run, *truth = &finding->cycles.truth;
    if (isnan(run->period)) {
        describe_no_period(prose, finding);
        return;
    }
    buffer_add(&prose->line, "  Period: ");
    add_period(prose, run, prose->problem->unit);
    if (!isnan(truth->period)) {
        buffer_add(&prose->line, " (true: ");
        add_period(prose, truth, "");
        buffer_add_char(&prose->line, ')');
    }
    if (run->humps > 1)
        buffer_format(&prose->line, ", with %d peaks in each", run->humps);
    if (!isnan(run->growth)) {
        add_growth(prose, ". The swings", run);
        if (!isnan(truth->growth))
            add_growth(prose, "; the true ones", truth);
    }
    if (finding->cycles.has_truth && finding->cycles.truth_is_whole && isnan(truth->period))
        buffer_add(&prose->line, "; the true solution shows no such cycles in this time");
    buffer_add_char(&prose->line, '.');
    end_line(prose);
}

static void describe_lag(struct prose *prose, const struct finding *finding)
{
    if (isnan(finding->lag))
        return;
    if (finding->lag == 0) {
        lines_add(prose->out, "  Lag: none; it peaks with %s.", symbol_label(finding->other));
        return;
    }
    buffer_add(&prose->line, "  Lag: it peaks ");
    add_duration(prose, finding->lag, 3);
    buffer_format(&prose->line, " after %s.", symbol_label(finding->other));
    end_line(prose);
}

static void describe_swaps(struct prose *prose, const struct finding *finding)
{
    buffer_format(&prose->line, "%s and %s change places", finding->subject->name,
                  finding->other->name);
    describe_first(prose, prose->line.data, finding->points, ", but only by a step across a pole");
    buffer_cut(&prose->line, 0);
}

static void describe_crossings(struct prose *prose, const struct finding *finding)
{
    const char *first = finding->subject->name, *second = finding->other->name;
    if (finding->points->count == 0) {
        lines_add(prose->out, "  %s and %s never cross.", first, second);
    } else if (finding->points->kept > 0) {
        buffer_format(&prose->line, "  %s and %s: ", first, second);
        add_points(prose, finding->points);
        end_line(prose);
    }
}

static void add_stop(struct prose *prose, const char *whose, const double *stop,
                     const char *otherwise)
{
    const struct model *model = prose->problem->model;
    buffer_format(&prose->line, "  %s: ", whose);
    if (stop)
        buffer_format(&prose->line, "%s = %s", model_time(model),
                      number_brief(stop[0], prose->digits).text);
    else
        buffer_add(&prose->line, otherwise);
    for (int i = 0; stop && i < model->variable_count && i < MOST_NUMBERS_SHOWN; i++) {
        buffer_add(&prose->line, i ? ", " : ", with ");
        expr_add_typeset(&prose->line, model_variable(model, i)->name);
        buffer_format(&prose->line, " = %s", number_brief(stop[1 + i], prose->digits).text);
    }
    end_line(prose);
}

static void describe_stop(struct prose *prose, const struct finding *finding)
{
    buffer_add(&prose->line, "  Where ");
    run_add_stop_condition(prose->problem, &prose->line);
    buffer_add(&prose->line,
               " turns true; for the table, on the straight line between its last two rows.");
    end_line(prose);
    add_stop(prose, prose->problem->plan.method->title, finding->stop.run, "not reached");
    add_stop(prose, "True", finding->stop.truth, finding->stop.no_truth);
}

static void describe(struct prose *prose, const struct finding *finding)
{
    switch (finding->kind) {
    case FINDING_WARNING:
        open_section(prose, warnings_heading);
        lines_add(prose->out, "  Note: %s.", finding->warning);
        break;
    case FINDING_STOP:
        open_section(prose, stop_heading);
        describe_stop(prose, finding);
        break;
    case FINDING_EQUILIBRIUM:
        open_section(prose, equilibria_heading);
        describe_equilibrium(prose, finding);
        break;
    case FINDING_CAVEAT:
        open_section(prose, equilibria_heading);
        lines_add(prose->out, "  %s", finding->caveat.text);
        break;
    case FINDING_RANGE:
        describe_range(prose, finding);
        break;
    case FINDING_ZEROS:
        describe_first(prose, "It passes zero", finding->points, "");
        break;
    case FINDING_POLES:
        describe_poles(prose, finding);
        break;
    case FINDING_JUMPS:
        describe_first(prose, "It jumps across zero", finding->points, "");
        break;
    case FINDING_SWAPS:
        open_section(prose, crossings_heading);
        describe_swaps(prose, finding);
        break;
    case FINDING_PEAKS:
        describe_peaks(prose, finding->points);
        break;
    case FINDING_TROUGHS: /* only the JSON has these */
        break;
    case FINDING_CYCLES:
        describe_cycles(prose, finding);
        break;
    case FINDING_LAG:
        describe_lag(prose, finding);
        break;
    case FINDING_CROSSINGS:
        open_section(prose, crossings_heading);
        describe_crossings(prose, finding);
        break;
    }
}

void findings_describe(const struct analysis *analysis, int digits, struct lines *out)
{
    findings_describe_kinds(analysis, digits, ~0U, out);
}

void findings_describe_kinds(const struct analysis *analysis, int digits, unsigned kinds,
                             struct lines *out)
{
    struct findings findings = findings_list(analysis);
    struct prose prose = {
        .problem = findings.problem, .asked_digits = digits, .digits = digits, .out = out};
    for (size_t i = 0; i < findings.count; i++) {
        if (kinds & 1U << findings.items[i].kind)
            describe(&prose, &findings.items[i]);
    }
    buffer_free(&prose.line);
    findings_free(&findings);
}
