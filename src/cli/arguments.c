#include "cli/arguments.h"

#include <getopt.h>
#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "language/value.h"
#include "report/drawing/figure_file.h"
#include "report/foreign.h"
#include "report/pdf/pdf_report.h"
#include "report/report.h"

/* What getopt_long returns: a long option's id above every letter, or 1 for a plain word. */
enum { FIRST_LONG_CODE = 256, WORD_CODE = 1 };

struct reader {
    const struct command *command;
    struct options *options;
    int word_count;
};

static bool refuse_word(const struct reader *reader, const char *word, struct error *error)
{
    /* With no command, the word that was taken for the model may be a misspelt one. */
    struct suggestion near = {.typed = reader->options->model};
    for (int i = 0; reader->command == command_bare() && command_at(i); i++)
        suggestion_offer(&near, command_at(i)->name);
    if (near.best)
        return error_set(error, STATUS_USAGE, "unknown command '%s'; did you mean '%s'?",
                         near.typed, near.best);
    return error_set(
        error, STATUS_USAGE,
        "unexpected argument '%s'; give the command first, then at most one model%s", word,
        command_takes(reader->command, OPTION_FIT) ? "; a file of data goes after --data" : "");
}

static bool take_word(struct reader *reader, const char *word, struct error *error)
{
    const struct command *named = reader->word_count++ == 0 ? command_find(word) : NULL;
    if (named)
        reader->command = named;
    else if (reader->command->takes_files)
        lines_add(&reader->options->files, "%s", word);
    else if (!reader->options->model && reader->command->model != MODEL_UNUSED)
        reader->options->model = word;
    else
        return refuse_word(reader, word, error);
    return true;
}

static bool refuse_option(const char *typed, int code, struct error *error)
{
    if (code == ':')
        return error_set(error, STATUS_USAGE, "%s needs a value", typed);
    if (optopt >= FIRST_LONG_CODE)
        return error_set(error, STATUS_USAGE, "--%s takes no value",
                         option_specs[optopt - FIRST_LONG_CODE].name);
    if (optopt)
        return error_set(error, STATUS_USAGE, "unknown option -%c; long options start with --",
                         optopt);
    struct buffer name = {0};
    buffer_add_bytes(&name, typed + 2, strcspn(typed + 2, "="));
    struct suggestion near = {.typed = buffer_text(&name)};
    for (int i = 0; i < OPTION_COUNT; i++)
        suggestion_offer(&near, option_specs[i].name);
    if (near.best)
        error_set(error, STATUS_USAGE, "unknown option --%s; did you mean --%s?", near.typed,
                  near.best);
    else
        error_set(error, STATUS_USAGE, "unknown option --%s; see --help", near.typed);
    buffer_free(&name);
    return false;
}

/* Where the values of an option that may be repeated are kept; NULL for any other. */
static struct lines *repeats_of(struct options *options, enum option_id id)
{
    switch (id) {
    case OPTION_LINE:
        return &options->lines;
    case OPTION_SET:
        return &options->sets;
    case OPTION_FIT:
        return &options->unknowns;
    case OPTION_DATA:
        return &options->data;
    case OPTION_VARY:
        return &options->varies;
    default:
        return NULL;
    }
}

/* The last value wins, which lets a script override its own defaults. */
static void note_replaced(struct options *options, enum option_id id, const char *value)
{
    static const char *const advice[OPTION_COUNT] = {
        [OPTION_CASE] = "; --case all gives every case",
        [OPTION_CASES] = "; put all the cases in one file",
        [OPTION_STEP] = "; 'eulertab compare' takes several as --steps A,B",
        [OPTION_METHOD] = "; 'eulertab compare' takes several as --methods A,B",
        [OPTION_STEPS] = "; give them in one list, as --steps A,B",
        [OPTION_METHODS] = "; give them in one list, as --methods A,B",
    };
    const char *name = option_specs[id].name, *earlier = options->given[id];
    if (earlier && strcmp(earlier, value) != 0)
        lines_note(&options->notes, "--%s %s is replaced by the later --%s %s%s", name, earlier,
                   name, value, advice[id] ? advice[id] : "");
}

static bool take_option(struct options *options, int code, struct error *error)
{
    enum option_id id = 0;
    while (option_specs[id].letter != code && FIRST_LONG_CODE + (int)id != code)
        id++;
    const char *value = option_specs[id].value ? optarg : "";
    struct lines *repeats = repeats_of(options, id);
    if (repeats)
        lines_add(repeats, "%s", value);
    else
        note_replaced(options, id, value);
    options->given[id] = value;
    if (id == OPTION_OUTPUT && !options->given[id][0])
        return error_set(error, STATUS_USAGE, "-o needs a file name");
    return true;
}

/* Abbreviations that scripts may use, although later options begin in the same way. */
static const struct option abbreviations[] = {
    {"as", no_argument, NULL, FIRST_LONG_CODE + OPTION_ASCII},
    {"d", required_argument, NULL, FIRST_LONG_CODE + OPTION_DIGITS},
    {"e", required_argument, NULL, FIRST_LONG_CODE + OPTION_EVERY},
    {"t", required_argument, NULL, FIRST_LONG_CODE + OPTION_TOLERANCE},
};

/* The table of options, as getopt_long wants it. */
struct getopt_table {
    struct option longs[OPTION_COUNT + COUNT_OF(abbreviations) + 1];
    char letters[2 * OPTION_COUNT + 3];
};

static struct getopt_table make_getopt_table(void)
{
    /* '-' hands over plain words in their order; ':' tells a missing value from a wrong option. */
    struct getopt_table table = {.letters = "-:"};
    char *letter = table.letters + strlen(table.letters);
    for (int i = 0; i < OPTION_COUNT; i++) {
        const struct option_spec *spec = &option_specs[i];
        table.longs[i] = (struct option){spec->name, spec->value ? required_argument : no_argument,
                                         NULL, FIRST_LONG_CODE + i};
        if (spec->letter)
            *letter++ = spec->letter;
        if (spec->letter && spec->value)
            *letter++ = ':';
    }
    memcpy(table.longs + OPTION_COUNT, abbreviations, sizeof abbreviations);
    return table;
}

static bool scan(int count, char **arguments, struct reader *reader, struct error *error)
{
    struct getopt_table table = make_getopt_table();
    for (int code;
         (code = getopt_long(count, arguments, table.letters, table.longs, NULL)) != -1;) {
        if (code == '?' || code == ':')
            return refuse_option(arguments[optind - 1], code, error);
        bool taken = code == WORD_CODE ? take_word(reader, optarg, error)
                                       : take_option(reader->options, code, error);
        if (!taken)
            return false;
    }
    /* The words after "--". */
    for (; optind < count; optind++) {
        if (!take_word(reader, arguments[optind], error))
            return false;
    }
    return true;
}

static bool read_whole(const struct options *options, enum option_id id, long least, long most,
                       long *whole, struct error *error)
{
    double value;
    if (!options->given[id])
        return true;
    if (!value_read(options->given[id], &value, error) || value != floor(value) ||
        value < (double)least || value > (double)most)
        return error_set(error, STATUS_USAGE, "--%s takes a whole number from %ld to %s, not '%s'",
                         option_specs[id].name, least, number_count(most).text, options->given[id]);
    *whole = (long)value;
    return true;
}

static bool read_format(struct options *options, struct error *error)
{
    const char *format = options->given[OPTION_FORMAT], *output = options->given[OPTION_OUTPUT];
    if (output && strcmp(output, "-") == 0)
        output = options->given[OPTION_OUTPUT] = NULL;
    if (output)
        format_by_extension(output, &options->style.format);
    if (format && options->style.format == FORMAT_XLSX)
        return error_set(error, STATUS_USAGE, "%s names a workbook, which --format %s is not",
                         output, format);
    if (!format || format_by_name(format, &options->style.format))
        return true;
    struct buffer known = {0};
    option_add_names(OPTION_FORMAT, "and", &known);
    error_set(
        error, STATUS_USAGE,
        "unknown format '%s'; the formats are %s, and a workbook is written by 'eulertab export'",
        format, buffer_text(&known));
    buffer_free(&known);
    return false;
}

static bool check_figure_name(const char *path, enum format named, struct error *error)
{
    enum picture_format picture;
    if (picture_format_of(path, &picture) || (named == FORMAT_TEXT && !foreign_format_of(path)))
        return true;
    return error_set(error, STATUS_USAGE,
                     "a plot cannot be written as %s; end the name with .svg, .png, .pdf or .txt",
                     path);
}

/* A file's name must not promise what the file will not hold, unless --format insists. */
static bool check_file_name(const struct command *command, struct options *options,
                            struct error *error)
{
    const char *path = options->given[OPTION_OUTPUT], *format = options->given[OPTION_FORMAT];
    if (!path || (command->writes_report && pdf_report_is_named(path)))
        return true;
    if (command->draws)
        return check_figure_name(path, options->style.format, error);
    const char *foreign = foreign_format_of(path);
    bool shows_model = command->model == MODEL_AS_TEXT;
    if (foreign && shows_model)
        return error_set(error, STATUS_USAGE,
                         "%s names %s, but a model is plain text; end the name with .case", path,
                         foreign);
    if (!format && pdf_report_is_named(path))
        return error_set(
            error, STATUS_USAGE,
            "%s names a PDF, which 'eulertab export' writes, as a report; here, end the name with "
            ".csv, .tsv, .md, .tex, .json or .txt, or keep it and give --format",
            path);
    enum picture_format picture;
    if (!format && picture_format_of(path, &picture))
        return error_set(error, STATUS_USAGE,
                         "%s names a picture, which 'eulertab plot' writes; here, end the name "
                         "with .xlsx (for a workbook), .csv, .tsv, .md, .tex, .json or .txt",
                         path);
    if (foreign && !format)

        return error_set(error, STATUS_USAGE,
                         "%s names %s, which eulertab does not write; end the name with .xlsx (for "
                         "a workbook), .csv, .tsv, .md, .tex, .json or .txt%s",
                         path, foreign,
                         command_takes(command, OPTION_FORMAT)
                             ? ", or keep it and give --format"
                             : " ('eulertab table' writes all but the first)");
    enum format named = FORMAT_TEXT; /* which every format but a workbook is */
    format_by_extension(path, &named);
    if (format && (foreign || (named != FORMAT_TEXT && named != options->style.format)))
        lines_note(&options->notes, "%s gets --format %s, which is not what its name says", path,
                   format);
    if (shows_model && named != FORMAT_TEXT && named != FORMAT_XLSX)
        lines_note(&options->notes,
                   "%s gets the model's text, which is not what its name says; 'eulertab table' "
                   "writes the rows",
                   path);
    return true;
}

static const struct command *first_to_take(enum option_id option)
{
    for (int i = 0; command_at(i); i++) {
        if (command_takes(command_at(i), option))
            return command_at(i);
    }
    return command_bare();
}

static bool check_options(const struct command *command, const struct options *options,
                          struct error *error)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (options->given[id] && !command_takes(command, id))
            return error_set(error, STATUS_USAGE,
                             "--%s does not apply here; it is for 'eulertab %s'",
                             option_specs[id].name, first_to_take(id)->name);
    }
    static const enum option_id of_model[] = {OPTION_CASE, OPTION_SET, OPTION_STEP, OPTION_METHOD,
                                              OPTION_DATA};
    for (size_t i = 0; command->takes_files && !options->model && i < COUNT_OF(of_model); i++) {
        if (options->given[of_model[i]])
            return error_set(
                error, STATUS_USAGE,
                "--%s changes the problem that was set; give that with --against MODEL",
                option_specs[of_model[i]].name);
    }
    if (options->model && options->lines.count)
        return error_set(error, STATUS_USAGE,
                         "give either the model '%s' or -e lines, not both; put a line with "
                         "spaces in quotes",
                         options->model);
    return true;
}

static bool read_style(struct options *options, struct error *error)
{
    long decimals = -1;
    if (!read_format(options, error) ||
        !read_whole(options, OPTION_DIGITS, 0, NUMBER_MOST_DECIMALS, &decimals, error) ||
        !read_whole(options, OPTION_WORKING, 1, PLAN_MOST_STEPS, &options->worked_steps, error) ||
        !read_whole(options, OPTION_EVERY, 1, PLAN_MOST_STEPS, &options->thinning.every, error))
        return false;
    options->style.decimals = (int)decimals;
    options->style.ascii = options->given[OPTION_ASCII] || !text_locale_is_utf8();
    options->thinning.last_only = options->given[OPTION_LAST];
    return true;
}

const struct command *arguments_read(int count, char **arguments, struct options *options,
                                     struct error *error)
{
    struct reader reader = {.command = command_bare(), .options = options};
    *options = (struct options){.thinning.every = 1};
    if (!scan(count, arguments, &reader, error))
        return NULL;
    if (options->given[OPTION_HELP] || options->given[OPTION_VERSION])
        return reader.command;
    if (reader.command->takes_files)
        options->model = options->given[OPTION_AGAINST];
    if (!check_options(reader.command, options, error) || !read_style(options, error) ||
        !check_file_name(reader.command, options, error))
        return NULL;
    return reader.command;
}
