// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply: its voltage, and whether it goes on and off in time */

#include "board/drivers.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/pins.h"
#include "cmo-doctor/checks/power/switches.h"
#include "cmo-doctor/checks/power/unused.h"
#include "cmo-doctor/checks/power/vcc.h"
#include "cmo-doctor/checks/probe.h"

#define OWN_SWITCH	"add a 5 V switch for the panel alone, and name its pin with --vcc"
#define VCC_OPTIONS \
	"run --fit with --vcc PIN for a 5 V switch that you add, or --vcc jumper if you set the board's to 5 V"

/* The driver says what is wrong. The advice is the doctor's, which sees the whole board. */
static void say_voltage_fault(const void *subject, const char *line)
{
	const struct subject *panel = subject;
	struct supply supply = real_supply_of(panel->node, panel->node);

	if (supply.rail_is_shared)
		fault(panel->report, panel->rule, panel->node,
		      "%.*s. %s may also feed %s, so do not raise it: " VCC_OPTIONS,
		      length_of_problem(line), line, supply.rail.regulator->path,
		      sharer_of(&supply));
	else
		fault(panel->report, panel->rule, panel->node, "%.*s: " VCC_OPTIONS,
		      length_of_problem(line), line);
}

static bool check_5_volts(struct report *report, const struct node *panel, unsigned int uv)
{
	const struct subject subject = { report, RULE_VCC_VOLTAGE, panel };

	return cmo_check_voltage(uv, &(struct cmo_voice) { say_voltage_fault, &subject });
}

bool check_raise(struct report *report, const struct supply *supply)
{
	return !would_be_raised(supply) ||
	       fault(report, RULE_RAIL_RAISED, supply->rail.regulator,
		     "the panel's driver would set this regulator to 5 V, but it may also feed %s. Do not raise it: "
		     VCC_OPTIONS, sharer_of(supply));
}

/* Whether the supply may be on before its consumer asks */
static bool is_on_early(const struct supply *supply, const struct node *panel)
{
	const struct node *gate = supply->gate.regulator;

	return !gate || supply->on_at_boot || has_doubtful_level(gate) ||
	       (supply->gate.sharer && other_load(gate, panel));
}

/* What the panel gets before its driver has asked for 5 V, or 0 */
static unsigned int uv_before_driver(const struct supply *supply, const struct node *panel)
{
	const struct node *rail = supply->rail.regulator;
	struct supply input = supply_from(follow(rail, "vin-supply"), rail);

	if (pin_of(panel).to || !is_on_early(supply, panel))
		return 0;

	/* Such a switch stays off until the regulator has probed. */
	for (int i = 0; i < supply->depth - input.depth; i++)
		if (has_switch(supply->chain[i].regulator))
			return supply->voltage.first_uv;

	return is_on_early(&input, panel) ? supply->voltage.start_uv : supply->voltage.first_uv;
}

static void check_voltage(struct report *report, const struct node *panel,
			  const struct supply *supply)
{
	const struct stage *rail = &supply->rail;
	const struct voltage *voltage = &supply->voltage;
	/* The core passes no request for a voltage on to a parent. */
	bool is_asked = rail->regulator == supply->chain[0].regulator;
	unsigned int early_uv = uv_before_driver(supply, panel);

	if (!voltage->max_uv) {
		note(report, RULE_VCC_UNKNOWN, panel,
		     "%s, so nothing checks that Vcc is 5 V: " VCC_OPTIONS,
		     supply->depth ? "power-supply has no voltage" : "there is no power-supply");
		return;
	}

	if (!check_5_volts(report, panel,
			   is_asked ? voltage->vcc_uv : voltage->first_uv ?: voltage->vcc_uv))
		return;

	if (early_uv > CMO_VCC_MAX_UV)
		fault(report, RULE_VCC_EARLY_VOLTAGE, rail->regulator,
		      "this regulator starts at %u uV, before the driver can lower it, but the panel takes %u uV at most: make its limits and its gpios-states say 5 V",
		      early_uv, CMO_VCC_MAX_UV);
	if (!is_asked && !voltage->first_uv &&
	    (voltage->min_uv < CMO_VCC_MIN_UV || voltage->max_uv > CMO_VCC_MAX_UV))
		predict(report, RULE_VCC_UNKNOWN,
			DARK("unless the boot loader sets its supply to 5 V"), rail->regulator,
			"this regulator may give %u to %u uV, and the panel's driver cannot set it through %s: if it feeds only the panel, set both of its limits to 5 V",
			voltage->min_uv, voltage->max_uv, supply->chain[0].regulator->path);

	if (supply->rail_is_shared && check_raise(report, supply))
		note(report, RULE_SHARED_RAIL, rail->regulator,
		     "this supply is declared as 5 V, and may also feed %s: measure it, and do not raise it if it is lower",
		     sharer_of(supply));
}

/* The driver does not see such a supply, so it cannot refuse its voltage. */
static void check_misspelt_supply(struct report *report, const struct node *panel)
{
	unsigned int uv = real_supply_of(panel, panel).voltage.first_uv;

	if (uv)
		check_5_volts(report, panel, uv);
}

static void say_out_of_sequence(const void *subject, const char *line)
{
	const struct subject *about = subject;

	predict(about->report, about->rule, OUT_OF_SEQUENCE(FOR_CERTAIN), about->node, "%s",
		line);
}

static void check_rise(struct report *report, const struct panel *panel,
		       const struct supply *supply)
{
	const struct subject subject = { report, RULE_VCC_RISE, panel->node };
	const struct cmo_voice voice = { say_out_of_sequence, &subject };
	const struct node *gate = supply->gate.regulator;
	unsigned int us = cell(gate, "regulator-enable-ramp-delay", 0) ?:
			  cell(gate, "startup-delay-us", 0);
	unsigned int room_us = (CMO_SIGNAL_GAP_MS - panel->model->sequence.vcc_rise_ms) * 1000;

	if (gate == supply->chain[0].regulator)
		cmo_check_soft_start(panel->model, us, &voice);
	else if (us >= room_us)
		predict(report, RULE_VCC_RISE, OUT_OF_SEQUENCE(FOR_CERTAIN), gate,
			"Linux waits %u us after this switch has turned Vcc on, which must be under %u us for the signal to start in time: make the switch faster, and shorten its startup-delay-us",
			us, room_us);
}

static void note_no_switch(struct report *report, const struct panel *panel,
			   const struct supply *supply)
{
	for (int i = 0; i < supply->depth; i++) {
		const struct node *regulator = supply->chain[i].regulator;

		if (has_switch(regulator) && stays_on(regulator)) {
			predict(report, RULE_VCC_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), regulator,
				"this switch has %s, so the driver cannot turn Vcc off: remove that property only if the schematic shows that it feeds nothing else. Otherwise %s",
				ALWAYS_ON, OWN_SWITCH);
			return;
		}
	}

	predict(report, RULE_VCC_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), panel->node,
		"Vcc has no switch in the device tree, so the driver cannot turn it on or off: %s",
		OWN_SWITCH);
}

/* For a panel without a load switch in enable-gpios */
static void check_gate(struct report *report, const struct panel *panel,
		       const struct supply *supply)
{
	const struct node *gate = supply->gate.regulator, *load = other_load(gate, panel->node);
	const struct node *early = supply->on_at_boot;
	const char *condition = holds_its_supply(load) ? FOR_CERTAIN : WHILE_VCC_IS_HELD;

	if (load && (!holds_its_supply(load) || probes(load)))
		predict(report, RULE_VCC_SHARED, OUT_OF_SEQUENCE(condition), panel->node,
			"Vcc has no switch of its own, because %s shares its supply: " OWN_SWITCH,
			load->path);
	else if (!gate)
		note_no_switch(report, panel, supply);
	else if (is_enabled(supply->gate.sharer))
		note(report, RULE_VCC_SHARED, panel->node,
		     "%s shares its supply with Vcc: check that the switch can carry both",
		     supply->gate.sharer->path);
	if (!gate && (!supply->depth || is_from_fit(supply->chain[0].regulator)))
		note_unused_switches(report, panel);
	if (!gate)
		return;

	if (early && boot_flag(gate))
		predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(UNLESS_SPLASH), early,
			"this regulator turns Vcc on when it probes, long before there is a signal: remove %s, %s",
			boot_flag(early), UNLESS_SPLASH);
	else if (early)
		predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(FOR_CERTAIN), early,
			"this regulator turns %s on when it probes, and never lets go of it, so Vcc stays on: remove %s",
			gate->path, BOOT_ON);
	check_rise(report, panel, supply);
}

static void check_boot_delay(struct report *report, const struct node *regulator)
{
	if (cell(regulator, OFF_ON_DELAY, 0) &&
	    (has(regulator, BOOT_ON) || has(regulator, ALWAYS_ON)))
		note(report, RULE_BOOT_DELAY, regulator,
		     "this regulator is on at boot, so Linux holds up its probe until the uptime reaches %u us: remove %s",
		     cell(regulator, OFF_ON_DELAY, 0), OFF_ON_DELAY);
}

void check_vcc(struct report *report, const struct panel *panel)
{
	struct supply supply = supply_of(panel->node);

	check_supplier(report, panel->node, "power-supply");
	if (!has(panel->node, "power-supply"))
		check_misspelt_supply(report, panel->node);
	else if (!is_enabled(supply.chain[0].regulator))
		return;

	check_voltage(report, panel->node, &supply);
	check_switches(report, &supply, panel->node, "Vcc");
	if (!is_enabled(supply.chain[0].sharer))
		check_boot_delay(report, supply.chain[0].regulator);
	if (!pin_of(panel->node).to)
		check_gate(report, panel, &supply);
}
