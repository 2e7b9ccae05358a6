/* The LaTeX commands that simply stand for other characters. The texts are static. */
#ifndef LANGUAGE_LEX_TEX_WORDS_H
#define LANGUAGE_LEX_TEX_WORDS_H

/* What the command (without its backslash) is in plain text, or NULL. */
const char *tex_word(const char *command);

#endif
