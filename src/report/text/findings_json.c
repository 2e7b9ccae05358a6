#include "report/text/findings_json.h"

#include <math.h>

#include "report/text/escape.h"
#include "table/results/findings.h"

struct writer {
    const struct findings *findings;
    const struct model *model;
    int decimals;
    struct buffer *out;
    int listed; /* items so far in the member that is being written */
};

typedef void finding_writer(struct writer *writer, const struct finding *finding);

static void add_number(const struct writer *writer, const char *before, double value)
{
    escape_json_number(writer->out, before, value, writer->decimals);
}

/* Left open, for more keys. */
static void open_point(const struct writer *writer, const char *before, struct point point)
{
    buffer_add(writer->out, before);
    escape_json_number(writer->out,
                       "{\"t\": ", problem_clean_time(writer->findings->problem, point.time), -1);
    add_number(writer, ", \"value\": ", point.value);
}

/* Starts an item of the open member on a line of its own. */
static void start_item(struct writer *writer)
{
    buffer_add(writer->out, writer->listed++ ? ",\n    " : "\n    ");
}

static void add_range(struct writer *writer, const struct finding *finding)
{
    add_number(writer, "\"min\": ", finding->range.least.value);
    add_number(writer, ", \"max\": ", finding->range.most.value);
}

static void add_cycles(struct writer *writer, const struct finding *finding)
{
    add_number(writer, ", \"period\": ", finding->cycles.run.period);
    add_number(writer, ", \"growth\": ", finding->cycles.run.growth);
    if (!finding->cycles.has_truth)
        return;
    add_number(writer, ", \"reference_period\": ", finding->cycles.truth.period);
    add_number(writer, ", \"reference_growth\": ", finding->cycles.truth.growth);
}

static void add_lag(struct writer *writer, const struct finding *finding)
{
    add_number(writer, ", \"lag\": ", finding->lag);
}

static void add_points(struct writer *writer, const struct finding *finding)
{
    buffer_add_char(writer->out, '[');
    for (long i = 0; i < finding->points->kept; i++) {
        open_point(writer, i ? ", " : "", finding->points->items[i]);
        buffer_add_char(writer->out, '}');
    }
    buffer_add_char(writer->out, ']');
}

static void add_times(struct writer *writer, const struct finding *finding)
{
    buffer_add_char(writer->out, '[');
    for (long i = 0; i < finding->points->kept; i++)
        add_number(writer, i ? ", " : "", finding->points->items[i].time);
    buffer_add_char(writer->out, ']');
}

/* What the object of a series holds, in order. */
static const struct series_part {
    enum finding_kind kind;
    const char *key; /* NULL where the writer adds keys of its own */
    finding_writer *write;
} series_parts[] = {
    {FINDING_RANGE, NULL, add_range},
    {FINDING_CYCLES, NULL, add_cycles},
    {FINDING_LAG, NULL, add_lag},
    {FINDING_PEAKS, "peaks", add_points},
    {FINDING_TROUGHS, "troughs", add_points},
    {FINDING_ZEROS, "zeros", add_points},
    {FINDING_POLES, "poles", add_times},
    {FINDING_JUMPS, "jumps_across_zero", add_times},
};

/* The findings of a series follow its range. */
static void add_series(struct writer *writer, const struct finding *range)
{
    const struct finding *end = writer->findings->items + writer->findings->count;
    start_item(writer);
    escape_json(writer->out, "", range->subject->name);
    buffer_add(writer->out, ": {");
    for (size_t i = 0; i < COUNT_OF(series_parts); i++) {
        const struct series_part *part = &series_parts[i];
        for (const struct finding *at = range; at < end && at->subject == range->subject; at++) {
            if (at->kind != part->kind)
                continue;
            if (part->key)
                buffer_format(writer->out, ",\n      \"%s\": ", part->key);
            part->write(writer, at);
        }
    }
    buffer_add_char(writer->out, '}');
}

static void add_variable(struct writer *writer, const struct finding *finding)
{
    if (finding->subject->kind == SYMBOL_VARIABLE)
        add_series(writer, finding);
}

static void add_derived(struct writer *writer, const struct finding *finding)
{
    if (finding->subject->kind != SYMBOL_VARIABLE)
        add_series(writer, finding);
}

static void add_equilibrium(struct writer *writer, const struct finding *finding)
{
    const struct equilibrium *point = finding->equilibrium.point;
    int count = writer->model->variable_count;
    start_item(writer);
    for (int i = 0; i < count; i++) {
        escape_json(writer->out, i ? ", " : "{\"state\": {",
                    model_variable(writer->model, i)->name);
        add_number(writer, ": ", point->state[i]);
    }
    for (int i = 0; i < count; i++) {
        add_number(writer, i ? "], [" : "}, \"eigenvalues\": [[", point->eigenvalues[i].real);
        add_number(writer, ", ", point->eigenvalues[i].imaginary);
    }
    escape_json(writer->out, "]], \"kind\": ", equilibrium_kind_name(point->kind));
    add_number(writer, ", \"euler_stable_step\": ", point->stable_step);
    buffer_add_char(writer->out, '}');
}

static void add_stop_keys(struct writer *writer, const char *prefix, const double *stop)
{
    buffer_format(writer->out, "\"%st\": ", prefix);
    add_number(writer, "", stop ? stop[0] : NAN);
    buffer_format(writer->out, ", \"%sstate\": %s", prefix, stop ? "{" : "null");
    for (int i = 0; stop && i < writer->model->variable_count; i++) {
        escape_json(writer->out, i ? ", " : "", model_variable(writer->model, i)->name);
        add_number(writer, ": ", stop[1 + i]);
    }
    buffer_add(writer->out, stop ? "}" : "");
}

static void add_stop(struct writer *writer, const struct finding *finding)
{
    add_stop_keys(writer, "", finding->stop.run);
    buffer_add(writer->out, ",\n    ");
    add_stop_keys(writer, "true_", finding->stop.truth);
}

static void add_caveat(struct writer *writer, const struct finding *finding)
{
    escape_json(writer->out, "", finding->caveat.text);
}

static void add_crossings(struct writer *writer, const struct finding *finding)
{
    for (long i = 0; i < finding->points->kept; i++) {
        start_item(writer);
        open_point(writer, "", finding->points->items[i]);
        escape_json(writer->out, ", \"variables\": [", finding->subject->name);
        escape_json(writer->out, ", ", finding->other->name);
        buffer_add(writer->out, "]}");
    }
}

static void add_caveat_as_warning(struct writer *writer, const struct finding *finding)
{
    if (finding->caveat.incomplete)
        escape_json(writer->out, writer->listed++ ? ", " : "", finding->caveat.text);
}

static void add_warning(struct writer *writer, const struct finding *finding)
{
    escape_json(writer->out, writer->listed++ ? ", " : "", finding->warning);
}

static void write_each(struct writer *writer, enum finding_kind kind, finding_writer *write)
{
    for (size_t i = 0; i < writer->findings->count; i++) {
        if (writer->findings->items[i].kind == kind)
            write(writer, &writer->findings->items[i]);
    }
}

/* A member of the object, made of the findings of one kind. */
static void add_member(struct writer *writer, const char *key, const char *open,
                       enum finding_kind kind, finding_writer *write, const char *close)
{
    buffer_format(writer->out, ",\n  \"%s\": %s", key, open);
    writer->listed = 0;
    write_each(writer, kind, write);
    buffer_add(writer->out, close);
}

void findings_add_json(const struct analysis *analysis, const struct report_style *style,
                       struct buffer *out)
{
    struct findings findings = findings_list(analysis);
    struct writer writer = {.findings = &findings,
                            .model = findings.problem->model,
                            .decimals = style->decimals,
                            .out = out};
    escape_json(out, "{\n  \"case\": ", findings.problem->name);
    if (findings.problem->stop)
        add_member(&writer, "stop", "{", FINDING_STOP, add_stop, "}");
    add_member(&writer, "equilibria", "[", FINDING_EQUILIBRIUM, add_equilibrium, "]");
    add_member(&writer, "equilibria_note", "", FINDING_CAVEAT, add_caveat, "");
    add_member(&writer, "variables", "{", FINDING_RANGE, add_variable, "}");
    add_member(&writer, "derived", "{", FINDING_RANGE, add_derived, "}");
    add_member(&writer, "crossings", "[", FINDING_CROSSINGS, add_crossings, "]");
    add_member(&writer, "warnings", "[", FINDING_CAVEAT, add_caveat_as_warning, "");
    write_each(&writer, FINDING_WARNING, add_warning);
    buffer_add(out, "]\n}");
    findings_free(&findings);
}
