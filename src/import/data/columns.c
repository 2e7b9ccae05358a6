#include "import/data/columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/word_list.h"
#include "language/expr/lookup.h"

enum { MOST_COLUMNS = 1000, MOST_CELLS = 4000000, MOST_NAMES_LISTED = 8 };

struct choice {
    struct data_layout *layout;
    struct data_headings *headings;
    struct data_column *first, *end;
    struct lines *notes;
    struct error *error;
};

static size_t count_values(const struct data_column *column)
{
    return column->counts[DATA_NUMBER] + column->counts[DATA_DATE] + column->counts[DATA_CLOCK];
}

static const char *text_at(const struct data_line *line, int place)
{
    const struct data_cell *cell = line ? data_line_cell(line, place) : NULL;
    return cell && cell->kind == DATA_TEXT ? cell->text : "";
}

static void name_column(struct choice *choice, struct data_column *column)
{
    struct data_layout *layout = choice->layout;
    struct arena *arena = &layout->grid.arena;
    int place = column->place;
    const char *text = text_at(layout->header, place), *below = text_at(layout->units, place);
    const char *kind = layout->grid.across ? "row" : "column";
    column->heading = data_headings_find(choice->headings, text);
    column->has_heading = text[0] || below[0];
    if (text[0])
        column->cell = data_line_cell(layout->header, place);
    if (below[0] && column->heading.subject == SUBJECT_NONE &&
        column->heading.time <= TIME_PERHAPS && !column->heading.unit[0])
        column->heading = data_headings_find(
            choice->headings, text[0] ? arena_format(arena, "%s (%s)", text, below) : below);
    else if (below[0] && !column->heading.unit[0])
        column->heading.unit = data_heading_split(arena_format(arena, "_/%s", below), arena).unit;
    column->names_cases = text_same_ignoring_case(text, "case") &&
                          column->heading.subject == SUBJECT_NONE && !count_values(column);
    if (column->has_heading)
        column->title = arena_format(arena, "the %s '%s'", kind, text[0] ? text : below);
    else
        column->title = arena_format(arena, "%s %d", kind, column->place + 1);
}

static bool list_columns(struct choice *choice, struct data_columns *columns)
{
    struct data_layout *layout = choice->layout;
    struct data_grid *grid = &layout->grid;
    struct data_column *all = columns->items = memory_alloc(MOST_COLUMNS, sizeof *all);
    for (size_t i = layout->first; i < grid->count; i++) {
        const struct data_line *line = &grid->lines[i];
        for (size_t j = 0; j < line->count && !data_line_is_comment(line); j++) {
            const struct data_cell *cell = &line->cells[j];
            if (cell->place >= MOST_COLUMNS)
                return data_grid_refuse(grid, cell, choice->error,
                                        "this is over the limit of %s columns of data",
                                        number_count(MOST_COLUMNS).text);
            struct data_column *column = &all[cell->place];
            column->counts[cell->kind]++;
            if (!column->cell)
                column->cell = cell;
        }
    }
    for (int place = 0; place < MOST_COLUMNS; place++) {
        struct data_column column = all[place];
        column.place = place;
        if (!column.cell && !text_at(layout->header, place)[0])
            continue;
        name_column(choice, &column);
        all[columns->count++] = column;
    }
    choice->first = all;
    choice->end = all + columns->count;
    /* Each column is read down all the lines, however empty they are. */
    if (columns->count * (grid->count - layout->first) > MOST_CELLS)
        return error_set(choice->error, STATUS_USAGE, "the table is over the limit of %s cells",
                         number_count(MOST_CELLS).text);
    return true;
}

/* An unquoted 85,5 or 1,200 between commas makes a cell too many, and the wrong number. */
static bool check_width(struct choice *choice)
{
    struct data_grid *grid = &choice->layout->grid;
    const struct data_line *header = choice->layout->header;
    bool splits_numbers = grid->delimiter == ',' || grid->delimiter == ' ';
    if (!splits_numbers || grid->across || !header || header->count < 2)
        return true;
    int next = header->cells[header->count - 1].place + 1;
    for (const struct data_column *column = choice->first; column < choice->end; column++) {
        if (column->place == next && data_cell_is_value(column->cell))
            return data_grid_refuse(
                grid, column->cell, choice->error,
                "'%s' is in a column that has no heading; a number with a %s in it needs quotes",
                column->cell->text, grid->delimiter == ',' ? "comma" : "space");
    }
    return true;
}

static bool is_spare(const struct data_column *column)
{
    return !column->is_time && column->heading.subject == SUBJECT_NONE &&
           count_values(column) > column->counts[DATA_TEXT];
}

/* A count of days beside the dates is the time as its author meant it, so numbers go first. */
static int rank_as_time(const struct data_column *column)
{
    enum time_sign sign = column->heading.time;
    if (column->heading.subject != SUBJECT_NONE || !count_values(column))
        return 0;
    if (!column->counts[DATA_NUMBER])
        return 2 * TIME_PERHAPS + 1 + (column->counts[DATA_DATE] > 0);
    return sign > TIME_PERHAPS ? 2 * (int)sign + 1 : 2 * (int)sign;
}

static struct data_column *choose_time(struct choice *choice)
{
    struct data_column *best = NULL, *leftmost = NULL;
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        if (rank_as_time(column) > (best ? rank_as_time(best) : 0))
            best = column;
        if (!leftmost && count_values(column) > column->counts[DATA_TEXT])
            leftmost = column;
    }
    if (!best && leftmost && is_spare(leftmost))
        best = leftmost;
    if (!best)
        return NULL;
    best->is_time = true;
    if (best->counts[DATA_NUMBER] && best->heading.time <= TIME_PERHAPS)
        lines_note(choice->notes, "%s is taken as the time, %s", best->title,
                   model_time(choice->headings->model));
    return best;
}

static bool refuse_timeless(struct choice *choice)
{
    struct data_grid *grid = &choice->layout->grid;
    for (const struct data_column *column = choice->first; column < choice->end; column++) {
        for (size_t i = choice->layout->first; column->heading.time && i < grid->count; i++) {
            const struct data_cell *cell = data_line_cell(&grid->lines[i], column->place);
            if (cell->kind == DATA_TEXT)
                return data_grid_refuse(grid, cell, choice->error,
                                        "'%s', in %s, is not a number or a date", cell->text,
                                        column->title);
        }
    }
    return error_set(choice->error, STATUS_USAGE, "there is no column of times; head one with %s",
                     model_time(choice->headings->model));
}

/* Series that were measured at different times stand side by side, each after its own time. */
static void assign_times(struct choice *choice, struct data_column *time)
{
    struct data_column *latest = time;
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        if (is_spare(column) && column->counts[DATA_CLOCK] && latest->counts[DATA_DATE] &&
            !latest->clock) {
            latest->clock = column;
            column->is_time = column->is_time_of_day = true;
        } else if (is_spare(column) && time->heading.time > TIME_PERHAPS &&
                   column->counts[DATA_NUMBER] &&
                   strcmp(column->heading.words, time->heading.words) == 0) {
            latest = column;
            column->is_time = true;
        }
        column->time = latest;
    }
}

static bool has_column(const struct choice *choice, int subject)
{
    for (const struct data_column *column = choice->first; column < choice->end; column++) {
        if (column->heading.subject == subject)
            return true;
    }
    return false;
}

/* The name or label without a column that a heading may be a slip for, or NULL. */
static const char *suggest(const struct choice *choice, const struct data_column *column)
{
    struct suggestion near = {.typed = column->heading.words};
    for (int i = 0; i < choice->headings->subject_count && !strchr(near.typed, '\''); i++) {
        const struct data_subject *subject = &choice->headings->subjects[i];
        if (has_column(choice, i))
            continue;
        suggestion_offer(&near, subject->name);
        if (subject->label)
            suggestion_offer(&near, subject->label);
    }
    return near.best;
}

static bool refuse_unknown(struct choice *choice, const struct data_column *column)
{
    const struct model *model = choice->headings->model;
    struct data_grid *grid = &choice->layout->grid;
    const char *meant = suggest(choice, column), *cause;
    if (meant)
        return data_grid_refuse(grid, column->cell, choice->error,
                                "%s has an unknown name; did you mean '%s'?", column->title, meant);
    if (!column->has_heading)
        cause = "has no heading";
    else if (model_find(model, column->heading.words) >= 0)
        cause = "names something that the model defines, and that is not measured";
    else
        cause = "has an unknown name";
    struct buffer names = {0};
    for (int i = 0; i < choice->headings->subject_count && i < MOST_NAMES_LISTED; i++) {
        const struct data_subject *subject = &choice->headings->subjects[i];
        buffer_format(&names, "%s%s", i ? ", " : "", subject->name);
        if (subject->label)
            buffer_format(&names, " (%s)", subject->label);
    }
    data_grid_refuse(grid, column->cell, choice->error,
                     "%s %s; head it with a name of the model: %s; or %s, if it is the time%s",
                     column->title, cause, buffer_text(&names), model_time(model),
                     column->has_heading ? "; or put it in (brackets), to leave it out" : "");
    buffer_free(&names);
    return false;
}

static void take_as(struct choice *choice, struct data_column *column, int subject)
{
    column->heading.subject = subject;
    lines_note(choice->notes, "%s is taken as %s", column->title,
               choice->headings->subjects[subject].name);
}

/* A heading that only contains a name may be about something else, as "Room temperature" is. So it
 * counts only where that gives every unknown column a name of its own. */
static void match_by_words(struct choice *choice)
{
    size_t count = (size_t)(choice->end - choice->first);
    int *subjects = memory_alloc(count, sizeof *subjects);
    bool settles_all = true;
    for (size_t i = 0; settles_all && i < count; i++) {
        subjects[i] = SUBJECT_NONE;
        if (!is_spare(&choice->first[i]))
            continue;
        subjects[i] = data_headings_find_within(choice->headings, choice->first[i].heading.words);
        settles_all = subjects[i] != SUBJECT_NONE && !has_column(choice, subjects[i]);
        for (size_t j = 0; j < i; j++)
            settles_all &= subjects[j] != subjects[i];
    }
    for (size_t i = 0; settles_all && i < count; i++) {
        if (subjects[i] != SUBJECT_NONE)
            take_as(choice, &choice->first[i], subjects[i]);
    }
    free(subjects);
}

static const char *lower_words(struct choice *choice, const char *words)
{
    struct buffer lower = {0};
    text_add_lower(&lower, words);
    return arena_take(&choice->layout->grid.arena, &lower);
}

/* A word that any measurement could have, or one that the name is the initial of, as T is of
 * Temperature. Another heading may well be of something else. */
static bool may_stand_for(struct choice *choice, const struct data_column *column, int subject)
{
    const char *words = lower_words(choice, column->heading.words);
    const char *name = lower_words(choice, choice->headings->subjects[subject].name);
    if (strchr(name, '\'') && word_list_has("slope gradient derivative rate", words))
        return true;
    return !words[0] || (strlen(words) > 2 && strncmp(words, name, strlen(name)) == 0) ||
           word_list_has("value values data observed observation observations measured "
                         "measurement measurements reading readings count counts",
                         words);
}

/* Where no heading is known, one column of numbers beside the time can still be only one thing. */
static bool assume_subject(struct choice *choice, int wanted)
{
    const struct model *model = choice->headings->model;
    struct data_column *spare = NULL;
    int spares = 0;
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        if (column->heading.subject != SUBJECT_NONE)
            return true;
        bool has_numbers = !column->is_time && column->counts[DATA_NUMBER];
        if (has_numbers && spares++ == 0)
            spare = column;
    }
    if (!spare)
        return error_set(choice->error, STATUS_USAGE,
                         "there is only one column of numbers; data need a time and a value");
    if (spares > 1 || wanted == SUBJECT_NONE || spare->heading.time >= TIME_BY_WORD ||
        strchr(spare->heading.words, '\'') || model_find(model, spare->heading.words) >= 0 ||
        !may_stand_for(choice, spare, wanted))
        return refuse_unknown(choice, spare);
    take_as(choice, spare, wanted);
    return true;
}

/* The variable v, if the column is for an input function f(v); else NULL. */
static const char *argument_of(const struct choice *choice, const struct data_column *column)
{
    int subject = column->heading.subject;
    const struct lookup *input = subject >= 0 ? choice->headings->subjects[subject].input : NULL;
    if (!input || input->of_time || !input->argument)
        return NULL;
    return data_headings_subject(choice->headings, input->argument) >= 0 ? input->argument : NULL;
}

static struct data_column *find_argument(const struct choice *choice,
                                         const struct data_column *column)
{
    const char *name = argument_of(choice, column);
    for (struct data_column *other = choice->first; name && other < choice->end; other++) {
        if (other->heading.subject == data_headings_subject(choice->headings, name))
            return other;
    }
    return NULL;
}

/* In a table of f(v) with no times, v stands in for them. */
static struct data_column *argument_as_time(struct choice *choice)
{
    struct data_column *argument = NULL;
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        if (rank_as_time(column))
            return NULL;
        if (!argument)
            argument = find_argument(choice, column);
    }
    if (argument) {
        argument->is_time = true;
        argument->heading.unit = "";
    }
    return argument;
}

static bool pair_with_arguments(struct choice *choice)
{
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        const char *name = argument_of(choice, column);
        const struct data_column *argument = find_argument(choice, column);
        if (argument)
            column->time = argument;
        else if (name && column->time->heading.time > TIME_PERHAPS)
            return data_grid_refuse(&choice->layout->grid, column->cell, choice->error,
                                    "%s is for a function of %s, so it needs a column headed %s",
                                    column->title, name, name);
        else if (!name && column->heading.subject >= 0 && !column->is_time &&
                 column->time->heading.subject >= 0)
            return data_grid_refuse(&choice->layout->grid, column->cell, choice->error,
                                    "%s needs a column of times", column->title);
    }
    return true;
}

static void note_repeats(struct choice *choice)
{
    for (const struct data_column *column = choice->first; column < choice->end; column++) {
        const struct data_column *earlier = choice->first;
        while (earlier->heading.subject != column->heading.subject)
            earlier++;
        if (earlier < column && column->heading.subject >= 0)
            lines_note(choice->notes, "%s is taken as further measurements of %s", column->title,
                       choice->headings->subjects[column->heading.subject].name);
    }
}

/* Numbers that are plainly no series of their own: row numbers, errors, or a slope or an exact
 * solution, as in a table that was printed here. */
static bool is_bookkeeping(struct choice *choice, const struct data_column *column)
{
    const char *words = column->heading.words;
    if (!column->has_heading || !words[0] || column->heading.time || words[0] == '(' ||
        strpbrk(words, "'_") || model_find(choice->headings->model, words) >= 0)
        return true;
    return word_list_has(
        "no no. nr # id index row step trial run replicate sample sd se std error uncertainty",
        lower_words(choice, words));
}

static bool account_for_rest(struct choice *choice)
{
    struct buffer left_out = {0};
    int count = 0;
    bool sound = true;
    for (struct data_column *column = choice->first; sound && column < choice->end; column++) {
        if (column->heading.subject == SUBJECT_SEVERAL)
            sound = data_grid_refuse(
                &choice->layout->grid, column->cell, choice->error,
                "%s fits more than one name of the model; spell it as the model does",
                column->title);
        if (column->heading.subject >= 0 && !column->is_time)
            continue;
        column->time = NULL;
        if (column->is_time || column->names_cases ||
            !(count_values(column) || (column->has_heading && column->counts[DATA_TEXT])))
            continue;
        if (sound && is_spare(column) && !column->heading.time &&
            (suggest(choice, column) || !is_bookkeeping(choice, column)))
            sound = refuse_unknown(choice, column);
        if (count++ < MOST_NAMES_LISTED)
            buffer_format(&left_out, "%s%s", count > 1 ? ", " : "",
                          column->has_heading ? strchr(column->title, '\'') : column->title);
    }
    if (count)
        lines_note(choice->notes, "left out, as not a variable of the model: %s%s",
                   buffer_text(&left_out), count > MOST_NAMES_LISTED ? " and more" : "");
    buffer_free(&left_out);
    return sound;
}

bool data_columns_read(struct data_layout *layout, struct data_headings *headings, int wanted,
                       struct data_columns *columns, struct lines *notes, struct error *error)
{
    struct choice choice = {.layout = layout, .headings = headings, .notes = notes, .error = error};
    if (!list_columns(&choice, columns) || !check_width(&choice))
        return false;
    struct data_column *time = argument_as_time(&choice);
    if (!time)
        time = choose_time(&choice);
    if (!time)
        return refuse_timeless(&choice);
    assign_times(&choice, time);
    match_by_words(&choice);
    note_repeats(&choice);
    return assume_subject(&choice, wanted) && pair_with_arguments(&choice) &&
           account_for_rest(&choice);
}
