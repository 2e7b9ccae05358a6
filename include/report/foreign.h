/* The file formats that eulertab does not write, known by their extensions. */
#ifndef REPORT_FOREIGN_H
#define REPORT_FOREIGN_H

/* What a file of this name should hold, such as "a picture"; NULL if text will do, or a workbook.
 */
const char *foreign_format_of(const char *path);

#endif
