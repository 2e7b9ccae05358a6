#include "tui/actions/figure_menu.h"

#include <string.h>

#include "tui/actions/change.h"

static bool is_same_column(struct plot_column one, struct plot_column other)
{
    return one.kind == other.kind && one.index == other.index;
}

static bool are_same(const struct plot_columns *one, const struct plot_columns *other)
{
    if (one->count != other->count || !is_same_column(one->x, other->x))
        return false;
    for (int i = 0; i < one->count; i++) {
        if (!is_same_column(one->y[i], other->y[i]))
            return false;
    }
    return true;
}

int figure_menu_find(const struct figure_menu *menu, const struct plot_columns *columns)
{
    for (int i = 0; i < menu->count; i++) {
        if (are_same(&menu->items[i].columns, columns))
            return i;
    }
    return -1;
}

struct listed_figure listed_figure_of(const struct model *model, const struct plot_columns *columns)
{
    struct plot_choice choice = {.columns = *columns};
    return (struct listed_figure){*columns, !plot_column_is_time(columns->x) &&
                                                plot_choice_has_field(&choice, model)};
}

struct figure_menu figure_menu_of(const struct session *session)
{
    const struct model *model = session->model;
    struct plot_choices own = plot_choices_of(model, session->case_index);
    struct plot_columns usual = plot_choice_default(model).columns;
    struct figure_menu menu = {0};
    for (int i = 0; i < own.count; i++)
        menu.items[menu.count++] = listed_figure_of(model, &own.items[i].columns);
    if (figure_menu_find(&menu, &usual) < 0)
        menu.items[menu.count++] = listed_figure_of(model, &usual);
    while (menu.phase < menu.count && !menu.items[menu.phase].has_field)
        menu.phase++;
    if (menu.phase == menu.count)
        menu.items[menu.count++] = (struct listed_figure){plot_choice_phase(model).columns, true};
    return menu;
}

void figure_menu_add_words(const struct model *model, const struct plot_columns *columns,
                           struct buffer *out)
{
    for (int i = 0; i < columns->count; i++) {
        buffer_add(out, i ? ", " : "");
        plot_column_add_name(model, columns->y[i], out);
    }
    if (plot_column_is_time(columns->x))
        return;
    buffer_add(out, " against ");
    plot_column_add_name(model, columns->x, out);
}

static const struct statement *first_plot_in(const struct model *model, int section)
{
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        if (statement_is_setting(statement, SETTING_PLOT) && statement->section == section)
            return statement;
    }
    return NULL;
}

static void add_another_head(const struct model *model, struct buffer *out)
{
    buffer_format(out, "%s%s: ", strstr(model->text, "\r\n") ? "\r\n" : "\n",
                  setting_name(SETTING_PLOT));
}

/* A first setting would take the usual figure away, so that one is written out after it. */
static char *text_with(const struct session *session, const struct plot_columns *columns)
{
    const struct model *model = session->model;
    const struct statement *first = first_plot_in(model, session->case_index);
    if (!first)
        first = first_plot_in(model, SECTION_SHARED);
    struct buffer words = {0};
    char *text;
    figure_menu_add_words(model, columns, &words);
    add_another_head(model, &words);
    if (first) {
        text =
            edit_replace(model, (struct span){first->value.start, first->value.start}, words.data);
    } else {
        struct plot_columns usual = plot_choice_default(model).columns;
        figure_menu_add_words(model, &usual, &words);
        text = edit_set(model, session->case_index, (struct target){-1, SETTING_PLOT}, words.data);
    }
    buffer_free(&words);
    return text;
}

bool figure_menu_keep(struct context *context, const struct plot_columns *columns,
                      struct error *error)
{
    const struct session *session = &context->session;
    struct plot_choices own = plot_choices_of(session->model, session->case_index);
    for (int i = 0; i < own.count; i++) {
        if (are_same(&own.items[i].columns, columns))
            return true;
    }
    if (context->broken)
        return error_set(error, STATUS_USAGE, "the model's text has an error");
    return change_commit(context, text_with(session, columns), CHANGE_TRIAL, session->case_index,
                         error);
}
