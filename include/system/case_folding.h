/* Letter case in every script, from the system's Unicode tables. */
#ifndef SYSTEM_CASE_FOLDING_H
#define SYSTEM_CASE_FOLDING_H

#include "base/buffer.h"

/* Appends a key that is the same for any two texts that differ only in letter case. On a system
 * with no Unicode locale, texts in the rarer scripts may share a key even though they differ. */
void case_folding_add_key(struct buffer *out, const char *text);

#endif
