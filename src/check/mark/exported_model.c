#include "check/mark/exported_model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/build.h"
#include "language/edit/edit.h"
#include "language/model/evaluate.h"
#include "run/run.h"
#include "spreadsheet/exported/excel_names.h"
#include "spreadsheet/exported/tables.h"

/* Takes the text. */
static bool adopt(struct exported_model *exported, char *text)
{
    struct model *model = model_parse(text, NULL);
    free(text);
    if (!model)
        return false;
    model_free(exported->model);
    exported->model = model;
    return true;
}

static bool set_text(struct exported_model *exported, int section, struct target target,
                     const char *value)
{
    const struct model *model = exported->model;
    if (section == SECTION_SHARED && !model_has_sections(model))
        section = 0;
    if (section != SECTION_SHARED)
        return adopt(exported, edit_set_own(model, section, target, value));
    const struct statement *shared = edit_find(model, SECTION_SHARED, target);
    return !shared || adopt(exported, edit_replace(model, shared->value, value));
}

static bool set_number(struct exported_model *exported, int section, struct target target,
                       double value)
{
    struct buffer text = {0};
    edit_add_number(exported->model, value, &text);
    bool set = isfinite(value) && set_text(exported, section, target, buffer_text(&text));
    buffer_free(&text);
    return set;
}

/* `run` is NULL for the Model sheet. */
static const struct spreadsheet_cell *input_cell(const struct exported_model *exported, int sheet,
                                                 const struct exported_run *run, int symbol,
                                                 const char *name)
{
    const struct symbol *input = &exported->model->symbols[symbol];
    if (input->kind == SYMBOL_START && run)
        return spreadsheet_cell(exported->book, (struct address){sheet, run->start_time.row,
                                                                 run->columns[input->position]});
    if (input->kind != SYMBOL_PARAMETER || symbol == exported->model->step_symbol || !name)
        return NULL;
    return run ? exported_own_input(exported->book, run, name)
               : exported_shared_input(exported->book, sheet, name);
}

/* Each change is made before those that follow from it are looked at, so a formula such as b = 2a
 * stays one. */
static bool take_constants(struct exported_model *exported, int sheet,
                           const struct exported_run *run)
{
    int section = run ? run->case_index : SECTION_SHARED;
    for (int changes = 0; changes <= exported->model->symbol_count; changes++) {
        struct problem *problem = problem_create(exported->model, section, NULL, NULL);
        if (!problem)
            return false;
        struct excel_names excel_names = {0};
        const char **names = excel_names_parameters(&excel_names, exported->model);
        const struct spreadsheet_cell *changed = NULL;
        int symbol = -1;
        for (int i = 0; !changed && i < exported->model->symbol_count; i++) {
            symbol = problem->order[i];
            const struct spreadsheet_cell *cell =
                input_cell(exported, sheet, run, symbol, names[symbol]);
            struct dual own = problem->values[symbol];
            if (cell && !exported_number_is_same(cell->value, own.value, own.size))
                changed = cell;
        }
        excel_names_free(&excel_names);
        problem_free(problem);
        if (!changed)
            return true;
        if (!set_number(exported, section, (struct target){.symbol = symbol}, changed->value))
            return false;
    }
    return false;
}

bool exported_model_take_shared(struct exported_model *exported, int sheet)
{
    for (int i = 0; i < exported->model->lookup_count; i++) {
        char *text = exported_tables_take(exported->book, exported->model, i);
        if (text && !adopt(exported, text))
            return false;
    }
    return take_constants(exported, sheet, NULL);
}

const struct method *exported_run_method(const struct exported_run *run)
{
    for (int i = 0; method_at(i); i++) {
        const struct method *method = method_at(i);
        size_t length = strlen(method->title);
        if (strncmp(run->guide, method->title, length) == 0 &&
            (run->guide[length] == '.' || run->guide[length] == ','))
            return method;
    }
    return NULL;
}

/* Rewrites each y(0) = .. of the case as y(time) = .. */
static bool set_start_time(struct exported_model *exported, int section, double time)
{
    bool set = isfinite(time);
    for (int i = 0; set && i < exported->model->variable_count; i++) {
        struct target target = {.symbol = exported->model->variables[i].start};
        const struct statement *start = edit_find(exported->model, section, target);
        if (!start)
            return false;
        struct buffer text = {0};
        buffer_add_bytes(&text, exported->model->text + start->value.start,
                         start->value.end - start->value.start);
        set = set_text(exported, section, target, buffer_text(&text));
        buffer_cut(&text, 0);
        buffer_format(&text, "%s(", model_variable(exported->model, i)->name);
        edit_add_number(exported->model, time, &text);
        buffer_add_char(&text, ')');
        start = edit_find(exported->model, section, target);
        set =
            set && start && adopt(exported, edit_replace(exported->model, start->head, text.data));
        buffer_free(&text);
    }
    return set;
}

static bool plan_of(const struct exported_model *exported, int section, struct plan *plan)
{
    struct problem *problem = problem_create(exported->model, section, NULL, NULL);
    if (!problem)
        return false;
    *plan = problem->plan;
    problem_free(problem);
    return true;
}

static double time_in_row(const struct spreadsheet *book, const struct exported_run *run, int row)
{
    struct address start = run->start_time;
    return spreadsheet_value(book, (struct address){start.sheet, row, start.column});
}

/* Whether the plan's last row is the table's, to a millionth of a step. */
static bool ends_with_table(const struct exported_model *exported, const struct exported_run *run,
                            const struct plan *plan)
{
    double gap = plan->until - time_in_row(exported->book, run, run->last_row);
    return plan->steps == run->last_row - run->first_row && fabs(gap) <= 1e-6 * fabs(plan->step);
}

static bool end_with_table(struct exported_model *exported, int section,
                           const struct exported_run *run)
{
    /* A step that follows from a count of steps would move with the end. */
    struct target step = {-1, SETTING_STEP};
    struct plan plan;
    if (!edit_find(exported->model, section, step) &&
        !(plan_of(exported, section, &plan) &&
          set_number(exported, section, step, fabs(plan.step))))
        return false;
    double start = time_in_row(exported->book, run, run->first_row);
    double end = time_in_row(exported->book, run, run->last_row);
    return set_number(exported, section, (struct target){-1, SETTING_UNTIL},
                      number_snap(end, fabs(start) + fabs(end)));
}

/* The table's row in which the case stops or fails, or -1 if it does neither there. */
static int early_end(const struct exported_model *exported, int section,
                     const struct exported_run *run, bool *stopped)
{
    struct problem *problem = problem_create(exported->model, section, NULL, NULL);
    if (!problem)
        return -1;
    struct run *stepped = run_create(problem, &problem->plan, false);
    long rows = run->last_row - run->first_row + 1;
    run_reach(stepped, rows, NULL);
    bool ends = (stepped->stopped || stepped->failed) && stepped->rows <= rows;
    int row = ends ? run->first_row + (int)stepped->rows - 1 : -1;
    *stopped = ends && stepped->stopped;
    run_free(stepped);
    problem_free(problem);
    return row;
}

/* A sheet's dt that is only a link to the Model sheet's is the step of every such case. */
static int section_of_step(const struct exported_model *exported, const struct exported_run *run,
                           const struct spreadsheet_cell *step)
{
    const struct statement *given =
        edit_find(exported->model, run->case_index, (struct target){-1, SETTING_STEP});
    bool linked = step->formula && step->formula->kind == FORMULA_CELL &&
                  step->formula->from.sheet != step->at.sheet;
    return linked && given && given->section == SECTION_SHARED ? SECTION_SHARED : run->case_index;
}

static bool take_settings(struct exported_model *exported, const struct exported_run *run)
{
    const struct spreadsheet_cell *step = exported_own_input(exported->book, run, "dt");
    const struct spreadsheet_cell *start = spreadsheet_cell(exported->book, run->start_time);
    const struct method *method = exported_run_method(run);
    int section = run->case_index;
    struct plan plan;
    if (!step || !start || !method || !plan_of(exported, section, &plan))
        return false;
    if (method != plan.method &&
        !set_text(exported, section, (struct target){-1, SETTING_METHOD}, method->name))
        return false;
    if (!exported_number_is_same(step->value, plan.step, 0) &&
        !set_number(exported, section_of_step(exported, run, step),
                    (struct target){-1, SETTING_STEP}, fabs(step->value)))
        return false;
    if (exported_number_is_same(start->value, plan.start, 0))
        return true;
    /* The end moves first, lest the new start be the old end. */
    return end_with_table(exported, section, run) &&
           set_start_time(exported, section, start->value);
}

bool exported_model_take_run(struct exported_model *exported, const struct exported_run *run)
{
    int section = run->case_index;
    struct plan plan;
    if (!take_constants(exported, run->start_time.sheet, run) || !take_settings(exported, run) ||
        !plan_of(exported, section, &plan))
        return false;
    bool stopped;
    if (ends_with_table(exported, run, &plan) || early_end(exported, section, run, &stopped) >= 0)
        return true;
    return end_with_table(exported, section, run);
}

struct model *exported_model_create(const struct exported_model *exported, struct exported_run *run)
{
    bool *kept = memory_alloc((size_t)exported->model->case_count, sizeof *kept);
    kept[run->case_index] = true;
    struct exported_model table = {.book = exported->book};
    struct plan plan;
    bool made = adopt(&table, edit_keep_cases(exported->model, kept)) && plan_of(&table, 0, &plan);
    free(kept);
    if (made) {
        bool stopped = false;
        int row = early_end(&table, 0, run, &stopped);
        if (stopped && row > run->first_row)
            run->last_row = row;
        made = ends_with_table(&table, run, &plan) || end_with_table(&table, 0, run);
    }
    if (made)
        return table.model;
    model_free(table.model);
    return NULL;
}
