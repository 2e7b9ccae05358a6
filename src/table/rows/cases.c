#include "table/rows/cases.h"

void table_add_case_column(struct row_source *source, const struct model *model,
                           struct case_range cases)
{
    if (cases.all)
        row_source_add_column(source, names_find(&model->names, "case") < 0 ? "case" : "case name",
                              STYLE_TEXT, 0);
}
