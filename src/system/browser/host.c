#include "system/host.h"

#include <stdlib.h>
#include <string.h>

#include "system/file.h"
#include "system/folder.h"
#include "system/mailbox.h"

/* The kinds of the mail that brings a file. */
static const char *const purposes[] = {
    [HOST_FOR_MODEL] = "model file", [HOST_FOR_DATA] = "data file", [HOST_FOR_EITHER] = "file"};

bool host_is_page(void)
{
    return true;
}

bool host_choose_file(enum host_purpose purpose)
{
    mailbox_send("choose", purposes[purpose], NULL, 0);
    return true;
}

/* A file that cannot be written is missed by whoever reads it, and reported then. */
static char *write_mail(const char *folder, const struct mail *mail)
{
    struct buffer path = {0};
    buffer_format(&path, "%s%s", folder, file_base_name(mail->name.data));
    folder_make_parents(path.data);
    file_write_private(path.data, &mail->bytes);
    return buffer_take(&path);
}

char *host_take_file(enum host_purpose *purpose)
{
    for (size_t i = 0; i < COUNT_OF(purposes); i++) {
        struct mail mail;
        if (!mailbox_receive(purposes[i], &mail))
            continue;
        *purpose = (enum host_purpose)i;
        /* Without an extension, its name could be taken for that of a built-in model, or for "-".
         */
        char *path = write_mail(strchr(mail.name.data, '.') ? "" : "./", &mail);
        mail_free(&mail);
        return path;
    }
    return NULL;
}

void host_note_model(const char *text)
{
    mailbox_send("model", "", text, strlen(text));
}

bool host_keep_edits(const struct buffer *bytes)
{
    mailbox_send("keep", "", bytes ? bytes->data : NULL, bytes ? bytes->length : 0);
    return true;
}

void host_fetch_edits(const char *folder)
{
    for (struct mail mail; mailbox_receive("kept", &mail); mail_free(&mail))
        free(write_mail(folder, &mail));
}

void host_forget_edits(const char *path)
{
    mailbox_send("forget", file_base_name(path), NULL, 0);
}
