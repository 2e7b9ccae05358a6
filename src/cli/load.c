#include "cli/load.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "check/mark/sheet_check.h"
#include "check/mark/workbook_tables.h"
#include "import/cases/case_table.h"
#include "import/data/table.h"
#include "language/build.h"
#include "language/degrees.h"
#include "language/edit/edit.h"
#include "run/problem/case_check.h"
#include "run/problem/observations.h"
#include "spreadsheet/cells/formula_text.h"

static const struct {
    enum option_id option;
    enum setting setting;
} overrides[] = {
    {OPTION_METHOD, SETTING_METHOD},    {OPTION_STEP, SETTING_STEP}, {OPTION_UNTIL, SETTING_UNTIL},
    {OPTION_RTOL, SETTING_RTOL},        {OPTION_ATOL, SETTING_ATOL}, {OPTION_SEED, SETTING_SEED},
    {OPTION_STEP_COUNT, SETTING_STEPS}, {OPTION_STOP, SETTING_STOP},
};

static bool open_source(struct invocation *call, struct error *error)
{
    const struct options *options = &call->options;
    if (!options->lines.count)
        return source_open_for_choice(&call->source, options->model ? options->model : "usf",
                                      workbook_tables_find, error);
    struct buffer text = {0};
    for (size_t i = 0; i < options->lines.count; i++)
        buffer_format(&text, "%s\n", options->lines.items[i]);
    bool opened = source_from_text(&call->source, "-e", buffer_text(&text), error);
    buffer_free(&text);
    return opened;
}

static bool changes_model(const struct options *options)
{
    bool changes =
        options->given[OPTION_SET] || options->given[OPTION_CASES] || options->given[OPTION_DATA];
    for (size_t i = 0; i < COUNT_OF(overrides); i++)
        changes |= options->given[overrides[i].option] != NULL;
    return changes;
}

static int refuse_with_tables(struct invocation *call, const struct error *error)
{
    const struct source *source = &call->source;
    int status = console_error(&call->console, error, source->name, "");
    struct buffer list = {0}, line = {0};
    for (int i = 0; i < source->tables.count; i++) {
        buffer_cut(&line, 0);
        source_describe_table(source, i, &line);
        buffer_format(&list, "%4d  ", i + 1);
        text_add_visible(&list, line.data, line.length);
        buffer_add_char(&list, '\n');
    }
    file_send(STANDARD_ERROR, buffer_text(&list), list.length);
    buffer_free(&line);
    buffer_free(&list);
    return status;
}

static void note_unverified(struct source *source)
{
    /* There is a whole model only where every table has been verified already. */
    if (source->tables.whole_model)
        return;
    struct sheet_check check = sheet_check_open(source->book, source->table);
    struct checked_table *checked = sheet_check_close(&check);
    if (!checked->verified && source->table->method)
        lines_note(&source->notes, "this model does not give all of the sheet's rows; 'eulertab "
                                   "check' says where they part");
    checked_table_free(checked);
}

static void note_mended(struct source *source)
{
    int slips = stepping_table_slips(source->table);
    const struct sheet_remark *first = source->table->remarks;
    if (!slips) {
        note_unverified(source);
        return;
    }
    while (first->kind != REMARK_SLIP)
        first++;
    lines_note(&source->notes,
               "this is the mended model: the sheet has %s %s, which 'eulertab check' explains",
               slips == 1 ? "a slip at" : "slips, the first at", address_text(first->cell).text);
}

/* The screen has its own list of tables and its own account of the slips, but options that change
 * the model need to know which one they are for. */
static int choose_table(struct invocation *call, const struct command *command)
{
    struct source *source = &call->source;
    const char *wanted = call->options.given[OPTION_TABLE];
    bool left_to_screen = command == command_bare() && !changes_model(&call->options);
    if (!wanted)
        source_choose_whole(source);
    int count = source->tables.count;
    struct error error;
    if (wanted && !source->book) {
        error_set(&error, STATUS_USAGE, "--table is for a workbook, which %s is not", source->name);
        return invocation_fail(call, &error);
    }
    if (wanted) {
        char *end;
        long number = strtol(wanted, &end, 10);
        if (*end || number < 1 || number > count) {
            error_set(&error, STATUS_USAGE,
                      "there is no table '%s'; --table takes a number from this list:", wanted);
            return refuse_with_tables(call, &error);
        }
        source_choose_table(source, (int)number - 1);
    } else if (count > 1 && !left_to_screen) {
        error_set(&error, STATUS_USAGE, "it has %d tables; choose one with --table N:", count);
        return refuse_with_tables(call, &error);
    }
    if (source->book && !left_to_screen)
        note_mended(source);
    return STATUS_DONE;
}

static bool same_words(const char *text_a, struct span a, const char *text_b, struct span b)
{
    size_t length = a.end - a.start;
    return length == b.end - b.start && memcmp(text_a + a.start, text_b + b.start, length) == 0;
}

/* Takes the text, and frees it. */
static bool rewrite(struct invocation *call, char *text, struct error *error)
{
    struct model *model = model_parse(text, error);
    free(text);
    if (model) {
        model_free(call->model);
        call->model = model;
    }
    return model != NULL;
}

static bool differs_between_cases(const struct model *model, struct target target)
{
    const struct statement *first = edit_find(model, 0, target);
    for (int i = 1; i < model->case_count; i++) {
        const struct statement *other = edit_find(model, i, target);
        if (other == first)
            continue;
        if (!first || !other || !same_words(model->text, first->value, model->text, other->value))
            return true;
    }
    return false;
}

static bool override(struct invocation *call, struct target target, const char *value,
                     struct error *error)
{
    const char *table = call->options.given[OPTION_CASES];
    if (table && differs_between_cases(call->model, target))
        lines_note(&call->options.notes, "%s is %s in every case, in place of the values in %s",
                   target.symbol < 0 ? setting_name(target.setting)
                                     : call->model->symbols[target.symbol].name,
                   value, table);
    return edit_check_value(value, error) &&
           rewrite(call, edit_set(call->model, EDIT_EVERY_CASE, target, value), error);
}

static bool apply_set(struct invocation *call, const char *assignment, struct error *error)
{
    struct target target = {0};
    const char *value = edit_read_assignment(call->model, assignment, &target.symbol, error);
    if (!value)
        return false;
    /* Only the old text shows that the angle was in degrees. The new one may have its own warning.
     */
    struct lines doubts = {0};
    size_t warnings = call->model->warning_count;
    degrees_warn_of_radians(call->model, target.symbol, value, &doubts);
    bool applied = override(call, target, value, error);
    if (applied && doubts.count && call->model->warning_count <= warnings)
        lines_note(&call->options.notes, "%s", doubts.items[0]);
    lines_free(&doubts);
    return applied;
}

/* Whether a refused value was meant for --steps or --methods. A comma may also be a decimal mark,
 * or lie between a function's arguments. */
static bool looks_like_list(enum option_id option, const char *value)
{
    return strchr(value, ',') && !strchr(value, '(') &&
           (option == OPTION_METHOD || (option == OPTION_STEP && strchr(value, '.')));
}

static void note_replaced_sets(const struct model *model, struct options *options)
{
    const char **earlier = memory_alloc((size_t)model->symbol_count, sizeof *earlier);
    for (size_t i = 0; i < options->sets.count; i++) {
        const char *assignment = options->sets.items[i];
        int symbol;
        /* An error is reported when the value is applied. */
        if (!edit_read_assignment(model, assignment, &symbol, NULL))
            continue;
        if (earlier[symbol] && strcmp(earlier[symbol], assignment) != 0)
            lines_note(&options->notes, "--set %s is replaced by the later --set %s",
                       earlier[symbol], assignment);
        earlier[symbol] = assignment;
    }
    int step = model->step_symbol;
    if (step >= 0 && earlier[step] && options->given[OPTION_STEP])
        lines_note(&options->notes, "--set %s is replaced by --step %s", earlier[step],
                   options->given[OPTION_STEP]);
    free(earlier);
}

/* Two of step, count and end give the third, so where the options give two, the model's goes. */
static bool unset_third(struct invocation *call, struct error *error)
{
    const char *const *given = call->options.given;
    if (!given[OPTION_STEP_COUNT] || (!given[OPTION_STEP] && !given[OPTION_UNTIL]))
        return true;
    if (given[OPTION_STEP] && given[OPTION_UNTIL])
        return error_set(error, STATUS_USAGE,
                         "give two of --step, --step-count and --until; the third follows");
    return rewrite(call, edit_unset(call->model, given[OPTION_STEP] ? SETTING_UNTIL : SETTING_STEP),
                   error);
}

static bool apply_options(struct invocation *call, struct error *error)
{
    const struct options *options = &call->options;
    note_replaced_sets(call->model, &call->options);
    if (!unset_third(call, error))
        return false;
    for (size_t i = 0; i < options->sets.count; i++) {
        if (!apply_set(call, options->sets.items[i], error))
            return error_blame(error, "--set %s", options->sets.items[i]);
    }
    for (size_t i = 0; i < COUNT_OF(overrides); i++) {
        const char *value = options->given[overrides[i].option];
        if (!value || override(call, (struct target){-1, overrides[i].setting}, value, error))
            continue;
        const char *name = option_specs[overrides[i].option].name;
        if (looks_like_list(overrides[i].option, value))
            error_set(error, STATUS_USAGE, "it takes one; compare and export take a list as --%ss",
                      name);
        return error_blame(error, "--%s %s", name, value);
    }
    return true;
}

static bool method_exists(const char *name)
{
    return method_find(name, NULL) != NULL;
}

static bool take_cases(struct invocation *call, const char *path, struct buffer *table,
                       struct error *error)
{
    struct encoding encoding;
    if (!file_read_text(path, table, &encoding, error))
        return false;
    char *text = case_table_apply(call->model, buffer_text(table), method_exists,
                                  &call->source.notes, error);
    if (!text)
        return false;
    if (!rewrite(call, text, error))
        return error_blame(error, "with these cases");
    return true;
}

static int apply_cases(struct invocation *call, const char *path)
{
    struct buffer table = {0};
    struct error error;
    int status = STATUS_DONE;
    if (!take_cases(call, path, &table, &error))
        status = console_error(&call->console, &error, path, buffer_text(&table));
    buffer_free(&table);
    return status;
}

/* Builds the model from `text` and each file of data in turn. */
static int apply_data(struct invocation *call, const char *text, int section)
{
    const struct lines *paths = &call->options.data;
    char *current = memory_text(text);
    struct error error;
    int status = STATUS_DONE;
    for (size_t i = 0; status == STATUS_DONE && i < paths->count; i++) {
        char *next =
            data_table_apply(current, section, paths->items[i], &call->source.notes, &error);
        if (!next) {
            status = console_error(&call->console, &error,
                                   error.located ? call->source.name : paths->items[i], current);
            break;
        }
        free(current);
        current = next;
    }
    if (status == STATUS_DONE && !rewrite(call, memory_text(current), &error))
        status = console_error(&call->console, &error, call->source.name, current);
    free(current);
    return status;
}

/* By its very name, else in any letter case and with any kind of space; -1 if there is none. */
static int find_named_case(const struct model *model, const char *wanted)
{
    struct arena scratch = {0};
    const char *plain = case_table_plain_name(wanted, &scratch);
    int exact = -1, loose = -1;
    for (int i = model->case_count - 1; i >= 0; i--) {
        if (strcmp(model->cases[i].name, wanted) == 0)
            exact = i;
        if (text_same_ignoring_case(case_table_plain_name(model->cases[i].name, &scratch), plain))
            loose = i;
    }
    arena_free(&scratch);
    return exact >= 0 ? exact : loose;
}

/* A number wins over a name. */
static int find_case(const struct model *model, const char *wanted, struct lines *notes)
{
    char *end;
    long number = strtol(wanted, &end, 10);
    int named = find_named_case(model, wanted);
    if (*end || number < 1 || number > model->case_count)
        return named;
    if (named >= 0 && named != number - 1)
        lines_note(notes,
                   "--case %s counts from 1, and gives '%s'; the case named '%s' is --case %d",
                   wanted, model->cases[number - 1].name, wanted, named + 1);
    return (int)number - 1;
}

static bool choose_cases(struct invocation *call, bool all_by_default, struct error *error)
{
    const struct model *model = call->model;
    const char *wanted = call->options.given[OPTION_CASE];
    if (wanted ? text_same_ignoring_case(wanted, "all") : all_by_default) {
        int named = wanted ? find_named_case(model, wanted) : -1;
        if (named >= 0 && model->case_count > 1)
            lines_note(&call->options.notes,
                       "--case %s gives every case; the one named '%s' is --case %d", wanted,
                       model->cases[named].name, named + 1);
        call->cases = (struct case_range){0, model->case_count, true};
        return true;
    }
    call->cases =
        (struct case_range){wanted ? find_case(model, wanted, &call->options.notes) : 0, 1, false};
    if (call->cases.first < 0)
        return error_set(
            error, STATUS_USAGE,
            "there is no case '%s'; give all, a number from 1 to %d, or a name such as '%s'",
            wanted, model->case_count, model->cases[0].name);
    return true;
}

/* Whether two errors, each in its own text, point at the same words, or both at none. */
static bool blame_same_words(const struct error *a, const char *text_a, const struct error *b,
                             const char *text_b)
{
    if (!a->located || !b->located)
        return a->located == b->located;
    return same_words(text_a, a->span, text_b, b->span);
}

/* The fault is shown in the user's own text if it is there too; else an option brought it in. */
static int fail_in_rewritten(struct invocation *call, struct error *error)
{
    const char *text = call->model->text, *original = buffer_text(&call->source.text);
    struct error own = {0};
    struct model *unchanged = model_parse(original, &own);
    bool in_original = unchanged && !case_check_all(unchanged, NULL, &own) &&
                       blame_same_words(&own, original, error, text);
    model_free(unchanged);
    if (in_original) {
        error->span = own.span;
        return console_error(&call->console, error, call->source.name, original);
    }
    if (error->located) {
        struct span line = text_line_at(text, error->span.start);
        error_blame(error, "with '%.*s'", (int)(line.end - line.start), text + line.start);
    }
    return invocation_fail(call, error);
}

static void note_late_starts(struct invocation *call)
{
    for (int i = 0; i < call->cases.count; i++) {
        /* `show` takes a model that cannot run. */
        struct problem *problem = problem_create(call->model, call->cases.first + i, NULL, NULL);
        if (problem)
            observations_note_late_start(problem, &call->source.notes);
        problem_free(problem);
    }
}

int load_model(struct invocation *call, const struct command *command)
{
    struct source *source = &call->source;
    struct error error;
    if (!open_source(call, &error))
        return console_error(&call->console, &error, source->name, buffer_text(&source->text));
    if (choose_table(call, command) != STATUS_DONE)
        return STATUS_USAGE;
    call->model = model_parse(buffer_text(&source->text), &error);
    /* Data go in last, where --case can say whose they are, unless the equations need them. */
    bool has_data = call->options.data.count > 0, data_first = !call->model;
    if (data_first && !has_data)
        return console_error(&call->console, &error, source->name, buffer_text(&source->text));
    if (data_first && apply_data(call, buffer_text(&source->text), SECTION_SHARED) != STATUS_DONE)
        return STATUS_USAGE;
    const char *cases = call->options.given[OPTION_CASES];
    if (cases && apply_cases(call, cases) != STATUS_DONE)
        return STATUS_USAGE;
    if (!apply_options(call, &error) || !choose_cases(call, command->every_case, &error))
        return invocation_fail(call, &error);
    bool one_case = call->options.given[OPTION_CASE] && call->cases.count == 1;
    if (has_data && !data_first &&
        apply_data(call, call->model->text, one_case ? call->cases.first : SECTION_SHARED) !=
            STATUS_DONE)
        return STATUS_USAGE;
    if (command->model == MODEL_TO_RUN && !case_check_all(call->model, NULL, &error))
        return fail_in_rewritten(call, &error);
    if (command->omits_run_notes && call->model->data_count)
        note_late_starts(call);
    return STATUS_DONE;
}
