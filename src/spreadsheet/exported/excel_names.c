#include "spreadsheet/exported/excel_names.h"

#include <string.h>

#include "base/spelling.h"
#include "system/case_folding.h"

/* libxlsxwriter cuts "'sheet'!name" at 128 bytes. */
enum { SHEET_MOST_UNITS = 31, SHEET_MOST_BYTES = 62, NAME_MOST_BYTES = 48 };

static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
static const char *const own_names[] = {"dt", "dt_last", "t_end"};
static const char *const reserved[] = {
    "R", "C", "RC", "TRUE", "FALSE", "Print_Area", "Print_Titles", "Sheet_Title", "_FilterDatabase",
    "_"};

/* The letters before the digit, if it starts like a cell (k1, XFD1, R1C1); else 0. */
static size_t cell_prefix(const char *name)
{
    size_t length = strspn(name, letters);
    return length <= 3 && name[length] >= '0' && name[length] <= '9' ? length : 0;
}

static bool is_allowed(uint32_t code)
{
    uint32_t lower = text_lower(code);
    return (lower >= 'a' && lower <= 'z') || (code >= '0' && code <= '9') || code == '_' ||
           (code >= 0xC0 && code <= 0xFF) || (lower >= U'α' && lower <= U'ω') ||
           (lower >= U'а' && lower <= U'я');
}

static bool is_legal(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (text_same_ignoring_case(name, reserved[i]))
            return false;
    }
    for (size_t at = 0; name[at];) {
        if (!is_allowed(text_next(name, &at)))
            return false;
    }
    return name[0] && !(name[0] >= '0' && name[0] <= '9') && !cell_prefix(name) &&
           strncmp(name, "_xl", 3) != 0;
}

/* NULL if it is taken. */
static const char *claim(struct excel_names *excel_names, const char *name)
{
    struct buffer key = {0};
    case_folding_add_key(&key, name);
    bool available = names_find(&excel_names->taken, buffer_text(&key)) < 0;
    if (available)
        names_put(&excel_names->taken,
                  arena_text(&excel_names->arena, buffer_text(&key), key.length), 1);
    buffer_free(&key);
    return available ? arena_copy_text(&excel_names->arena, name) : NULL;
}

/* k1 becomes k_1, and r becomes r_ */
static const char *claim_nearest(struct excel_names *excel_names, const char *wanted)
{
    struct buffer name = {0};
    for (size_t at = 0; wanted[at] && name.length + 4 < NAME_MOST_BYTES;) {
        uint32_t code = text_next(wanted, &at);
        text_add_code(&name, is_allowed(code) ? code : '_');
    }
    size_t prefix = cell_prefix(buffer_text(&name)), length;
    if (prefix || buffer_text(&name)[0] == '_')
        buffer_splice(&name, prefix, prefix, prefix ? "_" : "p");
    length = name.length;
    const char *claimed = NULL;
    for (int attempt = 0; !claimed; attempt++) {
        buffer_cut(&name, length);
        if (attempt > 0)
            buffer_add(&name, "_");
        if (attempt > 1)
            buffer_format(&name, "%d", attempt);
        claimed = is_legal(buffer_text(&name)) ? claim(excel_names, buffer_text(&name)) : NULL;
    }
    buffer_free(&name);
    return claimed;
}

const char **excel_names_parameters(struct excel_names *excel_names, const struct model *model)
{
    const char **names =
        arena_alloc(&excel_names->arena, (size_t)model->symbol_count, sizeof *names);
    for (size_t i = 0; i < COUNT_OF(own_names); i++)
        claim(excel_names, own_names[i]);
    if (model->step_symbol >= 0)
        names[model->step_symbol] = own_names[0];
    /* All that can keep their names do so first, lest a made-up name take one of them. */
    for (int i = 0; i < model->symbol_count; i++) {
        const char *name = model->symbols[i].name;
        if (model->symbols[i].kind == SYMBOL_PARAMETER && !names[i] && is_legal(name) &&
            strlen(name) <= NAME_MOST_BYTES)
            names[i] = claim(excel_names, name);
    }
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].kind == SYMBOL_PARAMETER && !names[i])
            names[i] = claim_nearest(excel_names, model->symbols[i].name);
    }
    return names;
}

/* The apostrophe and ! are allowed inside a name, but break libxlsxwriter's local names. */
static uint32_t sheet_letter(uint32_t code)
{
    static const char forbidden[] = "[]:*?/\\!";
    static const char instead[] = "()-x --.";
    const char *found = code < 128 ? strchr(forbidden, (int)code) : NULL;
    if (found)
        return (uint32_t)instead[found - forbidden];
    return code == '\'' ? U'’' : code;
}

static void add_sheet_name(const char *text, size_t spare, struct buffer *out)
{
    size_t units = spare;
    for (size_t at = 0; text[at] && out->length + spare + 4 <= SHEET_MOST_BYTES;) {
        uint32_t code = sheet_letter(text_next(text, &at));
        units += code > 0xFFFF ? 2 : 1;
        if (units > SHEET_MOST_UNITS)
            break;
        if (code != ' ' || out->length)
            text_add_code(out, code);
    }
    buffer_cut(out, text_trim(buffer_text(out), (struct span){0, out->length}).end);
    if (!out->length)
        buffer_add(out, "Case");
}

const char *excel_names_sheet(struct excel_names *excel_names, const char *wanted)
{
    claim(excel_names, "History"); /* which Excel keeps for itself */
    struct buffer shown = {0}, name = {0};
    text_add_visible(&shown, wanted, strlen(wanted));
    const char *claimed = NULL;
    for (int attempt = 1; !claimed; attempt++) {
        const char *suffix = attempt > 1 ? arena_format(&excel_names->arena, " (%d)", attempt) : "";
        buffer_cut(&name, 0);
        add_sheet_name(buffer_text(&shown), strlen(suffix), &name);
        buffer_add(&name, suffix);
        claimed = claim(excel_names, buffer_text(&name));
    }
    buffer_free(&shown);
    buffer_free(&name);
    return claimed;
}

void excel_names_free(struct excel_names *excel_names)
{
    names_free(&excel_names->taken);
    arena_free(&excel_names->arena);
}
