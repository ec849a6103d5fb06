// SPDX-License-Identifier: GPL-2.0-only
/*
 * Feeds cmo-timing's parser seeded mutations of good input, and prints how
 * many it read and refused. Build it with the sanitizers.
 */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../scripts/cmo-timing/parse.h"

#define ROUNDS	200000
#define ROOM	512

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
	"99999999999999999999999", NULL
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
	assert(strlen(line) < 127);
}

int main(void)
{
	const struct cmo_voice voice = { .say = check_line };
	unsigned int read = 0;

	srand(1280);
	for (int round = 0; round < ROUNDS; round++) {
		struct cmo_timing timing;
		char text[ROOM], *exact;
		size_t length = snprintf(text, sizeof(text), "%s", any_of(seeds));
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
		if (!parse_modeline(exact, length, &timing)) {
			assert(timing.hactive <= timing.htotal && timing.vactive <= timing.vtotal);
			for (const struct cmo_model *model = cmo_models; model->name; model++)
				cmo_explain(model, &timing, &voice);
			read++;
		}
		free(exact);
	}
	printf("%u %u\n", read, ROUNDS - read);

	return EXIT_SUCCESS;
}
