/* Reads a date or a clock time as people and spreadsheets write them. */
#ifndef BASE_DATETIME_H
#define BASE_DATETIME_H

enum { SECONDS_IN_DAY = 86400 };

enum datetime_kind { DATETIME_NONE, DATETIME_DATE, DATETIME_CLOCK };

/* 01/02/2024 is day and month, or month and day; 1:30 is hours and minutes, or minutes and
 * seconds. */
enum datetime_reading { READING_DAY_OR_HOUR_FIRST, READING_MONTH_OR_MINUTE_FIRST, READING_COUNT };

struct datetime {
    enum datetime_kind kind;
    /* Since 1970 or since midnight; NaN under a reading that the text does not allow. */
    double seconds[READING_COUNT];
};

struct datetime datetime_read(const char *text);

#endif
