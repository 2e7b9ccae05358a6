#include "import/xpp/xpp.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/word_list.h"
#include "import/xpp/event.h"
#include "import/xpp/formula.h"
#include "import/xpp/lines.h"
#include "import/xpp/options.h"
#include "language/build.h"
#include "language/lex/lexer.h"
#include "language/model/model.h"
#include "language/symbols/stock_flow.h"

/* A name gives way to those that the translation itself writes. */
static const char *spell(struct xpp_file *file, const char *name)
{
    bool clashes = word_list_has("ln heaviside floor abs and or if mod xpp_mod", name) ||
                   (file->uses_lgamma && strcmp(name, "gamma") == 0);
    return clashes ? arena_format(&file->arena, "%s_", name) : name;
}

static bool declare(struct xpp_file *file, const char *name, int index)
{
    const struct xpp_line *line = &file->lines[index];
    if (!*name || name[xpp_word_length(name)] || strlen(name) >= NAME_MOST_LETTERS)
        return xpp_fail(file, line, "'%.70s' is not a name", name);
    if (xpp_find(file, name, strlen(name)) || text_same_ignoring_case(name, "t"))
        return xpp_fail(
            file, line,
            "%s is defined twice; in XPPAUT, names ignore letter case, and t is the time", name);
    file->names = memory_grow(file->names, (size_t)file->name_count, sizeof *file->names);
    file->names[file->name_count] =
        (struct xpp_name){.spelling = spell(file, name), .kind = line->kind, .line = index};
    names_put(&file->index, xpp_lower(file, name, strlen(name)), file->name_count++);
    return true;
}

static struct xpp_name *find_kind(struct xpp_file *file, const char *name, enum xpp_kind kind)
{
    struct xpp_name *found = xpp_find(file, name, strlen(name));
    return found && found->kind == kind ? found : NULL;
}

static bool declare_line(struct xpp_file *file, int index, struct xpp_options *options)
{
    const struct xpp_line *line = &file->lines[index];
    const char *list = line->rest;
    struct xpp_pair pair;
    switch (line->kind) {
    case XPP_EQUATION:
    case XPP_FIXED:
    case XPP_FUNCTION:
        return declare(file, line->name, index);
    case XPP_PARAMETERS:
        while (xpp_next_pair(file, &list, &pair)) {
            if (!declare(file, pair.name, index))
                return false;
        }
        return true;
    case XPP_OPTIONS:
        while (xpp_next_pair(file, &list, &pair)) {
            if (!xpp_take_option(file, line, pair, options))
                return false;
        }
        return true;
    default:
        return true;
    }
}

static bool note_starts(struct xpp_file *file, const struct xpp_line *line)
{
    struct xpp_pair pair;
    for (const char *list = line->rest; xpp_next_pair(file, &list, &pair);) {
        struct xpp_name *variable = find_kind(file, pair.name, XPP_EQUATION);
        if (!variable)
            return xpp_fail(file, line, "%s has a starting value but no equation", pair.name);
        variable->start = pair.place;
    }
    return true;
}

/* Three passes: how a name is spelt depends on lgamma, and a start may come before its equation. */
static bool read_declarations(struct xpp_file *file, struct xpp_options *options)
{
    for (int i = 0; i < file->line_count; i++) {
        const char *text = file->lines[i].text;
        if (strstr(xpp_lower(file, text, strlen(text)), "lgamma("))
            file->uses_lgamma = true;
    }
    for (int i = 0; i < file->line_count; i++) {
        if (!declare_line(file, i, options))
            return false;
    }
    for (int i = 0; i < file->line_count; i++) {
        if (file->lines[i].kind == XPP_STARTS && !note_starts(file, &file->lines[i]))
            return false;
    }
    return true;
}

static void add_value(const struct xpp_name *name, double start, double value, struct buffer *out)
{
    buffer_add(out, name->spelling);
    if (name->kind == XPP_EQUATION)
        buffer_format(out, "(%s)", number_exact(start).text);
    buffer_format(out, " = %s", number_exact(value).text);
}

/* Of several starting values for one variable, the last counts. */
static bool add_values(struct xpp_file *file, const struct xpp_line *line, double start,
                       struct buffer *out)
{
    const char *separator = "";
    struct xpp_pair pair;
    for (const char *list = line->rest; xpp_next_pair(file, &list, &pair);) {
        struct xpp_name *name = xpp_find(file, pair.name, strlen(pair.name));
        double value;
        if (!xpp_read_number(file, line, pair, &value))
            return false;
        if (line->kind == XPP_STARTS && name->start != pair.place)
            continue;
        buffer_add(out, separator);
        add_value(name, start, value, out);
        name->value = value;
        separator = "; ";
    }
    return true;
}

/* An auxiliary's name is only a column's heading to XPPAUT, so it can be anything. */
static void add_auxiliary_name(struct xpp_file *file, const struct xpp_line *line,
                               struct buffer *out)
{
    struct buffer name = {0};
    for (const char *at = line->name; *at && name.length < NAME_MOST_LETTERS / 2; at++) {
        if (xpp_word_length(at) || (name.length && *at >= '0' && *at <= '9'))
            buffer_add_char(&name, *at);
        else if (name.length && at[1])
            buffer_add_char(&name, '_');
    }
    if (!name.length || xpp_find(file, name.data, name.length) ||
        text_same_ignoring_case(name.data, "t") ||
        (builtin_find(name.data) && builtin_find(name.data) != builtin_find("e")) ||
        names_find(&file->headings, name.data) >= 0)
        buffer_add(&name, name.length ? "_aux" : "aux");
    if (xpp_find(file, name.data, name.length) || names_find(&file->headings, name.data) >= 0)
        buffer_format(&name, "_%d", (int)(line - file->lines) + 1);
    buffer_add(out, name.data);
    names_put(&file->headings, arena_take(&file->arena, &name), 1);
}

static bool add_arguments(struct xpp_file *file, const struct xpp_line *line, struct buffer *out)
{
    buffer_add_char(out, '(');
    for (const char *at = line->arguments;; at++) {
        size_t length = strcspn(at, ",");
        if (!length || xpp_word_length(at) != length)
            return xpp_fail(file, line, "a function's arguments must be names");
        const struct xpp_name *shadowed = xpp_find(file, at, length);
        buffer_add(out, shadowed ? shadowed->spelling : xpp_lower(file, at, length));
        at += length;
        if (!*at)
            break;
        buffer_add(out, ", ");
    }
    buffer_add_char(out, ')');
    return true;
}

static bool add_definition(struct xpp_file *file, const struct xpp_line *line, struct buffer *out)
{
    bool auxiliary = line->kind == XPP_AUXILIARY, varies;
    /* "aux q=q" asks for a column, which a derived quantity has anyway. */
    if (auxiliary && text_same_ignoring_case(line->name, line->rest) &&
        find_kind(file, line->name, XPP_FIXED))
        return true;
    if (auxiliary)
        add_auxiliary_name(file, line, out);
    else
        buffer_format(out, "%s%s", xpp_find(file, line->name, strlen(line->name))->spelling,
                      line->kind == XPP_EQUATION ? "'" : "");
    if (line->arguments && !add_arguments(file, line, out))
        return false;
    buffer_add(out, " = ");
    size_t start = out->length;
    if (!xpp_add_formula(file, line, out, &varies))
        return false;
    /* Only what changes gets a column. */
    if (auxiliary && !varies) {
        buffer_splice(out, start, start, "(");
        buffer_add(out, ") + 0*t");
    }
    return true;
}

static void add_as_comment(const struct xpp_line *line, struct buffer *out)
{
    if (line->text[0] && line->text[0] != '#')
        buffer_add(out, "# ");
    buffer_add(out, line->text);
}

static bool add_line(struct xpp_file *file, const struct xpp_line *line, double start,
                     struct buffer *out)
{
    bool added = true;
    switch (line->kind) {
    case XPP_EQUATION:
    case XPP_FIXED:
    case XPP_FUNCTION:
    case XPP_AUXILIARY:
        added = add_definition(file, line, out);
        break;
    case XPP_STARTS:
    case XPP_PARAMETERS:
        added = add_values(file, line, start, out);
        break;
    case XPP_GLOBAL:
        added = xpp_add_event(file, line, out);
        break;
    case XPP_BOUNDARY:
        lines_note(file->notes,
                   "boundary conditions are ignored, as they are when XPPAUT integrates");
        add_as_comment(line, out);
        break;
    case XPP_COMMENT:
    case XPP_OPTIONS: /* these two are written after the last line */
    case XPP_SET:
        add_as_comment(line, out);
        break;
    }
    buffer_repeat(out, "\n", 1 + line->continuations);
    return added;
}

/* A set becomes a case. If it moves the starting time, every start is written again for that time.
 */
static bool add_set(struct xpp_file *file, const struct xpp_line *line,
                    const struct xpp_options *shared, struct buffer *out)
{
    struct xpp_options options = *shared;
    struct xpp_pair pair;
    size_t length = strcspn(line->rest, " \t{");
    double *values = memory_alloc((size_t)file->name_count, sizeof *values);
    bool *given = memory_alloc((size_t)file->name_count, sizeof *given), read = true;
    for (const char *list = line->rest + length; read && xpp_next_pair(file, &list, &pair);) {
        const struct xpp_name *name = xpp_find(file, pair.name, strlen(pair.name));
        if (name && (name->kind == XPP_EQUATION || name->kind == XPP_PARAMETERS)) {
            read = xpp_read_number(file, line, pair, &values[name - file->names]);
            given[name - file->names] = true;
        } else {
            read = xpp_take_option(file, line, pair, &options);
        }
    }
    buffer_format(out, "\n[%.*s]\n", (int)length, line->rest);
    for (int i = 0; i < file->name_count; i++) {
        if (given[i] || (options.start != shared->start && file->names[i].kind == XPP_EQUATION)) {
            add_value(&file->names[i], options.start, given[i] ? values[i] : file->names[i].value,
                      out);
            buffer_add_char(out, '\n');
        }
    }
    xpp_add_settings(&options, shared, out);
    free(values);
    free(given);
    return read;
}

static bool translate(struct xpp_file *file, const char *title, struct buffer *out)
{
    struct xpp_options options = xpp_default_options;
    if (!read_declarations(file, &options))
        return false;
    for (int i = 0; i < file->line_count; i++) {
        if (!add_line(file, &file->lines[i], options.start, out))
            return false;
    }
    if (file->halts)
        buffer_format(out, "%s\n", xpp_halt_definition);
    if (file->needs_modulo)
        buffer_format(out, "%s\n", xpp_modulo_definition);
    buffer_add_char(out, '\n');
    /* XPPAUT starts a variable at 0 unless it is told otherwise. */
    for (int i = 0; i < file->name_count; i++) {
        if (file->names[i].kind == XPP_EQUATION && !file->names[i].start) {
            add_value(&file->names[i], options.start, 0, out);
            buffer_add_char(out, '\n');
        }
    }
    buffer_format(out, "title: %.*s\n", (int)strcspn(title, "\r\n"), title);
    xpp_add_settings(&options, NULL, out);
    for (int i = 0, sets = 0; i < file->line_count; i++) {
        if (file->lines[i].kind != XPP_SET)
            continue;
        if (++sets == MODEL_MOST_CASES)
            return xpp_fail(file, &file->lines[i], "this is over the limit of %s cases",
                            number_count(MODEL_MOST_CASES).text);
        buffer_add(out, sets == 1 ? "\n[As written]\n" : "");
        if (!add_set(file, &file->lines[i], &options, out))
            return false;
    }
    return true;
}

bool xpp_translate(const char *text, const char *title, struct buffer *out, struct lines *notes,
                   struct error *error)
{
    struct xpp_file file = {.notes = notes, .error = error};
    bool translated = xpp_read_lines(&file, text) && translate(&file, title, out);
    free(file.lines);
    free(file.names);
    names_free(&file.index);
    names_free(&file.headings);
    arena_free(&file.arena);
    return translated;
}

static bool has_native_line(const char *text)
{
    struct arena scratch = {0};
    bool found = false;
    for (size_t at = 0; text[at] && !found; at = text_after_line(text, text_line_at(text, at))) {
        struct span span = text_trim(text, text_line_at(text, at));
        found =
            xpp_line_looks_native(arena_text(&scratch, text + span.start, span.end - span.start));
    }
    arena_free(&scratch);
    return found;
}

/* The case language has % comments too, so a text that is a model as it stands stays one. */
static bool reads_only_as_xppaut(const char *text)
{
    struct model *model = model_parse(text, NULL);
    if (model) {
        model_free(model);
        return false;
    }
    struct buffer out = {0};
    struct lines notes = {0};
    bool translated = xpp_translate(text, "", &out, &notes, NULL);
    buffer_free(&out);
    lines_free(&notes);
    return translated;
}

bool xpp_recognise(const char *name, const char *text, struct lines *notes)
{
    static const char *const theirs[] = {"@", "par ", "param ", "init ", "aux "};
    static const char *const ours[] = {"title:", "step:", "until:", "method:", "label "};
    /* Stella's INIT lines look like XPPAUT's. */
    if (stock_flow_is_listing(text))
        return false;
    bool own = false;
    for (size_t at = 0; text[at]; at = text_after_line(text, text_line_at(text, at))) {
        struct span span = text_trim(text, text_line_at(text, at));
        const char *line = text + span.start;
        for (size_t i = 0; i < COUNT_OF(theirs); i++) {
            size_t length = strlen(theirs[i]);
            if (strncasecmp(line, theirs[i], length) == 0 &&
                xpp_word_length(line + length + strspn(line + length, " \t")))
                return true;
        }
        for (size_t i = 0; i < COUNT_OF(ours); i++)
            own |= strncasecmp(line, ours[i], strlen(ours[i])) == 0;
        if (span.end - span.start == strlen("done") &&
            strncasecmp(line, "done", strlen("done")) == 0)
            return true;
    }
    if (own || text_ends_with(name, ".ode"))
        return !own;
    if (!has_native_line(text) || !reads_only_as_xppaut(text))
        return false;
    lines_note(notes, "this is read as an XPPAUT file, with XPPAUT's rules and defaults");
    return true;
}
