#include "system/process.h"

#include <unistd.h>

/* Emscripten's file system has 4,096 descriptors. */
enum { MOST_OPEN_FILES = 4000 };

long process_id(void)
{
    return getpid();
}

bool process_allow_open_files(int count)
{
    return count <= MOST_OPEN_FILES;
}

int process_run_editor(const char *editor, const char *path)
{
    (void)editor, (void)path;
    return -1;
}
