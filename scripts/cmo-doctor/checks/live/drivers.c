// SPDX-License-Identifier: GPL-2.0-only
/* On the board: the drivers of the panel and its host, what they wait for, and our counts */

#include <glob.h>
#include <limits.h>
#include <unistd.h>

#include "cmo-doctor/checks/live/drivers.h"
#include "cmo-doctor/checks/live/sysfs.h"

#define DRIVER		"panel-cmo-lvds"
#define PLATFORM	"/sys/bus/platform"

/* What Linux has made of a node. Each is empty if there is none. */
struct device {
	char name[NAME_MAX + 1], driver[NAME_MAX + 1];
};

/* On any bus. Of several devices for one node, one with a driver comes first. */
static struct device device_for(const struct node *node)
{
	struct device device = { 0 };
	char target[PATH_MAX];
	glob_t all;

	if (glob("/sys/bus/*/devices/*", 0, NULL, &all))
		return device;

	for (size_t i = 0; i < all.gl_pathc && !*device.driver; i++) {
		const char *folder = all.gl_pathv[i], *path;

		if (!is_device_of(folder, node))
			continue;

		snprintf(device.name, sizeof(device.name), "%s", strrchr(folder, '/') + 1);
		path = strrchr(linked(folder, "driver", target), '/');
		snprintf(device.driver, sizeof(device.driver), "%s", path ? path + 1 : "");
	}
	globfree(&all);

	return device;
}

static FILE *open_debugfs(struct report *report, const struct node *node, const char *name,
			  const char *what)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), DEBUGFS "/%s", name);
	file = fopen(path, "r");
	if (!file)
		note(report, RULE_SKIPPED, node,
		     "skipped %s: that needs root, and debugfs at " DEBUGFS, what);

	return file;
}

/* Whether its probe is deferred. If so, @reason says why, or is empty. */
static bool is_deferred(struct report *report, const struct node *panel, const char *device,
			struct text *reason)
{
	FILE *file = open_debugfs(report, panel, "devices_deferred", "what the panel waits for");
	size_t length = strlen(device);
	bool waits = false;
	char line[512];

	while (file && !waits && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\n")] = '\0';
		waits = !strncmp(line, device, length) && line[length] == '\t';
	}
	if (waits)
		*reason = text_of("%s", line + length + 1);
	if (file)
		fclose(file);

	return waits;
}

static void check_counts(struct report *report, const struct node *node, const char *device)
{
	char name[PATH_MAX / 2], line[256], interval[64], count[16];
	FILE *file;

	snprintf(name, sizeof(name), DRIVER "/%s", device);
	file = open_debugfs(report, node, name, "the counts of a slow host");
	if (!file)
		return;

	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "slow %63[^:]: %15[0-9]", interval, count) == 2 &&
		    strcmp(count, "0"))
			predict(report, RULE_SLOW_HOST,
				OUT_OF_SEQUENCE("if the signal is as late as the host"), node,
				"the host took over %u ms from %s (count: %s): measure at the pins",
				CMO_SIGNAL_GAP_MS, interval, count);
	fclose(file);
}

bool check_panel_driver(struct report *report, const struct panel *panel)
{
	const struct node *node = panel->node;
	struct device device = device_for(node);
	struct text reason;

	if (!strcmp(device.driver, DRIVER)) {
		fact(report, node, DRIVER " is bound to this panel");
		check_counts(report, node, device.name);
		return true;
	}

	if (!*device.name)
		return fault(report, RULE_NO_DEVICE, node,
			     "Linux made no device of this node: move it under the root or a simple-bus");
	if (*device.driver)
		return fault(report, RULE_PANEL_DRIVER, node,
			     "%s is bound to this panel, not %s: remove that driver's compatible from the node",
			     device.driver, DRIVER);
	if (access(PLATFORM "/drivers/" DRIVER, F_OK))
		return fault(report, RULE_PANEL_DRIVER, node,
			     "the panel's driver is not loaded: run modprobe " DRIVER);
	if (is_deferred(report, node, device.name, &reason))
		return fault(report, RULE_PANEL_DRIVER, node,
			     "the panel waits for a supplier (%s): load or enable the driver of that supplier",
			     reason.s);

	return fault(report, RULE_PANEL_DRIVER, node,
		     "no driver is bound to this panel: see dmesg for why " DRIVER " refused it");
}

/* A node has no device until the driver of its bus has made one. */
static const struct node *nearest_with_device(const struct node *node, struct device *device)
{
	for (; node && node->parent; node = node->parent) {
		*device = device_for(node);
		if (*device->name)
			return node;
	}

	return NULL;
}

bool check_host_drivers(struct report *report, const struct panel *panel)
{
	struct pipeline pipeline = pipeline_of(&panel->path);
	const struct node *waiting = NULL;
	struct text reason = NO_TEXT, its_reason;

	for (size_t i = 0; i < ARRAY_SIZE(pipeline.at); i++) {
		struct device device;
		const struct node *node = nearest_with_device(device_of(pipeline.at[i]), &device);

		if (!node || *device.driver)
			continue;

		/* One that waits has its driver, so the cause may lie further on. */
		if (!is_deferred(report, panel->node, device.name, &its_reason))
			return fault(report, RULE_HOST_DRIVER, node,
				     "the picture goes through this node, but no driver is bound to it: enable and load the driver for \"%s\", or see dmesg for why it failed",
				     string(node, "compatible", 0) ?: "");
		if (!waiting) {
			waiting = node;
			reason = its_reason;
		}
	}

	return !waiting ||
	       fault(report, RULE_HOST_DRIVER, waiting,
		     "the picture goes through this node, but its driver waits for a supplier (%s): load or enable the driver of that supplier",
		     *reason.s ? reason.s : "Linux gives no name");
}
