#include "figure/plots/plot_data.h"

#include "figure/plots/data_layer.h"
#include "figure/plots/solution.h"

typedef void layer_action(const struct data_layer *layer, struct figure *figure,
                          struct panel *panel);

static bool all_cases_alike(const struct data_layer *layer, const struct plot_sources *sources)
{
    for (int i = 1; i < sources->case_count; i++) {
        if (!data_layer_is_alike(layer, sources->cases[i].problem))
            return false;
    }
    return true;
}

/* Points take the paint of their curve. Those that several curves share are drawn once, plain. */
static void visit_column(struct figure *figure, const struct plot_sources *sources, int column,
                         layer_action *act)
{
    const struct plot_columns *columns = &sources->choice.columns;
    struct panel *panel = figure_panel(figure, column);
    struct data_layer layer = {
        .problem = sources->cases[0].problem, .x = columns->x.index, .y = columns->y[column].index};
    if (sources->run_count == 1) {
        layer.paint = (struct paint){PAINT_CURVE, column};
        if (columns->count > 1)
            layer.owner = symbol_label(column_symbol(layer.problem->model, layer.y));
    }
    if (all_cases_alike(&layer, sources)) {
        act(&layer, figure, panel);
        return;
    }
    for (int i = 0; i < sources->case_count; i++) {
        layer.problem = sources->cases[i].problem;
        layer.paint = (struct paint){PAINT_CURVE, i};
        layer.owner = layer.problem->name;
        act(&layer, figure, panel);
    }
}

static void visit(struct figure *figure, const struct plot_sources *sources, layer_action *act)
{
    const struct plot_columns *columns = &sources->choice.columns;
    for (int i = 0; i < columns->count; i++) {
        if (columns->x.kind == PLOTTED_VALUE && columns->y[i].kind == PLOTTED_VALUE)
            visit_column(figure, sources, i, act);
    }
}

void plot_data_widen_axes(struct figure *figure, const struct plot_sources *sources)
{
    visit(figure, sources, data_layer_widen);
}

static size_t count_layers(const struct figure *figure)
{
    size_t count = 0;
    for (int i = 0; i < figure->panel_count; i++)
        count += figure->panels[i].layer_count;
    return count;
}

bool plot_data_add(struct figure *figure, const struct plot_sources *sources)
{
    size_t before = count_layers(figure);
    visit(figure, sources, data_layer_add);
    return count_layers(figure) > before;
}
