#include "system/library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

#ifdef __APPLE__
#define PATH_FORMAT "%slib%s.%d.dylib"
/* macOS does not look where Homebrew and MacPorts install. */
static const char *const folders[] = {"", "/opt/homebrew/lib/", "/usr/local/lib/",
                                      "/opt/local/lib/"};
#else
#define PATH_FORMAT "%slib%s.so.%d"
static const char *const folders[] = {""};
#endif

static void *open_library(const char *name, int version)
{
    void *library = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) && !library; i++) {
        char path[128];
        snprintf(path, sizeof path, PATH_FORMAT, folders[i], name, version);
        library = dlopen(path, RTLD_LAZY);
    }
    return library;
}

bool library_load(const char *name, int version, const struct library_function *functions,
                  size_t count)
{
    void *library = open_library(name, version);
    if (!library)
        return false;
    for (size_t i = 0; i < count; i++) {
        void *found = dlsym(library, functions[i].name);
        if (!found)
            return false;
        /* POSIX promises that this is the function's address, but ISO C has no cast for it. */
        memcpy(functions[i].pointer, &found, sizeof found);
    }
    return true;
}

const char *library_failure(void)
{
    return dlerror();
}
