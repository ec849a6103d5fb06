// SPDX-License-Identifier: GPL-2.0-only
/* Gets a device tree from a file or a folder, or says why not. */

#include <dirent.h>
#include <fcntl.h>
#include <libfdt.h>
#include <limits.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmo-doctor/load.h"

/* Twice what an arm64 kernel accepts */
#define MAX_BYTES	(4 << 20)
#define MAX_DEPTH	64
#define MAX_NODES	16384
/* A FIT image may hold a kernel too. */
#define MAX_FIT_BYTES	(256 << 20)

/*
 * Stops one byte past the limit. The result is of the file's own size, so that a sanitizer
 * sees a read past its end.
 */
static void *read_file(const char *path, size_t *length)
{
	FILE *file = fopen(path, "r");
	char *bytes = NULL;

	*length = 0;
	for (size_t room = 4096; file && *length <= MAX_BYTES && !feof(file) && !ferror(file);
	     room = room < MAX_BYTES ? 2 * room : MAX_BYTES + 1) {
		bytes = reallocate(bytes, room);
		*length += fread(bytes + *length, 1, room - *length, file);
	}
	if (!file || ferror(file))
		err(EXIT_USAGE, "cannot read %s", path);
	fclose(file);

	return reallocate(bytes, *length ?: 1);
}

static void refuse_fit_image(const void *blob, const char *path)
{
	int images = fdt_subnode_offset(blob, 0, "images"), image, position = 0;

	if (images < 0 || fdt_getprop(blob, 0, "compatible", NULL))
		return;

	fdt_for_each_subnode(image, blob, images) {
		if (!fdt_stringlist_search(blob, image, "type", "flat_dt"))
			errx(EXIT_USAGE, "%s is a FIT image. Extract its first device tree with U-Boot's tool: dumpimage -T flat_dt -p %d -o board.dtb %s\nIf it has several, dumpimage -l %s lists their numbers.",
			     path, position, path, path);
		position++;
	}
	errx(EXIT_USAGE, "%s is a FIT image without a device tree; give the board's .dtb", path);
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
static void take_labels(struct tree *tree)
{
	const struct node *symbols = tree->symbols, *node;

	for_each_property(at, symbols) {
		const char *c = at->name;

		while (isalnum((unsigned char)*c) || *c == '_')
			c++;
		node = by_path(tree, string(symbols, at->name, 0));
		if (node && !*c && *at->name && !isdigit((unsigned char)*at->name))
			set_label(tree, node, at->name);
	}
}

/* A label or an alias can have the name of any property, so no rule may see such a node. */
static const struct node *set_aside(struct tree *tree, const char *name)
{
	const struct node *node = child_named(tree->nodes, name);

	if (node)
		remove_node(tree, node);

	return node;
}

static int count_nodes(const void *blob)
{
	int depth = 0, count = 0;

	for (int at = 0; at >= 0 && depth >= 0; at = fdt_next_node(blob, at, &depth))
		if (depth == MAX_DEPTH || count++ == MAX_NODES)
			errx(EXIT_USAGE, "the device tree is over %d deep or has over %d nodes, which no board's does",
			     MAX_DEPTH, MAX_NODES);

	return count;
}

/* Takes a sound blob, and frees it. */
static struct tree *unflatten(void *sound)
{
	struct tree *tree = tree_new(count_nodes(sound));
	const void *blob = tree_keep(tree, sound, fdt_totalsize(sound));
	const struct node *line[MAX_DEPTH];
	int depth = 0, offset, length;
	const char *name;

	free(sound);
	for (int at = 0; at >= 0 && depth >= 0; at = fdt_next_node(blob, at, &depth)) {
		line[depth] = add_node(tree, depth ? line[depth - 1] : NULL,
				       fdt_get_name(blob, at, NULL) ?: "");
		set_phandle(tree, line[depth], fdt_get_phandle(blob, at));

		fdt_for_each_property_offset(offset, blob, at) {
			const void *value = fdt_getprop_by_offset(blob, offset, &name, &length);

			if (value)
				add_property(tree, line[depth],
					     (struct property) { name, value, .length = length });
		}
	}
	tree->aliases = set_aside(tree, "aliases");
	tree->symbols = set_aside(tree, "__symbols__");
	set_aside(tree, "__fixups__");
	set_aside(tree, "__local_fixups__");
	take_labels(tree);

	return tree;
}

/* libfdt 1.6 cannot safely check the names of nodes in older versions. */
static int check_blob(const void *blob, size_t length)
{
	return fdt_version(blob) < 16 ? -FDT_ERR_BADVERSION : fdt_check_full(blob, length);
}

/* It is mapped, and not read: libfdt steps over the images, and touches only their headers. */
static void refuse_large_fit_image(const void *header, const char *path)
{
	size_t size = fdt_totalsize(header);
	struct stat status;
	void *blob;
	int fd;

	if (size > MAX_FIT_BYTES || stat(path, &status) || (off_t)size > status.st_size)
		return;

	fd = open(path, O_RDONLY);
	blob = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
	if (blob != MAP_FAILED && !check_blob(blob, size))
		refuse_fit_image(blob, path);
}

static void *read_blob(const char *path)
{
	/* Static, so that a leak checker still finds it after an error below. */
	static void *blob;
	bool has_magic;
	size_t length;
	int ret;

	blob = read_file(path, &length);
	has_magic = length >= sizeof(fdt32_t) && fdt_magic(blob) == FDT_MAGIC;
	if (length > MAX_BYTES) {
		if (has_magic)
			refuse_large_fit_image(blob, path);
		errx(EXIT_USAGE, "%s is over %d bytes, too large for a device tree; give the board's .dtb",
		     path, MAX_BYTES);
	}
	if (length && !memchr(blob, 0, length))
		errx(EXIT_USAGE, "%s is text; compile it first, with the kernel's make dtbs or with dtc",
		     path);
	if (!has_magic)
		errx(EXIT_USAGE, "%s is %s; give the board's .dtb", path,
		     length ? "no device tree" : "empty");
	if (length < sizeof(struct fdt_header) || length < fdt_totalsize(blob))
		errx(EXIT_USAGE, "%s is truncated after %zu bytes; copy or build it again", path,
		     length);

	ret = check_blob(blob, length);
	if (ret)
		errx(EXIT_USAGE, "%s is damaged (%s); copy or build it again", path,
		     fdt_strerror(ret));
	refuse_fit_image(blob, path);
	if (is_overlay(blob))
		errx(EXIT_USAGE, "%s is an overlay; apply it first: fdtoverlay -i board.dtb -o with-panel.dtb %s",
		     path, path);

	return blob;
}

static int add_file(void *blob, const char *path, const char *name)
{
	size_t length;
	void *value = read_file(path, &length);
	int ret = fdt_property(blob, name, value, length);

	free(value);

	return ret;
}

/* Files are properties, and must come before the folders that are nodes. */
static int add_folder(void *blob, const char *path, const char *name, int depth)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, alphasort);
	int ret = depth < MAX_DEPTH ? fdt_begin_node(blob, name) : -FDT_ERR_BADSTRUCTURE;
	char inner[PATH_MAX];
	struct stat status;

	if (count < 0)
		err(EXIT_USAGE, "cannot read %s", path);

	for (int i = 0; i < 2 * count && !ret; i++) {
		name = entries[i % count]->d_name;
		snprintf(inner, sizeof(inner), "%s/%s", path, name);
		if (*name == '.' || lstat(inner, &status))
			continue;

		/* Only root may read some properties, none of them a display's. */
		if (i < count && S_ISREG(status.st_mode) && !access(inner, R_OK))
			ret = add_file(blob, inner, name);
		else if (i >= count && S_ISDIR(status.st_mode))
			ret = add_folder(blob, inner, name, depth + 1);
	}

	while (count--)
		free(entries[count]);
	free(entries);

	return ret ?: fdt_end_node(blob);
}

static bool has_file(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	return !access(path, F_OK);
}

/* Unlike /sys/firmware/fdt, the folder needs no root and shows later overlays. */
static void *read_folder(const char *path)
{
	void *blob;
	int ret;

	if (!has_file(path, "compatible") && !has_file(path, "#address-cells"))
		errx(EXIT_USAGE, "%s is a folder, but not a device tree like /proc/device-tree; give the board's .dtb",
		     path);

	blob = allocate(MAX_BYTES);
	ret = fdt_create(blob, MAX_BYTES) ?: fdt_finish_reservemap(blob) ?:
	      add_folder(blob, path, "", 0) ?: fdt_finish(blob);
	if (ret)
		errx(EXIT_USAGE, "cannot read %s as a device tree (%s); give the board's .dtb",
		     path, fdt_strerror(ret));

	return blob;
}

struct tree *load_tree(const char *path)
{
	struct stat status;

	return unflatten(!stat(path, &status) && S_ISDIR(status.st_mode) ? read_folder(path) :
									   read_blob(path));
}
