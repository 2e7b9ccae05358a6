#include "check/recover/table_groups.h"

#include <stdlib.h>

#include "check/recover/step_expansion.h"

/* What one column's new value is made from. */
struct usage {
    variable_set variables;
    int left, right; /* the columns that its cells lie between */
    bool multiplies;
};

variable_set variable_bit(int variable)
{
    return (variable_set)1 << variable;
}

static void join(variable_set *sets, int count, int a, int b)
{
    variable_set joined = sets[a] | sets[b];
    for (int i = 0; i < count; i++) {
        if (joined & variable_bit(i))
            sets[i] = joined;
    }
}

/* `users` has, by term, the variables whose new values depend on it. */
static void add_usage(const struct step_graph *graph, int variable, struct usage *usage,
                      variable_set *users)
{
    bool *parts = graph_reach(graph, &graph->next[variable], 1);
    for (int place = 0; place < graph->count; place++) {
        const struct term *term = &graph->terms[place];
        if (!parts[place])
            continue;
        usage->multiplies |= term->kind == TERM_MULTIPLY;
        if (term->kind == TERM_VARIABLE || term->kind == TERM_EARLIER)
            usage->variables |= variable_bit(term->variable);
        if (term->kind != TERM_CELL)
            continue;
        /* A column of steps serves every table beside it. */
        if (graph->terms[graph_inner(graph, place)].operand_count)
            users[place] |= variable_bit(variable);
        if (term->moves && term->at.column < usage->left)
            usage->left = term->at.column;
        if (term->moves && term->at.column > usage->right)
            usage->right = term->at.column;
    }
    free(parts);
}

static void survey_row(struct table_layout *all, int row, struct usage *usages,
                       variable_set *sharing)
{
    struct step_graph graph = step_expand(all, row);
    variable_set *users = memory_alloc((size_t)graph.count, sizeof *users);
    for (int i = 0; i < all->count; i++)
        add_usage(&graph, i, &usages[i], users);
    for (int place = 0; place < graph.count; place++) {
        for (int i = 0; i < all->count; i++) {
            if (users[place] & variable_bit(i))
                sharing[i] |= users[place];
        }
    }
    free(users);
    graph_free(&graph);
}

struct table_groups table_groups_find(struct table_layout *all)
{
    struct table_groups groups = {0};
    struct usage usages[LAYOUT_MOST_VARIABLES] = {0};
    variable_set sharing[LAYOUT_MOST_VARIABLES] = {0};
    for (int i = 0; i < all->count; i++) {
        usages[i].left = usages[i].right = all->columns[i];
        groups.systems[i] = groups.families[i] = variable_bit(i);
    }
    /* A slip on one row may hide what a column reads. */
    survey_row(all, all->first_row, usages, sharing);
    survey_row(all, all->first_row + 1, usages, sharing);
    for (int i = 0; i < all->count; i++) {
        enum column_kind kind = table_layout_profile(all, all->columns[i]).kind;
        if (!usages[i].multiplies && (kind == COLUMN_CLOCK || kind == COLUMN_CONSTANT) &&
            (kind == COLUMN_CLOCK || usages[i].left == usages[i].right))
            groups.clocks |= variable_bit(i);
    }
    for (int i = 0; i < all->count; i++) {
        for (int j = 0; j < all->count; j++) {
            if (i == j || (groups.clocks & (variable_bit(i) | variable_bit(j))))
                continue;
            bool reads = usages[i].variables & variable_bit(j);
            if (reads) {
                join(groups.systems, all->count, i, j);
                groups.read |= variable_bit(j);
            }
            if (reads || (sharing[i] & variable_bit(j)) ||
                (usages[i].left < all->columns[j] && all->columns[j] < usages[i].right))
                join(groups.families, all->count, i, j);
        }
    }
    return groups;
}
