#include "system/fatal.h"

#include "base/memory.h"
#include "system/mailbox.h"

/* The page learns of a crash from the browser, but not of its cause. */
static void die_of_memory(const char *line)
{
    (void)line;
    mailbox_send("failed", "out of memory", NULL, 0);
}

/* There is nothing to rescue: the page stores each edit as it is made, and has no terminal to give
 * back. */
void fatal_watch(fatal_rescue *rescue, void *data)
{
    (void)rescue, (void)data;
    memory_set_last_steps(die_of_memory);
}

void fatal_unwatch(void)
{
    memory_set_last_steps(NULL);
}
