/* The observations on the Data sheet of a workbook that eulertab exported, as they stand now. Each
 * row of typed numbers has a key that names its set, so rows may have been moved, copied or
 * deleted. */
#ifndef SPREADSHEET_EXPORTED_DATA_H
#define SPREADSHEET_EXPORTED_DATA_H

#include "language/model/model.h"

/* The writer of workbooks cannot include spreadsheet.h, which shares a name with libxlsxwriter. */
struct spreadsheet;
struct spreadsheet_sheet;

/* The headings of two columns. Like those of spreadsheet/exported/text.h, they must never change.
 */
#define EXPORTED_DATA_OBSERVED "Observed"
#define EXPORTED_DATA_KEYS "Read back as"

bool exported_data_is_sheet(const struct spreadsheet_sheet *sheet);
/* "data y", or "data y in case 2" */
void exported_data_add_key(const struct model *model, const struct data_set *set,
                           struct buffer *out);
/* The model's text with the sheet's points, for the caller to free; NULL if none has changed.
 * `notes` is told of what cannot be taken. */
char *exported_data_take(const struct spreadsheet *book, int sheet, const struct model *model,
                         struct lines *notes);

#endif
