// SPDX-License-Identifier: GPL-2.0-only
/* Reads the files in which Linux describes its devices. */

#include "cmo-doctor/checks/live/sysfs.h"

const char *linked(const char *folder, const char *link, char target[PATH_MAX])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, link);

	return realpath(path, target) ?: "";
}

bool is_device_of(const char *folder, const struct node *node)
{
	char target[PATH_MAX];
	const char *path = linked(folder, "of_node", target);

	return starts_with(path, RUNNING_TREE) && !strcmp(path + strlen(RUNNING_TREE), node->path);
}

bool read_number_in(const char *folder, const char *name, u64 *number)
{
	char path[PATH_MAX];
	FILE *file;
	bool read;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "r");
	if (!file)
		return false;

	read = fscanf(file, "%llu", number) == 1;
	fclose(file);

	return read;
}
