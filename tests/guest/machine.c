// SPDX-License-Identifier: GPL-2.0-only
/*
 * What QEMU's virt machine lacks: a suspend that stops the monotonic clock,
 * and a dump of the trace once the last device has shut down.
 */

#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

static int sleep_until_alarm(suspend_state_t state)
{
	wfi();

	return 0;
}

static const struct platform_suspend_ops suspend_ops = {
	.valid = suspend_valid_only_mem,
	.enter = sleep_until_alarm,
};

static int print_trace(struct sys_off_data *data)
{
	/* The trace takes this line for a mark. */
	pr_info("halted\n");
	ftrace_dump(DUMP_ALL);

	return NOTIFY_DONE;
}

static int print_trace_at(enum sys_off_mode mode)
{
	return PTR_ERR_OR_ZERO(register_sys_off_handler(mode, SYS_OFF_PRIO_DEFAULT,
							print_trace, NULL));
}

/* No exit: suspend operations cannot be taken back. */
static int __init machine_init(void)
{
	suspend_set_ops(&suspend_ops);

	return print_trace_at(SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	       print_trace_at(SYS_OFF_MODE_RESTART_PREPARE);
}
module_init(machine_init);

MODULE_DESCRIPTION("Suspend and trace dump for the emulated boards");
MODULE_LICENSE("GPL");
