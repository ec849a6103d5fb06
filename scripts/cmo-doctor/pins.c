// SPDX-License-Identifier: GPL-2.0-only
/* The GPIOs, PWMs and pads that a node takes, against those of every other enabled node */

#include "../board/regulator.h"
#include "doctor.h"

#define MAX_CLAIMS	256
#define MAX_CHECKED	256

struct claim {
	const char *kind;
	const struct node *of;
	u64 number;		/* with a GPIO's bank, if it has one, in the upper half */
};

struct claims {
	int count;
	struct claim at[MAX_CLAIMS];
};

/* Each pad is a row of cells, of which the first ones say which pad it is. */
static const struct {
	const char *property;
	int row, naming;
} pad_lists[] = {
	{ "fsl,pins", 6, 1 },
	{ "rockchip,pins", 4, 2 },
	{ "pinctrl-single,pins", 2, 1 },
};

static void claim(struct claims *claims, const char *kind, const struct node *of, u64 number)
{
	if (of && claims->count < MAX_CLAIMS)
		claims->at[claims->count++] = (struct claim) { kind, of, number };
}

static void claim_pads(struct claims *claims, const struct node *group)
{
	for (size_t i = 0; i < ARRAY_SIZE(pad_lists); i++) {
		const char *name = pad_lists[i].property;

		for (int at = 0; at < count_cells(group, name); at += pad_lists[i].row)
			claim(claims, "pad", device_of(group), pad_lists[i].naming == 1 ?
			      cell(group, name, at) : cell(group, name, at) * 32ULL +
			      cell(group, name, at + 1));
	}
}

static bool names_gpios(const char *name)
{
	return !strcmp(name, "gpio") || !strcmp(name, "gpios") || ends_with(name, "-gpio") ||
	       ends_with(name, "-gpios");
}

/* Where a controller's GPIOs have three cells, the first is the bank. */
static void claim_gpio(struct claims *claims, const struct node *controller, u64 first, u64 second)
{
	if (has(controller, "gpio-controller"))
		claim(claims, "GPIO", controller,
		      cell(controller, "#gpio-cells", 0) == 3 ? first << 32 | second : first);
}

static void claims_of(const struct node *node, struct claims *claims)
{
	struct reference found;

	claims->count = 0;
	if (has(node, "gpio-hog")) {
		claim_gpio(claims, node->parent, cell(node, "gpios", 0), cell(node, "gpios", 1));
		return;
	}

	for_each_property(list, node)
		for (int at = 0; names_gpios(list->name) &&
		     next_reference(node, list->name, "#gpio-cells", &at, &found);)
			claim_gpio(claims, found.to, found.arguments[0], found.arguments[1]);

	for (int at = 0; next_reference(node, "pwms", "#pwm-cells", &at, &found);)
		claim(claims, "PWM", found.to, found.arguments[0]);

	/* No other state is applied when a driver binds. */
	if (!strcmp(string(node, "pinctrl-names", 0) ?: "", "default"))
		for (int at = 0; next_reference(node, "pinctrl-0", "", &at, &found);)
			claim_pads(claims, found.to);
}

static bool is_among(const struct claim *ours, const struct claims *theirs)
{
	for (const struct claim *b = theirs->at; b < theirs->at + theirs->count; b++)
		if (ours->of == b->of && ours->number == b->number && !strcmp(ours->kind, b->kind))
			return true;

	return false;
}

static void report_shared(const struct node *node, const struct node *other,
			  const struct claim *shared)
{
	char number[48];

	if (shared->number >> 32)
		sprintf(number, "%u in bank %llu", (unsigned int)shared->number,
			shared->number >> 32);
	else
		sprintf(number, "%llu", shared->number);

	/* The regulator core shares such a line, and keeps it active while either is on. */
	if (!strcmp(shared->kind, "GPIO") && is_compatible(node, "regulator-fixed") &&
	    is_compatible(other, "regulator-fixed"))
		note(node, "%s is switched by the same GPIO, so Vcc stays on with it, and the off time can be short: use one regulator",
		     other->path);
	else
		fault(node, "%s also uses %s %s of %s: choose a free one, or disable that node",
		      other->path, shared->kind, number, shared->of->path);
}

/* A clash between two nodes that are both checked is told by the first. */
static bool was_checked(const struct node *node, bool from_now_on)
{
	static const struct node *checked[MAX_CHECKED];
	static int count;

	for (int i = 0; i < count; i++)
		if (checked[i] == node)
			return true;
	if (from_now_on && count < MAX_CHECKED)
		checked[count++] = node;

	return false;
}

void check_pins(const struct node *node)
{
	static struct claims ours, theirs;

	if (was_checked(node, true))
		return;

	claims_of(node, &ours);
	for (int i = 0; i < ours.count; i++)
		if (!strcmp(ours.at[i].kind, "GPIO"))
			check_enabled(ours.at[i].of, "a GPIO");

	for_each_node(other) {
		if (!ours.count || was_checked(other, false) || disabled_by(other) ||
		    is_splash(other))
			continue;

		claims_of(other, &theirs);
		for (int i = 0; i < ours.count; i++) {
			if (is_among(&ours.at[i], &theirs)) {
				report_shared(node, other, &ours.at[i]);
				break;
			}
		}
	}
}
