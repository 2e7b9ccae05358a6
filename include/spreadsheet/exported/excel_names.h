/* Names that Excel accepts, for parameters and for sheets. libxlsxwriter checks few of its rules,
 * and LibreOffice forgives them, so they are all kept here. */
#ifndef SPREADSHEET_EXPORTED_EXCEL_NAMES_H
#define SPREADSHEET_EXPORTED_EXCEL_NAMES_H

#include "base/names.h"
#include "language/model/model.h"

/* Names handed out so far, which Excel compares ignoring case. Starts as {0}, and owns them. */
struct excel_names {
    struct arena arena;
    struct names taken;
};

/* By symbol: each parameter's name in formulas. It keeps its own wherever that is allowed. */
const char **excel_names_parameters(struct excel_names *excel_names, const struct model *model);
const char *excel_names_sheet(struct excel_names *excel_names, const char *wanted);
void excel_names_free(struct excel_names *excel_names);

#endif
