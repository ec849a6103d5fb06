// SPDX-License-Identifier: GPL-2.0-only
/* Gets a device tree from a file or from the running kernel, or says why not. */

#include <dirent.h>
#include <libfdt.h>
#include <limits.h>
#include <sys/stat.h>

#include "doctor.h"

/* Twice what an arm64 kernel accepts */
#define MAX_BYTES	(4 << 20)
#define MAX_DEPTH	64
#define MAX_NODES	16384

static char scratch[MAX_BYTES + 1];

static size_t read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	size_t length = file ? fread(scratch, 1, sizeof(scratch), file) : 0;

	if (!file || ferror(file))
		err(EXIT_USAGE, "cannot read %s", path);
	if (length > MAX_BYTES)
		errx(EXIT_USAGE, "%s is over %d bytes, too large for a device tree; give the board's .dtb",
		     path, MAX_BYTES);
	fclose(file);

	return length;
}

static bool is_overlay(const void *blob)
{
	int node;

	fdt_for_each_subnode(node, blob, 0)
		if (fdt_subnode_offset(blob, node, "__overlay__") >= 0)
			return true;

	return false;
}

/* Of several, the first. It goes into source, so it must be a true label. */
static void take_labels(void)
{
	const struct node *symbols = child_named(root, "__symbols__"), *node;

	for_each_property(at, symbols) {
		const char *c = at->name;

		while (isalnum((unsigned char)*c) || *c == '_')
			c++;
		node = by_path(string(symbols, at->name, 0));
		if (node && !*c)
			writable(node)->label = at->name;
	}
}

/* Takes a sound blob, which must last. */
static void unflatten(const void *blob)
{
	struct node *line[MAX_DEPTH];
	int depth = 0, count = 0, offset, length;
	const char *name;

	for (int at = 0; at >= 0 && depth >= 0; at = fdt_next_node(blob, at, &depth)) {
		if (depth == MAX_DEPTH || count++ == MAX_NODES)
			errx(EXIT_USAGE, "the tree is over %d deep or has over %d nodes; no board's does",
			     MAX_DEPTH, MAX_NODES);

		line[depth] = add_node(depth ? line[depth - 1] : NULL,
				       fdt_get_name(blob, at, NULL) ?: "");
		line[depth]->phandle = fdt_get_phandle(blob, at);

		fdt_for_each_property_offset(offset, blob, at) {
			const void *value = fdt_getprop_by_offset(blob, offset, &name, &length);

			if (value)
				add_property(line[depth], name, value, length);
		}
	}
	take_labels();
}

void load_file(const char *path)
{
	size_t length = read_file(path);
	static void *blob;
	int ret;

	if (length && !memchr(scratch, 0, length))
		errx(EXIT_USAGE, "%s is text; compile it first, with the kernel's make dtbs or with dtc",
		     path);
	if (length < sizeof(fdt32_t) || fdt_magic(scratch) != FDT_MAGIC)
		errx(EXIT_USAGE, "%s is %s; give the board's .dtb", path,
		     length ? "no device tree" : "empty");
	if (length < sizeof(struct fdt_header) || length < fdt_totalsize(scratch))
		errx(EXIT_USAGE, "%s is truncated after %zu bytes; copy or build it again", path,
		     length);

	/* Of its own size, so that a sanitizer sees a read past its end. */
	blob = memcpy(allocate(length), scratch, length);

	/* libfdt 1.6 cannot safely check the names of nodes in older versions. */
	ret = fdt_version(blob) < 16 ? -FDT_ERR_BADVERSION : fdt_check_full(blob, length);
	if (ret)
		errx(EXIT_USAGE, "%s is damaged (%s); copy or build it again", path,
		     fdt_strerror(ret));
	if (is_overlay(blob))
		errx(EXIT_USAGE, "%s is an overlay; apply it first: fdtoverlay -i board.dtb -o with-panel.dtb %s",
		     path, path);

	unflatten(blob);
}

/* Files are properties, and must come before the folders that are nodes. */
static int add_folder(void *blob, const char *path, const char *name)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, alphasort);
	int ret = fdt_begin_node(blob, name);
	char inner[PATH_MAX];
	struct stat status;

	if (count < 0)
		err(EXIT_USAGE, "cannot read %s; on a machine without a device tree, name a .dtb",
		    path);

	for (int i = 0; i < 2 * count && !ret; i++) {
		name = entries[i % count]->d_name;
		snprintf(inner, sizeof(inner), "%s/%s", path, name);
		if (*name == '.' || lstat(inner, &status))
			continue;

		/* Only root may read some properties, none of them a display's. */
		if (i < count && S_ISREG(status.st_mode) && status.st_mode & 0004)
			ret = fdt_property(blob, name, scratch, read_file(inner));
		else if (i >= count && S_ISDIR(status.st_mode))
			ret = add_folder(blob, inner, name);
	}

	while (count--)
		free(entries[count]);
	free(entries);

	return ret ?: fdt_end_node(blob);
}

/* Unlike /sys/firmware/fdt, the folder needs no root and shows later overlays. */
void load_folder(const char *path)
{
	static u64 blob[MAX_BYTES / sizeof(u64)];
	int ret = fdt_create(blob, sizeof(blob)) ?: fdt_finish_reservemap(blob) ?:
		  add_folder(blob, path, "") ?: fdt_finish(blob);

	if (ret)
		errx(EXIT_USAGE, "cannot take in %s (%s); name the board's .dtb", path,
		     fdt_strerror(ret));

	unflatten(blob);
}
