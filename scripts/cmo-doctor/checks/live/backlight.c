// SPDX-License-Identifier: GPL-2.0-only
/* On the board: the brightness and the power of the backlight */

#include <glob.h>

#include "cmo-doctor/checks/live/backlight.h"
#include "cmo-doctor/checks/live/sysfs.h"

static void check_folder(struct report *report, const struct node *node, const char *folder,
			 bool has_picture)
{
	u64 brightness, most, power;

	if (!read_number_in(folder, "brightness", &brightness) ||
	    !read_number_in(folder, "max_brightness", &most) ||
	    !read_number_in(folder, "bl_power", &power))
		return;

	fact(report, node, "brightness is %llu of %llu, and bl_power is %llu", brightness, most,
	     power);
	/* User space may have changed the brightness since the boot. */
	if (brightness != cell(node, "default-brightness-level", 0))
		drop_notes(report, RULE_FIRST_BRIGHTNESS, node);

	if (!brightness)
		predict(report, RULE_BACKLIGHT_OFF, DARK(UNTIL_BRIGHTER), node,
			"brightness is 0: write up to %llu to %s/brightness", most, folder);
	if (power && has_picture)
		predict(report, RULE_BACKLIGHT_OFF, DARK("until user space turns the backlight on"),
			node, "bl_power is %llu, which means off: write 0 to %s/bl_power", power,
			folder);
}

void check_live_backlight(struct report *report, const struct panel *panel, bool has_picture)
{
	const struct node *node = follow(panel->node, "backlight");
	glob_t all;

	if (!node || glob("/sys/class/backlight/*", 0, NULL, &all))
		return;

	for (size_t i = 0; i < all.gl_pathc; i++)
		if (is_device_of(text_of("%s/device", all.gl_pathv[i]).s, node))
			check_folder(report, node, all.gl_pathv[i], has_picture);
	globfree(&all);
}
