#include "cli/ignored_options.h"

#include "cli/invocation/choices.h"
#include "run/problem/problem.h"

/* What the runs that a command will make have any use for. */
struct needs {
    bool own_step, own_method, tolerances, stages, seed;
    bool euler_only;
    bool step_sets_end; /* some case has no end time, and so takes a set number of steps */
};

static void note(struct options *options, enum option_id id, const char *why)
{
    if (options->given[id])
        lines_note(&options->notes, "--%s has no effect %s", option_specs[id].name, why);
}

static bool is_comparison(const struct command *command)
{
    return command_takes(command, OPTION_SUMMARY);
}

static bool writes_workbook(const struct options *options, const struct command *command)
{
    return options->style.format == FORMAT_XLSX || command == command_find("export");
}

static void need_method(struct needs *needs, const struct method *method, bool at_own_step)
{
    needs->tolerances |= method_is_adaptive(method);
    needs->own_step |= at_own_step && !method_is_adaptive(method);
    needs->stages |= method->stages > 1;
    needs->euler_only &= method == method_at(0);
}

static void need_runs(struct needs *needs, const struct options *options,
                      const struct command *command, const struct problem *problem)
{
    const char *const *given = options->given;
    /* A workbook has the case's own run as well as those that it compares. */
    bool own_run = !is_comparison(command) || writes_workbook(options, command);
    if (command->draws && (given[OPTION_STEPS] || given[OPTION_METHODS]))
        own_run = false;
    if (own_run)
        need_method(needs, problem->plan.method, true);
    needs->own_method |= own_run || !given[OPTION_METHODS];
    struct choices choices;
    bool compares = is_comparison(command) || given[OPTION_STEPS] || given[OPTION_METHODS];
    /* An error in them is for the command to report. */
    if (compares && choices_read(options, problem, &choices, NULL)) {
        for (int i = 0; i < choices.count; i++)
            need_method(needs, choices.items[i].method,
                        !given[OPTION_STEPS] && !given[OPTION_TOLERANCE]);
    }
}

static struct needs find_needs(const struct invocation *call, const struct command *command)
{
    const struct model *model = call->model;
    struct needs needs = {.euler_only = true, .seed = command_takes(command, OPTION_FIT)};
    for (int i = 0; i < call->cases.count; i++) {
        /* Every case was checked on loading. */
        struct problem *problem = problem_create(model, call->cases.first + i, NULL, NULL);
        need_runs(&needs, &call->options, command, problem);
        needs.step_sets_end |= !problem->settings[SETTING_UNTIL] && !problem->open_ended;
        for (int j = 0; j < model->symbol_count; j++)
            needs.seed |= problem->definitions[j] && problem->definitions[j]->random;
        problem_free(problem);
    }
    needs.own_step |= model->step_symbol >= 0 && model->symbols[model->step_symbol].used;
    return needs;
}

static const char *why_no_step(const struct options *options)
{
    if (options->given[OPTION_TOLERANCE])
        return "--tolerance finds the step";
    if (options->given[OPTION_STEPS] && options->style.format != FORMAT_XLSX)
        return "--steps gives the steps";
    return "this method chooses its own steps, by --rtol";
}

static void note_settings(struct options *options, struct needs needs)
{
    static const enum option_id steps[] = {OPTION_STEP, OPTION_STEP_COUNT};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (!needs.own_step && options->given[steps[i]])
            lines_note(&options->notes, "--%s %s: %s", option_specs[steps[i]].name,
                       needs.step_sets_end ? "only sets the end time" : "has no effect",
                       why_no_step(options));
    }
    if (!needs.own_method)
        note(options, OPTION_METHOD, "with --methods");
    if (!needs.tolerances) {
        note(options, OPTION_RTOL, "on a method with a fixed step; it is for rk45");
        note(options, OPTION_ATOL, "on a method with a fixed step; it is for rk45");
    }
    if (!needs.stages)
        note(options, OPTION_STAGES,
             needs.euler_only ? "on Euler's method, whose one slope is the derivative"
                              : "on this method, whose one slope is the derivative");
    if (!needs.seed)
        note(options, OPTION_SEED, "where nothing is drawn with uniform()");
}

static void note_rows(struct invocation *call, const struct command *command)
{
    struct options *options = &call->options;
    const char *const *given = options->given;
    if (writes_workbook(options, command)) {
        note(options, OPTION_EVERY, "on a workbook, where each row needs the one before");
        note(options, OPTION_LAST, "on a workbook, where each row needs the one before");
        note(options, OPTION_STAGES, "on a workbook, which always has the slopes");
        note(options, OPTION_SUMMARY, "on a workbook, which has the whole comparison");
        if (given[OPTION_CASE] && call->cases.count > 1 &&
            (is_comparison(command) || given[OPTION_STEPS] || given[OPTION_METHODS]))
            lines_note(
                &options->notes,
                "a workbook compares the runs of one case, here '%s'; choose another with --case",
                call->model->cases[call->cases.first].name);
    } else if (given[OPTION_SUMMARY] || given[OPTION_TOLERANCE]) {
        note(options, OPTION_EVERY, "on a summary");
        note(options, OPTION_LAST, "on a summary");
    } else if (given[OPTION_LAST]) {
        note(options, OPTION_EVERY, "with --last");
    }
}

void ignored_options_note(struct invocation *call, const struct command *command)
{
    struct options *options = &call->options;
    if (!options->given[OPTION_OUTPUT])
        note(options, OPTION_FORCE, "without -o FILE");
    /* On screen, and in a model's text, a setting is kept for whatever method comes later. */
    if (command == command_bare()) {
        note(options, OPTION_STAGES, "on screen; it is for 'eulertab table'");
    } else if (command->model == MODEL_TO_RUN && !command->takes_files) {
        note_settings(options, find_needs(call, command));
        note_rows(call, command);
    }
}
