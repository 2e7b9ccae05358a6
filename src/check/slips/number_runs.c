#include "check/slips/number_runs.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "spreadsheet/exported/data.h"

enum {
    MOST_DIGITS = 15, /* a spreadsheet keeps no more, and the rest is the round-off of a sum */
    /* Trailing zeros are lost, which shortens one value in ten. More short ones than this
     * percentage mean that the writer's digits vary. */
    MOST_SHORT_PERCENT = 30,
    MOST_DIGITS_DROPPED = 2,
};

/* The text above, passing over a row of units. */
static const char *heading_above(const struct spreadsheet *book, struct address top)
{
    for (int up = 1; up <= 2; up++) {
        const struct spreadsheet_cell *cell =
            spreadsheet_cell(book, (struct address){top.sheet, top.row - up, top.column});
        if (cell && cell->text && !strchr("([-:", cell->text[0]))
            return cell->text;
    }
    return "";
}

/* The powers of ten of a number's first digit, and of its last that is not 0. */
struct digit_span {
    int first, last;
};

static struct digit_span digits_of(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.*e", MOST_DIGITS - 1, fabs(value));
    const char *exponent = strchr(text, 'e'), *end = exponent;
    while (end[-1] == '0')
        end--;
    int first = (int)strtol(exponent + 1, NULL, 10), decimals = (int)(end - text) - 2;
    return (struct digit_span){first, first - decimals};
}

/* The greatest of the values, once the greatest tenth are put aside: a starting value, or one that
 * was mistyped, may have more digits than the column. */
struct leaders {
    int counts[700];
    int total;
};

enum { LEADER_ZERO = 350 };

static void leaders_add(struct leaders *leaders, int value)
{
    leaders->counts[LEADER_ZERO + value]++;
    leaders->total++;
}

static int leaders_top(const struct leaders *leaders)
{
    int aside = leaders->total > RUN_LEAST_ROWS ? 1 + leaders->total / 10 : 0;
    for (int at = (int)COUNT_OF(leaders->counts) - 1; at > 0; at--) {
        aside -= leaders->counts[at];
        if (aside < 0)
            return at - LEADER_ZERO;
    }
    return 0;
}

/* A column has so many decimals or so many significant digits. Whichever it is, the other rule
 * gives a finer digit than the true one, so the coarser of the two is right. */
static void find_units(struct number_run *run)
{
    struct digit_span *spans = memory_alloc((size_t)run->count, sizeof *spans);
    struct leaders decimals = {0}, figures = {0};
    for (int i = 0; i < run->count; i++) {
        spans[i] = digits_of(run->values[i]);
        if (run->values[i] == 0)
            continue;
        leaders_add(&decimals, spans[i].last < 0 ? -spans[i].last : 0);
        leaders_add(&figures, spans[i].first - spans[i].last + 1);
    }
    int most_decimals = leaders_top(&decimals), most_figures = leaders_top(&figures), shorter = 0;
    for (int i = 0; i < run->count; i++) {
        double place = -most_decimals;
        if (run->values[i] != 0)
            place = fmax(place, spans[i].first - most_figures + 1);
        run->units[i] = pow(10, run->values[i] == 0 ? place : fmin(place, spans[i].last));
        shorter += run->values[i] != 0 && spans[i].last > place;
    }
    /* Where digits vary, a value may have fewer than the one before it, and is held to its own.
     * Early values that are short because they are exact get no such allowance. */
    bool varies = 100 * shorter > MOST_SHORT_PERCENT * run->count;
    for (int i = 1, finest = spans[0].last; varies && i < run->count; i++) {
        if (spans[i].last >= finest && i > 1)
            run->units[i] = fmax(run->units[i], fmin(pow(10, fmin(spans[i].last, 0)),
                                                     run->units[i] * pow(10, MOST_DIGITS_DROPPED)));
        if (spans[i].last < finest)
            finest = spans[i].last;
    }
    free(spans);
}

static void add_run(struct number_runs *runs, const struct spreadsheet *book, struct address top)
{
    struct number_run run = {.top = top, .heading = heading_above(book, top), .typed = true};
    for (struct address at = top; isfinite(spreadsheet_value(book, at)); at.row++)
        run.count++;
    if (run.count < RUN_LEAST_ROWS)
        return;
    run.values = arena_alloc(&runs->arena, (size_t)run.count, sizeof *run.values);
    run.units = arena_alloc(&runs->arena, (size_t)run.count, sizeof *run.units);
    for (int i = 0; i < run.count; i++) {
        const struct spreadsheet_cell *cell =
            spreadsheet_cell(book, (struct address){top.sheet, top.row + i, top.column});
        run.values[i] = cell->value;
        run.typed &= !cell->formula;
    }
    find_units(&run);
    runs->items = memory_grow(runs->items, runs->count, sizeof run);
    runs->items[runs->count++] = run;
}

struct number_runs number_runs_find(const struct spreadsheet *book)
{
    struct number_runs runs = {0};
    for (int i = 0; i < book->sheet_count; i++) {
        /* Observations, and a model's values beside them, are nobody's table of steps. */
        if (exported_data_is_sheet(&book->sheets[i]))
            continue;
        for (size_t j = 0; j < book->sheets[i].cell_count; j++) {
            const struct spreadsheet_cell *cell = &book->sheets[i].cells[j];
            struct address above = {cell->at.sheet, cell->at.row - 1, cell->at.column};
            if (isfinite(cell->value) && !isfinite(spreadsheet_value(book, above)))
                add_run(&runs, book, cell->at);
        }
    }
    return runs;
}

void number_runs_free(struct number_runs *runs)
{
    free(runs->items);
    arena_free(&runs->arena);
}

static bool starts_with_name(const char *heading, const char *name)
{
    size_t length = strlen(name);
    if (strncmp(heading, name, length) != 0)
        return false;
    const char *rest = heading + length;
    /* An index, as in yn. */
    if (*rest && strchr("nik", *rest))
        rest++;
    /* y', y/2 and y*k are other quantities. */
    return !*rest || (!isalpha((unsigned char)*rest) && !strchr("'/*^", *rest));
}

bool heading_names(const char *heading, const char *name)
{
    struct buffer text = {0}, wanted = {0}, bracketed = {0};
    text_add_lower(&text, heading);
    text_add_lower(&wanted, name);
    buffer_format(&bracketed, " (%s)", buffer_text(&wanted));
    bool names = starts_with_name(buffer_text(&text), buffer_text(&wanted)) ||
                 strstr(buffer_text(&text), buffer_text(&bracketed));
    buffer_free(&text);
    buffer_free(&wanted);
    buffer_free(&bracketed);
    return names;
}
