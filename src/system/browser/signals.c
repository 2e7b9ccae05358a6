#include "system/signals.h"

#include "system/mailbox.h"

/* A page gets no signals. These two are all that the screen needs of this module. */

int signals_ending(void)
{
    return 0;
}

void signals_wake(void)
{
    mailbox_wake();
}
