#include "check/slips/table_finder.h"

#include <stdlib.h>

#include "check/recover/state_columns.h"
#include "check/recover/table_groups.h"
#include "check/slips/table_reading.h"
#include "spreadsheet/cells/formula_text.h"

enum { MOST_TABLES = 2000 };

/* The state columns that start on one row. */
struct band {
    const struct spreadsheet *book;
    int sheet;
    const struct state_column *states;
    int count;
    struct table_groups groups;
    struct stepping_tables *tables;
};

struct attempt {
    struct table_layout layout;
    struct table_step step;
    enum reading reading;
};

static struct table_layout lay_out(const struct band *band, variable_set members)
{
    struct table_layout layout = {.book = band->book,
                                  .sheet = band->sheet,
                                  .first_row = band->states[0].first_row,
                                  .time_column = -1};
    for (int i = 0; i < band->count; i++) {
        if (!(members & variable_bit(i)))
            continue;
        if (!layout.count || band->states[i].last_row < layout.last_row)
            layout.last_row = band->states[i].last_row;
        layout.columns[layout.count++] = band->states[i].column;
    }
    return layout;
}

static struct attempt attempt_reading(const struct band *band, variable_set members)
{
    struct attempt attempt = {.layout = lay_out(band, members)};
    attempt.reading = table_reading_start(&attempt.layout, &attempt.step);
    return attempt;
}

static void drop(struct attempt *attempt)
{
    graph_free(&attempt->step.graph);
    table_layout_free(&attempt->layout);
}

static enum reading reading_of(const struct band *band, variable_set members)
{
    struct attempt attempt = attempt_reading(band, members);
    drop(&attempt);
    return attempt.reading;
}

/* As the recovered of an epidemic gain what the infected lose. */
static bool is_fed_by_another(const struct table_step *step, int variable)
{
    int own = step->rates.places[variable];
    bool fed = false;
    for (int i = 0; i < step->rates.count && step->graph.terms[own].operand_count; i++) {
        bool *parts = graph_reach(&step->graph, &step->rates.places[i], 1);
        for (int place = 0; i != variable && place < step->graph.count; place++)
            fed |= parts[place] && step_method_same(&step->graph, place, own);
        free(parts);
    }
    return fed;
}

/* A total or an area that is kept beside a table reads its variables, but is not stepped as they
 * are. One whose change is headed as a slope is meant to be. */
static bool may_be_tally(const struct band *band, const struct attempt *attempt, int member)
{
    int variable = table_layout_variable(&attempt->layout, band->states[member].column);
    if (variable < 0 || (band->groups.read & variable_bit(member)))
        return false;
    return attempt->reading != READING_DOUBTFUL ||
           (attempt->step.rates.powers[variable] != 2 &&
            !is_fed_by_another(&attempt->step, variable) &&
            !table_step_has_slope_column(&attempt->layout, &attempt->step, variable) &&
            attempt->step.graph.terms[attempt->step.graph.next[variable]].stages <= 2 &&
            attempt->layout.count > 1);
}

static void read_system(const struct band *band, variable_set members)
{
    struct attempt attempt = attempt_reading(band, members);
    variable_set core = members;
    for (int i = 0; attempt.reading != READING_SOUND && i < band->count; i++) {
        if (may_be_tally(band, &attempt, i))
            core &= ~variable_bit(i);
    }
    if (core && core != members && reading_of(band, core) == READING_SOUND) {
        drop(&attempt);
        attempt = attempt_reading(band, core);
        for (int i = 0; i < band->count; i++) {
            struct address at = {band->sheet, band->states[i].first_row, band->states[i].column};
            if (members & ~core & variable_bit(i))
                lines_note(&band->tables->notes,
                           "the column from %s on the sheet '%s' is not stepped as the table that "
                           "it reads is, and is taken for a running total",
                           address_text(at).text, band->book->sheets[band->sheet].name);
        }
    }
    table_reading_finish(&attempt.layout, &attempt.step, attempt.reading, band->tables);
    drop(&attempt);
}

static bool leads(variable_set set, int member)
{
    return (set & (variable_bit(member) | (variable_bit(member) - 1))) == variable_bit(member);
}

/* Systems that lie among each other are one table if one step and method serve them all. */
static void read_family(const struct band *band, variable_set family)
{
    bool same_rows = true, several = false;
    int last_row = lay_out(band, family).last_row;
    for (int i = 0; i < band->count; i++) {
        if (family & variable_bit(i)) {
            same_rows &= band->states[i].last_row == last_row;
            several |= band->groups.systems[i] != family;
        }
    }
    if (several && same_rows && reading_of(band, family) == READING_SOUND) {
        read_system(band, family);
        return;
    }
    for (int i = 0; i < band->count; i++) {
        if ((family & variable_bit(i)) && leads(band->groups.systems[i], i))
            read_system(band, band->groups.systems[i]);
    }
}

static void search_band(struct band *band)
{
    struct table_layout all = lay_out(band, ~(variable_set)0);
    band->groups = table_groups_find(&all);
    table_layout_free(&all);
    for (int i = 0; i < band->count; i++) {
        if (!(band->groups.clocks & variable_bit(i)) && leads(band->groups.families[i], i))
            read_family(band, band->groups.families[i]);
    }
}

struct stepping_tables table_finder_search(const struct spreadsheet *book)
{
    struct stepping_tables tables = {0};
    for (int sheet = 0; sheet < book->sheet_count; sheet++) {
        struct state_columns states = state_columns_find(book, sheet);
        for (size_t first = 0; first < states.count && tables.count < MOST_TABLES;) {
            struct band band = {book, sheet, states.items + first, .tables = &tables};
            while (first < states.count && band.count < LAYOUT_MOST_VARIABLES &&
                   states.items[first].first_row == band.states[0].first_row) {
                band.count++;
                first++;
            }
            search_band(&band);
        }
        free(states.items);
    }
    if (tables.count >= MOST_TABLES)
        lines_note(&tables.notes, "only the first %d tables are read", tables.count);
    return tables;
}
