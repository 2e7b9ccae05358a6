#include "spreadsheet/read/xml_archive.h"

#include <expat.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unzip.h>

#include "base/names.h"
#include "base/spelling.h"

enum {
    MOST_PARTS = 20000,
    MOST_UNPACKED_MEGABYTES = 400,
    MOST_DEPTH = 100,
    MOST_TOKEN_BYTES = 1 << 20, /* in a tag, a comment or a text; a cell holds 32,767 characters */
    MOST_VOCABULARY_BYTES = 1 << 18, /* expat keeps each name of an element or an attribute */
    CHUNK_BYTES = 1 << 16,
};

struct archive_part {
    unz64_file_pos position;
    ZPOS64_T size;
    bool encrypted;
    int readings;
};

struct xml_archive {
    unzFile zip;
    struct error *error;
    struct arena arena;
    struct names part_numbers;
    struct archive_part *parts;
    double unpacked;
};

struct xml_reading {
    struct xml_archive *archive;
    XML_Parser parser;
    const struct xml_handlers *handlers;
    void *context;
    struct buffer text;
    struct names vocabulary;
    struct arena arena;
    size_t vocabulary_bytes, bytes_since_event;
    int depth;
    bool failed;
};

bool xml_archive_damaged(struct xml_archive *archive, const char *how)
{
    return error_set(archive->error, STATUS_USAGE,
                     "the workbook is damaged: %s. Fetch it again, or open it in a spreadsheet "
                     "program and save it as .xlsx",
                     how);
}

/* Letter case does not count in a part's name, and some writers turn its slashes round. */
static void add_part_key(struct buffer *key, const char *name)
{
    for (size_t at = 0; name[at];) {
        uint32_t code = text_next(name, &at);
        text_add_code(key, code == '\\' ? '/' : text_lower(code));
    }
}

static bool list_parts(struct xml_archive *archive)
{
    int status = unzGoToFirstFile(archive->zip);
    for (size_t count = 0; status == UNZ_OK; count++, status = unzGoToNextFile(archive->zip)) {
        if (count == MOST_PARTS)
            return error_set(archive->error, STATUS_USAGE,
                             "the file has more than 20,000 parts, which is the most that "
                             "eulertab reads");
        char name[256] = {0};
        unz_file_info64 about;
        archive->parts = memory_grow(archive->parts, count, sizeof *archive->parts);
        struct archive_part *part = &archive->parts[count];
        if (unzGetCurrentFileInfo64(archive->zip, &about, name, sizeof name - 1, NULL, 0, NULL, 0))
            break;
        *part = (struct archive_part){.size = about.uncompressed_size, .encrypted = about.flag & 1};
        unzGetFilePos64(archive->zip, &part->position);
        struct buffer key = {0};
        add_part_key(&key, name);
        names_put(&archive->part_numbers, arena_take(&archive->arena, &key), (int)count);
    }
    return status == UNZ_END_OF_LIST_OF_FILE ||
           xml_archive_damaged(archive, "its list of parts cannot be read");
}

struct xml_archive *xml_archive_open(const char *path, struct error *error)
{
    struct xml_archive *archive = memory_alloc(1, sizeof *archive);
    archive->error = error;
    archive->zip = unzOpen64(path);
    if (!archive->zip)
        xml_archive_damaged(archive, "its end is missing");
    else if (list_parts(archive))
        return archive;
    xml_archive_close(archive);
    return NULL;
}

void xml_archive_close(struct xml_archive *archive)
{
    if (archive->zip)
        unzClose(archive->zip);
    names_free(&archive->part_numbers);
    arena_free(&archive->arena);
    free(archive->parts);
    free(archive);
}

static struct archive_part *find_part(const struct xml_archive *archive, const char *name)
{
    struct buffer key = {0};
    add_part_key(&key, name);
    int number = names_find(&archive->part_numbers, buffer_text(&key));
    buffer_free(&key);
    return number < 0 ? NULL : &archive->parts[number];
}

bool xml_archive_has(const struct xml_archive *archive, const char *part)
{
    return find_part(archive, part);
}

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void stop(struct xml_reading *reading)
{
    reading->failed = true;
    XML_StopParser(reading->parser, XML_FALSE);
}

static void refuse(struct xml_reading *reading, const char *why)
{
    if (!reading->failed)
        xml_archive_damaged(reading->archive, why);
    stop(reading);
}

static void learn_word(struct xml_reading *reading, const char *word)
{
    if (names_find(&reading->vocabulary, word) >= 0)
        return;
    names_put(&reading->vocabulary, arena_copy_text(&reading->arena, word), 0);
    reading->vocabulary_bytes += strlen(word);
    if (reading->vocabulary_bytes > MOST_VOCABULARY_BYTES)
        refuse(reading, "it has more kinds of XML tag than any workbook");
}

static void on_start(void *data, const char *name, const char **attributes)
{
    struct xml_reading *reading = data;
    reading->bytes_since_event = 0;
    buffer_cut(&reading->text, 0);
    learn_word(reading, name);
    for (const char **attribute = attributes; *attribute; attribute += 2)
        learn_word(reading, *attribute);
    if (++reading->depth > MOST_DEPTH)
        refuse(reading, "its XML is nested more than 100 deep");
    if (!reading->failed &&
        !reading->handlers->start(reading->context, without_prefix(name), attributes))
        stop(reading);
}

static void on_end(void *data, const char *name)
{
    struct xml_reading *reading = data;
    reading->bytes_since_event = 0;
    reading->depth--;
    if (!reading->failed && reading->handlers->end &&
        !reading->handlers->end(reading->context, without_prefix(name),
                                buffer_text(&reading->text)))
        stop(reading);
    buffer_cut(&reading->text, 0);
}

static void on_text(void *data, const char *text, int length)
{
    struct xml_reading *reading = data;
    buffer_add_bytes(&reading->text, text, (size_t)length);
    if (!reading->failed && reading->handlers->text)
        reading->handlers->text(reading->context, text, (size_t)length);
}

/* Entities can only be declared there. */
static void on_document_type(void *data, const char *name, const char *system, const char *public,
                             int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    refuse(data, "its XML has a DOCTYPE, whose entities are never expanded");
}

/* `size` is what the archive claims, and so what was counted against the limit. */
static bool parse_stream(struct xml_reading *reading, ZPOS64_T size)
{
    struct xml_archive *archive = reading->archive;
    for (int length = 1; length > 0;) {
        void *chunk = XML_GetBuffer(reading->parser, CHUNK_BYTES);
        if (!chunk)
            memory_run_out();
        length = unzReadCurrentFile(archive->zip, chunk, CHUNK_BYTES);
        if (length < 0 || (ZPOS64_T)length > size)
            return xml_archive_damaged(archive, "a part of it cannot be unpacked");
        size -= (ZPOS64_T)length;
        reading->bytes_since_event += (size_t)length;
        if (reading->bytes_since_event > MOST_TOKEN_BYTES)
            return xml_archive_damaged(archive, "it has a text or a tag of more than 1 MB");
        if (XML_ParseBuffer(reading->parser, length, length == 0) != XML_STATUS_OK) {
            refuse(reading, "a part of it is not well-formed XML");
            return false;
        }
    }
    return true;
}

static bool parse_part(struct xml_archive *archive, const struct archive_part *part,
                       const struct xml_handlers *handlers, void *context)
{
    struct xml_reading reading = {.archive = archive,
                                  .parser = XML_ParserCreate(NULL),
                                  .handlers = handlers,
                                  .context = context};
    if (!reading.parser)
        memory_run_out();
    XML_SetUserData(reading.parser, &reading);
    XML_SetElementHandler(reading.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reading.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reading.parser, on_document_type);
    bool parsed = parse_stream(&reading, part->size);
    XML_ParserFree(reading.parser);
    buffer_free(&reading.text);
    names_free(&reading.vocabulary);
    arena_free(&reading.arena);
    return parsed;
}

bool xml_archive_read(struct xml_archive *archive, const char *name,
                      const struct xml_handlers *handlers, void *context)
{
    struct archive_part *part = find_part(archive, name);
    if (!part)
        return xml_archive_damaged(archive, "a part of it is missing");
    if (part->encrypted)
        return error_set(archive->error, STATUS_USAGE,
                         "the workbook is encrypted. Open it, and save a copy without a password");
    /* The second reading is free, since an .ods file's one part takes two. */
    if (++part->readings != 2)
        archive->unpacked += (double)part->size;
    if (archive->unpacked > MOST_UNPACKED_MEGABYTES * 1e6)
        return error_set(archive->error, STATUS_USAGE,
                         "the workbook unpacks to more than %d MB, which is the most that eulertab "
                         "reads. Save a copy with only the table in it",
                         MOST_UNPACKED_MEGABYTES);
    if (unzGoToFilePos64(archive->zip, &part->position) != UNZ_OK ||
        unzOpenCurrentFile(archive->zip) != UNZ_OK)
        return xml_archive_damaged(archive, "a part of it cannot be unpacked");
    bool parsed = parse_part(archive, part, handlers, context);
    if (unzCloseCurrentFile(archive->zip) != UNZ_OK && parsed)
        return xml_archive_damaged(archive, "a part of it does not match its checksum");
    return parsed;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (strcmp(without_prefix(*attributes), name) == 0)
            return attributes[1];
    }
    return "";
}

int xml_count(const char *text, int otherwise)
{
    char *end;
    long count = strtol(text, &end, 10);
    if (end == text || count < 0)
        return otherwise;
    return count < INT_MAX ? (int)count : INT_MAX;
}

double xml_number(const char *text)
{
    char *end;
    double number = strtod(text, &end);
    return end == text || end[strspn(end, " \t\r\n")] || !isfinite(number) ? NAN : number;
}
