// SPDX-License-Identifier: GPL-2.0-only
/* The pin groups that set up the pads of the pins that --fit takes */

#include "dt/edit.h"
#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pwm.h"
#include "board/routes.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/pins.h"
#include "cmo-doctor/fit/pads.h"

#define OUR_GROUP	"cmo-pad"
#define PINMUX_NOTE \
	"--fit does not set up the pads that have a PINMUX comment in the source: see that each has a pinctrl-0, with pinctrl-names = \"default\""

/* The default state of a node, with room for one more group */
struct groups {
	struct reference *at;
	int count;
};

static const char *default_state(struct tree *tree, const struct node *node)
{
	int index = string_index(node, "pinctrl-names", "default");

	return index < 0 ? NULL : tree_text(tree, "pinctrl-%d", index);
}

static struct groups groups_of(struct tree *tree, const struct node *node)
{
	const char *state = default_state(tree, node);
	int count = state ? count_cells(node, state) : 0;
	struct groups groups = { .at = tree_keep(tree, NULL, (count + 1) * sizeof(*groups.at)) };

	for (int i = 0; i < count; i++) {
		groups.at[groups.count].to = by_phandle(tree, cell(node, state, i));
		if (groups.at[groups.count].to)
			groups.count++;
	}

	return groups;
}

static void set_groups(struct tree *tree, const struct node *node, struct groups groups)
{
	const char *state = default_state(tree, node);

	if (groups.count || (state && (tree->only_sets || has(node, "pinctrl-1")))) {
		set_references(tree, node, state ?: "pinctrl-0", groups.at, groups.count);
		if (!has(node, "pinctrl-1") || !state)
			set_string(tree, node, "pinctrl-names", "default");
	} else {
		erase(tree, node, "pinctrl-0");
		erase(tree, node, "pinctrl-names");
	}
}

static void add_group(struct tree *tree, const struct node *node, const struct node *group)
{
	struct groups groups = groups_of(tree, node);

	groups.at[groups.count++].to = group;
	set_groups(tree, node, groups);
}

static void remove_group(struct tree *tree, const struct node *node, const struct node *group)
{
	struct groups all = groups_of(tree, node), kept = { .at = all.at };

	for (int i = 0; i < all.count; i++)
		if (all.at[i].to != group)
			kept.at[kept.count++] = all.at[i];
	set_groups(tree, node, kept);
}

void copy_groups(struct tree *tree, const struct node *to, const struct node *from)
{
	/* A pinctrl-0 that is no default state is not ours to restate. */
	if (to != from ||
	    (!tree->only_sets && (default_state(tree, to) || !has(to, "pinctrl-0"))))
		set_groups(tree, to, groups_of(tree, from));
}

static bool has_only(const struct node *group, struct pin pad)
{
	struct setting row;
	int at = 0;

	return next_setting(group, &at, &row) && same_pin(row.pad, pad) &&
	       !next_setting(group, &at, &row);
}

static bool is_state(const char *property)
{
	return starts_with(property, "pinctrl-") &&
	       isdigit((unsigned char)property[strlen("pinctrl-")]);
}

/* A disabled node may still name it. */
static bool is_in_a_state(const struct node *group)
{
	for_each_node(node, group->tree)
		for_each_property(at, node)
			for (int i = 0; is_state(at->name) && i < count_cells(node, at->name); i++)
				if (cell(node, at->name, i) == group->phandle)
					return true;

	return false;
}

static bool is_our_group(const struct node *group)
{
	return starts_with(group->name, OUR_GROUP);
}

static void give_up_group(struct tree *tree, const struct node *node, const struct node *group)
{
	remove_group(tree, node, group);
	if (is_our_group(group) && !is_in_a_state(group))
		drop_node(tree, group);
}

/* Whether @group sets up only this GPIO's pad, and an earlier run gave both to @node */
static bool was_taken_with(const struct node *group, const struct node *node, struct pin gpio)
{
	return is_from_fit(node) && has_only(group, pad_of(gpio));
}

void release_pad(struct tree *tree, const struct node *node, const struct reference *old_gpio,
		 const struct reference *new_gpio)
{
	struct pin old = gpio_pin(old_gpio);
	struct groups groups = groups_of(tree, node);

	copy_groups(tree, node, node);
	for (int i = 0; i < groups.count; i++) {
		const struct node *group = groups.at[i].to;

		if (is_our_group(group) ||
		    (!same_pin(old, gpio_pin(new_gpio)) && was_taken_with(group, node, old)))
			give_up_group(tree, node, group);
	}
}

/* How an enabled node sets up a pad. Another function comes first, and then a default state. */
static struct claim setting_of(struct pin pad)
{
	struct claim found = { 0 };
	struct claims claims;

	if (!pad.of)
		return found;

	claims = claims_in(pad.of->tree);
	for_each_claim(claim, &claims)
		if (same_pin(claim->pin, pad) && found.function != FUNCTION_OTHER &&
		    (claim->function == FUNCTION_OTHER || found.use != USE_DEFAULT_STATE))
			found = *claim;
	free(claims.at);

	return found;
}

/* The states of these two are set before any user of the GPIO can probe. */
static bool is_controller_of(const struct node *holder, struct pin gpio)
{
	return holder == gpio.of || holder == pad_of(gpio).of;
}

bool fit_pad(struct tree *tree, struct report *report, const struct node *panel,
	     const struct placed_gpio *placed)
{
	struct pin gpio = gpio_pin(&placed->gpio), pad = pad_of(gpio);
	const struct claim ours = { placed->user, USE_PIN, gpio, .pad = pad };
	struct claim setting = setting_of(pad);

	if (!placed->user)
		return true;

	if (setting.function == FUNCTION_OTHER ||
	    (setting.function == FUNCTION_GPIO && setting.use == USE_OTHER_STATE)) {
		report_clash(report, &ours, &setting);
		return false;
	}

	if (setting.function == FUNCTION_GPIO) {
		/* The pin was the old panel's, and its pad goes with it. */
		if (setting.holder == panel && has_only_gpios(setting.group) &&
		    placed->user == follow(panel, "power-supply")) {
			remove_group(tree, panel, setting.group);
			add_group(tree, placed->user, setting.group);
		}
	} else if (set_up_of(gpio) == SET_UP_GROUP) {
		add_group(tree, placed->user,
			  add_pad_group(tree, pad, gpio_mode(pad), gpio, OUR_GROUP));
	} else if (set_up_of(gpio) == SET_UP_BY_HAND && !placed->was_in_use) {
		remark(tree, placed->user, "PINMUX: add a pinctrl-0 here that makes the pad a GPIO, if it is not one.");
		note(report, RULE_PAD_SETUP, tree->nodes, PINMUX_NOTE);
	}

	if (setting.holder && setting.holder != placed->user && setting.holder != panel &&
	    !is_controller_of(setting.holder, gpio) && !placed->was_in_use)
		note(report, RULE_PAD_SHARED, placed->user,
		     "the pad of %s is in a pin group of %s: if that device needs the pad, choose another pin",
		     describe_pin(gpio).s, setting.holder->path);

	return true;
}

/* For a backlight whose PWM the board did not run before */
static void mark_pwm_pad(struct tree *tree, struct report *report, const struct tree *board,
			 const struct node *backlight)
{
	struct reference pwm = pwm_of(backlight), old = pwm_of(node_in(board, backlight));
	bool is_new = !same_pin(pwm_pin(&pwm), pwm_pin(&old));
	enum pwm_pad_state state = pwm_pad_of(backlight);

	if (state == PWM_LACKS_PAD && (is_new || !is_enabled(node_in(board, backlight))))
		remark(tree, pwm.to, "PINMUX: add a pinctrl-0 here that gives this PWM its pad.");
	else if (state == PWM_PAD_UNKNOWN && is_new && count_channels(pwm.to) != 1)
		remark(tree, pwm.to, "PINMUX: check that pinctrl-0 gives this channel of the PWM its pad.");
	else
		return;

	/* The checks then say which pins can do it. */
	if (!routes_in(tree).is_complete)
		note(report, RULE_PAD_SETUP, tree->nodes, PINMUX_NOTE);
}

/*
 * Whether a row of a group that has no other must go. It does if it puts our PWM on another pad
 * than the wire's, or gives that pad another function. One of an earlier run goes with its PWM.
 */
static bool is_in_the_way(const struct claim *row, const struct routes *routes,
			  const struct route *wire)
{
	struct route its = route_to(routes, row->pin);

	if (same_pin(row->pin, wire->pad))
		return row->mode != wire->mode;

	return its.pwm.of && row->mode == its.mode &&
	       (same_pin(its.pwm, wire->pwm) ||
		(is_our_group(row->group) && !is_claimed(its.pwm, NULL)));
}

/* Only the panel's own nodes give a group up. */
static void clear_the_way(struct tree *tree, const struct node *panel, const struct routes *routes,
			  const struct route *wire)
{
	struct claims claims = claims_in(tree);

	for_each_claim(row, &claims) {
		if (row->use != USE_DEFAULT_STATE || !has_only(row->group, row->pin) ||
		    !is_in_the_way(row, routes, wire))
			continue;

		if (row->holder == panel || row->holder == follow(panel, "backlight") ||
		    row->holder == wire->pwm.of ||
		    (is_our_group(row->group) && has(row->holder, "#pwm-cells")))
			give_up_group(tree, row->holder, row->group);
	}
	free(claims.at);
}

bool fit_pwm_pad(struct tree *tree, struct report *report, const struct tree *board,
		 const struct node *panel, struct pin gpio)
{
	const struct node *backlight = follow(panel, "backlight");
	struct routes routes = routes_in(tree);
	struct route wire = route_to(&routes, pad_of(gpio));
	const struct claim *rival;
	struct claims claims;

	clear_the_way(tree, panel, &routes, &wire);
	if (!gpio.of) {
		if (backlight)
			mark_pwm_pad(tree, report, board, backlight);
		return true;
	}

	claims = claims_in(tree);
	rival = rival_for(&wire, &claims);
	if (rival)
		report_clash(report, &(struct claim) { backlight, USE_PIN, .pin = gpio }, rival);
	else if (!is_set_up(&wire, &claims))
		add_group(tree, wire.pwm.of,
			  add_pad_group(tree, wire.pad, wire.mode, wire.pwm, OUR_GROUP));
	free(claims.at);

	return !rival;
}

bool pad_may_be_late(const struct node *regulator, const struct node *panel)
{
	struct reference reference = pin_of(regulator);
	struct pin gpio = gpio_pin(&reference);
	const struct node *holder = setting_of(pad_of(gpio)).holder;

	if (set_up_of(gpio) == SET_UP_NOTHING)
		return false;
	if (holder)
		return holder != regulator && !is_controller_of(holder, gpio);

	/* Where the groups cannot be read, one of the panel's may have this pad. */
	return !clash_would_show(gpio) && count_cells(panel, "pinctrl-0") &&
	       !count_cells(regulator, "pinctrl-0");
}
