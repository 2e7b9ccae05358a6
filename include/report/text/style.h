/* How a report is to be written. It is plain data. */
#ifndef REPORT_TEXT_STYLE_H
#define REPORT_TEXT_STYLE_H

#include <stdbool.h>

/* Each has a row in the table of report.c. */
enum format {
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_TSV,
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
    FORMAT_JSON,
    FORMAT_XLSX,
};

struct report_style {
    enum format format;
    int decimals; /* -1: in full for CSV, TSV and JSON, else the default */
    bool ascii;
};

#endif
