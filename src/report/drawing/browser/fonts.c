#include "report/drawing/browser/fonts.h"

#include <cairo-ft.h>
#include <freetype/ftadvanc.h>
#include <freetype/tttables.h>

enum { REGULAR, BOLD, WEIGHT_COUNT };

/* The page's build embeds each path that it finds here. There is no italic: DejaVu's is little but
 * the regular font slanted. */
static const char *const paths[WEIGHT_COUNT] = {
    [REGULAR] = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    [BOLD] = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf",
};

/* Cairo sets the size and the transform of the same face, so nothing here may depend on them. */
static const FT_Int32 unscaled = FT_LOAD_NO_SCALE | FT_LOAD_IGNORE_TRANSFORM;

struct font {
    FT_Face face;
    cairo_font_face_t *cairo_face;
};

static FT_Library freetype;
static struct font fonts[WEIGHT_COUNT];

static FT_Error load(struct font *font, const char *path)
{
    FT_Error failure = freetype ? 0 : FT_Init_FreeType(&freetype);
    if (!failure)
        failure = FT_New_Face(freetype, path, 0, &font->face);
    if (!failure)
        font->cairo_face = cairo_ft_font_face_create_for_ft_face(font->face, 0);
    return failure;
}

bool fonts_load(struct error *error)
{
    for (int i = 0; i < WEIGHT_COUNT; i++) {
        FT_Error failure = fonts[i].cairo_face ? 0 : load(&fonts[i], paths[i]);
        if (failure == FT_Err_Out_Of_Memory)
            memory_run_out();
        if (failure)
            return error_set(error, STATUS_FAILED, "this page was built without the font %s",
                             paths[i]);
    }
    return true;
}

static double in_ems(const struct font *font, FT_Pos units)
{
    return (double)units / font->face->units_per_EM;
}

struct font_metrics fonts_metrics(void)
{
    const struct font *font = &fonts[REGULAR];
    const TT_OS2 *scripts = FT_Get_Sfnt_Table(font->face, FT_SFNT_OS2);
    return (struct font_metrics){.ascent = in_ems(font, font->face->ascender),
                                 .descent = -in_ems(font, font->face->descender),
                                 .script_size = in_ems(font, scripts->ySuperscriptYSize),
                                 .superscript_rise = in_ems(font, scripts->ySuperscriptYOffset),
                                 .subscript_drop = in_ems(font, scripts->ySubscriptYOffset)};
}

struct glyph fonts_find(uint32_t code, bool bold)
{
    const int weights[] = {bold ? BOLD : REGULAR, bold ? REGULAR : BOLD};
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        const struct font *font = &fonts[weights[i]];
        unsigned index = FT_Get_Char_Index(font->face, code);
        if (index)
            return (struct glyph){font, index};
    }
    return (struct glyph){0};
}

double glyph_advance(struct glyph glyph)
{
    FT_Fixed advance;
    if (!glyph.font || FT_Get_Advance(glyph.font->face, glyph.index, unscaled, &advance))
        return 0;
    return in_ems(glyph.font, advance);
}

double glyph_kerning(struct glyph left, struct glyph right)
{
    FT_Vector kerning;
    if (!left.font || left.font != right.font ||
        FT_Get_Kerning(left.font->face, left.index, right.index, FT_KERNING_UNSCALED, &kerning))
        return 0;
    return in_ems(left.font, kerning.x);
}

struct ink glyph_ink(struct glyph glyph)
{
    if (!glyph.font || FT_Load_Glyph(glyph.font->face, glyph.index, unscaled))
        return (struct ink){0};
    const FT_Glyph_Metrics *box = &glyph.font->face->glyph->metrics;
    return (struct ink){.left = in_ems(glyph.font, box->horiBearingX),
                        .right = in_ems(glyph.font, box->horiBearingX + box->width),
                        .bottom = in_ems(glyph.font, box->horiBearingY - box->height),
                        .top = in_ems(glyph.font, box->horiBearingY)};
}

cairo_font_face_t *glyph_face(struct glyph glyph)
{
    return glyph.font->cairo_face;
}
