// SPDX-License-Identifier: GPL-2.0-only
/*
 * Feeds cmo-timing's readers seeded mutations of good input, its own and that of
 * the files named, and prints how many they read and refused. Build it with the
 * sanitizers.
 */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cmo-timing/forms.h"

#define ROUNDS	200000
#define ROOM	1024

static const char * const seeds[] = {
	"108 1280 1328 1440 1688 1024 1025 1028 1066",
	"# cvt\r\nModeline \"1440x900R\" 88,75 1440 1488 1520 1600 900 903 909 926 +hsync -vsync",
	"[ 7.1] (II) Modeline \"a\"x60.0 76.00 1366 1390 1530 1560 768 770 773 806 (48.7 kHz eP)",
	"108000kHz",
	"59.94 Hz",
	NULL
};

static const char * const splinters[] = {
	" ", "\"", "#", ",", ".", "(", "-", "+", "0", "x", "\n", "\xff\xfe", "\xfe\xff", "\xe2\x80",
	"\xf0\x9f", "MHz", " Modeline ", " vscan ", " interlace", "4294967295",
	"99999999999999999999999", "{", "}", ";", "<", ">", "=", ":", "&", "/*", "*/", "//", "0x",
	" flags: type:", "\ntimings ", "\ngeometry ", "\ndtd 1: ", " (0x1) 1mhz\n",
	"\n+", "\n-", "\n> ", "\n@@ -1", ")", "*", "/", ".htotal = ", NULL
};

static const char *any_of(const char * const *texts)
{
	int count = 0;

	while (texts[count])
		count++;

	return texts[rand() % count];
}

static size_t mutate(char *text, size_t length)
{
	const char *splinter = any_of(splinters);
	size_t at = rand() % (length + 1), size = strlen(splinter);

	switch (rand() % 4) {
	case 0:
		return at;
	case 1:
		text[at] = rand();
		return length;
	default:
		memmove(text + at + size, text + at, length - at);
		memcpy(text + at, splinter, size);
		return length + size;
	}
}

static void check_line(const void *context, const char *line)
{
	assert(strlen(line) < 191);
}

static void check_modes(const struct modes *modes)
{
	const struct cmo_voice voice = { .say = check_line };

	assert(modes->count);
	for (const struct cmo_timing *t = modes->timing; t < modes->timing + modes->count; t++) {
		assert(t->hactive <= t->htotal && t->vactive <= t->vtotal);
		for (const struct cmo_model *model = cmo_models; model->name; model++)
			cmo_explain(model, t, &voice);
	}
}

static size_t load_seed(char *text, int argc, char **argv)
{
	size_t length;
	FILE *file;

	if (rand() % 4 == 0)
		return snprintf(text, ROOM, "%s", any_of(seeds));

	file = fopen(argv[1 + rand() % (argc - 1)], "r");
	assert(file);
	length = fread(text, 1, ROOM * 3 / 4, file);
	fclose(file);

	return length;
}

int main(int argc, char **argv)
{
	unsigned int read = 0;

	srand(1280);
	for (int round = 0; round < ROUNDS; round++) {
		static struct modes modes;
		char text[ROOM], *exact;
		size_t length = load_seed(text, argc, argv);
		u64 value;

		for (int changes = rand() % 6; changes; changes--)
			length = mutate(text, length);

		/* No slack, so that ASan sees a read one byte too far. */
		exact = calloc(length + 1, 1);
		memcpy(exact, text, length);

		if (!parse_clock(exact, &value))
			assert(value >= 1 && value <= 10000000000ULL);
		if (!parse_rate(exact, &value))
			assert(value <= 100100);
		if (!read_modes(exact, length, &modes)) {
			check_modes(&modes);
			read++;
		}
		free(exact);
	}
	printf("%u %u\n", read, ROUNDS - read);

	return EXIT_SUCCESS;
}
