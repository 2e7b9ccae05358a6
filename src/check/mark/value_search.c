#include "check/mark/value_search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "check/mark/value_timing.h"

enum {
    TRIAL_ROWS = 25, /* by which a reading is judged */
    /* The steps that one file's readings may take with each method: some seconds at the worst.
     * Setting a reading up costs about as much as SETUP_STEPS. */
    MOST_STEPS_TRIED = 300000,
    SETUP_STEPS = 100,
    MOST_BLIND_COLUMNS = 6,  /* of a block in which nothing points to a variable */
    LEAST_TELLING_UNITS = 20 /* that a column must move by, for a match alone to show what it is */
};

/* A reading's merit is the fraction of its cells that match, plus these. */
static const double clue_merit = 0.3, set_method_merit = 0.2, truth_demerit = 1, absent_merit = 0.4;

struct reading {
    struct value_table table;
    double merit;
};

struct search {
    const struct number_runs *runs;
    struct arena *arena; /* of the result */
    bool *used;          /* by run */
    bool strict;
    long steps_tried;
    struct progress *progress;
    /* The block being read: the runs that start in one row. */
    const struct number_run *block;
    size_t block_size;
    struct timings timings;
    struct value_table trial;
    struct reading best;
};

static bool starts_right(const struct problem *set, int variable, const struct number_run *run)
{
    return value_is_printed_as(run, 0, problem_start_of(set, variable));
}

static int clues(const struct problem *set, int variable, const struct number_run *run)
{
    return assignment_names(set, variable, run->heading) + starts_right(set, variable, run);
}

static bool is_called_truth(const char *heading)
{
    static const char *const words[] = {"exact", "exat",   "exakt", "true",
                                        "analy", "actual", "error"};
    struct buffer folded = {0};
    bool called = false;
    text_add_lower(&folded, heading);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        called |= strstr(buffer_text(&folded), words[i]) != NULL;
    buffer_free(&folded);
    return called;
}

static bool moves(const struct number_run *run, int rows)
{
    for (int row = 1; row < rows; row++) {
        if (fabs(run->values[row] - run->values[0]) >= LEAST_TELLING_UNITS * run->units[row])
            return true;
    }
    return false;
}

/* What a reading's columns say for it, apart from the match. */
struct column_counts {
    int present, named, started, moving, truths;
    int distance; /* of the columns from the time */
};

static struct column_counts count_columns(const struct value_table *table)
{
    struct column_counts counts = {0};
    for (int i = 0; i < table->set->model->variable_count; i++) {
        const struct number_run *run = table->columns[i];
        if (!run)
            continue;
        counts.present++;
        counts.named += assignment_names(table->set, i, run->heading);
        counts.started += table->skipped || starts_right(table->set, i, run);
        counts.moving += moves(run, table->rows);
        counts.truths += is_called_truth(run->heading);
        counts.distance += table->time ? abs(run->top.column - table->time->top.column) : 0;
    }
    return counts;
}

static bool is_believable(const struct search *search, const struct value_table *table,
                          struct column_counts counts, double fraction)
{
    bool matches = fraction >= 0.6 && counts.moving > 0, starts = counts.started == counts.present;
    if (search->strict)
        return matches && starts && !counts.truths;
    bool whole = counts.present == table->set->model->variable_count;
    return matches || counts.named == counts.present ||
           (starts && whole && !table->skipped && search->timings.has_clock);
}

static void judge(struct search *search, struct timing timing)
{
    struct value_table table = search->trial;
    const struct problem *set = table.set;
    int width = set->model->variable_count,
        rows = timing.rows < table.rows ? timing.rows : table.rows;
    for (int i = 0; i < width; i++) {
        if (timing.time && table.columns[i] == timing.time)
            return;
    }
    table = (struct value_table){
        set,         timing.time,   table.columns,  rows < TRIAL_ROWS ? rows : TRIAL_ROWS,
        timing.step, timing.stride, timing.skipped, timing.step_is_inferred};
    struct method_match match;
    search->steps_tried += table.stride * table.rows;
    if (!method_match_best(&table, false, &match))
        return;
    table.rows = rows;
    struct column_counts counts = count_columns(&table);
    double fraction = 1 - (double)match.misses / match.cells;
    double merit = (fraction * counts.present + absent_merit * (width - counts.present)) / width +
                   clue_merit * (counts.named + counts.started) / width + timing.merit -
                   truth_demerit * counts.truths - 0.05 * (timing.skipped > 0) -
                   /* These only break ties: the very digits, more rows, nearer columns. */
                   0.05 * match.inexact / match.cells + 0.01 * fmin(rows, 10) -
                   1e-4 * counts.distance;
    if (match.replay.plan.method == set->plan.method)
        merit += set_method_merit * fraction;
    method_match_free(&match);
    if (merit <= search->best.merit || !is_believable(search, &table, counts, fraction))
        return;
    const struct number_run **kept = arena_alloc(search->arena, (size_t)width, sizeof(void *));
    table.columns = memcpy(kept, table.columns, (size_t)width * sizeof(void *));
    search->best = (struct reading){table, merit};
}

static void judge_timings(struct search *search)
{
    struct value_table *trial = &search->trial;
    trial->rows = 0;
    for (int i = 0; i < trial->set->model->variable_count; i++) {
        if (trial->columns[i] && (!trial->rows || trial->columns[i]->count < trial->rows))
            trial->rows = trial->columns[i]->count;
    }
    if (!trial->rows)
        return;
    struct timings timings = search->timings;
    if (!timings.has_clock)
        timings_add_unprinted(&timings, trial);
    for (int i = 0; i < timings.count; i++) {
        search->steps_tried += SETUP_STEPS;
        if (!timings.has_clock || timings.items[i].is_clock)
            judge(search, timings.items[i]);
    }
}

static bool goes_on(const struct search *search)
{
    return search->steps_tried < MOST_STEPS_TRIED &&
           progress_continue(search->progress, "Looking for values",
                             (double)search->steps_tried / MOST_STEPS_TRIED);
}

static bool is_free(const struct search *search, int variable, const struct number_run *run)
{
    for (int i = 0; i < variable; i++) {
        if (search->trial.columns[i] == run)
            return false;
    }
    return !search->used[run - search->runs->items];
}

/* Tries each column for a variable, the likeliest first, and then the variables after it. */
static void choose_column(struct search *search, int variable)
{
    const struct problem *set = search->trial.set;
    if (variable == set->model->variable_count) {
        judge_timings(search);
        return;
    }
    bool sure = false, pointed = false;
    for (int wanted = 2; wanted >= 0 && !sure; wanted--) {
        if (wanted == 0 &&
            (search->strict ||
             search->block_size > MOST_BLIND_COLUMNS + (size_t)set->model->variable_count))
            break;
        for (size_t i = 0; i < search->block_size && goes_on(search); i++) {
            const struct number_run *run = &search->block[i];
            if (!is_free(search, variable, run) || clues(set, variable, run) != wanted)
                continue;
            pointed |=
                wanted == 2 || (wanted == 1 && assignment_names(set, variable, run->heading));
            sure |= wanted == 2 && !is_called_truth(run->heading);
            search->trial.columns[variable] = run;
            choose_column(search, variable + 1);
        }
        sure |= pointed && wanted == 1;
    }
    search->trial.columns[variable] = NULL;
    if (!pointed && !search->strict && goes_on(search))
        choose_column(search, variable + 1);
}

static size_t block_size(const struct number_runs *runs, size_t first)
{
    struct address top = runs->items[first].top;
    size_t end = first + 1;
    while (end < runs->count && runs->items[end].top.sheet == top.sheet &&
           runs->items[end].top.row == top.row)
        end++;
    return end - first;
}

static void search_case(struct search *search, const struct problem *set)
{
    const struct number_runs *runs = search->runs;
    search->trial = (struct value_table){
        .set = set, .columns = memory_alloc((size_t)set->model->variable_count, sizeof(void *))};
    for (size_t first = 0; first < runs->count && goes_on(search); first += search->block_size) {
        search->block = &runs->items[first];
        search->block_size = block_size(runs, first);
        search->timings = timings_of_columns(set, search->block, search->block_size);
        choose_column(search, 0);
    }
    free(search->trial.columns);
}

static void keep_best(struct search *search, struct value_tables *tables)
{
    struct value_table table = search->best.table;
    for (int i = 0; i < table.set->model->variable_count; i++) {
        if (table.columns[i])
            search->used[table.columns[i] - search->runs->items] = true;
    }
    tables->items = memory_grow(tables->items, (size_t)tables->count, sizeof table);
    tables->items[tables->count++] = table;
}

struct value_tables value_search(const struct number_runs *runs,
                                 const struct assignment *assignment,
                                 const struct stepping_tables *known, struct progress *progress)
{
    struct value_tables tables = {0};
    struct search search = {runs, &tables.arena, .progress = progress,
                            .used = memory_alloc(runs->count, sizeof(bool))};
    for (size_t i = 0; i < runs->count; i++)
        search.used[i] = known->count && !runs->items[i].typed;
    for (bool found = true; found;) {
        search.strict = known->count || tables.count;
        search.best = (struct reading){.merit = -INFINITY};
        for (int i = 0; i < assignment->count; i++)
            search_case(&search, assignment->cases[i]);
        found = search.best.table.columns != NULL;
        if (found)
            keep_best(&search, &tables);
    }
    tables.gave_up = search.steps_tried >= MOST_STEPS_TRIED;
    free(search.used);
    return tables;
}

void value_tables_free(struct value_tables *tables)
{
    free(tables->items);
    arena_free(&tables->arena);
}
