// SPDX-License-Identifier: GPL-2.0-only
/* cmo-timing: the commands, and what they print. */

#include <errno.h>
#include <getopt.h>

#include "hosts/clocks/list.h"
#include "cmo-timing/forms.h"
#include "cmo-timing/fragment.h"

#define EXIT_NO_FIT	1

static const char usage[] =
	"Usage: cmo-timing list\n"
	"       cmo-timing hosts\n"
	"       cmo-timing show MODEL\n"
	"       cmo-timing fit MODEL --host HOST [--rate HZ]\n"
	"       cmo-timing fit MODEL --clock CLOCK... --pll CLOCK... [--rate HZ]\n"
	"       cmo-timing check MODEL [FILE | MODELINE]\n"
	"\n"
	"  list    list the panels that the driver knows\n"
	"  hosts   list the SoCs and bridges that --host knows\n"
	"  show    show a panel's limits, modes and power sequence\n"
	"  fit     print device tree source for a timing that your board can make\n"
	"  check   say whether the driver accepts each timing in a file, in the\n"
	"          arguments or on standard input\n"
	"\n"
	"  --host HOST     use this host's clocks, and print its clock settings too;\n"
	"                  if you have your board's .dtb, use cmo-doctor --fit instead\n"
	"  --clock CLOCK   a pixel clock for both links together, like 99MHz\n"
	"  --pll CLOCK     try this clock divided by each whole number\n"
	"  --rate HZ       the frame rate to aim for (default: 60)\n"
	"  --help, --version\n"
	"\n"
	"Exit status: 0 fits, 1 does not fit, 2 some or all of the input cannot be read.\n";

static void no_more(char **words)
{
	if (*words)
		errx(EXIT_USAGE, "unexpected '%.40s'; see cmo-timing --help", *words);
}

static void print_identity(const struct cmo_model *model)
{
	printf("%-12s %4ux%-4u  %u link%s  %s\n", model->name, model->hactive, model->vactive,
	       model->links, model->links == 1 ? " " : "s", compatible_of(model).s);
}

static int list_hosts(void)
{
	for (const struct generator * const *host = generators; *host; host++)
		if ((*host)->mock.name)
			printf("%-17s %-10s %s\n", (*host)->mock.name,
			       (*host)->run ? "run" : "read only", (*host)->mock.title);

	return EXIT_SUCCESS;
}

static void print_range(const char *name, const struct cmo_range *range, double scale,
			bool min_assumed)
{
	printf("  %-28s %8.9g %8.9g %8.9g%s\n", name, range->min * scale, range->typ * scale,
	       range->max * scale, min_assumed ? "  (minimum assumed)" : "");
}

static void print_interval(const struct cmo_model *model, const char *name, const char *bound,
			   unsigned int ms)
{
	printf("  %-28s at %-5s %3u ms%s\n", name, bound, ms,
	       model->sequence.assumed ? "  (assumed)" : "");
}

static int show(const struct cmo_model *model)
{
	const struct cmo_sequence *sequence = &model->sequence;

	print_identity(model);
	printf("%u x %u mm, %u bits a colour, VESA mapping, Vcc %.1f to %.1f V\n",
	       model->width_mm, model->height_mm, CMO_BPC, CMO_VCC_MIN_UV / 1e6,
	       CMO_VCC_MAX_UV / 1e6);

	printf("\n%-30s %8s %8s %8s\n", "Ranges", "min", "typ", "max");
	print_range("clock per link, MHz", &model->link_clock_khz, 0.001, model->min_clock_assumed);
	print_range("clock in full, MHz", &model->link_clock_khz, 0.001 * model->links,
		    model->min_clock_assumed);
	print_range("horizontal total per link", &model->link_htotal, 1, false);
	print_range("horizontal total in full", &model->link_htotal, model->links, false);
	print_range("vertical total", &model->vtotal, 1, false);
	print_range("frame rate, Hz", &model->rate_hz, 1, false);

	puts("\nModes");
	for (unsigned int i = 0; i < CMO_NUM_MODES; i++) {
		struct cmo_timing timing = cmo_mode(model, i);

		printf("  %s%s\n", describe(&timing).s, i ? "" : ", preferred");
	}

	puts("\nPower sequence");
	print_interval(model, "Vcc rise", "most", sequence->vcc_rise_ms);
	print_interval(model, "Vcc up to LVDS on", "most", CMO_SIGNAL_GAP_MS);
	print_interval(model, "LVDS on to backlight on", "least", sequence->backlight_on_ms);
	print_interval(model, "backlight off to LVDS off", "least", sequence->backlight_off_ms);
	print_interval(model, "LVDS off to Vcc off", "most", CMO_SIGNAL_GAP_MS);
	print_interval(model, "Vcc fall", "most", sequence->vcc_fall_ms);
	print_interval(model, "off, once discharged", "least", sequence->discharged_ms);

	return EXIT_SUCCESS;
}

struct offer {
	u64 hz;
	bool is_pll;
};

static int fit_host(struct search *search)
{
	if (links_are_refused(search, stdout))
		return EXIT_NO_FIT;

	search_path(search);
	if (!search_is_near(search)) {
		explain_failure(search, stdout);
		return EXIT_NO_FIT;
	}

	return EXIT_SUCCESS;
}

static int fit_offers(struct search *search, const struct offer *offers, int count)
{
	for (int i = 0; i < count; i++) {
		if (offers[i].is_pll)
			search_pll(search, offers[i].hz);
		else
			search_clock(search, offers[i].hz);
	}

	if (!search->found) {
		fputs("Nothing fits: ", stdout);
		explain_clocks(search, stdout);
		if (search->model->links > 1)
			puts("If you gave the clock of one link, double it.");
		return EXIT_NO_FIT;
	}

	return EXIT_SUCCESS;
}

static void print_reason(const void *context, const char *line)
{
	printf("  %s\n", line);
}

static size_t read_file(FILE *file, const char *name, char *text)
{
	size_t length = fread(text, 1, MAX_INPUT + 1, file);

	if (ferror(file))
		err(EXIT_USAGE, "cannot read %s", name);
	fclose(file);

	return length;
}

static void read_input(char **words, struct modes *modes)
{
	static char text[MAX_INPUT + 2];
	const char *name = *words && !words[1] ? *words : NULL, *error;
	FILE *file = name ? fopen(name, "r") : NULL;
	int why_not = errno;
	size_t length = 0;

	if (!*words || (name && !strcmp(name, "-"))) {
		length = read_file(stdin, "standard input", text);
		name = NULL;
	} else if (file) {
		length = read_file(file, name, text);
		name = NULL;
	} else {
		/* The shell splits a modeline that is pasted without quotes. */
		for (; *words && length <= MAX_INPUT; words++)
			length += snprintf(text + length, sizeof(text) - length, "%s ", *words);
	}

	error = read_modes(text, length, modes);
	if (error && name && *name && !strpbrk(name, BLANKS))
		errx(EXIT_USAGE, "cannot read %.200s: %s", name, strerror(why_not));
	if (error)
		errx(EXIT_USAGE, "%s\n%s", error, accepted_forms);
}

static void print_skipped(const struct skipped *skipped)
{
	if (*skipped->why)
		printf("Skipped line %u: %s.\n", skipped->line, skipped->why);
	else if (skipped->line)
		printf("Skipped line %u: it looks like a timing, but it is in a comment or in no known form. Check it alone, or remove it.\n",
		       skipped->line);
	else
		puts("Skipped a DisplayID block of the EDID, which may hold timings.");
}

static int check(const struct cmo_model *model, char **words)
{
	const struct cmo_voice voice = { .say = print_reason };
	static struct modes modes;
	int status = EXIT_SUCCESS;

	read_input(words, &modes);

	for (unsigned int i = 0; i < modes.count; i++) {
		const struct cmo_timing *timing = &modes.timing[i];

		if (modes.count > 1)
			printf("Mode %u, %llux%llu at %.9g MHz%s: ", i + 1, timing->hactive,
			       timing->vactive, mhz(timing->clock_hz),
			       modes.native[i] ? ", native" : "");

		if (cmo_fits(model, timing)) {
			printf("Fits the %s at %s\n", model->name, describe(timing).s);
		} else {
			printf("Does not fit the %s:\n", model->name);
			cmo_explain(model, timing, &voice);
			status = EXIT_NO_FIT;
		}
	}

	for (unsigned int i = 0; i < modes.num_skipped; i++)
		print_skipped(&modes.skipped[i]);

	return status ?: modes.num_skipped ? EXIT_USAGE : EXIT_SUCCESS;
}

static const struct cmo_model *model_argument(const char *word)
{
	if (!word)
		errx(EXIT_USAGE, "name a model; cmo-timing list shows them");

	return model_named(word);
}

static const struct generator *host_named(const char *name)
{
	char known[256] = "";

	for (const struct generator * const *host = generators; *host; host++) {
		const char *its = (*host)->mock.name;
		size_t length = strlen(known);

		if (its && !strcasecmp(name, its))
			return *host;
		if (its)
			snprintf(known + length, sizeof(known) - length, " %s", its);
	}

	errx(EXIT_USAGE, "unknown host '%.40s'; use one of%s, or else --clock", name, known);
}

static int fit_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "clock", required_argument, NULL, 'c' },
		{ "host", required_argument, NULL, 'h' },
		{ "pll", required_argument, NULL, 'p' },
		{ "rate", required_argument, NULL, 'r' },
		{ 0 }
	};
	static struct offer offers[64];
	const int most = ARRAY_SIZE(offers);
	const struct generator *host = NULL;
	const char *rate = NULL;
	int option, status, count = 0;
	struct tree *board;
	struct path path;
	struct search search;

	while ((option = getopt_long(argc, argv, "", options, NULL)) != -1) {
		if (option == '?')
			errx(EXIT_USAGE, "see cmo-timing --help");
		if (option == 'r') {
			rate = optarg;
			continue;
		}
		if (option == 'h') {
			host = host_named(optarg);
			continue;
		}
		if (count == most)
			errx(EXIT_USAGE, "too many clocks; give at most %d", most);
		accept_or_exit(parse_clock(optarg, &offers[count].hz));
		offers[count++].is_pll = option == 'p';
	}

	/* The first word that is no option is "fit". */
	search = search_start(model_argument(argv[optind + 1]), NULL);
	no_more(argv + optind + 2);

	if (rate)
		accept_or_exit(parse_rate(rate, &search.wanted_centihertz));

	if (!count && !host)
		errx(EXIT_USAGE,
		     "fit needs a clock: add --host with one of cmo-timing hosts, --clock 99MHz or --pll 297MHz");
	if (count && host)
		errx(EXIT_USAGE, "--host knows its own clocks: leave out --clock and --pll");
	if (rate_is_refused(&search, stdout))
		return EXIT_NO_FIT;

	path = (struct path) { .model = search.model };
	board = mock_board(host, &path);
	search.path = host ? &path : NULL;
	status = host ? fit_host(&search) : fit_offers(&search, offers, count);
	if (status == EXIT_SUCCESS)
		print_fragment(&search, path.panel);
	tree_free(board);

	return status;
}

static int run(int argc, char **argv)
{
	const struct cmo_model *model;

	/* Not getopt: a modeline has words like -hsync. */
	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h")) {
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		}
		if (!strcmp(argv[i], "--version")) {
			puts("cmo-timing " CMO_VERSION);
			return EXIT_SUCCESS;
		}
	}

	if (argc < 2) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}

	if (!strcmp(argv[1], "list")) {
		no_more(argv + 2);
		for (model = cmo_models; model->name; model++)
			print_identity(model);
		return EXIT_SUCCESS;
	}

	if (!strcmp(argv[1], "hosts")) {
		no_more(argv + 2);
		return list_hosts();
	}

	if (!strcmp(argv[1], "show")) {
		model = model_argument(argv[2]);
		no_more(argv + 3);
		return show(model);
	}

	if (!strcmp(argv[1], "fit"))
		return fit_command(argc, argv);

	if (!strcmp(argv[1], "check"))
		return check(model_argument(argv[2]), argv + 3);

	errx(EXIT_USAGE, "unknown command '%.40s'; use list, hosts, show, fit or check", argv[1]);
}

int main(int argc, char **argv)
{
	return flushed(run(argc, argv));
}
