#include "tui/state/reach.h"

bool reach_is_own(const struct model *model, int case_index, struct target target)
{
    const struct statement *statement = edit_find(model, case_index, target);
    return statement && statement->section != SECTION_SHARED;
}

int reach_count(const struct model *model, int case_index, struct target target, enum reach reach)
{
    if (reach == REACH_ALL_CASES)
        return model->case_count;
    bool start = target.symbol >= 0 && model->symbols[target.symbol].kind == SYMBOL_START;
    if (reach == REACH_THIS_CASE || start || reach_is_own(model, case_index, target))
        return 1;
    int count = 0;
    for (int i = 0; i < model->case_count; i++)
        count += !reach_is_own(model, i, target);
    return count;
}

enum reach reach_after(const struct model *model, int case_index, struct target target,
                       enum reach reach)
{
    int present = reach_count(model, case_index, target, reach);
    if (present == 1)
        return REACH_ALL_CASES;
    if (present != reach_count(model, case_index, target, REACH_AS_WRITTEN))
        return REACH_AS_WRITTEN;
    return REACH_THIS_CASE;
}

void reach_add_words(const struct model *model, int count, struct buffer *out)
{
    if (count == 1)
        buffer_add(out, "this case");
    else if (count == model->case_count)
        buffer_add(out, "all cases");
    else
        buffer_format(out, "%d of %d cases", count, model->case_count);
}

char *reach_set(const struct model *model, int case_index, struct target target, enum reach reach,
                const char *value)
{
    if (reach == REACH_THIS_CASE)
        return edit_set_own(model, case_index, target, value);
    return edit_set(model, reach == REACH_ALL_CASES ? EDIT_EVERY_CASE : case_index, target, value);
}
