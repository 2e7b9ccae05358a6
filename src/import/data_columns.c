#include "import/data_columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "language/lookup.h"

enum { MOST_COLUMNS = 1000, MOST_NAMES_LISTED = 8 };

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

/* Between spaces, the # of "# t y" is a cell of its own, and has moved the headings along. */
static int heading_shift(const struct data_layout *layout)
{
    return layout->grid.delimiter == ' ' && strcmp(text_at(layout->header, 0), "#") == 0;
}

static void name_column(struct choice *choice, struct data_column *column)
{
    struct data_layout *layout = choice->layout;
    struct arena *arena = &layout->grid.arena;
    int place = column->place + heading_shift(layout);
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
        if (!column.cell && !text_at(layout->header, place + heading_shift(layout))[0])
            continue;
        name_column(choice, &column);
        all[columns->count++] = column;
    }
    choice->first = all;
    choice->end = all + columns->count;
    return true;
}

/* An unquoted 85,5 or 1,200 between commas makes a cell too many, and the wrong number. */
static bool check_width(struct choice *choice)
{
    struct data_grid *grid = &choice->layout->grid;
    const struct data_column *after = choice->end;
    while (after > choice->first && !after[-1].has_heading)
        after--;
    bool splits_numbers = grid->delimiter == ',' || grid->delimiter == ' ';
    if (!splits_numbers || grid->across || after - choice->first < 2)
        return true;
    for (; after < choice->end; after++) {
        if (data_cell_is_value(after->cell))
            return data_grid_refuse(
                grid, after->cell, choice->error,
                "'%s' is in a column that has no heading; a number with a %s in it needs quotes",
                after->cell->text, grid->delimiter == ',' ? "comma" : "space");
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
    struct data_column *best = NULL, *first_spare = NULL;
    for (struct data_column *column = choice->first; column < choice->end; column++) {
        if (rank_as_time(column) > (best ? rank_as_time(best) : 0))
            best = column;
        if (!first_spare && is_spare(column))
            first_spare = column;
    }
    if (!best)
        best = first_spare;
    if (!best)
        return NULL;
    best->is_time = true;
    if (best->counts[DATA_NUMBER] && best->heading.time <= TIME_PERHAPS)
        lines_note(choice->notes, "%s is taken as the time, %s", best->title,
                   model_time(choice->headings->model));
    return best;
}

/* Series that were measured at different times stand side by side, each after its own time. */
static void share_out_times(struct choice *choice, struct data_column *time)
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
    data_grid_refuse(grid, column->cell, choice->error, "%s %s; head it with one of %s",
                     column->title, cause, buffer_text(&names));
    buffer_free(&names);
    return false;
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
        return data_grid_refuse(
            &choice->layout->grid, choice->first->cell, choice->error,
            "there is only one column of numbers; data need a time and a value");
    if (spares > 1 || wanted == SUBJECT_NONE || spare->heading.time >= TIME_BY_WORD ||
        strchr(spare->heading.words, '\'') || model_find(model, spare->heading.words) >= 0)
        return refuse_unknown(choice, spare);
    spare->heading.subject = wanted;
    lines_note(choice->notes, "%s is taken as %s", spare->title,
               choice->headings->subjects[wanted].name);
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
        if (sound && is_spare(column) && !column->heading.time && suggest(choice, column))
            sound = refuse_unknown(choice, column);
        if (count++ < MOST_NAMES_LISTED)
            buffer_format(&left_out, "%s%s", count > 1 ? ", " : "",
                          column->has_heading ? strchr(column->title, '\'') : column->title);
    }
    if (count)
        lines_note(choice->notes, "left out, as no variable of the model: %s%s",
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
        return data_grid_refuse(&layout->grid, choice.first->cell, error,
                                "there is no column of times; add one, headed %s",
                                model_time(headings->model));
    share_out_times(&choice, time);
    return assume_subject(&choice, wanted) && pair_with_arguments(&choice) &&
           account_for_rest(&choice);
}
