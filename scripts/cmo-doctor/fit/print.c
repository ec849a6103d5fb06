// SPDX-License-Identifier: GPL-2.0-only
/* Prints the source of --fit between a comment that says how it was made, and its end mark. */

#include "dt/wrap.h"
#include "cmo-doctor/fit/steps.h"

static bool needs_quotes(const char *word)
{
	for (const char *c = word; *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr("%+,-./:=@_", *c))
			return true;

	return !*word;
}

/* So that a shell gives it back as it is */
static void put_word(FILE *to, const char *word)
{
	if (!needs_quotes(word)) {
		fprintf(to, " %s", word);
		return;
	}

	fputs(" '", to);
	for (; *word; word++)
		if (*word == '\'')
			fputs("'\\''", to);
		else
			fputc(*word, to);
	fputc('\'', to);
}

static void print_command(const struct request *request)
{
	char *command;
	size_t length;
	FILE *to = open_string(&command, &length);

	fputs("cmo-doctor BOARD.dtb", to);
	for (int i = 0; i < request->num_words; i++)
		put_word(to, request->words[i]);
	close_string(to);

	print_comment_lines(&(struct page) { 0 }, command, 0);
	free(command);
}

void print_block(const struct change *change, const struct request *request)
{
	printf("\n/*\n * Connects an %s. This command wrote it:\n *\n", request->model->name);
	print_command(request);
	puts(" *");

	if (request->overlay) {
		puts(" * Compile it with dtc -@. Apply it last, after every other overlay.\n"
		     " * Before a new run, delete this overlay, and give the tool the tree without it.");
		puts(" */\n\n/dts-v1/;\n/plugin/;");
	} else {
		if (!request->labels)
			puts(" * Include it after the board's .dts. If the board gets its panel from an\n"
			     " * overlay, use --overlay instead, and apply the result after that overlay.");
		puts(" * For a new run, give the tool the .dtb without this block, and replace the block.");
		puts(" */");
	}

	print_change(change);
	puts("\n/* The block of cmo-doctor --fit ends here. */");
}
