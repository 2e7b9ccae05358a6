/* The words that are known as units. The texts are static. */
#ifndef LANGUAGE_LEX_UNIT_WORDS_H
#define LANGUAGE_LEX_UNIT_WORDS_H

/* The unit without its prefix: g for kg, and "time" for any unit of time. NULL if it is none. */
const char *unit_word_base(const char *word);
/* One name for all the spellings of a unit of time: "hours" for h, hr and hour. Else NULL. */
const char *unit_word_time(const char *word);

#endif
