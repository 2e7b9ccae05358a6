#include "tui/prompt/path.h"

#include <dirent.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "spreadsheet/read/spreadsheet_file.h"
#include "system/file.h"
#include "tui/prompt/text_field.h"

enum { MOST_CHOICE_BYTES = 150 };

/* For "", the user's own. NULL if there is none. */
static const char *home_of(const char *user)
{
    if (!user[0])
        return getenv("HOME");
    const struct passwd *account = getpwnam(user);
    return account ? account->pw_dir : NULL;
}

char *path_expand(const char *typed)
{
    struct span kept = text_trim(typed, (struct span){0, strlen(typed)});
    struct buffer path = {0}, user = {0};
    buffer_add_bytes(&path, typed + kept.start, kept.end - kept.start);
    if (path.data[0] == '~') {
        buffer_add_bytes(&user, path.data + 1, strcspn(path.data + 1, "/"));
        const char *home = home_of(buffer_text(&user));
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

static void list_matches(const char *path, struct lines *matches)
{
    const char *start = file_base_name(path);
    struct buffer folder = {0};
    buffer_format(&folder, "%.*s./", (int)(start - path), path);
    size_t folder_length = folder.length;
    struct dirent **entries = NULL;
    int count = scandir(folder.data, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        struct stat status;
        buffer_cut(&folder, folder_length);
        buffer_add(&folder, name);
        if (strncmp(name, start, strlen(start)) == 0 && (name[0] != '.' || start[0] == '.'))
            lines_add(matches, "%s%s", name,
                      stat(folder.data, &status) == 0 && S_ISDIR(status.st_mode) ? "/" : "");
        free(entries[i]);
    }
    free(entries);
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
