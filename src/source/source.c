#include "source/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "import/xpp/xpp.h"
#include "language/split/splitter.h"
#include "source/catalog.h"
#include "spreadsheet/cells/formula_text.h"
#include "spreadsheet/read/spreadsheet_file.h"
#include "system/file.h"

bool source_from_text(struct source *source, const char *name, const char *text,
                      struct error *error)
{
    struct buffer bytes = {0};
    buffer_add(&bytes, text);
    source->name = memory_text(name);
    bool decoded = encoding_decode(&bytes, &source->text, &source->encoding, error);
    buffer_free(&bytes);
    return decoded;
}

/* The result has no file of its own, so it is saved under a new name. */
static bool translate(struct source *source, struct error *error)
{
    struct buffer text = {0};
    const char *name = file_base_name(source->name);
    bool translated = xpp_translate(buffer_text(&source->text),
                                    text_is_valid(name, strlen(name)) ? name : "XPPAUT model",
                                    &text, &source->notes, error);
    buffer_free(translated ? &source->text : &text);
    if (translated) {
        source->text = text;
        source->encoding = (struct encoding){CHARSET_UTF8, false};
    }
    return translated;
}

void source_choose_table(struct source *source, int index)
{
    source->table = &source->tables.items[index];
    buffer_cut(&source->text, 0);
    buffer_add(&source->text, source->table->model);
    lines_free(&source->notes);
    lines_note_all(&source->notes, NULL, &source->tables.data_notes);
    if (!source->table->method)
        lines_note(&source->notes, "the sheet steps by none of eulertab's methods, so these rows "
                                   "are not the sheet's; only the equations are");
}

static void close_workbook(struct source *source)
{
    stepping_tables_free(&source->tables);
    spreadsheet_free(source->book);
    source->table = NULL;
    source->book = NULL;
}

void source_choose_whole(struct source *source)
{
    if (!source->tables.whole_model)
        return;
    buffer_cut(&source->text, 0);
    buffer_add(&source->text, source->tables.whole_model);
    close_workbook(source);
}

void source_describe_table(const struct source *source, int index, struct buffer *out)
{
    enum { MOST_NAMED = 3 };
    const struct stepping_table *table = &source->tables.items[index];
    int slips = stepping_table_slips(table);
    buffer_format(out, "%s, rows %d to %d:", source->book->sheets[table->sheet].name,
                  table->first_row + 1, table->last_row + 1);
    for (int i = 0; i < table->variable_count && i < MOST_NAMED; i++)
        buffer_format(out, "%s %s (%s)", i ? "," : "", table->variables[i].name,
                      column_letters(table->variables[i].column).text);
    if (table->variable_count > MOST_NAMED)
        buffer_format(out, " and %d more", table->variable_count - MOST_NAMED);
    buffer_format(out, "; %s, step %s", table->method ? table->method : "no known method",
                  number_brief(table->step, 6).text);
    if (slips)
        buffer_format(out, "; %d slip%s", slips, plural_ending((size_t)slips));
}

/* Its model has no file of its own, so it is saved under a new name. */
static bool open_workbook(struct source *source, table_search *search, struct error *error)
{
    source->book = spreadsheet_read(source->name, error);
    if (!source->book)
        return false;
    source->tables = search(source->book);
    const struct stepping_tables *tables = &source->tables;
    if (!tables->count)
        return error_set(error, STATUS_USAGE,
                         "it has no table of formulas that steps a differential equation%s%s",
                         tables->notes.count ? "; " : "",
                         tables->notes.count ? tables->notes.items[0] : "");
    int first = 0;
    while (first < tables->count && !stepping_table_slips(&tables->items[first]))
        first++;
    source_choose_table(source, first < tables->count ? first : 0);
    return true;
}

static bool refuse_missing(const char *name, struct error *error)
{
    struct suggestion near = {.typed = name};
    for (const struct catalog_entry *entry = catalog; entry->name; entry++)
        suggestion_offer(&near, entry->name);
    if (near.best)
        return error_set(error, STATUS_USAGE, "no such file or built-in model; did you mean '%s'?",
                         near.best);
    return error_set(error, STATUS_USAGE, "no such file or built-in model; %s",
                     strchr(name, '=') ? "an equation goes after -e"
                                       : "'eulertab list' names the built-in ones");
}

const char *source_find_built_in(const char *name)
{
    const struct catalog_entry *entry = catalog;
    while (entry->name && strcmp(entry->name, name) != 0)
        entry++;
    return entry->text;
}

bool source_is_built_in(const struct source *source)
{
    return !source->path && source_find_built_in(source->name);
}

bool source_open_for_choice(struct source *source, const char *name, table_search *search,
                            struct error *error)
{
    if (source_find_built_in(name))
        return source_from_text(source, name, source_find_built_in(name), error);
    bool standard = strcmp(name, "-") == 0;
    source->name = memory_text(standard ? "stdin" : name);
    if (!standard && !file_exists(name))
        return refuse_missing(name, error);
    if (!standard && spreadsheet_is_file(name))
        return open_workbook(source, search, error);
    if (!file_read_text(name, &source->text, &source->encoding, error))
        return false;
    if (xpp_recognise(name, buffer_text(&source->text), &source->notes))
        return translate(source, error);
    source->path = standard || !file_is_regular(name) ? NULL : memory_text(name);
    return true;
}

bool source_open(struct source *source, const char *name, table_search *search, struct error *error)
{
    if (!source_open_for_choice(source, name, search, error))
        return false;
    source_choose_whole(source);
    if (source->tables.count > 1)
        return error_set(
            error, STATUS_USAGE,
            "it has %d tables; 'eulertab show' with --table N and -o writes one as a model",
            source->tables.count);
    return true;
}

const char *source_title(const char *text, struct arena *arena)
{
    struct statements statements = {0};
    const char *title = "";
    /* A title above an error is still a title. */
    statements_read(text, arena, &statements, NULL);
    for (int i = 0; i < statements.count && !title[0]; i++) {
        const struct statement *at = &statements.items[i];
        if (statement_is_setting(at, SETTING_TITLE) && at->text)
            title = at->text;
    }
    free(statements.items);
    return title;
}

void source_free(struct source *source)
{
    free(source->name);
    free(source->path);
    buffer_free(&source->text);
    lines_free(&source->notes);
    close_workbook(source);
    *source = (struct source){0};
}
