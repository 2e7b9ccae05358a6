#include "run/stepping/gsl_errors.h"

#include <gsl/gsl_errno.h>

#include "base/memory.h"
#include "system/thread.h"

static void handle(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line;
    if (code == GSL_ENOMEM)
        memory_run_out();
}

static void install(void)
{
    gsl_set_error_handler(handle);
}

/* The handler is a global of GSL's, and the screen uses GSL from two threads. */
void gsl_errors_return(void)
{
    static atomic_bool installed;
    thread_once(&installed, install);
}
