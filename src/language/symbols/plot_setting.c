#include "language/symbols/plot_setting.h"

bool plot_settings_check(const struct model *model, struct error *error)
{
    int in_section = 0;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        if (statement->kind == STATEMENT_SECTION)
            in_section = 0;
        if (!statement_is_setting(statement, SETTING_PLOT))
            continue;
        if (++in_section > PLOT_MOST_SETTINGS)
            return error_at(error, statement->whole, "a case is limited to %d plots",
                            PLOT_MOST_SETTINGS);
        struct plot_columns columns;
        struct error cause;
        if (!statement->text[0])
            return error_at(error, statement->head,
                            "plot needs what to draw, as in plot: y, or plot: y against x");
        if (!plot_columns_read(model, statement->text, &columns, &cause))
            return error_at(error, statement->value, "%s", cause.message);
    }
    return true;
}

int plot_settings_read(const struct model *model, int section,
                       struct plot_columns columns[PLOT_MOST_SETTINGS])
{
    int count = 0;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        if (statement_is_setting(statement, SETTING_PLOT) && statement->section == section)
            plot_columns_read(model, statement->text, &columns[count++], NULL);
    }
    if (count == 0 && section != SECTION_SHARED)
        return plot_settings_read(model, SECTION_SHARED, columns);
    return count;
}
