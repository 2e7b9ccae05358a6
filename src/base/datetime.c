#include "base/datetime.h"

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum { MONTHS = 12 };
static const char digits[] = "0123456789", spaces[] = " \t\n\v\f\r";

struct date {
    int year, month, day;
};

/* One to `most` digits. */
static bool read_field(const char **text, size_t most, double *value)
{
    size_t length = strspn(*text, digits);
    if (length < 1 || length > most)
        return false;
    for (*value = 0; length > 0; length--)
        *value = 10 * *value + (*(*text)++ - '0');
    return true;
}

static bool read_sixtieths(const char **text, double *value)
{
    if (**text != ':' || strspn(++*text, digits) != 2)
        return false;
    return read_field(text, 2, value) && *value < 60;
}

static double read_fraction(const char **text)
{
    enum { MOST_DECIMALS = 9 };
    const char *first = *text + 1;
    double value;
    if ((**text != '.' && **text != ',') || !read_field(&first, MOST_DECIMALS, &value))
        return 0;
    double decimals = (double)(first - *text - 1);
    *text = first;
    return value / pow(10, decimals);
}

/* clock = field ":" sixtieths [ ":" sixtieths ] [ fraction ] [ "am" | "pm" ] */
static bool read_clock(const char **text, double seconds[READING_COUNT])
{
    double first, second, third = 0;
    if (!read_field(text, 4, &first) || !read_sixtieths(text, &second))
        return false;
    bool is_full = **text == ':';
    if (is_full && !read_sixtieths(text, &third))
        return false;
    double fraction = read_fraction(text);
    const char *half = *text + strspn(*text, " ");
    bool is_afternoon = strncasecmp(half, "pm", 2) == 0;
    if (is_afternoon || strncasecmp(half, "am", 2) == 0) {
        first = fmod(first, 12) + (is_afternoon ? 12 : 0);
        *text = half + 2;
        is_full = true;
    }
    double by_hours = 3600 * first + 60 * second + third + fraction;
    seconds[READING_DAY_OR_HOUR_FIRST] = is_full || fraction == 0 ? by_hours : NAN;
    seconds[READING_MONTH_OR_MINUTE_FIRST] = is_full ? by_hours : 60 * first + second + fraction;
    return true;
}

/* offset = "Z" | ( "+" | "-" ) hh [ [ ":" ] mm ], in seconds. NaN if that is not the whole text. */
static double read_offset(const char *text)
{
    text += strspn(text, spaces);
    if (strcmp(text, "Z") == 0)
        return 0;
    if (*text != '+' && *text != '-')
        return NAN;
    double sign = *text++ == '-' ? -1 : 1, hours, minutes = 0;
    size_t length = strspn(text, digits);
    if ((length != 2 && length != 4) || !read_field(&text, 4, &hours))
        return NAN;
    if (length == 4) {
        minutes = fmod(hours, 100);
        hours = (hours - minutes) / 100;
    } else if (*text && !read_sixtieths(&text, &minutes)) {
        return NAN;
    }
    return *text || minutes >= 60 ? NAN : sign * (3600 * hours + 60 * minutes);
}

/* The time of day after a date, less its offset from UTC. NaN if anything else follows. */
static double read_time_of_day(const char *text)
{
    double seconds[READING_COUNT];
    if (!*text)
        return 0;
    size_t gap = strspn(text, "T, ");
    text += gap;
    if (!gap || !read_clock(&text, seconds))
        return NAN;
    return seconds[READING_DAY_OR_HOUR_FIRST] - (*text ? read_offset(text) : 0);
}

/* After any spaces, as many digits as `most` has room for. Returns -1 if there is no such number.
 */
static int read_date_field(const char **text, int most)
{
    *text += strspn(*text, spaces);
    int value = 0, length = 0;
    for (int room = most; room > 0 && 10 * value <= most && isdigit((unsigned char)**text);
         room /= 10, length++)
        value = 10 * value + (*(*text)++ - '0');
    return length > 0 && value <= most ? value : -1;
}

/* In full or as three letters. Returns 1 to 12, or -1. */
static int read_month_name(const char **text)
{
    static const char *const names[MONTHS] = {"January",   "February", "March",    "April",
                                              "May",       "June",     "July",     "August",
                                              "September", "October",  "November", "December"};
    for (int i = 0; i < MONTHS; i++) {
        size_t length = strncasecmp(*text, names[i], strlen(names[i])) == 0 ? strlen(names[i]) : 3;
        if (strncasecmp(*text, names[i], length) == 0) {
            *text += length;
            return i + 1;
        }
    }
    return -1;
}

/* By a conversion of POSIX's: Y, y, m, b or d. What cannot be read is left negative. */
static void read_conversion(const char **text, char conversion, struct date *date)
{
    enum { FIRST_SHORT_YEAR = 69 }; /* two digits stand for 1969 to 2068 */
    if (conversion == 'Y') {
        date->year = read_date_field(text, 9999);
    } else if (conversion == 'y') {
        int year = read_date_field(text, 99);
        date->year = year < 0 ? year : year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
    } else if (conversion == 'm') {
        date->month = read_date_field(text, MONTHS);
    } else if (conversion == 'b') {
        date->month = read_month_name(text);
    } else {
        date->day = read_date_field(text, 31);
    }
}

/* In the Gregorian calendar, from 1 March of the year 0, so that a leap day comes last in its year.
 * Month 13 is the next January. */
static int day_number(struct date date)
{
    int year = date.year - (date.month < 3), since_march = (date.month + 9) % MONTHS;
    /* From March on, each five months have 153 days. */
    int before_month = (153 * since_march + 2) / 5;
    return 365 * year + year / 4 - year / 100 + year / 400 + before_month + date.day - 1;
}

static bool is_in_calendar(struct date date)
{
    enum { EARLIEST_YEAR = 1000 }; /* %Y also takes the 24 of 1/2/24 */
    return date.year >= EARLIEST_YEAR && date.month >= 1 && date.day >= 1 &&
           day_number(date) < day_number((struct date){date.year, date.month + 1, 1});
}

/* Seconds since 1970. The C library is not asked: its readers of dates differ from one system to
 * the next, and its times may span only 1901 to 2038. */
static double read_date(const char *text, const char *format)
{
    const double seconds_a_day = 86400;
    struct date date = {.day = 1};
    for (; *format; format++) {
        if (*format == '%')
            read_conversion(&text, *++format, &date);
        else if (*format == ' ')
            text += strspn(text, spaces);
        else if (*text++ != *format)
            return NAN;
    }
    if (!is_in_calendar(date))
        return NAN;
    int days = day_number(date) - day_number((struct date){1970, 1, 1});
    return seconds_a_day * days + read_time_of_day(text);
}

struct datetime datetime_read(const char *text)
{
    /* The second of a pair is there where the order is in doubt. */
    static const char *const formats[][READING_COUNT] = {
        {"%Y-%m-%d"},
        {"%Y/%m/%d"},
        {"%Y.%m.%d"},
        {"%Y-%m"},
        {"%d.%m.%Y"},
        {"%d.%m.%y"},
        {"%d/%m/%Y", "%m/%d/%Y"},
        {"%d/%m/%y", "%m/%d/%y"},
        {"%d-%m-%Y", "%m-%d-%Y"},
        {"%d %b %Y"},
        {"%d-%b-%Y"},
        {"%d-%b-%y"},
        {"%b %d, %Y"},
        {"%b %Y"},
        {"%b %d %Y"},
    };
    struct datetime datetime = {DATETIME_CLOCK, {0}};
    const char *rest = text;
    if (read_clock(&rest, datetime.seconds) && !*rest)
        return datetime;
    for (size_t i = 0; i < COUNT_OF(formats) && strpbrk(text, digits); i++) {
        double first = read_date(text, formats[i][0]);
        double second = formats[i][1] ? read_date(text, formats[i][1]) : first;
        if (!isnan(first) || !isnan(second))
            return (struct datetime){DATETIME_DATE, {first, second}};
    }
    return (struct datetime){DATETIME_NONE, {NAN, NAN}};
}
