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

void *library_open(const char *name, int version)
{
    void *library = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) && !library; i++) {
        char path[128];
        snprintf(path, sizeof path, PATH_FORMAT, folders[i], name, version);
        library = dlopen(path, RTLD_LAZY);
    }
    return library;
}

bool library_find(void *library, const char *function, void *pointer)
{
    void *found = dlsym(library, function);
    /* POSIX promises that this is the function's address, but ISO C has no cast for it. */
    memcpy(pointer, &found, sizeof found);
    return found != NULL;
}

const char *library_failure(void)
{
    return dlerror();
}
