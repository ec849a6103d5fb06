// SPDX-License-Identifier: GPL-2.0-only
/* cmo-doctor: the command line */

#include <getopt.h>

#include "doctor.h"

static const char usage[] =
	"Usage: cmo-doctor [BOARD.dtb]\n"
	"       cmo-doctor [BOARD.dtb] --fit MODEL [--rate HZ] [--panel PATH] [--overlay]\n"
	"\n"
	"Says why a board will not show a picture on its Chi Mei LVDS panel.\n"
	"\n"
	"With a compiled device tree, it follows each panel to its host, supply and\n"
	"backlight. Without one it does that on the running board, and also checks the\n"
	"driver, the mode that is set and the true frame rate. It changes nothing.\n"
	"\n"
	"  --fit MODEL    print source that makes the tree's LVDS panel this model, for\n"
	"                 the end of the board's .dts; what remains goes to standard error\n"
	"  --rate HZ      the frame rate to reach (default: the nearest to the typical one)\n"
	"  --panel PATH   which panel, if there are several\n"
	"  --overlay      print a whole overlay instead\n"
	"  --help, --version\n"
	"\n"
	"Exit status: 0 no fault (notes allowed), 1 a fault or no fit, 2 input cannot be read.\n";

static void read_options(int argc, char **argv, struct request *request)
{
	static const struct option options[] = {
		{ "fit", required_argument, NULL, 'f' },
		{ "help", no_argument, NULL, 'h' },
		{ "overlay", no_argument, NULL, 'o' },
		{ "panel", required_argument, NULL, 'p' },
		{ "rate", required_argument, NULL, 'r' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'f':
			request->model = model_named(optarg);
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

	if (!request->model && (request->overlay || request->panel || request->rate))
		errx(EXIT_USAGE, "--rate, --panel and --overlay need --fit MODEL");
	if (argv[optind] && argv[optind + 1])
		errx(EXIT_USAGE, "unexpected '%.40s'; give one .dtb, with its overlays applied",
		     argv[optind + 1]);
}

int main(int argc, char **argv)
{
	struct request request = { 0 };

	read_options(argc, argv, &request);

	if (argv[optind])
		load_file(argv[optind]);
	else
		load_folder(RUNNING_TREE);

	if (request.model)
		return flushed(refit(&request));

	examine(!argv[optind]);

	return flushed(faults ? EXIT_FAULT : EXIT_SUCCESS);
}
