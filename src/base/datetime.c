#include "base/datetime.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/memory.h"

static const char digits[] = "0123456789";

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

/* offset = "Z" | ( "+" | "-" ) hh [ [ ":" ] mm ], in seconds. NaN if that is not the whole text.
 * Only some C libraries have strptime's %z, and they differ in what it takes. */
static double read_offset(const char *text)
{
    text += strspn(text, " \t\n\v\f\r");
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

static double read_date(const char *text, const char *format)
{
    enum { EARLIEST_YEAR = 1000 }; /* %Y also takes the 24 of 1/2/24 */
    struct tm date = {.tm_mday = 1};
    const char *rest = strptime(text, format, &date);
    if (!rest || date.tm_year + 1900 < EARLIEST_YEAR)
        return NAN;
    int day = date.tm_mday;
    double seconds = (double)timegm(&date);
    /* It has turned 30 February into a day of March. */
    return date.tm_mday == day ? seconds + read_time_of_day(rest) : NAN;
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
