#include "system/folder.h"

#include <dirent.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void folder_list(const char *path, struct lines *names)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        lines_add(names, "%s", entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
}

void folder_make_parents(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

const char *folder_home(const char *user)
{
    if (!user[0])
        return getenv("HOME");
    const struct passwd *account = getpwnam(user);
    return account ? account->pw_dir : NULL;
}

const char *folder_temporary(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && folder[0] ? folder : "/tmp";
}
