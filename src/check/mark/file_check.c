#include "check/mark/file_check.h"

#include <limits.h>
#include <stdlib.h>

#include "check/mark/formula_marking.h"
#include "check/mark/sheet_check.h"
#include "check/mark/value_marking.h"
#include "check/mark/value_search.h"
#include "check/mark/workbook_tables.h"
#include "spreadsheet/read/delimited_sheet.h"
#include "spreadsheet/read/spreadsheet_file.h"

static void add_table(struct checked_file *file, struct checked_table *checked)
{
    file->tables = memory_grow(file->tables, (size_t)file->count, sizeof(void *));
    file->tables[file->count++] = checked;
}

/* A table of formulas, and the case of the problem that it is nearest to. */
struct attempt {
    struct sheet_check check;
    const struct problem *set;
    int distance;
};

static struct attempt open_attempt(const struct spreadsheet *book,
                                   const struct stepping_table *table,
                                   const struct assignment *assignment)
{
    struct attempt attempt = {.check = sheet_check_open(book, table), .distance = INT_MAX};
    for (int i = 0; i < assignment->count && attempt.distance > 0; i++) {
        struct departures departures = {.set = assignment->cases[i]};
        formula_marking_hold(&attempt.check, &departures, NULL);
        if (departures.distance < attempt.distance) {
            attempt.set = departures.set;
            attempt.distance = departures.distance;
        }
    }
    return attempt;
}

/* Only the tables nearest to the problem are blamed for departing from it. A workbook often holds
 * other exercises, and the same one at other steps. */
static void mark_tables(struct checked_file *file, const struct spreadsheet *book,
                        const struct stepping_tables *tables, const struct assignment *assignment,
                        struct progress *progress)
{
    struct number_runs runs = number_runs_find(book);
    struct value_tables bare = value_search(&runs, assignment, tables, progress);
    if (bare.gave_up)
        lines_note(&file->notes,
                   "%s: there are too many columns of values to try in every way, so a table may "
                   "have been missed; head each with its variable's name, or leave others out",
                   file->path);
    struct attempt *attempts = memory_alloc((size_t)tables->count, sizeof *attempts);
    int *distances = memory_alloc((size_t)bare.count, sizeof *distances), least = INT_MAX;
    for (int i = 0; i < tables->count; i++) {
        attempts[i] = open_attempt(book, &tables->items[i], assignment);
        least = attempts[i].distance < least ? attempts[i].distance : least;
    }
    for (int i = 0; i < bare.count; i++) {
        distances[i] = value_marking_distance(&bare.items[i]);
        least = distances[i] < least ? distances[i] : least;
    }
    for (int i = 0; i < tables->count; i++) {
        struct attempt *attempt = &attempts[i];
        struct departures departures = {.set = attempt->set,
                                        .checked = attempt->check.checked,
                                        .excused = attempt->distance > least};
        formula_marking_hold(&attempt->check, &departures, progress);
        add_table(file, sheet_check_close(&attempt->check));
    }
    for (int i = 0; i < bare.count; i++) {
        struct checked_table *checked =
            value_marking_check(book, &bare.items[i], distances[i] > least, progress);
        if (checked)
            add_table(file, checked);
    }
    free(distances);
    free(attempts);
    value_tables_free(&bare);
    number_runs_free(&runs);
}

static void explain_no_table(const struct spreadsheet *book, bool has_assignment,
                             struct error *error)
{
    struct number_runs runs = number_runs_find(book);
    const char *more = "nor is there a column of three numbers or more";
    if (runs.count && has_assignment)
        more = "and no columns of values match the problem; head each with its variable's name";
    else if (runs.count)
        more = "and bare values need the problem that was set: give --against MODEL";
    error_set(error, STATUS_USAGE, "no table here has formulas that step an equation, %s", more);
    number_runs_free(&runs);
}

/* Frees the book, which is NULL if it could not be read. */
static void check_book(struct checked_file *file, struct spreadsheet *book,
                       const struct assignment *assignment, struct progress *progress)
{
    if (!book)
        return;
    struct stepping_tables tables = workbook_tables_find(book);
    lines_note_all(&file->notes, file->path, &tables.notes);
    if (assignment)
        mark_tables(file, book, &tables, assignment, progress);
    for (int i = 0; !assignment && i < tables.count; i++)
        add_table(file, sheet_check_table(book, &tables.items[i], progress));
    if (!file->count)
        explain_no_table(book, assignment != NULL, &file->error);
    stepping_tables_free(&tables);
    spreadsheet_free(book);
}

static bool is_correct(const struct checked_file *file)
{
    for (int i = 0; i < file->count; i++) {
        if (file->tables[i]->verdict != TABLE_CORRECT)
            return false;
    }
    return file->count > 0;
}

struct checked_file file_check(const char *path, const struct assignment *assignment,
                               struct progress *progress)
{
    struct checked_file file = {.path = path}, other = {.path = path};
    struct spreadsheet *book = spreadsheet_is_file(path)
                                   ? spreadsheet_read(path, &file.error)
                                   : delimited_sheet_read(path, false, &file.notes, &file.error);
    bool guessed = file.notes.count > 0;
    check_book(&file, book, assignment, progress);
    if (!guessed || is_correct(&file))
        return file;
    /* Nobody is blamed on a guess at 1,000, if its other reading makes the table right. */
    book = delimited_sheet_read(path, true, &other.notes, &other.error);
    check_book(&other, book, assignment, progress);
    bool takes_other = is_correct(&other);
    checked_file_free(takes_other ? &file : &other);
    return takes_other ? other : file;
}

void checked_file_free(struct checked_file *file)
{
    for (int i = 0; i < file->count; i++)
        checked_table_free(file->tables[i]);
    free(file->tables);
    lines_free(&file->notes);
}
