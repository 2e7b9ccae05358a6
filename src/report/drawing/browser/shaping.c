#include "report/drawing/browser/shaping.h"

#include <fribidi.h>
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "report/drawing/lettering_rules.h"

enum { ARABIC_SHADDA = 0x651 };
/* In ems. Without it, the top of a slanted T or f hides the prime after it. */
static const double italic_correction = 0.08;

bool shaping_is_invisible(uint32_t code)
{
    return fribidi_get_bidi_type(code) == FRIBIDI_TYPE_BN || code == FRIBIDI_CHAR_LRM ||
           code == FRIBIDI_CHAR_RLM;
}

static bool is_mark(uint32_t code)
{
    return fribidi_get_bidi_type(code) == FRIBIDI_TYPE_NSM;
}

bool shaping_can_show(uint32_t code)
{
    return fonts_find(code, false).font || shaping_is_invisible(code) || text_is_space(code);
}

static FriBidiCharType *bidi_types(struct letters letters, struct arena *arena)
{
    FriBidiCharType *types = arena_alloc(arena, letters.count, sizeof *types);
    for (size_t i = 0; i < letters.count; i++)
        types[i] = fribidi_get_bidi_type(letters.items[i].code);
    return types;
}

/* Sets the levels, and returns the characters to show: brackets mirrored, and Arabic in its
 * presentation forms. */
static uint32_t *resolve_forms(struct letters letters, FriBidiParType *direction,
                               struct arena *arena)
{
    FriBidiStrIndex count = (FriBidiStrIndex)letters.count;
    FriBidiChar *forms = arena_alloc(arena, letters.count, sizeof *forms);
    FriBidiCharType *types = bidi_types(letters, arena);
    FriBidiBracketType *brackets = arena_alloc(arena, letters.count, sizeof *brackets);
    FriBidiLevel *levels = arena_alloc(arena, letters.count, sizeof *levels);
    FriBidiArabicProp *joins = arena_alloc(arena, letters.count, sizeof *joins);
    for (size_t i = 0; i < letters.count; i++)
        forms[i] = letters.items[i].code;
    fribidi_get_bracket_types(forms, count, types, brackets);
    if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, direction, levels))
        memory_run_out();
    fribidi_get_joining_types(forms, count, joins);
    fribidi_join_arabic(types, count, levels, joins);
    fribidi_shape(FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC, levels, count, joins, forms);
    for (size_t i = 0; i < letters.count; i++)
        letters.items[i].level = levels[i];
    return forms;
}

static struct glyph glyph_of(const struct letter *letter, uint32_t form)
{
    if (shaping_is_invisible(form))
        return (struct glyph){0};
    struct glyph glyph = fonts_find(form, letter->bold);
    if (!glyph.font)
        glyph = fonts_find(text_is_space(form) ? ' ' : letter->code, letter->bold);
    return glyph;
}

static void choose_glyphs(struct letters letters, uint32_t *forms)
{
    for (size_t i = 0; i < letters.count; i++) {
        struct letter *letter = &letters.items[i];
        /* FriBidi puts a ligature in the place of its second letter; a cluster's glyph is first. */
        if (forms[i] == FRIBIDI_CHAR_FILL && !shaping_is_invisible(letter->code) &&
            !letter->attached) {
            forms[i] = forms[i + 1];
            forms[i + 1] = FRIBIDI_CHAR_FILL;
            letter[1].attached = true;
        }
        letter->glyph = glyph_of(letter, forms[i]);
        letter->attached |= i > 0 && (is_mark(letter->code) || shaping_is_invisible(letter->code));
        letter->advance = letter->attached ? 0 : letter->size * glyph_advance(letter->glyph);
    }
}

/* Hebrew's points are told apart by their places, which the font gives from the letter's origin. */
static bool is_hebrew_point(uint32_t code)
{
    return code >= 0x591 && code <= 0x5C7;
}

static double x_height(const struct letter *letter)
{
    return glyph_ink(fonts_find('x', letter->bold)).top;
}

/* An accent takes the place of a dot. */
static void remove_dot(struct letter *base)
{
    if (base->code == 'i' || base->code == 'j')
        base->glyph = fonts_find(base->code == 'i' ? U'ı' : U'ȷ', base->bold);
}

/* By the outlines, since FreeType does not read a font's anchors. A mark above or below an x is
 * centred, and kept as clear of `taken`, the ink of the cluster so far. Any other stays where the
 * font has it, which is for a pen that has passed the letter. */
static void place_mark(struct letter *mark, const struct letter *base, struct ink *taken)
{
    if (!mark->glyph.font || is_hebrew_point(mark->code))
        return;
    struct ink ink = glyph_ink(mark->glyph);
    double right = (taken->left + taken->right - ink.left - ink.right) / 2, up = 0;
    if (ink.bottom > x_height(base)) {
        up = fmax(0, taken->top - x_height(base));
        taken->top = ink.top + up;
    } else if (ink.top <= 0) {
        up = ink.top < 0 ? fmin(0, taken->bottom) : 0; /* a cedilla touches its letter */
        taken->bottom = ink.bottom + up;
    } else if (base->level % 2 == 0) {
        right = glyph_advance(base->glyph);
    }
    mark->right = right * base->size;
    mark->up = up * base->size;
}

static void place_marks(struct letter *base, size_t count)
{
    if (glyph_ink(base[1].glyph).bottom > x_height(base))
        remove_dot(base);
    struct ink taken = glyph_ink(base->glyph);
    /* A shadda is nearest to its letter, though Unicode sorts it after the vowel. */
    for (size_t i = 1; i < count; i++) {
        if (base[i].code == ARABIC_SHADDA)
            place_mark(&base[i], base, &taken);
    }
    for (size_t i = 1; i < count; i++) {
        if (base[i].code != ARABIC_SHADDA)
            place_mark(&base[i], base, &taken);
    }
}

static bool may_kern(const struct letter *left, const struct letter *right)
{
    return left->level % 2 == 0 && left->level == right->level && left->size == right->size &&
           left->rise == right->rise && left->italic == right->italic;
}

static void space_clusters(struct letters letters)
{
    for (size_t start = 0, end; start < letters.count; start = end) {
        struct letter *base = &letters.items[start];
        end = letters_cluster_end(letters, start);
        if (end > start + 1)
            place_marks(base, end - start);
        if (end < letters.count && may_kern(base, &letters.items[end]))
            base->advance += base->size * glyph_kerning(base->glyph, letters.items[end].glyph);
        if (end < letters.count && base->italic && letters.items[end].code == U'′')
            base->advance += base->size * italic_correction;
    }
}

bool shaping_apply(struct letters paragraph, bool may_run_from_right)
{
    for (size_t i = 0; i < paragraph.count; i++) {
        if (!shaping_can_show(paragraph.items[i].code))
            paragraph.items[i].code = LETTERING_BOX;
    }
    struct arena arena = {0};
    FriBidiParType direction = may_run_from_right ? FRIBIDI_PAR_ON : FRIBIDI_PAR_LTR;
    choose_glyphs(paragraph, resolve_forms(paragraph, &direction, &arena));
    arena_free(&arena);
    space_clusters(paragraph);
    return direction == FRIBIDI_PAR_RTL;
}

int *shaping_visual_order(struct letters line, bool from_right)
{
    struct arena arena = {0};
    int *order = memory_alloc(line.count, sizeof *order);
    FriBidiLevel *levels = arena_alloc(&arena, line.count, sizeof *levels);
    for (size_t i = 0; i < line.count; i++) {
        order[i] = (int)i;
        levels[i] = line.items[i].level;
    }
    if (!fribidi_reorder_line(0, bidi_types(line, &arena), (FriBidiStrIndex)line.count, 0,
                              from_right ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR, levels, NULL, order))
        memory_run_out();
    arena_free(&arena);
    return order;
}
