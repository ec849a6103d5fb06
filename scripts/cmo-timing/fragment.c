// SPDX-License-Identifier: GPL-2.0-only
/* Prints the result of a fit as device tree source. */

#include "../tool.h"
#include "fragment.h"

void print_timing(const struct cmo_timing *timing)
{
	printf("%.2f Hz: %.9g MHz, %llu x %llu in total", hertz(centihertz_of(timing)),
	       mhz(timing->clock_hz), timing->htotal, timing->vtotal);
}

static void print_direction(const char *indent, char direction, u64 active,
			    struct cmo_porches porches)
{
	printf("%s\t%cactive = <%llu>;\n", indent, direction, active);
	printf("%s\t%cfront-porch = <%u>;\n", indent, direction, porches.front);
	printf("%s\t%csync-len = <%u>;\n", indent, direction, porches.sync);
	printf("%s\t%cback-porch = <%u>;\n", indent, direction, porches.back);
}

static void print_node(const struct fit *fit, const char *indent)
{
	const struct cmo_timing *best = &fit->best;

	printf("%s/* %s at ", indent, fit->model->name);
	print_timing(best);
	if (fit->divider)
		printf("; %.9g MHz divided by %llu", mhz(fit->pll_hz), fit->divider);
	printf(" */\n%spanel-timing {\n", indent);
	printf("%s\tclock-frequency = <%llu>;\n", indent, best->clock_hz);
	print_direction(indent, 'h', best->hactive, fit_porches(fit, best));
	print_direction(indent, 'v', best->vactive,
			cmo_split(best->vtotal - best->vactive, CMO_VSYNC_LEN));
	printf("%s};\n", indent);
}

static const char *wiring(const struct host *host, const struct cmo_model *model)
{
	if (model->links == 1)
		return "Connect one port of the panel, for its one link.";
	if (host->links == LINKS_BY_PROPERTY)
		return "Connect one port of the panel: the host splits the links behind it.";

	return "Connect two ports of the panel, marked dual-lvds-odd-pixels and -even-pixels.";
}

void print_fragment(const struct fit *fit)
{
	const struct cmo_model *model = fit->model;
	const struct host *host = fit->host;

	if (!host) {
		print_node(fit, "");
		return;
	}

	printf("/*\n * For --host %s: %s\n * %s\n", host->name, host->title, wiring(host, model));
	if (!host->run)
		puts(" * This host's rules were only read from its drivers, not run.");
	if (host->breaks)
		printf(" * On this host %s.\n", host->breaks);

	printf(" */\n&cmo_panel {\n\tcompatible = \"%s\";\n", compatible_of(model));
	if (host->needs_mapping)
		puts("\tdata-mapping = \"vesa-24\";");
	putchar('\n');
	print_node(fit, "\t");
	puts("};");

	if (host->link_text[model->links - 1])
		printf("\n%s", host->link_text[model->links - 1]);
	if (host->setup_text) {
		putchar('\n');
		printf(host->setup_text, fit->best.clock_hz * LVDS_BITS_A_CLOCK);
	}
}
