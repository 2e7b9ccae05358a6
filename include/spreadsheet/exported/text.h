/* An exported workbook has its model's text between these two lines on the Model sheet, a line to a
 * row. A long line runs on in the next columns. Workbooks outlive releases, so the words must never
 * change. */
#ifndef SPREADSHEET_EXPORTED_TEXT_H
#define SPREADSHEET_EXPORTED_TEXT_H

#define EXPORTED_TEXT_HEADING                                                                      \
    "Folded away below: the model's text as exported, for eulertab to read back."
#define EXPORTED_TEXT_END "End of the model's text."
/* Likewise, this line marks the Data sheet. */
#define EXPORTED_DATA_HEADING                                                                      \
    "The model's data. Shaded cells are inputs, and what is worked out from them is live."

enum { EXPORTED_DATA_HEAD_ROWS = 3 }; /* of that sheet, above its first section */

#endif
