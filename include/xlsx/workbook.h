/* A workbook of a model, written and then read back, since libxlsxwriter does not notice every
 * failed write. */
#ifndef XLSX_WORKBOOK_H
#define XLSX_WORKBOOK_H

#include "system/job.h"
#include "xlsx/book/request.h"

/* Its request is a struct book_request, which it only reads. It sets LC_NUMERIC to "C". */
job_writer workbook_write;

#endif
