#include "cli/commands/commands.h"

#include <string.h>

#include "cli/commands/analyze.h"
#include "cli/commands/check.h"
#include "cli/commands/compare.h"
#include "cli/commands/export.h"
#include "cli/commands/fit.h"
#include "cli/commands/list.h"
#include "cli/commands/plot.h"
#include "cli/commands/show.h"
#include "cli/commands/sweep.h"
#include "cli/commands/table.h"
#include "cli/commands/view.h"

#define TAKES(option) OPTION_BIT(OPTION_##option)
#define COMMON_OPTIONS (TAKES(OUTPUT) | TAKES(FORCE) | TAKES(ASCII) | TAKES(HELP) | TAKES(VERSION))
#define MODEL_OPTIONS                                                                              \
    (COMMON_OPTIONS | TAKES(LINE) | TAKES(TABLE) | TAKES(CASES) | TAKES(SET) | TAKES(STEP) |       \
     TAKES(UNTIL) | TAKES(STEP_COUNT) | TAKES(STOP) | TAKES(METHOD) | TAKES(RTOL) | TAKES(ATOL) |  \
     TAKES(SEED) | TAKES(DATA))
#define RUN_OPTIONS (MODEL_OPTIONS | TAKES(CASE) | TAKES(DIGITS))
#define ROW_OPTIONS (TAKES(EVERY) | TAKES(LAST))
#define CHOICE_OPTIONS (TAKES(STEPS) | TAKES(METHODS))
#define PLOT_OPTIONS                                                                               \
    (TAKES(X) | TAKES(Y) | TAKES(PHASE) | TAKES(ERRORS) | TAKES(SCALE) | TAKES(TRUE) |             \
     TAKES(NULLCLINES) | TAKES(ARROWS) | TAKES(EQUILIBRIA) | TAKES(BARE))

static const struct command bare = {
    .name = "",
    .usage = "[MODEL]",
    .summary = "the interactive table; press ? there for its keys",
    .examples = "  eulertab\n"
                "  eulertab -e \"y' = x + y\" -e \"y(0) = 1\"\n"
                "  eulertab export usf -o rabbits.xlsx\n",
    .options = RUN_OPTIONS | ROW_OPTIONS | TAKES(STAGES) | TAKES(FORMAT),
    .model = MODEL_TO_RUN,
    .run = command_view,
};

static const struct command commands[] = {
    {
        .name = "table",
        .usage = "[MODEL]",
        .summary = "print the rows",
        .examples = "  eulertab table usf --case 2 --every 100\n"
                    "  eulertab table -e \"y' = t - y\" -e \"y(0) = 1\" --step 0.2 --until 1.2\n"
                    "  eulertab table usf --case all --last --format csv\n"
                    "  eulertab table usf --working 3\n",
        .options = RUN_OPTIONS | ROW_OPTIONS | TAKES(STAGES) | TAKES(WORKING) | TAKES(FORMAT),
        .model = MODEL_TO_RUN,
        .run = command_table,
    },
    {
        .name = "compare",
        .usage = "[MODEL]",
        .summary = "step sizes or methods side by side, with their errors",
        .examples = "  eulertab compare usf --steps 0.5,0.1,0.01 --every 20\n"
                    "  eulertab compare usf --methods euler,heun,rk4 --summary\n"
                    "  eulertab compare usf --tolerance 1%\n",
        .options = RUN_OPTIONS | ROW_OPTIONS | CHOICE_OPTIONS | TAKES(SUMMARY) | TAKES(TOLERANCE) |
                   TAKES(FORMAT),
        .model = MODEL_TO_RUN,
        .run = command_compare,
    },
    {
        .name = "analyze",
        .alias = "analyse",
        .usage = "[MODEL]",
        .summary = "equilibria, extremes, cycles and crossings",
        .examples = "  eulertab analyze usf --case 3\n"
                    "  eulertab analyze meadow --format json\n",
        .options = RUN_OPTIONS | TAKES(FORMAT),
        .model = MODEL_TO_RUN,
        .run = command_analyze,
    },
    {
        .name = "sweep",
        .usage = "[MODEL] --vary NAME=...",
        .summary = "one row for each value of a parameter or start",
        .examples = "  eulertab sweep usf --vary a_R=0.1,0.2,0.3\n"
                    "  eulertab sweep plague-hunting --vary target=1e3:1e9:13:log -o cost.xlsx\n",
        .options = RUN_OPTIONS | TAKES(VARY) | TAKES(FORMAT),
        .model = MODEL_TO_RUN,
        .omits_run_notes = true,
        .run = command_sweep,
    },
    {
        .name = "fit",
        .usage = "[MODEL] --fit NAME,..",
        .summary = "find parameters and starting values from data",
        .examples = "  eulertab fit lynx-hare --fit a,b,c,d,H,L\n"
                    "  eulertab fit lynx-hare --fit a,b,c,d --as-tabulated -o fitted.case\n",
        .options = RUN_OPTIONS | TAKES(FIT) | TAKES(AS_TABULATED) | TAKES(FORMAT),
        .model = MODEL_TO_RUN,
        .writes_report = true,
        .run = command_fit,
    },
    {
        .name = "plot",
        .usage = "[MODEL]",
        .summary = "draw any column against any other, as text, SVG, PNG or PDF",
        .examples = "  eulertab plot usf --case all --phase -o orbits.svg\n"
                    "  eulertab plot pendulum --y energy --methods euler,rk4 -o energy.png\n"
                    "  eulertab plot cooling --errors --methods euler,heun,rk4\n",
        .options = MODEL_OPTIONS | TAKES(CASE) | CHOICE_OPTIONS | PLOT_OPTIONS,
        .model = MODEL_TO_RUN,
        .draws = true,
        .omits_run_notes = true,
        .run = command_plot,
    },
    {
        .name = "export",
        .usage = "[MODEL] -o FILE.xlsx|.pdf",
        .summary = "write a workbook with live formulas, or a report",
        .examples = "  eulertab export usf -o rabbits.xlsx\n"
                    "  eulertab export usf --case 1 --steps 0.1,0.05,0.01 -o steps.xlsx\n"
                    "  eulertab export usf -o report.pdf\n",
        .options = RUN_OPTIONS | CHOICE_OPTIONS,
        .model = MODEL_TO_RUN,
        .every_case = true,
        .writes_report = true,
        .run = command_export,
    },
    {
        .name = "check",
        .usage = "FILE..",
        .summary = "find the first wrong cell in a spreadsheet of your own",
        .examples = "  eulertab check lab4.xlsx\n"
                    "  eulertab check values.csv --against cooling --method heun\n"
                    "  eulertab check class/*.xlsx --against lab4.case -o marks.csv\n",
        .options = COMMON_OPTIONS | TAKES(AGAINST) | TAKES(DATA) | TAKES(CASE) | TAKES(SET) |
                   TAKES(STEP) | TAKES(METHOD) | TAKES(FORMAT) | TAKES(DIGITS),
        .model = MODEL_TO_RUN,
        .every_case = true,
        .takes_files = true,
        .omits_run_notes = true,
        .run = command_check,
    },
    {
        .name = "list",
        .usage = "",
        .summary = "name the built-in models",
        .examples = "  eulertab list\n",
        .options = COMMON_OPTIONS | TAKES(FORMAT),
        .model = MODEL_UNUSED,
        .run = command_list,
    },
    {
        .name = "show",
        .usage = "MODEL",
        .summary = "print a model's text, to start your own from",
        .examples = "  eulertab show usf -o mine.case\n",
        .options = MODEL_OPTIONS,
        .model = MODEL_AS_TEXT,
        .omits_run_notes = true,
        .run = command_show,
    },
};

const struct command *command_at(int index)
{
    return (size_t)index < COUNT_OF(commands) ? &commands[index] : NULL;
}

const struct command *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const struct command *command = &commands[i];
        if (strcmp(name, command->name) == 0 ||
            (command->alias && strcmp(name, command->alias) == 0))
            return command;
    }
    return NULL;
}

const struct command *command_bare(void)
{
    return &bare;
}

bool command_takes(const struct command *command, enum option_id option)
{
    return (command->options & OPTION_BIT(option)) != 0;
}
