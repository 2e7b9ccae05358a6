#include "system/host.h"

bool host_is_page(void)
{
    return false;
}

bool host_choose_file(enum host_purpose purpose)
{
    (void)purpose;
    return false;
}

char *host_take_file(enum host_purpose *purpose)
{
    *purpose = HOST_FOR_EITHER;
    return NULL;
}

void host_note_model(const char *text)
{
    (void)text;
}

bool host_keep_edits(const struct buffer *bytes)
{
    (void)bytes;
    return false;
}

void host_fetch_edits(const char *folder)
{
    (void)folder;
}

void host_forget_edits(const char *path)
{
    (void)path;
}
