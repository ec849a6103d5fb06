// SPDX-License-Identifier: GPL-2.0-only
/* What probe accepts, refuses and waits for */

#include <linux/backlight.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <trace/events/printk.h>

#include "rig.h"

CMO_SHEET_PARAMS;

#define LINK	RIG_CONNECTED
#define ODD	(RIG_CONNECTED | RIG_ODD)
#define EVEN	(RIG_CONNECTED | RIG_EVEN)

static void expect_outcome(struct cmo_rig *rig, const char *error)
{
	if (error) {
		cmo_rig_expect_refusal(rig, error);
	} else {
		KUNIT_EXPECT_EQ_MSG(rig->test, cmo_rig_probe(rig), 0, "%s", rig->log);
		KUNIT_EXPECT_STREQ(rig->test, rig->edges, "");
	}
}

static void wirings(struct kunit *test)
{
	static const char too_many[] = "found 2 connected ports, but the M185B3-PA1 has 1 link";
	static const char * const names[] = { "port@0", "port@1", "port@2" };
	static const struct {
		unsigned int count, ports[3];
		const char *on_one_link, *on_two_links;
	} cases[] = {
		{ 0 },
		{ 1, { LINK } },
		{ 1, { ODD } },
		{ 2, { ODD, EVEN }, too_many, NULL },
		{ 2, { EVEN, ODD }, too_many, NULL },
		{ 2, { LINK, LINK }, too_many, "found 0 odd and 0 even marks" },
		{ 2, { ODD, LINK }, too_many, "found 1 odd and 0 even marks" },
		{ 2, { ODD, ODD }, too_many, "found 2 odd and 0 even marks" },
		{ 2, { EVEN, EVEN }, too_many, "found 0 odd and 2 even marks" },
		{ 2, { ODD | EVEN, LINK }, too_many, "give one port dual-lvds-odd-pixels" },
		{ 2, { LINK, 0 }, NULL, "found 0 odd and 0 even marks" },
		{ 3, { ODD, EVEN, LINK }, "found 3 ports", "found 3 ports" },
	};
	const struct cmo_sheet *sheet = test->param_value;
	struct cmo_rig *rig;
	unsigned int i, port;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig = cmo_rig_create(test, sheet);
		for (port = 0; port < cases[i].count; port++)
			cmo_rig_port(rig, names[port], cases[i].ports[port]);
		if (sheet->links == 1)
			expect_outcome(rig, cases[i].on_one_link);
		else
			expect_outcome(rig, cases[i].on_two_links);
	}

	rig = cmo_rig_create(test, sheet);
	cmo_rig_port(rig, "port", LINK);
	expect_outcome(rig, NULL);
}

static void data_mapping(struct kunit *test)
{
	static const char * const cases[][2] = {
		{ "vesa-24", NULL },
		{ "jeida-24", "data-mapping is \"jeida-24\", must be \"vesa-24\"" },
		{ "jeida-18", "data-mapping is \"jeida-18\", must be \"vesa-24\"" },
		{ "VESA-24", "data-mapping is \"VESA-24\", must be \"vesa-24\"" },
	};
	struct cmo_rig *rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig = cmo_rig_create(test, test->param_value);
		cmo_rig_string(rig, "data-mapping", cases[i][0]);
		expect_outcome(rig, cases[i][1]);
	}

	rig = cmo_rig_create(test, test->param_value);
	cmo_rig_flag(rig, rig->node, "data-mapping");
	cmo_rig_expect_refusal(rig, "data-mapping is \"\"");
}

static void mounting_angles(struct kunit *test)
{
	static const int orientations[] = {
		DRM_MODE_PANEL_ORIENTATION_NORMAL, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
		DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP, DRM_MODE_PANEL_ORIENTATION_LEFT_UP,
	};
	struct cmo_rig *rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(orientations); i++) {
		rig = cmo_rig_create(test, test->param_value);
		cmo_rig_u32(rig, rig->node, "rotation", i * 90);
		KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
		KUNIT_EXPECT_EQ(test, cmo_rig_connector(rig)->display_info.panel_orientation,
				orientations[i]);
	}

	rig = cmo_rig_create(test, test->param_value);
	cmo_rig_u32(rig, rig->node, "rotation", 45);
	cmo_rig_expect_refusal(rig, "rotation is 45, must be 0, 90, 180 or 270");

	rig = cmo_rig_create(test, test->param_value);
	cmo_rig_flag(rig, rig->node, "rotation");
	cmo_rig_expect_refusal(rig, "rotation has no value");
}

static void each_supplier_may_be_late(struct kunit *test)
{
	enum cmo_rig_part part;
	struct cmo_rig *rig;

	for (part = 0; part < RIG_HOST; part++) {
		rig = cmo_rig_create(test, test->param_value);
		rig->fitted[RIG_SWITCH] = true;
		rig->late[part] = true;
		KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), -EPROBE_DEFER);

		cmo_rig_register(rig, part);
		KUNIT_ASSERT_EQ(test, cmo_rig_attach(rig), 0);
		KUNIT_EXPECT_STREQ(test, rig->edges, "");

		cmo_rig_on(rig);
		KUNIT_EXPECT_STREQ(test, rig->edges, "RVSB");
	}
}

static void deferral_spares_a_live_panel(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M195FGE]);

	rig->fitted[RIG_SWITCH] = true;
	rig->late[RIG_BACKLIGHT] = true;
	rig->rail = true;
	rig->switch_closed = true;
	rig->lit = true;
	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), -EPROBE_DEFER);

	cmo_rig_register(rig, RIG_BACKLIGHT);
	KUNIT_ASSERT_EQ(test, cmo_rig_attach(rig), 0);
	KUNIT_EXPECT_STREQ(test, rig->edges, "");
}

static void probe_does_not_wait(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, test->param_value);

	expect_outcome(rig, NULL);
	cmo_rig_expect_wait(rig, rig->probe_began, rig->probe_ended, 0);
}

static const struct voltage_case {
	const char *name;
	int uv, min_uv, max_uv;
	int result_uv;
	const char *error;
} voltage_cases[] = {
	{ "fixed at 4.5 V", 4500000, .result_uv = 4500000 },
	{ "fixed at 5.5 V", 5500000, .result_uv = 5500000 },
	{ "fixed just low", 4499999, .error = "gives 4499999 uV, must be 4500000 to 5500000" },
	{ "fixed just high", 5500001, .error = "gives 5500001 uV, must be 4500000 to 5500000" },
	{ "jumper at 3.3 V", 3300000, .error = "gives 3300000 uV" },
	{ "jumper at 12 V", 12000000, .error = "gives 12000000 uV" },
	{ "adjustable, found low", 3300000, 3300000, 12000000, 5000000 },
	{ "adjustable, found high", 12000000, 3300000, 12000000, 5000000 },
	{ "adjustable, found legal", 4600000, 3300000, 12000000, 5000000 },
	{ "adjustable up to 4.8 V", 3300000, 3300000, 4800000, 4500000 },
	{ "adjustable from 9 V", 9000000, 9000000, 12000000, .error = "gives 9000000 uV" },
	{ "unknown", -EINVAL, .result_uv = -EINVAL },
	{ "unreadable", -EIO, .error = "cannot read the voltage" },
};

KUNIT_ARRAY_PARAM_DESC(voltage_case, voltage_cases, name);

static void supply_voltage(struct kunit *test)
{
	const struct voltage_case *c = test->param_value;
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190CGE]);

	rig->uv = c->uv;
	rig->min_uv = c->min_uv;
	rig->max_uv = c->max_uv;
	expect_outcome(rig, c->error);
	if (!c->error)
		KUNIT_EXPECT_EQ(test, rig->uv, c->result_uv);
}

static void display_is_ordered_first(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190CGE]);
	struct list_head *consumers;

	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	consumers = &rig->pdev->dev.links.consumers;

	cmo_rig_connector(rig);
	KUNIT_ASSERT_TRUE(test, list_is_singular(consumers));
	KUNIT_EXPECT_PTR_EQ(test, list_first_entry(consumers, struct device_link, s_node)->consumer,
			    rig->display);

	device_release_driver(&rig->pdev->dev);
	KUNIT_EXPECT_NULL(test, rig->display->driver);

	KUNIT_ASSERT_EQ(test, cmo_rig_attach(rig), 0);
	wait_for_device_probe();
	KUNIT_EXPECT_NOT_NULL(test, rig->display->driver);
}

static void a_link_that_cannot_be_made_is_reported(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190CGE]);
	struct device_link *cycle;

	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	cycle = device_link_add(&rig->pdev->dev, cmo_rig_display(rig), DL_FLAG_STATELESS);
	KUNIT_ASSERT_NOT_NULL(test, cycle);

	cmo_rig_connector(rig);
	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "cannot link"), 1);
	device_link_del(cycle);
}

static void lose_driver(void *supplier, const char *text, size_t length)
{
	if (strnstr(text, "cannot link", length))
		WRITE_ONCE(((struct device *)supplier)->driver, NULL);
}

/* The warning about a link gives the test a moment in the middle of probe. */
static void a_supplier_is_unbound_during_probe(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190CGE]);
	struct device_node *np = rig->parts[RIG_BACKLIGHT];
	struct device_driver *driver;
	struct device_link *cycle;
	struct device *supplier;

	KUNIT_ASSERT_EQ(test, 0, of_changeset_add_prop_string(&rig->changes, np, "compatible",
							      "test,backlight"));
	rig->late[RIG_BACKLIGHT] = true;
	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), -EPROBE_DEFER);

	cmo_rig_register(rig, RIG_BACKLIGHT);
	wait_for_device_probe();
	device_release_driver(&rig->pdev->dev);

	supplier = rig->backlight->dev.parent;
	driver = supplier->driver;
	cycle = device_link_add(supplier, &rig->pdev->dev, DL_FLAG_STATELESS);
	KUNIT_ASSERT_NOT_NULL(test, cycle);
	KUNIT_ASSERT_EQ(test, register_trace_console(lose_driver, supplier), 0);

	np->fwnode.dev = supplier;
	KUNIT_EXPECT_EQ(test, cmo_rig_attach(rig), -EPROBE_DEFER);
	np->fwnode.dev = NULL;

	unregister_trace_console(lose_driver, supplier);
	tracepoint_synchronize_unregister();
	supplier->driver = driver;
	device_link_del(cycle);
	KUNIT_EXPECT_STREQ(test, rig->edges, "");
}

#ifdef CONFIG_MODULE_UNLOAD
static int bridge_probe(struct i2c_client *client)
{
	return 0;
}

static u32 no_functions(struct i2c_adapter *adapter)
{
	return 0;
}

/* Platform hosts are tested on the pins board, with real ones. */
static void module_is_pinned_while_in_use(struct kunit *test)
{
	static const struct i2c_device_id ids[] = { { "cmo-test-bridge" }, { } };
	static const struct i2c_board_info info = { I2C_BOARD_INFO("cmo-test-bridge", 0x2c) };
	static const struct i2c_algorithm no_transfers = { .functionality = no_functions };
	static struct i2c_adapter adapter;
	static struct i2c_driver bridge = {
		.driver.name = "cmo-test-bridge",
		.id_table = ids,
		.probe = bridge_probe,
	};
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190CGE]);
	struct i2c_client *client;
	struct module *module;
	int idle;

	cmo_rig_port(rig, "port", LINK);
	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	module = rig->pdev->dev.driver->owner;
	if (!module)
		kunit_skip(test, "the driver is built in");
	idle = module_refcount(module);

	drm_panel_prepare(rig->panel);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle + 1);
	drm_panel_unprepare(rig->panel);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle);

	adapter = (struct i2c_adapter) { .name = "cmo-test", .algo = &no_transfers };
	KUNIT_ASSERT_EQ(test, i2c_add_adapter(&adapter), 0);
	client = i2c_new_client_device(&adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);
	client->dev.of_node = rig->host;

	KUNIT_EXPECT_EQ(test, i2c_add_driver(&bridge), 0);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle + 1);

	/* A host that was there first counts too. */
	device_release_driver(&rig->pdev->dev);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle);
	KUNIT_EXPECT_EQ(test, cmo_rig_attach(rig), 0);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle + 1);

	i2c_del_driver(&bridge);
	KUNIT_EXPECT_EQ(test, module_refcount(module), idle);

	client->dev.of_node = NULL;
	i2c_del_adapter(&adapter);
}
#endif

static struct kunit_case cmo_probe_cases[] = {
	KUNIT_CASE_PARAM(wirings, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(data_mapping, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(mounting_angles, cmo_sheet_gen_params),
	CMO_WAITING_CASE(each_supplier_may_be_late),
	KUNIT_CASE(deferral_spares_a_live_panel),
	KUNIT_CASE_PARAM(probe_does_not_wait, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(supply_voltage, voltage_case_gen_params),
	KUNIT_CASE(display_is_ordered_first),
	KUNIT_CASE(a_link_that_cannot_be_made_is_reported),
	KUNIT_CASE(a_supplier_is_unbound_during_probe),
#ifdef CONFIG_MODULE_UNLOAD
	KUNIT_CASE(module_is_pinned_while_in_use),
#endif
	{ }
};

static struct kunit_suite cmo_probe_suite = {
	.name = "panel_cmo_lvds_probe",
	.test_cases = cmo_probe_cases,
};

kunit_test_suite(cmo_probe_suite);
