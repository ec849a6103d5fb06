#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's first process. It runs /script, which may use the functions
# below and stops at its first failing command, then powers off.

export PATH=/bin:/usr/bin
tracing=/sys/kernel/tracing

# Records GPIOs and the register writes that a filter picks, on the clock that
# keeps running in suspend.
trace_pins() {
	echo boot >$tracing/trace_clock
	echo "$1" >$tracing/events/regmap/regmap_reg_write/filter
	echo 'get == 0' >$tracing/events/gpio/gpio_value/filter
	echo 'msg == "halted"' >$tracing/events/printk/console/filter
	echo 1 >$tracing/events/printk/console/enable
	echo 1 >$tracing/events/regmap/regmap_reg_write/enable
	echo 1 >$tracing/events/gpio/gpio_value/enable
}

# Puts a name for this moment into the trace.
mark() {
	echo "$1" >$tracing/trace_marker
}

# Loads modules one by one, and lets deferred probes finish after each.
load() {
	for module; do
		modprobe "$module"
		usleep "${settle_us:-20000}"
	done
}

load_suppliers() {
	load gpio-pl061 fixed gpio_backlight pwm-rockchip pwm_bl
}

load_host() {
	load fsl-ldb imx-lcdif
}

# Sends one command to kms-client, and waits for its end.
kms() {
	if [ -z "${kms_pid-}" ]; then
		mkfifo /kms.in /kms.out
		kms-client </kms.in >/kms.out &
		kms_pid=$!
		exec 3>/kms.in 4</kms.out
	fi
	echo "$@" >&3
	read -r answer <&4
	[ "$answer" = ok ]
}

kms_quit() {
	exec 3>&- 4<&-
	wait "$kms_pid"
	kms_pid=
	rm /kms.in /kms.out
}

# Succeeds if the command fails.
refused() {
	! "$@"
}

suspend_for() {
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	echo mem >/sys/power/state
}

# Prints a command's output in a form that the harness can find by name.
report() {
	echo "<<< $1"
	shift
	"$@"
	echo ">>>"
}

# Has the harness save the screen under a name.
screenshot() {
	echo "screenshot: $1"
	read -r _ </dev/console
}

# Runs a program that lights the panel until a key, and takes a screenshot.
show() {
	name=$1
	shift
	mkfifo /keys
	"$@" </keys &
	program=$!
	exec 5>/keys
	# Reading this file waits for the locks that a modeset holds.
	until grep -q "allocated by = $1" /sys/kernel/debug/dri/0/state; do
		kill -0 "$program"
		usleep 100000
	done
	screenshot "$name"
	echo >&5
	wait "$program"
	exec 5>&-
	rm /keys
}

# Ends the run with poweroff or reboot, leaving the display as it is.
finish() {
	if [ -e /sys/kernel/debug/kmemleak ] && [ -z "${host_leaks-}" ]; then
		# It reports only what is 5 s old and has been seen twice.
		echo scan >/sys/kernel/debug/kmemleak
		sleep 6
		echo scan >/sys/kernel/debug/kmemleak
		cat /sys/kernel/debug/kmemleak
	fi
	report dmesg dmesg
	echo "script: finished"
	mark finish
	stty onlcr # returns once the console has sent all of the above
	"$1" -f
}

/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mount -t debugfs debugfs /sys/kernel/debug
mount -t tracefs tracefs $tracing

(
	set -e
	# shellcheck source=/dev/null
	. /script
	finish poweroff
)
report dmesg dmesg
echo "script: failed"
reboot -f
