#include "figure/plots/plot_words.h"

#include <math.h>
#include <string.h>

#include "table/rows/table.h"

enum { TIME_DIGITS = 5, STEP_DIGITS = 6, MOST_REMARKS_ON_RUNS = 3 };

static const char *plan_words(struct figure *figure, const struct track *run)
{
    struct buffer words = {0};
    problem_describe_plan(run->problem, &run->plan, &words);
    return arena_take(&figure->arena, &words);
}

static bool plans_agree(struct figure *figure, const struct plot_sources *sources)
{
    const char *first = plan_words(figure, &sources->runs[0]);
    for (int i = 1; i < sources->run_count; i++) {
        if (strcmp(first, plan_words(figure, &sources->runs[i])) != 0)
            return false;
    }
    return true;
}

void plot_words_title_case(struct figure *figure, const struct problem *problem)
{
    struct buffer title = {0};
    if (problem->title[0] || model_has_sections(problem->model))
        table_add_title(problem, &title);
    figure->title = title.length ? arena_take(&figure->arena, &title) : NULL;
}

void plot_words_add_heading(struct figure *figure, const struct plot_sources *sources)
{
    const struct problem *problem = sources->cases[0].problem;
    if (sources->case_count == 1)
        plot_words_title_case(figure, problem);
    else if (problem->title[0])
        figure->title = problem->title;
    if (plans_agree(figure, sources))
        figure->subtitle = plan_words(figure, &sources->runs[0]);
}

const char *plot_words_run_tag(struct figure *figure, const struct plot_sources *sources, int run)
{
    const struct track *own = &sources->runs[run];
    if (sources->case_count > 1)
        return arena_format(&figure->arena, "%d", own->problem->case_index + 1);
    bool one_method = true, method_repeats = false;
    for (int i = 0; i < sources->run_count; i++) {
        bool same = sources->runs[i].plan.method == own->plan.method;
        one_method &= same;
        method_repeats |= same && i != run;
    }
    if (!method_repeats)
        return own->plan.method->name;
    return arena_format(&figure->arena, "%s%s%s", one_method ? "" : own->plan.method->name,
                        one_method ? "" : " ",
                        number_brief(fabs(own->plan.step), STEP_DIGITS).text);
}

const char *plot_words_run_name(struct figure *figure, const struct plot_sources *sources, int run)
{
    const struct track *own = &sources->runs[run];
    if (sources->case_count == 1)
        return plan_words(figure, own);
    /* The curve bears its number, which "Case 2" has already. */
    const char *tag = plot_words_run_tag(figure, sources, run), *name = own->problem->name;
    const char *last_word = strrchr(name, ' ');
    if (strcmp(last_word ? last_word + 1 : name, tag) != 0)
        name = arena_format(&figure->arena, "%s: %s", tag, name);
    if (plans_agree(figure, sources))
        return name;
    return arena_format(&figure->arena, "%s (%s)", name, plan_words(figure, own));
}

static const char *time_words(struct figure *figure, const struct problem *problem, double time)
{
    return arena_format(&figure->arena, "%s = %s", model_time(problem->model),
                        number_brief(time, TIME_DIGITS).text);
}

static void remark_on_run(struct figure *figure, const struct plot_sources *sources, int index)
{
    const struct track *run = &sources->runs[index];
    struct buffer text = {0};
    buffer_add(&text,
               sources->run_count > 1 ? plot_words_run_name(figure, sources, index) : "The table");
    if (run->runs_away)
        buffer_format(&text, " runs away after %s; the axes fit the part before.",
                      time_words(figure, run->problem, run->tame_until));
    else
        buffer_format(&text, " ends early, at %s.",
                      time_words(figure, run->problem, run->run->trace->last[0]));
    figure_add_remark(figure, arena_take(&figure->arena, &text));
}

static void remark_on_truth(struct figure *figure, const struct plot_sources *sources,
                            const struct plot_source *source)
{
    const struct reference *reference = source->reference;
    struct buffer text = {0};
    buffer_add(&text, "The true solution");
    if (sources->case_count > 1)
        buffer_format(&text, " of %s", source->problem->name);
    const char *time = time_words(figure, source->problem,
                                  isnan(reference->blow_up_time) ? reference->trusted_until
                                                                 : reference->blow_up_time);
    if (source->truth.runs_away)
        buffer_format(&text, " runs away near %s; the axes fit the part before.", time);
    else
        buffer_format(&text, " is not known after %s.", time);
    figure_add_remark(figure, arena_take(&figure->arena, &text));
}

void plot_words_add_remarks(struct figure *figure, const struct plot_sources *sources)
{
    int troubled = 0, doubted = 0;
    bool lacks_logarithm = false;
    for (int i = 0; i < sources->run_count; i++) {
        const struct track *run = &sources->runs[i];
        lacks_logarithm |= run->lacks_logarithm;
        if ((run->runs_away || run->run->failed) && troubled++ < MOST_REMARKS_ON_RUNS)
            remark_on_run(figure, sources, i);
    }
    if (troubled > MOST_REMARKS_ON_RUNS)
        figure_add_remark(figure, arena_format(&figure->arena, "Runs that do likewise: %d more.",
                                               troubled - MOST_REMARKS_ON_RUNS));
    for (int i = 0; i < sources->case_count; i++) {
        const struct plot_source *source = &sources->cases[i];
        if (source->reference && (source->reference->doubt || source->truth.runs_away) &&
            doubted++ < MOST_REMARKS_ON_RUNS)
            remark_on_truth(figure, sources, source);
    }
    if (lacks_logarithm)
        figure_add_remark(figure, "A logarithmic scale leaves out values of zero or less.");
}
