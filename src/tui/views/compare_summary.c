#include "tui/views/compare_summary.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

enum field {
    FIELD_NAME,
    FIELD_STEPS,
    FIELD_EVALUATIONS,
    FIELD_OUTCOME,
    FIELD_WORST,
    FIELD_ORDER,
    FIELD_COUNT
};

enum {
    ERROR_DIGITS = 4,
    STOP_DIGITS = 6,
    PADDING = 2,
    ROOMY_PADDING = 5,
    LEAST_SPARKLINE = 8,
    GOOD_SPARKLINE = 20,
    MOST_LINES = COMPARE_MOST_RUNS + 2, /* with the heading and the true solution */
};

/* Further than this from the method's own order, the steps are too large for the estimate to mean
 * much. It is under a half, so an estimate that passes rounds to the right order. */
static const double order_tolerance = 0.4;

struct summary {
    struct buffer cells[MOST_LINES][FIELD_COUNT];
    int widths[FIELD_COUNT]; /* with the padding before each; 0 for one that is left out */
    int line_count;
};

/* Runs that stop at different times have no final error to compare, but they have those times. */
static double error_of(const struct trial *trial, int variable, enum field field)
{
    if (field == FIELD_WORST)
        return trial->scores[variable].max_error;
    return trial->run->problem->stop || trial->run->failed ? NAN : trial->scores[variable].error;
}

/* If one of them needs an exponent, they all get one. */
static void fill_errors(struct summary *summary, const struct comparison *comparison, int variable,
                        enum field field)
{
    bool scientific = false;
    for (int i = 0; i < comparison->count; i++) {
        double error = error_of(&comparison->trials[i], variable, field);
        scientific |= strchr(number_brief(error, ERROR_DIGITS).text, 'e') != NULL;
    }
    for (int i = 0; i < comparison->count; i++) {
        double error = error_of(&comparison->trials[i], variable, field);
        struct numeral numeral = scientific ? number_scientific(error, ERROR_DIGITS - 1)
                                            : number_brief(error, ERROR_DIGITS);
        buffer_add(&summary->cells[1 + i][field], numeral.text);
    }
}

static void add_ending(const struct run *run, struct buffer *out)
{
    if (run->stopped)
        buffer_add(out, number_brief(run->crossing[0], STOP_DIGITS).text);
    else if (run->problem->stop)
        buffer_add(out, run->failed ? "fails" : "not reached");
    else
        buffer_add(out, run->failed ? "blows up" : "unknown");
}

static void fill_trial(struct buffer *cells, const struct trial *trial, int variable)
{
    const struct run *run = trial->run;
    double order = trial->scores[variable].order;
    problem_describe_plan(run->problem, &run->plan, &cells[FIELD_NAME]);
    buffer_add(&cells[FIELD_STEPS], number_count(run->rows - 1).text);
    buffer_add(&cells[FIELD_EVALUATIONS], number_count(run_evaluations(run)).text);
    if (!cells[FIELD_OUTCOME].length)
        add_ending(run, &cells[FIELD_OUTCOME]);
    buffer_add(&cells[FIELD_ORDER], number_fixed(order, 2).text);
    if (fabs(order - run->plan.method->order) > order_tolerance)
        buffer_add(&cells[FIELD_ORDER], "?");
}

static void fill(struct summary *summary, const struct comparison *comparison, int variable)
{
    const struct problem *problem = comparison->problem;
    const char *headings[FIELD_COUNT] = {"Errors in ",  "steps",
                                         "evaluations", problem->stop ? "stops at" : "final error",
                                         "worst error", "order"};
    for (int i = 0; i < FIELD_COUNT; i++)
        buffer_add(&summary->cells[0][i], headings[i]);
    buffer_add(&summary->cells[0][FIELD_NAME],
               symbol_label(model_variable(problem->model, variable)));

    fill_errors(summary, comparison, variable, FIELD_OUTCOME);
    fill_errors(summary, comparison, variable, FIELD_WORST);
    for (int i = 0; i < comparison->count; i++)
        fill_trial(summary->cells[1 + i], &comparison->trials[i], variable);

    struct buffer *truth = summary->cells[1 + comparison->count];
    buffer_add(&truth[FIELD_NAME], "true solution");
    if (problem->stop) {
        struct numeral time = number_brief(comparison->reference->stop_time, STOP_DIGITS);
        const char *none =
            comparison->reference->stop_is_asymptote ? "only tends there" : "not found";
        buffer_add(&truth[FIELD_OUTCOME], time.length ? time.text : none);
    }
}

/* Returns the width of them all. */
static int measure(struct summary *summary, struct terminal *terminal, int padding)
{
    enum { WIDEST_NAME = 32 };
    int total = 0;
    for (int field = 0; field < FIELD_COUNT; field++) {
        int width = 0;
        for (int i = 0; i < summary->line_count; i++)
            width =
                (int)fmax(width, screen_width(terminal, buffer_text(&summary->cells[i][field])));
        summary->widths[field] =
            field == FIELD_NAME ? (int)fmin(width, WIDEST_NAME) : width + padding;
        total += summary->widths[field];
    }
    return total;
}

static int leave_out(struct summary *summary, enum field field)
{
    int width = summary->widths[field];
    summary->widths[field] = 0;
    return width;
}

/* Returns the width that is left for sparklines. For one method the steps tell the cost, and for
 * several the evaluations do, so the other count is the first thing to go. */
static int arrange(struct summary *summary, struct terminal *terminal, bool one_method,
                   bool with_sparklines, int width)
{
    int wanted = with_sparklines ? GOOD_SPARKLINE : 0,
        least = with_sparklines ? LEAST_SPARKLINE + PADDING : 0;
    int spare = -1;
    for (int padding = with_sparklines ? PADDING : ROOMY_PADDING; padding >= PADDING && spare < 0;
         padding--)
        spare = width - measure(summary, terminal, padding);
    if (spare < wanted)
        spare += leave_out(summary, one_method ? FIELD_EVALUATIONS : FIELD_STEPS);
    if (spare < least)
        spare += leave_out(summary, FIELD_WORST);
    if (spare < 0)
        spare += leave_out(summary, FIELD_STEPS) + leave_out(summary, FIELD_EVALUATIONS);
    if (spare < 0)
        summary->widths[FIELD_NAME] += spare;
    return with_sparklines && spare >= least ? spare : 0;
}

static void draw_line(const struct summary *summary, struct terminal *terminal, int index,
                      enum ink ink, struct area line)
{
    const struct buffer *cells = summary->cells[index];
    screen_put(terminal, line.y, line.x, summary->widths[FIELD_NAME], ink,
               buffer_text(&cells[FIELD_NAME]));
    int x = line.x + summary->widths[FIELD_NAME];
    for (int field = FIELD_NAME + 1; field < FIELD_COUNT; field++) {
        if (summary->widths[field])
            screen_put_right(terminal, line.y, x, summary->widths[field], ink,
                             buffer_text(&cells[field]));
        x += summary->widths[field];
    }
}

int compare_summary_height(const struct comparison *comparison, bool with_sparklines)
{
    return 1 + comparison->count + (with_sparklines || comparison->problem->stop);
}

struct area compare_summary_draw(struct terminal *terminal, const struct comparison *comparison,
                                 int variable, bool with_sparklines, struct area area)
{
    struct summary summary = {.line_count = compare_summary_height(comparison, with_sparklines)};
    bool one_method = true;
    for (int i = 1; i < comparison->count; i++)
        one_method &=
            comparison->trials[i].run->plan.method == comparison->trials[0].run->plan.method;
    fill(&summary, comparison, variable);
    int gap = arrange(&summary, terminal, one_method, with_sparklines, area.width);
    for (int i = 0; i < summary.line_count; i++) {
        enum ink ink = i == 0 ? INK_BOLD : INK_PLAIN;
        if (i > 0 && i <= comparison->count && comparison->trials[i - 1].run->failed)
            ink = INK_ERROR;
        draw_line(&summary, terminal, i, ink, (struct area){area.y + i, area.x, 1, area.width});
    }
    for (int i = 0; i < MOST_LINES; i++) {
        for (int field = 0; field < FIELD_COUNT; field++)
            buffer_free(&summary.cells[i][field]);
    }
    return (struct area){area.y, area.x + area.width - gap + PADDING, summary.line_count,
                         gap ? gap - PADDING : 0};
}
