// SPDX-License-Identifier: GPL-2.0-only
/* On the board: which driver has the panel or what it waits for, and the counts of ours */

#include <glob.h>
#include <limits.h>
#include <unistd.h>

#include "doctor.h"

#define DRIVER		"panel-cmo-lvds"
#define PLATFORM	"/sys/bus/platform"
#define DEBUGFS		"/sys/kernel/debug"

/* Where a link of a platform device leads; empty without one */
static const char *linked(const char *device, const char *link, char target[PATH_MAX])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), PLATFORM "/devices/%s/%s", device, link);

	return realpath(path, target) ?: "";
}

static bool find_device(const struct node *node, char name[NAME_MAX + 1])
{
	char target[PATH_MAX];
	bool found = false;
	glob_t all;

	if (glob(PLATFORM "/devices/*", 0, NULL, &all))
		return false;

	for (size_t i = 0; i < all.gl_pathc && !found; i++) {
		const char *path;

		snprintf(name, NAME_MAX + 1, "%s", strrchr(all.gl_pathv[i], '/') + 1);
		path = linked(name, "of_node", target);
		found = !strncmp(path, RUNNING_TREE, strlen(RUNNING_TREE)) &&
			!strcmp(path + strlen(RUNNING_TREE), node->path);
	}
	globfree(&all);

	return found;
}

static FILE *open_debugfs(struct report *report, const struct node *node, const char *name,
			  const char *what)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), DEBUGFS "/%s", name);
	file = fopen(path, "r");
	if (!file)
		note(report, node, "skipped %s: that needs root, and debugfs at " DEBUGFS, what);

	return file;
}

/* Returns whether the device is waiting. */
static bool check_deferred(struct report *report, const struct node *node, const char *device)
{
	FILE *file = open_debugfs(report, node, "devices_deferred", "what the panel waits for");
	size_t length = strlen(device);
	bool waits = false;
	char line[512];

	while (file && !waits && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\n")] = '\0';
		waits = !strncmp(line, device, length) && line[length] == '\t';
	}
	if (waits)
		fault(report, node, "the panel waits for a supplier (%s): load or enable the driver of that supplier",
		      line + length + 1);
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
			predict(report, OUT_OF_SEQUENCE("if the signal is as late as the host"), node,
				"the host took over %u ms from %s (count: %s): measure at the pins",
				CMO_SIGNAL_GAP_MS, interval, count);
	fclose(file);
}

bool check_driver(struct report *report, const struct panel *panel)
{
	char device[NAME_MAX + 1], target[PATH_MAX];
	const struct node *node = panel->node;
	const char *driver;

	if (!find_device(node, device)) {
		fault(report, node,
		      "Linux made no device of this node: move it under the root or a simple-bus");
		return false;
	}

	driver = strrchr(linked(device, "driver", target), '/');
	if (driver && !strcmp(driver + 1, DRIVER)) {
		fact(report, node, DRIVER " is bound to this panel");
		check_counts(report, node, device);
		return true;
	}

	if (driver)
		fault(report, node, "%s is bound to this panel, not " DRIVER ": remove that driver's compatible from the node",
		      driver + 1);
	else if (access(PLATFORM "/drivers/" DRIVER, F_OK))
		fault(report, node, "the panel's driver is not loaded: run modprobe " DRIVER);
	else if (!check_deferred(report, node, device))
		fault(report, node,
		      "no driver is bound to this panel: see dmesg for why " DRIVER " refused it");

	return false;
}
