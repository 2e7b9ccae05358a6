/* What the program runs in: a terminal, or a page in a browser. A page has no files but those that
 * the user hands it, and no end at which to save. In a terminal, most of these do nothing. */
#ifndef SYSTEM_HOST_H
#define SYSTEM_HOST_H

#include "base/buffer.h"

bool host_is_page(void);

#endif
