#include "tui/prompt/path.h"

#include <stdlib.h>
#include <string.h>

#include "spreadsheet/read/spreadsheet_file.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/host.h"
#include "tui/prompt/text_field.h"

enum { MOST_CHOICE_BYTES = 150 };

char *path_expand(const char *typed)
{
    struct span kept = text_trim(typed, (struct span){0, strlen(typed)});
    struct buffer path = {0}, user = {0};
    buffer_add_bytes(&path, typed + kept.start, kept.end - kept.start);
    if (path.data[0] == '~') {
        buffer_add_bytes(&user, path.data + 1, strcspn(path.data + 1, "/"));
        const char *home = folder_home(buffer_text(&user));
        if (home)
            buffer_splice(&path, 0, 1 + user.length, home);
    }
    buffer_free(&user);
    return buffer_take(&path);
}

bool path_from_typed(const char *typed, const char *extension, struct buffer *path,
                     struct error *error)
{
    char *expanded = path_expand(typed);
    const char *name = file_base_name(expanded);
    bool named = name[0] != '\0';
    buffer_cut(path, 0);
    buffer_format(path, "%s%s", expanded, strchr(name, '.') ? "" : extension);
    free(expanded);
    if (!named)
        return error_set(error, STATUS_USAGE, "Type a file name, or press Esc.");
    return true;
}

void path_add_model_name(const struct source *source, const char *extension, struct buffer *out)
{
    const char *name = file_base_name(source->name), *dot = strrchr(name, '.');
    if (strcmp(name, "-e") == 0 || strcmp(name, "stdin") == 0)
        name = "model";
    /* A student's own workbook must never be the name on offer. */
    const char *suffix =
        spreadsheet_is_file(source->name) && strcmp(extension, ".case") != 0 ? "-eulertab" : "";
    buffer_format(out, "%.*s%s%s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name, suffix,
                  extension);
}

void path_add_written(const char *verb, const char *path, struct buffer *out)
{
    if (host_is_page())
        buffer_format(out, "Downloaded %s", file_base_name(path));
    else
        buffer_format(out, "%s %s", verb, path);
}

static void list_matches(const char *path, struct lines *matches)
{
    const char *start = file_base_name(path);
    struct buffer folder = {0};
    buffer_format(&folder, "%.*s./", (int)(start - path), path);
    size_t folder_length = folder.length;
    struct lines names = {0};
    folder_list(folder.data, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        buffer_cut(&folder, folder_length);
        buffer_add(&folder, name);
        if (strncmp(name, start, strlen(start)) == 0 && (name[0] != '.' || start[0] == '.'))
            lines_add(matches, "%s%s", name, file_is_folder(folder.data) ? "/" : "");
    }
    lines_free(&names);
    buffer_free(&folder);
}

void path_complete(struct text_field *field, struct buffer *choices)
{
    if (strcmp(buffer_text(&field->text), "~") == 0)
        text_field_set(field, "~/");
    char *path = path_expand(buffer_text(&field->text));
    struct lines matches = {0};
    list_matches(path, &matches);
    size_t typed = strlen(file_base_name(path)),
           agreed = matches.count ? strlen(matches.items[0]) : 0;
    for (size_t i = 0; i < matches.count; i++) {
        while (strncmp(matches.items[0], matches.items[i], agreed) != 0)
            agreed = text_previous(matches.items[0], agreed);
        if (matches.count > 1 && choices->length < MOST_CHOICE_BYTES)
            buffer_format(choices, "%s  ", matches.items[i]);
    }
    if (!matches.count)
        buffer_add(choices, "No file starts with that.");
    else if (agreed > typed)
        buffer_add_bytes(&field->text, matches.items[0] + typed, agreed - typed);
    field->caret = field->text.length;
    lines_free(&matches);
    free(path);
}
