// SPDX-License-Identifier: GPL-2.0-only
/* cmo-doctor: the command line */

#include <getopt.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "lib/parse.h"
#include "cmo-doctor/checks/all.h"
#include "cmo-doctor/checks/live/sysfs.h"
#include "cmo-doctor/fit/fit.h"
#include "cmo-doctor/load.h"

#define EXIT_FAULT	1

static const char usage[] =
	"Usage: cmo-doctor [BOARD.dtb] [--linux VERSION] [--strict] [--ignore NAME]...\n"
	"       cmo-doctor [BOARD.dtb] --fit MODEL [OPTION]... >panel.dtsi\n"
	"\n"
	"Finds out why a board shows no picture on its Chi Mei LVDS panel. With --fit, it\n"
	"prints the source that connects one: include that after the board's .dts.\n"
	"Without BOARD.dtb, it looks at the running board. It changes no file or device.\n"
	"\n"
	"  --linux VERSION         the kernel that boots the board, as uname -r prints it\n"
	"  --strict                also fail if the summary says dark, or power sequence\n"
	"  --ignore NAME           drop the notes that end with [NAME], but never a fault\n"
	"  --fit MODEL             print source that gives the board this panel\n"
	"  --vcc PIN               PIN switches a 5 V supply that feeds only the panel\n"
	"  --vcc jumper            the board's own panel switch now carries 5 V\n"
	"  --backlight PIN         PIN dims the backlight; or name its PWM[:CHANNEL]\n"
	"  --backlight-enable PIN  PIN turns the backlight on\n"
	"  --panel PATH            the old panel or the LVDS output, if there is a choice\n"
	"  --rate HZ               the frame rate (default: as near 60 as the host allows)\n"
	"  --labels                use the labels of the board's own .dts, not paths\n"
	"  --overlay               print an overlay, which you must apply last\n"
	"  --help, --version\n"
	"\n"
	"PIN is like gpio1:10, or pio:7:4 with a bank, or a name from gpio-line-names.\n"
	"Add :low if a low level means on. A path can stand for any label.\n"
	"\n"
	"Exit status: 0 no fault (notes allowed), 1 a fault or a summary that --strict does\n"
	"not accept, 2 the input cannot be read. With --fit, the last line says whether\n"
	"source was written.\n";

/* It takes a name with the brackets of a finding too. */
static void add_ignored(struct strictness *strictness, const char *given)
{
	struct text name = text_of("%s", given + strspn(given, BLANKS "["));
	size_t length = strlen(name.s);
	enum rule rule;

	while (length && strchr(BLANKS "\r]", name.s[length - 1]))
		name.s[--length] = '\0';

	rule = rule_named(name.s);
	make_printable(name.s);
	if (rule == NO_RULE)
		errx(EXIT_USAGE, "--ignore: no rule has the name '%.40s'. Give one name from the end of a note, like shared-pll, and repeat --ignore for more. The man page lists them all",
		     name.s);

	strictness->ignored[rule] = true;
}

/* Only the series counts, so anything may follow it, as in 6.12.9+deb13-arm64. */
static unsigned int parse_version(const char *given)
{
	struct text shown = text_of("%s", given);
	char major[3], minor[4];

	make_printable(shown.s);
	if (sscanf(given + strspn(given, BLANKS "\"vV"), "%2[0-9].%3[0-9]", major, minor) != 2 ||
	    atoi(major) < 4)
		errx(EXIT_USAGE, "--linux is '%.40s', must be a version from 4.0 on, like 6.12: give what uname -r prints on the board",
		     shown.s);

	return LINUX(atoi(major), atoi(minor));
}

static struct system system_of(const struct request *request, bool running)
{
	struct system system = { .frees_clock = request->strictness.ignored[RULE_FORCED_CLOCK] };
	struct utsname names;

	if (request->version)
		system.version = parse_version(request->version);
	else if (running && !uname(&names))
		system.version = parse_version(names.release);

	return system;
}

static void read_options(int argc, char **argv, struct request *request)
{
	static const struct option options[] = {
		{ "backlight", required_argument, NULL, 'b' },
		{ "backlight-enable", required_argument, NULL, 'e' },
		{ "fit", required_argument, NULL, 'f' },
		{ "help", no_argument, NULL, 'h' },
		{ "ignore", required_argument, NULL, 'i' },
		{ "labels", no_argument, NULL, 'l' },
		{ "linux", required_argument, NULL, 'k' },
		{ "overlay", no_argument, NULL, 'o' },
		{ "panel", required_argument, NULL, 'p' },
		{ "rate", required_argument, NULL, 'r' },
		{ "strict", no_argument, NULL, 's' },
		{ "vcc", required_argument, NULL, 'v' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'b':
			request->backlight = optarg;
			break;
		case 'e':
			request->backlight_enable = optarg;
			break;
		case 'f':
			request->model = model_named(optarg);
			break;
		case 'i':
			add_ignored(&request->strictness, optarg);
			break;
		case 'k':
			request->version = optarg;
			break;
		case 'l':
			request->labels = true;
			break;
		case 'o':
			request->overlay = true;
			break;
		case 'p':
			request->panel = optarg;
			break;
		case 'r':
			request->rate = optarg;
			break;
		case 's':
			request->strictness.strict = true;
			break;
		case 'v':
			request->vcc = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(flushed(EXIT_SUCCESS));
		case 'V':
			puts("cmo-doctor " CMO_VERSION);
			exit(flushed(EXIT_SUCCESS));
		default:
			errx(EXIT_USAGE, "see cmo-doctor --help");
		}
	}

	/* getopt_long() has moved the options to the front. */
	request->words = argv + 1;
	request->num_words = optind - 1;

	if (!request->model &&
	    (request->overlay || request->labels || request->panel || request->rate ||
	     request->vcc || request->backlight || request->backlight_enable))
		errx(EXIT_USAGE, "these options need --fit MODEL; see cmo-doctor --help");
	if (argv[optind] && argv[optind + 1])
		errx(EXIT_USAGE, "unexpected '%.40s'; give one .dtb, with its overlays applied",
		     argv[optind + 1]);
}

/* So that the output is all that somebody who helps needs to know */
static void introduce_board(const struct node *root)
{
	struct utsname system = { 0 };
	struct text line;

	uname(&system);
	line = text_of("cmo-doctor " CMO_VERSION " with Linux %s on %s (%s)", system.release,
		       string(root, "model", 0) ?: "a board without a model",
		       string(root, "compatible", 0) ?: "no compatible");
	make_printable(line.s);
	puts(line.s);
}

/* Returns whether the tree passes. */
static bool diagnose(const struct tree *tree, bool running, const struct strictness *strictness)
{
	struct report report = { 0 };
	bool passes;

	if (running)
		introduce_board(tree->nodes);

	run_checks(&report, tree, running);
	passes = give_verdict(&report, strictness, stdout);
	report_free(&report);

	return passes;
}

int main(int argc, char **argv)
{
	struct request request = { 0 };
	struct system system;
	struct tree *tree;
	bool sound;

	read_options(argc, argv, &request);
	system = system_of(&request, !argv[optind]);
	if (!argv[optind] && access(RUNNING_TREE, F_OK))
		errx(EXIT_USAGE,
		     "this machine has no device tree in " RUNNING_TREE "; give the board's .dtb");

	tree = load_tree(argv[optind] ?: RUNNING_TREE);
	tree->system = system;
	sound = request.model ? fit_board(tree, &request) :
				diagnose(tree, !argv[optind], &request.strictness);
	tree_free(tree);

	return flushed(sound ? EXIT_SUCCESS : EXIT_FAULT);
}
