#include "system/case_folding.h"

#include <locale.h>
#include <wctype.h>
#ifdef __APPLE__
#include <xlocale.h> /* after wctype.h, for whose functions it then declares the _l forms */
#endif

#include "base/spelling.h"
#include "base/text.h"

/* Whatever the user's locale is. Zero if the system has none of them. */
static locale_t open_unicode_locale(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    locale_t locale = (locale_t)0;
    for (size_t i = 0; i < COUNT_OF(names) && !locale; i++)
        locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    return locale;
}

static uint32_t fold(uint32_t code, locale_t unicode)
{
    if (code < 0x80)
        return text_lower(code);
    /* By way of the capital, which σ and ς share. */
    if (unicode)
        return (uint32_t)towlower_l(towupper_l((wint_t)code, unicode), unicode);
    uint32_t lower = code == U'ς' ? U'σ' : text_lower(code);
    bool known = (lower >= U'ß' && lower <= U'þ') || (lower >= U'α' && lower <= U'ω') ||
                 (lower >= U'а' && lower <= U'я');
    return known ? lower : '?';
}

void case_folding_add_key(struct buffer *out, const char *text)
{
    /* Letters whose capitals are several letters; the ligatures are in the order of Unicode. */
    static const char *const ligatures[] = {"ff", "fi", "fl", "ffi", "ffl", "st", "st"};
    enum { DOT_ABOVE = 0x307 }; /* which İ leaves behind in lower case */
    locale_t unicode = open_unicode_locale();
    for (size_t at = 0; text[at];) {
        uint32_t code = text_next(text, &at);
        if (code == U'ß' || code == U'ẞ')
            buffer_add(out, "ss");
        else if (code >= U'ﬀ' && code <= U'ﬆ')
            buffer_add(out, ligatures[code - U'ﬀ']);
        else if (code != DOT_ABOVE)
            text_add_code(out, fold(code, unicode));
    }
    if (unicode)
        freelocale(unicode);
}
