#include "check/mark/workbook_tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/mark/exported_model.h"
#include "check/mark/sheet_check.h"
#include "check/slips/table_finder.h"
#include "language/build.h"
#include "language/edit/edit.h"
#include "language/event_times.h"
#include "spreadsheet/exported/data.h"

enum sheet_standing {
    SHEET_UNKNOWN,  /* it is not a run's */
    SHEET_VERIFIED, /* it follows the model */
    SHEET_ALTERED,  /* it was exported, and no longer follows the model */
    SHEET_ADAPTIVE,
    SHEET_OF_DATA,
};

/* One attempt to read the workbook as a model that it carries. */
struct reading {
    struct arena arena;
    enum sheet_standing *standings; /* by sheet */
    struct stepping_table *tables;  /* by sheet, where it is verified */
    int altered;                    /* sheets */
    const char *whole_model;
};

static bool times_follow(const struct spreadsheet *book, const struct stepping_table *table,
                         const struct plan *plan)
{
    for (int row = table->first_row; row <= table->last_row; row++) {
        double time =
            spreadsheet_value(book, (struct address){table->sheet, row, table->time_column});
        double expected = plan_time(plan, row - table->first_row);
        /* The plan rounds its times, but by far less than a millionth of a step. */
        if (!(fabs(time - expected) <= 1e-6 * fabs(plan->step)))
            return false;
    }
    return true;
}

/* Fills in the table, if each of its rows is what the model makes of the row before. */
static bool verify_run(struct reading *reading, const struct exported_model *exported,
                       struct exported_run run)
{
    struct model *model = exported_model_create(exported, &run);
    if (!model)
        return false;
    struct table_variable variables[MODEL_MOST_VARIABLES];
    for (int i = 0; i < model->variable_count; i++)
        variables[i] = (struct table_variable){model_variable(model, i)->name, run.columns[i]};
    struct stepping_table table = {.sheet = run.start_time.sheet,
                                   .first_row = run.first_row,
                                   .last_row = run.last_row,
                                   .time_column = run.start_time.column,
                                   .method = exported_run_method(&run)->name,
                                   .variables = variables,
                                   .variable_count = model->variable_count,
                                   .model = model->text};
    struct sheet_check check = sheet_check_open(exported->book, &table);
    bool verified = check.checked->verified && check.steps == run.last_row - run.first_row &&
                    times_follow(exported->book, &table, &check.problem->plan);
    if (verified) {
        table.start = check.problem->plan.start;
        table.step = check.problem->plan.step;
        reading->tables[table.sheet] = stepping_table_copy(&table, &reading->arena);
    }
    checked_table_free(sheet_check_close(&check));
    model_free(model);
    return verified;
}

static struct exported_model copy_model(const struct spreadsheet *book, const struct model *model)
{
    return (struct exported_model){book, model_parse(model->text, NULL)};
}

/* A case's first sheet changes the model. Any later one compares another method or step. */
static enum sheet_standing read_run(struct reading *reading, struct exported_model *whole,
                                    const struct exported_run *run, bool is_first)
{
    const struct method *method = exported_run_method(run);
    if (method && method_is_adaptive(method))
        return SHEET_ADAPTIVE;
    struct exported_model own = copy_model(whole->book, whole->model);
    bool verified =
        own.model && exported_model_take_run(&own, run) && verify_run(reading, &own, *run);
    if (verified && is_first) {
        model_free(whole->model);
        *whole = own;
    } else {
        model_free(own.model);
    }
    return verified ? SHEET_VERIFIED : SHEET_ALTERED;
}

static struct reading read_as(const struct spreadsheet *book, int model_sheet,
                              const struct model *model)
{
    struct reading reading = {0};
    size_t sheets = (size_t)book->sheet_count;
    reading.standings = arena_alloc(&reading.arena, sheets, sizeof *reading.standings);
    reading.tables = arena_alloc(&reading.arena, sheets, sizeof *reading.tables);
    bool *met = arena_alloc(&reading.arena, (size_t)model->case_count, sizeof *met);
    struct exported_model whole = copy_model(book, model);
    bool sound = whole.model && exported_model_take_shared(&whole, model_sheet);
    int cases = 0, verified_cases = 0;
    for (int i = 0; i < book->sheet_count; i++) {
        struct exported_run run;
        if (exported_data_is_sheet(&book->sheets[i]))
            reading.standings[i] = SHEET_OF_DATA;
        if (!exported_run_find(book, i, model, &run))
            continue;
        bool is_first = !met[run.case_index];
        met[run.case_index] = true;
        reading.standings[i] = sound ? read_run(&reading, &whole, &run, is_first) : SHEET_ALTERED;
        reading.altered += reading.standings[i] == SHEET_ALTERED;
        cases += is_first;
        verified_cases += is_first && reading.standings[i] == SHEET_VERIFIED;
    }
    if (cases > 0 && verified_cases == cases) {
        char *text = edit_keep_cases(whole.model, met);
        reading.whole_model = arena_copy_text(&reading.arena, text);
        free(text);
    }
    model_free(whole.model);
    return reading;
}

/* The times of events were given names, to have input cells. The model keeps its own form unless
 * one of those has been changed. */
static struct reading read_best(const struct spreadsheet *book, int model_sheet,
                                const struct model *model)
{
    struct reading plain = read_as(book, model_sheet, model);
    struct model *named = plain.altered ? event_times_create_model(model) : NULL;
    if (!named)
        return plain;
    struct reading other = read_as(book, model_sheet, named);
    model_free(named);
    bool is_better = other.altered < plain.altered;
    arena_free(is_better ? &plain.arena : &other.arena);
    return is_better ? other : plain;
}

/* Whether a sheet could hold a table that the reading does not account for. */
static bool needs_finder(const struct spreadsheet *book, int model_sheet,
                         const struct reading *reading)
{
    for (int i = 0; i < book->sheet_count; i++) {
        const char *name = book->sheets[i].name;
        bool has_no_table = i == model_sheet || strcmp(name, "Summary") == 0 ||
                            strcmp(name, "Overview") == 0 || strcmp(name, "Compare") == 0;
        if (reading->standings[i] == SHEET_ALTERED ||
            (reading->standings[i] == SHEET_UNKNOWN && !has_no_table))
            return true;
    }
    return false;
}

static void merge(struct stepping_tables *tables, const struct spreadsheet *book,
                  const struct reading *reading)
{
    struct stepping_table *found = tables->items;
    int found_count = tables->count;
    tables->items = memory_alloc((size_t)found_count + (size_t)book->sheet_count, sizeof *found);
    tables->count = 0;
    bool has_others = false;
    for (int sheet = 0; sheet < book->sheet_count; sheet++) {
        enum sheet_standing standing = reading->standings[sheet];
        const char *name = book->sheets[sheet].name;
        if (standing == SHEET_VERIFIED) {
            tables->items[tables->count++] =
                stepping_table_copy(&reading->tables[sheet], &tables->arena);
        } else if (standing == SHEET_ADAPTIVE) {
            lines_note(&tables->notes, "%s is not read, since its method chose its own steps",
                       name);
        } else if (standing == SHEET_ALTERED) {
            lines_note(&tables->notes,
                       "%s no longer follows the model that it was exported from, so it is read "
                       "from its formulas alone",
                       name);
        }
        bool is_finders = standing == SHEET_UNKNOWN || standing == SHEET_ALTERED;
        for (int i = 0; is_finders && i < found_count; i++) {
            if (found[i].sheet == sheet) {
                tables->items[tables->count++] = found[i];
                has_others = true;
            }
        }
    }
    free(found);
    if (reading->whole_model && !has_others)
        tables->whole_model = arena_copy_text(&tables->arena, reading->whole_model);
}

/* Takes the model, and gives it back with the observations that the Data sheet has now. */
static struct model *take_data(const struct spreadsheet *book, struct model *model,
                               struct lines *notes)
{
    int sheet = 0;
    while (sheet < book->sheet_count && !exported_data_is_sheet(&book->sheets[sheet]))
        sheet++;
    char *text = sheet < book->sheet_count ? exported_data_take(book, sheet, model, notes) : NULL;
    if (!text)
        return model;
    struct error error;
    struct model *changed = model_parse(text, &error);
    free(text);
    if (!changed) {
        lines_note(notes, "the changes to the data on %s are not taken: %s",
                   book->sheets[sheet].name, error.message);
        return model;
    }
    model_free(model);
    return changed;
}

struct stepping_tables workbook_tables_find(const struct spreadsheet *book)
{
    struct buffer text = {0};
    int model_sheet = exported_text_find(book, &text);
    struct model *model = model_sheet >= 0 ? model_parse(buffer_text(&text), NULL) : NULL;
    buffer_free(&text);
    if (!model)
        return table_finder_search(book);
    struct lines notes = {0};
    model = take_data(book, model, &notes);
    struct reading reading = read_best(book, model_sheet, model);
    model_free(model);
    struct stepping_tables tables = {0};
    if (needs_finder(book, model_sheet, &reading))
        tables = table_finder_search(book);
    merge(&tables, book, &reading);
    tables.data_notes = notes;
    arena_free(&reading.arena);
    return tables;
}
