/* Calculates every formula of a workbook, each after those that it reads. */
#ifndef SPREADSHEET_CELLS_CALCULATION_H
#define SPREADSHEET_CELLS_CALCULATION_H

#include "spreadsheet/cells/spreadsheet.h"

/* A formula that cannot be calculated keeps the value that it has, and is marked `uncalculated`. */
void spreadsheet_calculate(struct spreadsheet *book);

#endif
