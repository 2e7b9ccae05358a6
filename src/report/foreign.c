#include "report/foreign.h"

#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"
#include "system/file.h"

static const struct {
    const char *what;
    const char *extensions; /* a word list */
} kinds[] = {
    {"another kind of spreadsheet",
     "ods ots fods sxc xls xlsb xlsm xlt xltx xltm xlw gnumeric numbers gsheet slk dif wk1 wks"},
    {"an office document", "doc docx docm dot dotx odt ott fodt sxw rtf pages wpd wps gdoc ppt "
                           "pptx pptm pps ppsx odp fodp key odg odf one"},
    {"a typeset document", "pdf ps eps dvi xps djvu epub mobi"},
    {"a picture", "png jpg jpeg gif bmp svg svgz tif tiff webp ico heic heif avif emf wmf ppm pgm "
                  "pbm psd xcf fig"},
    {"a sound or a film", "mp3 wav ogg flac mp4 m4v mov avi mkv webm mpg mpeg"},
    {"an archive", "zip gz tgz bz2 xz zst lz lz4 lzma 7z rar tar"},
    {"a web page", "html htm xhtml mht mhtml"},
    {"a format of structured data",
     "xml yaml yml toml jsonl ndjson ipynb nb mlx mat npy npz pkl pickle h5 hdf hdf5 nc parquet "
     "feather arrow rds rda rdata sav dta sas7bdat sqlite sqlite3 db dbf mdb accdb odb ggb"},
};

const char *foreign_format_of(const char *path)
{
    const char *dot = strrchr(file_base_name(path), '.');
    if (!dot || strchr(dot, ' '))
        return NULL;
    struct buffer word = {0};
    text_add_lower(&word, dot + 1);
    const char *what = NULL;
    for (size_t i = 0; i < COUNT_OF(kinds) && !what; i++) {
        if (word_list_has(kinds[i].extensions, buffer_text(&word)))
            what = kinds[i].what;
    }
    buffer_free(&word);
    return what;
}
