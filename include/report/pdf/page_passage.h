/* A passage set on a PDF's pages. */
#ifndef REPORT_PDF_PAGE_PASSAGE_H
#define REPORT_PDF_PAGE_PASSAGE_H

#include "report/pdf/pages.h"
#include "table/working/passage.h"

/* The first `count` of its paragraphs. */
void pages_add_passage(struct pages *pages, const struct passage *passage, size_t count);

#endif
