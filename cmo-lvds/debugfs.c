// SPDX-License-Identifier: GPL-2.0-only
/* Shows each panel's limits, and how its power sequence has gone. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "debugfs.h"

static struct dentry *cmo_debugfs_root;

static void cmo_show_limits(struct seq_file *s, const struct cmo_model *model)
{
	const struct cmo_sequence *sequence = &model->sequence;
	const char *assumed = sequence->assumed ? " (assumed)" : "";
	struct cmo_limit limit;
	enum cmo_criterion which;

	seq_printf(s, "model: %s\nlinks: %u\nsize: %ux%u\n", model->name,
		   model->links, model->hactive, model->vactive);

	for (which = CMO_CRIT_CLOCK; which < CMO_NUM_RANGES; which++) {
		limit = cmo_limit(model, which);
		seq_printf(s, "%s: %llu%s to %llu %s\n", limit.name, limit.min,
			   which == CMO_CRIT_CLOCK && model->min_clock_assumed ?
			   " (assumed)" : "", limit.max, limit.unit);
	}

	seq_printf(s, "Vcc rise: at most %u ms%s\n", sequence->vcc_rise_ms, assumed);
	seq_printf(s, "Vcc without signal: at most %u ms%s\n", CMO_SIGNAL_GAP_MS, assumed);
	seq_printf(s, "signal on to backlight on: at least %u ms%s\n",
		   sequence->backlight_on_ms, assumed);
	seq_printf(s, "backlight off to signal off: at least %u ms%s\n",
		   sequence->backlight_off_ms, assumed);
	seq_printf(s, "Vcc off to Vcc on: at least %u ms%s\n", cmo_off_ms(model), assumed);
}

static int cmo_status_show(struct seq_file *s, void *unused)
{
	static const char * const states[] = {
		[CMO_OFF] = "off",
		[CMO_INHERITED] = "left on by the boot loader",
		[CMO_PREPARED] = "prepared",
		[CMO_ENABLED] = "enabled",
		[CMO_DISABLED] = "disabled",
	};
	struct cmo_power *power = s->private;
	struct cmo_power_status status = cmo_power_status(power);
	unsigned int i;

	cmo_show_limits(s, power->model);

	seq_printf(s, "state: %s\ncycles: %u\n", states[status.state], status.cycles);

	for (i = 0; i < CMO_NUM_INTERVALS; i++) {
		seq_printf(s, "last %s: ", cmo_interval_names[i]);
		if (status.last_ns[i] < 0)
			seq_puts(s, "none\n");
		else
			seq_printf(s, "%lld us\n", ktime_to_us(status.last_ns[i]));
	}

	seq_printf(s, "slow %s: %u\nslow %s: %u\n",
		   cmo_interval_names[CMO_HOST_START], status.overruns[CMO_HOST_START],
		   cmo_interval_names[CMO_HOST_STOP], status.overruns[CMO_HOST_STOP]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(cmo_status);

static void cmo_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

/* Not through &drm_panel_funcs.debugfs_init, which only some hosts call. */
int cmo_debugfs_add(struct cmo_power *power)
{
	struct device *dev = power->dev;
	struct dentry *file = debugfs_create_file(dev_name(dev), 0444, cmo_debugfs_root,
						  power, &cmo_status_fops);

	return devm_add_action_or_reset(dev, cmo_debugfs_remove, file);
}

void cmo_debugfs_init(void)
{
	cmo_debugfs_root = debugfs_create_dir("panel-cmo-lvds", NULL);
}

void cmo_debugfs_exit(void)
{
	debugfs_remove(cmo_debugfs_root);
}
