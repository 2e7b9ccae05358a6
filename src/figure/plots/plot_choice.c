#include "figure/plots/plot_choice.h"

const char *scaling_name(enum scaling scaling)
{
    static const char *const names[] = {[SCALING_AUTOMATIC] = "auto",
                                        [SCALING_SHARED] = "shared",
                                        [SCALING_SEPARATE] = "separate",
                                        [SCALING_LOG] = "log"};
    return scaling < COUNT_OF(names) ? names[scaling] : NULL;
}

static bool is_observed(const struct model *model, int series)
{
    for (size_t i = 0; i < model->data_count; i++) {
        if (&model->symbols[model->data[i].symbol] == model_series(model, series))
            return true;
    }
    return false;
}

struct plot_choice plot_choice_default(const struct model *model)
{
    struct plot_choice choice = {0};
    int series_count = model_series_count(model), room = PLOT_MOST_COLUMNS;
    for (int i = 0; i < series_count; i++)
        room -= is_observed(model, i);
    for (int i = 0; i < series_count && choice.columns.count < PLOT_MOST_COLUMNS; i++) {
        if (is_observed(model, i) || (i < model->variable_count && room-- > 0))
            choice.columns.y[choice.columns.count++].index = 1 + i;
    }
    return choice;
}

struct plot_choice plot_choice_phase(const struct model *model)
{
    if (model->variable_count == 1)
        return (struct plot_choice){
            .columns = {.y = {{.index = 1}}, .count = 1}, .directions = true, .equilibria = true};
    return (struct plot_choice){.columns = {.x.index = 1, .y = {{.index = 2}}, .count = 1},
                                .equilibria = true};
}

struct plot_choices plot_choices_of(const struct model *model, int case_index)
{
    struct plot_columns columns[PLOT_MOST_SETTINGS];
    struct plot_choices choices = {.count = plot_settings_read(model, case_index, columns)};
    if (choices.count == 0)
        return (struct plot_choices){{plot_choice_default(model)}, 1};
    for (int i = 0; i < choices.count; i++)
        choices.items[i].columns = columns[i];
    return choices;
}

static bool is_time_or_variable(struct plot_column column, const struct model *model)
{
    return column.kind == PLOTTED_VALUE && column.index <= model->variable_count;
}

bool plot_choice_has_field(const struct plot_choice *choice, const struct model *model)
{
    const struct plot_columns *columns = &choice->columns;
    return columns->count == 1 && is_time_or_variable(columns->x, model) &&
           is_time_or_variable(columns->y[0], model) && !plot_column_is_time(columns->y[0]) &&
           columns->x.index != columns->y[0].index;
}
