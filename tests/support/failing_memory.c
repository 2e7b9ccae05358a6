/* For LD_PRELOAD. Once the file "fail" exists, allocations go wrong as the environment says:
 *     FAIL_THREAD   main or worker
 *     FAIL_CALLER   part of the name of the program or library that asks
 *     FAIL_BY       null (no memory), crash (a bad write), or overflow (of the stack) */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static const char read_only[] = "writing here is a crash";
static const char *thread, *caller, *manner;

__attribute__((constructor)) static void read_environment(void)
{
    thread = getenv("FAIL_THREAD");
    caller = getenv("FAIL_CALLER");
    manner = getenv("FAIL_BY");
}

static int descend(long depth)
{
    volatile char frame[1024] = {0};
    return depth ? descend(depth - 1) + frame[0] : 0;
}

/* By raw system calls, which a sanitizer that is still starting up does not intercept. */
static bool fails(const void *return_address)
{
    if (!manner || syscall(SYS_faccessat, AT_FDCWD, "fail", F_OK) != 0)
        return false;
    bool on_main = syscall(SYS_gettid) == syscall(SYS_getpid);
    Dl_info place;
    if (on_main != (thread[0] == 'm') || !dladdr(return_address, &place) ||
        !strstr(strrchr(place.dli_fname, '/'), caller))
        return false;
    if (manner[0] == 'c')
        *(volatile char *)read_only = 0;
    if (manner[0] == 'o')
        descend(1L << 30);
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    static void *(*next)(size_t);
    if (!next)
        *(void **)&next = dlsym(RTLD_NEXT, "malloc");
    return fails(__builtin_return_address(0)) ? NULL : next(size);
}

void *calloc(size_t nmemb, size_t size)
{
    static void *(*next)(size_t, size_t);
    if (!next)
        *(void **)&next = dlsym(RTLD_NEXT, "calloc");
    return fails(__builtin_return_address(0)) ? NULL : next(nmemb, size);
}
