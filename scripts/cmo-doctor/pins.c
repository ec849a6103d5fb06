// SPDX-License-Identifier: GPL-2.0-only
/* The GPIOs, PWMs and pads that a node takes, against those of every other enabled node */

#include "doctor.h"

#define MAX_CLAIMS	256

struct claim {
	const char *kind;
	const struct node *of;
	u64 number;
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

static void claims_of(const struct node *node, struct claims *claims)
{
	struct reference found;
	const char *name;

	claims->count = 0;
	if (has(node, "gpio-hog")) {
		claim(claims, "GPIO", node->parent, cell(node, "gpios", 0));
		return;
	}

	for (int at = -1; (name = next_property(node, &at));)
		for (int i = 0; names_gpios(name) && i < MAX_CLAIMS &&
		     reference(node, name, "#gpio-cells", i, &found); i++)
			if (has(found.to, "gpio-controller"))
				claim(claims, "GPIO", found.to, found.first_argument);

	for (int i = 0; i < MAX_CLAIMS && reference(node, "pwms", "#pwm-cells", i, &found); i++)
		claim(claims, "PWM", found.to, found.first_argument);

	/* No other state is applied when a driver binds. */
	if (!strcmp(string(node, "pinctrl-names", 0) ?: "", "default"))
		for (int i = 0; i < count_cells(node, "pinctrl-0") && i < MAX_CLAIMS; i++)
			claim_pads(claims, by_phandle(cell(node, "pinctrl-0", i)));
}

static const struct claim *first_shared(const struct claims *ours, const struct claims *theirs)
{
	for (const struct claim *a = ours->at; a < ours->at + ours->count; a++)
		for (const struct claim *b = theirs->at; b < theirs->at + theirs->count; b++)
			if (a->of == b->of && a->number == b->number && !strcmp(a->kind, b->kind))
				return a;

	return NULL;
}

void check_pins(const struct node *node)
{
	static struct claims ours, theirs;
	const struct claim *shared;

	claims_of(node, &ours);
	for (int i = 0; i < ours.count; i++)
		if (!strcmp(ours.at[i].kind, "GPIO"))
			check_enabled(ours.at[i].of, "a GPIO");

	for (const struct node *other = root; other; other = other->next) {
		if (!ours.count || other == node || other->disabled_by)
			continue;

		claims_of(other, &theirs);
		shared = first_shared(&ours, &theirs);
		if (shared)
			fault(node, "%s also uses %s %llu of %s: choose a free one, or disable that node",
			      other->path, shared->kind, shared->number, shared->of->path);
	}
}
