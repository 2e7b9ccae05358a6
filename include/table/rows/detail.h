/* How much of a step's working a table shows. */
#ifndef TABLE_ROWS_DETAIL_H
#define TABLE_ROWS_DETAIL_H

enum detail {
    DETAIL_PLAIN,
    DETAIL_EVERY_SLOPE,  /* k1, k2, .. */
    DETAIL_LATER_SLOPES, /* k2, ..; k1 is the derivative's own column */
    DETAIL_WORKING,      /* those and their trial points: all that a workbook's formulas need */
};

#endif
