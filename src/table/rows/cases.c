#include "table/rows/cases.h"

void table_add_case_column(struct sheet *sheet, const struct model *model, struct case_range cases)
{
    if (cases.all)
        sheet_add_column(sheet, names_find(&model->names, "case") < 0 ? "case" : "case name",
                         STYLE_TEXT, 0);
}
