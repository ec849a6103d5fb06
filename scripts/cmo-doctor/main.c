// SPDX-License-Identifier: GPL-2.0-only
/* cmo-doctor: finds our panels in a device tree, and runs every check on each. */

#include <getopt.h>

#include "doctor.h"

#define EXIT_FAULT	1
#define MAX_PANELS	16

static const char usage[] =
	"Usage: cmo-doctor [BOARD.dtb]\n"
	"\n"
	"Says why a board will not show a picture on its Chi Mei LVDS panel.\n"
	"\n"
	"With a compiled device tree, it follows each panel to its host, supply and\n"
	"backlight. Without one it does that on the running board, and also checks the\n"
	"driver, the mode that is set and the true frame rate. It changes nothing.\n"
	"\n"
	"  --help, --version\n"
	"\n"
	"Exit status: 0 no fault (notes allowed), 1 a fault, 2 input cannot be read.\n";

static const struct cmo_model *model_in(const struct node *node)
{
	const struct cmo_model *model = NULL;
	const char *compatible;

	for (int i = 0; !model && (compatible = string(node, "compatible", i)); i++)
		model = model_of(compatible);

	return model;
}

static int find_panels(struct panel *panels)
{
	int count = 0;

	for (const struct node *node = root; node; node = node->next)
		if (model_in(node) && !node->disabled_by && count < MAX_PANELS)
			panels[count++] = (struct panel) { .node = node, .model = model_in(node) };

	return count;
}

static void explain_no_panel(void)
{
	const struct cmo_model *meant;
	const char *compatible;

	for (const struct node *node = root; node; node = node->next) {
		compatible = string(node, "compatible", 0);
		if (!compatible)
			continue;

		meant = cmo_find_model(strchr(compatible, ',') ? strchr(compatible, ',') + 1 :
							       compatible);
		if (model_in(node))
			check_enabled(node, "a picture");
		else if (meant)
			fault(node, "compatible is \"%s\": write \"%s\"", compatible,
			      compatible_of(meant));
		else if (strstr(node->name, "panel") || is_compatible(node, "*panel*") ||
			 (has(node, "backlight") && node->child))
			note(node, "found a panel \"%s\"", compatible);
	}

	if (!faults)
		fault(root, "no panel of ours is in this tree: give it a compatible from cmo-timing list");
}

static const char *running_bootargs(void)
{
	static char line[8192];
	FILE *file = fopen("/proc/cmdline", "r");
	const char *read = file ? fgets(line, sizeof(line), file) : NULL;

	if (file)
		fclose(file);

	return read;
}

static void check_running(const struct panel *panels, int index)
{
	const struct cmo_model *model = panels[index].model;
	int twins = 0;

	for (int i = 0; i < index; i++)
		twins += panels[i].model->width_mm == model->width_mm &&
			 panels[i].model->height_mm == model->height_mm;

	if (check_driver(&panels[index]))
		check_display(&panels[index], twins);
}

static void examine(bool running)
{
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels);

	if (!count) {
		explain_no_panel();
		return;
	}

	for (int i = 0; i < count; i++) {
		check_node(&panels[i]);
		check_suppliers(&panels[i]);
		check_graph(&panels[i]);
		check_clocks(&panels[i]);
		fact(panels[i].node, "%s behind %s", panels[i].model->name,
		     panels[i].host ? panels[i].host->title : "no known host");
		if (running)
			check_running(panels, i);
	}

	check_bootargs(panels, count, (running ? running_bootargs() : NULL) ?:
		       string(child_named(root, "chosen"), "bootargs", 0));
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};

	switch (getopt_long(argc, argv, "h", options, NULL)) {
	case -1:
		break;
	case 'h':
		fputs(usage, stdout);
		return flushed(EXIT_SUCCESS);
	case 'V':
		puts("cmo-doctor " CMO_VERSION);
		return flushed(EXIT_SUCCESS);
	default:
		errx(EXIT_USAGE, "see cmo-doctor --help");
	}

	if (argv[optind] && argv[optind + 1])
		errx(EXIT_USAGE, "unexpected '%.40s'; give one .dtb, with its overlays applied",
		     argv[optind + 1]);

	tree_open(argv[optind] ? load_file(argv[optind]) : load_folder(RUNNING_TREE));
	examine(!argv[optind]);
	print_summary();

	return flushed(faults ? EXIT_FAULT : EXIT_SUCCESS);
}
