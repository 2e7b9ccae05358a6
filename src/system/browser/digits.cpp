/* base/digits.h by fmt, since emscripten's C++ library may lack to_chars of a double. The bytes are
 * those of to_chars. */
#include "base/digits.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>

#define FMT_HEADER_ONLY
/* Never written here. Naming one keeps the C++ library's locales out of the program. */
#define FMT_STATIC_THOUSANDS_SEPARATOR ','
#include <fmt/compile.h>

enum { SHORTEST_SIZE = 32 }; /* -2.2250738585072014e-308 has 24 characters */
/* From here on doubles are whole, and to_chars gives every digit where fmt would pad with zeros. */
static const double least_sparse = 0x1p53;

/* The fewest digits that read back. The first of them counts ten to the `exponent`. */
struct shortest {
    char digits[SHORTEST_SIZE];
    int count, exponent;
};

/* Text that does not fit is left out whole. */
static size_t hand_over(char *out, size_t size, const fmt::memory_buffer &text)
{
    const size_t length = text.size() < size ? text.size() : 0;
    std::memcpy(out, text.data(), length);
    out[length] = '\0';
    return length;
}

/* fmt gives these only in a notation of its own choice, so its text is taken apart. */
static shortest find_shortest(double value)
{
    char text[SHORTEST_SIZE];
    *fmt::format_to(text, FMT_COMPILE("{}"), std::fabs(value)) = '\0';
    const size_t mark = std::strcspn(text, "e");
    shortest found = {{'0'}, 0, static_cast<int>(std::strcspn(text, ".e")) - 1};
    if (text[mark])
        found.exponent += static_cast<int>(std::strtol(text + mark + 1, nullptr, 10));
    for (size_t i = 0; i < mark; i++) {
        if (text[i] == '0' && found.count == 0 && value != 0)
            found.exponent--;
        else if (text[i] != '.')
            found.digits[found.count++] = text[i];
    }
    while (found.count > 1 && found.digits[found.count - 1] == '0')
        found.count--;
    return found;
}

/* With the first digit in the place of ten to the `first_place`. */
static void add_digits(fmt::memory_buffer &text, const shortest &number, int first_place)
{
    const int last_place = std::min(first_place - number.count + 1, 0);
    for (int place = std::max(first_place, 0); place >= last_place; place--) {
        if (place == -1)
            text.push_back('.');
        const int index = first_place - place;
        text.push_back(index >= 0 && index < number.count ? number.digits[index] : '0');
    }
}

static void add_shortest(fmt::memory_buffer &text, double value, bool scientific)
{
    const shortest number = find_shortest(value);
    if (std::signbit(value))
        text.push_back('-');
    add_digits(text, number, scientific ? 0 : number.exponent);
    if (scientific)
        fmt::format_to(fmt::appender(text), FMT_COMPILE("e{:+03}"), number.exponent);
}

size_t digits_fixed(char *out, size_t size, double value, int decimals)
{
    fmt::memory_buffer text;
    if (decimals < 0 && std::fabs(value) < least_sparse)
        add_shortest(text, value, false);
    else
        fmt::format_to(fmt::appender(text), FMT_COMPILE("{:.{}f}"), value, std::max(decimals, 0));
    return hand_over(out, size, text);
}

size_t digits_scientific(char *out, size_t size, double value, int decimals)
{
    fmt::memory_buffer text;
    if (decimals < 0 && std::isfinite(value))
        add_shortest(text, value, true);
    else
        fmt::format_to(fmt::appender(text), FMT_COMPILE("{:.{}e}"), value, std::max(decimals, 0));
    return hand_over(out, size, text);
}
